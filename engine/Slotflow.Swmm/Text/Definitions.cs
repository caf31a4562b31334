using System.Runtime.InteropServices;

namespace Slotflow.Swmm.Text;

/// <summary>
/// Named things that take several rows, such as curves. Each is read when it is first used, so an unused one is no error.
/// </summary>
internal sealed class Definitions<T>
    where T : class
{
    private readonly List<List<Row>> rows = [];
    private readonly Dictionary<int, T?> known = [];
    private readonly Reader read;

    /// <param name="kind">A noun for messages.</param>
    /// <param name="section">Rows whose first field is the name.</param>
    public Definitions(string kind, ReadOnlySpan<Row> section, Reader read)
    {
        this.read = read;
        Names = new(kind);
        foreach (Row row in section)
        {
            int index = Names.GetOrAdd(row);
            if (index == rows.Count)
            {
                rows.Add([]);
            }

            rows[index].Add(row);
        }
    }

    /// <returns>Null only after recording an error.</returns>
    public delegate T? Reader(ReadOnlySpan<Row> rows);

    public NameTable Names { get; }

    /// <returns>The same object each time; null, with an error, if it is not defined or is wrong.</returns>
    public T? Find(Row row, int field)
    {
        int index = Names.Find(row, field);
        if (index < 0)
        {
            return null;
        }

        return known.TryGetValue(index, out T? found) ? found : known[index] = read(CollectionsMarshal.AsSpan(rows[index]));
    }
}
