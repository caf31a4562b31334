namespace Slotflow.Swmm.Text;

/// <summary>
/// Named things that take several rows, such as curves. Each is read when it is first used, so an unused one is no error.
/// </summary>
internal sealed class Definitions<T>
    where T : class
{
    private readonly RowList[] rows;
    private readonly (bool IsRead, T? Value)[] known;
    private readonly Reader read;

    /// <param name="kind">A noun for messages.</param>
    /// <param name="section">Rows whose first field is the name.</param>
    public Definitions(string kind, RowList section, Reader read)
    {
        this.read = read;
        Names = new(kind);
        int[] owners = new int[section.Length];
        for (int i = 0; i < owners.Length; i++)
        {
            owners[i] = Names.GetOrAdd(section[i]);
        }

        rows = section.GroupedBy(owners, Names.Count);
        known = new (bool, T?)[Names.Count];
    }

    /// <returns>Null only after recording an error.</returns>
    public delegate T? Reader(RowList rows);

    public NameTable Names { get; }

    /// <returns>The same object each time; null, with an error, if it is not defined or is wrong.</returns>
    public T? Find(Row row, int field)
    {
        int index = Names.Find(row, field);
        return index < 0 ? null : known[index].IsRead ? known[index].Value : (known[index] = (true, read(rows[index]))).Item2;
    }
}
