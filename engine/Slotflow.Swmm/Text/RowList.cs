namespace Slotflow.Swmm.Text;

/// <summary>Rows of one section, used like a span. Only their offsets are stored, at four bytes a row.</summary>
internal readonly struct RowList(InputFile file, Section section, ArraySegment<int> offsets)
{
    public int Length => offsets.Count;

    public bool IsEmpty => Length == 0;

    public Row this[int index] => new(file, offsets[index], section);

    public RowList Slice(int start, int length) => IsEmpty ? this : new(file, section, offsets.Slice(start, length));

    /// <summary>Sorts the rows by group, keeping their order within each.</summary>
    /// <param name="groups">For each row, a number below <paramref name="groupCount"/>.</param>
    public RowList[] GroupedBy(ReadOnlySpan<int> groups, int groupCount)
    {
        int[] ends = new int[groupCount], sorted = new int[Length];
        foreach (int group in groups)
        {
            ends[group]++;
        }

        var lists = new RowList[groupCount];
        for (int group = 0, start = 0; group < groupCount; start += lists[group++].Length)
        {
            (lists[group], ends[group]) = (new(file, section, new(sorted, start, ends[group])), start);
        }

        for (int i = 0; i < groups.Length; i++)
        {
            sorted[ends[groups[i]]++] = offsets[i];
        }

        return lists;
    }

    public Enumerator GetEnumerator() => new(this);

    internal struct Enumerator(RowList rows)
    {
        private int taken;

        public readonly Row Current => rows[taken - 1];

        public bool MoveNext() => ++taken <= rows.Length;
    }
}
