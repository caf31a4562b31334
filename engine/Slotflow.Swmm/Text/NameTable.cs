namespace Slotflow.Swmm.Text;

/// <summary>Numbers the names of one kind in the order of their definition. The case of ASCII letters does not count.</summary>
/// <param name="kind">A noun for messages, such as "node".</param>
internal sealed class NameTable(string kind, int capacity = 0)
{
    // Looking for the nearest name reads the whole table, so only the first few errors get one.
    private const int MostSuggestions = 20;

    private readonly Dictionary<ReadOnlyMemory<byte>, int> indices = new(capacity, new NameComparer());
    private readonly List<Row> rows = new(capacity);
    private readonly List<ReadOnlyMemory<byte>> names = new(capacity);

    public int Count => rows.Count;

    /// <summary>A table of the first fields of the rows. A name that comes twice is an error.</summary>
    public static NameTable Of(string kind, ReadOnlySpan<Row> rows)
    {
        NameTable table = new(kind, rows.Length);
        foreach (Row row in rows)
        {
            table.Define(row);
        }

        return table;
    }

    /// <summary>The row that defined the name.</summary>
    public Row RowOf(int index) => rows[index];

    public string NameOf(int index) => rows[index].File.Encoding.GetString(names[index].Span);

    /// <returns>The new name's index; -1, with an error, if the name is taken.</returns>
    public int Define(Row row, int field = 0)
    {
        int count = Count, index = GetOrAdd(row, field);
        if (index < count)
        {
            row.Error($"line {rows[index].Line} defines a {kind} of this name already (case does not count). Rename one.");
            return -1;
        }

        return index;
    }

    /// <summary>For things that take several rows, such as curves.</summary>
    public int GetOrAdd(Row row, int field = 0)
    {
        ReadOnlyMemory<byte> name = row.File.FieldAt(row.Offset, field);
        if (!indices.TryAdd(name, Count))
        {
            return indices[name];
        }

        rows.Add(row);
        names.Add(name);
        return Count - 1;
    }

    /// <returns>-1, and no error, if the field is not a name in the table.</returns>
    public int IndexOf(Row row, int field) => IndexOf(row.File.FieldAt(row.Offset, field));

    public int IndexOf(string name) => Count == 0 ? -1 : IndexOf(rows[0].File.Encoding.GetBytes(name));

    /// <returns>-1, with an error that suggests the nearest name, if the field is not a name in the table.</returns>
    public int Find(Row row, int field)
    {
        int index = IndexOf(row, field);
        if (index < 0 && !row.Failed)
        {
            int nearest = row.File.Diagnostics.ErrorCount < MostSuggestions ? Nearest(row[field]) : -1;
            string remedy = nearest < 0 ? "Define it, or correct the name." : $"Did you mean '{NameOf(nearest)}'?";
            row.Reject(field, kind, "is not defined. " + remedy);
        }

        return index;
    }

    private int IndexOf(ReadOnlyMemory<byte> name) => indices.TryGetValue(name, out int index) ? index : -1;

    private int Nearest(ReadOnlySpan<byte> name)
    {
        const int LongestCompared = 64;
        int nearest = -1, least = name.Length > 4 ? 3 : 2;
        for (int i = 0; i < Count && least > 1 && name.Length is > 1 and <= LongestCompared; i++)
        {
            int distance = Math.Abs(names[i].Length - name.Length) < least ? Distance(name, names[i].Span) : least;
            (nearest, least) = distance < least ? (i, distance) : (nearest, least);
        }

        return nearest;
    }

    /// <summary>Levenshtein's distance.</summary>
    private static int Distance(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other)
    {
        Span<int> costs = stackalloc int[other.Length + 1];
        for (int j = 0; j < costs.Length; j++)
        {
            costs[j] = j;
        }

        foreach (byte letter in one)
        {
            int diagonal = costs[0]++;
            for (int j = 1; j < costs.Length; j++)
            {
                int replaced = diagonal + (Fold(letter) == Fold(other[j - 1]) ? 0 : 1);
                (diagonal, costs[j]) = (costs[j], Math.Min(replaced, Math.Min(costs[j], costs[j - 1]) + 1));
            }
        }

        return costs[^1];
    }

    private static int Fold(byte letter) => (uint)(letter - 'a') <= 'z' - 'a' ? letter - ('a' - 'A') : letter;

    private sealed class NameComparer : IEqualityComparer<ReadOnlyMemory<byte>>
    {
        public bool Equals(ReadOnlyMemory<byte> x, ReadOnlyMemory<byte> y)
        {
            ReadOnlySpan<byte> one = x.Span, other = y.Span;
            bool equal = one.Length == other.Length;
            for (int i = 0; equal && i < one.Length; i++)
            {
                equal = Fold(one[i]) == Fold(other[i]);
            }

            return equal;
        }

        // FNV-1a.
        public int GetHashCode(ReadOnlyMemory<byte> name)
        {
            uint hash = 2166136261;
            foreach (byte letter in name.Span)
            {
                hash = (hash ^ (uint)Fold(letter)) * 16777619;
            }

            return (int)hash;
        }
    }
}
