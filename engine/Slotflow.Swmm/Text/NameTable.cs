using System.Text;

namespace Slotflow.Swmm.Text;

/// <summary>
/// Numbers the names of one kind in the order of their definition. The case of ASCII letters does not count. The names stay
/// in the file's bytes, so an entry takes 32 bytes, and a look-up makes no string.
/// </summary>
/// <param name="kind">A noun for messages, such as "node".</param>
internal sealed class NameTable(string kind, int capacity = 0)
{
    // Looking for the nearest name reads the whole table, so the larger it is, the fewer errors get one.
    private const int MostCompared = 5_000_000;

    // A slot holds an entry's index plus 1, or 0, and above it a few bits of the hash, which settle most collisions.
    private const int IndexBits = 27, IndexMask = (1 << IndexBits) - 1;

    private Entry[] entries = new Entry[Math.Max(capacity, 1)];

    // Open addressing, and never more than half full.
    private int[] slots = new int[2 * Math.Max(capacity, 1)];
    private int lastFound;

    public int Count { get; private set; }

    /// <summary>A table of the first fields of the rows. A name that comes twice is an error.</summary>
    public static NameTable Of(string kind, RowList rows)
    {
        NameTable table = new(kind, rows.Length);
        foreach (Row row in rows)
        {
            table.Define(row);
        }

        return table;
    }

    /// <inheritdoc cref="Of(string, RowList)"/>
    public static NameTable Of(string kind, InputFile file, params Section[] sections)
    {
        NameTable table = new(kind, sections.Sum(section => file.Rows(section).Length));
        foreach (Row row in file.RowsInOrder(sections))
        {
            table.Define(row);
        }

        return table;
    }

    /// <summary>The row that defined the name.</summary>
    public Row RowOf(int index) => new(entries[index].File, entries[index].Offset, entries[index].Section);

    public string NameOf(int index) => Encoding.UTF8.GetString(Name(index));

    /// <returns>The new name's index; -1, with an error, if the name is taken.</returns>
    public int Define(Row row, int field = 0)
    {
        int count = Count, index = GetOrAdd(row, field);
        if (index < count)
        {
            row.Error($"line {RowOf(index).Line} defines a {kind} of this name already (case does not count). Rename one.");
            return -1;
        }

        return index;
    }

    /// <summary>For things that take several rows, such as curves.</summary>
    public int GetOrAdd(Row row, int field = 0)
    {
        if (Count == entries.Length)
        {
            Grow();
        }

        Extent name = row.ExtentOf(field);
        ref int slot = ref SlotOf(row.File.Bytes(name), out int tag);
        if (slot == 0)
        {
            entries[Count] = new(row.File, row.Offset, row.Section, name);
            slot = tag | ++Count;
        }

        return (slot & IndexMask) - 1;
    }

    /// <returns>-1, and no error, if the field is not a name in the table.</returns>
    public int IndexOf(Row row, int field) => IndexOf(row[field]);

    public int IndexOf(string name) => IndexOf(Encoding.UTF8.GetBytes(name));

    /// <returns>-1, with an error that suggests the nearest name, if the field is not a name in the table.</returns>
    public int Find(Row row, int field)
    {
        int index = IndexOf(row, field);
        if (index < 0 && !row.Failed)
        {
            bool affordable = (long)row.File.Diagnostics.ErrorCount * Count < MostCompared;
            int nearest = affordable ? Spelling.Nearest(row[field], Count, Name) : -1;
            string remedy = nearest < 0 ? "Define it, or correct the name." : $"Did you mean '{NameOf(nearest)}'?";
            row.Reject(field, kind, "is not defined. " + remedy);
        }

        return index;
    }

    // Sections tend to list their elements in one order, and trying the next entry first spares a miss of the cache.
    private int IndexOf(ReadOnlySpan<byte> name) =>
        Count == 0 ? -1
        : lastFound + 1 < Count && Spelling.Equal(Name(lastFound + 1), name) ? ++lastFound
        : lastFound = (SlotOf(name, out _) & IndexMask) - 1;

    private ReadOnlySpan<byte> Name(int index) => entries[index].File.Bytes(entries[index].Name);

    /// <summary>The slot that holds the name, or the empty one where it belongs.</summary>
    private ref int SlotOf(ReadOnlySpan<byte> name, out int tag)
    {
        uint hash = Spelling.Hash(name);
        int at = (int)(hash * (ulong)slots.Length >> 32);
        tag = (int)hash << IndexBits;
        while (slots[at] != 0 && !((slots[at] & ~IndexMask) == tag && Spelling.Equal(Name((slots[at] & IndexMask) - 1), name)))
        {
            at = at + 1 < slots.Length ? at + 1 : 0;
        }

        return ref slots[at];
    }

    private void Grow()
    {
        Array.Resize(ref entries, 2 * Count);
        slots = new int[2 * entries.Length];
        for (int i = 0; i < Count; i++)
        {
            SlotOf(Name(i), out int tag) = tag | (i + 1);
        }
    }

    private readonly record struct Entry(InputFile File, int Offset, Section Section, Extent Name);
}
