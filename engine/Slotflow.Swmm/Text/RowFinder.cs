namespace Slotflow.Swmm.Text;

/// <summary>Finds the rows of each section. Sections that are ignored, such as a map's, are passed over unread.</summary>
internal static class RowFinder
{
    /// <returns>
    /// For each section, the offsets of its rows; the rows of <see cref="Section.Unknown"/> are its headings. Then the offset
    /// of a row that is left out for being longer than the limit, or -1.
    /// </returns>
    public static (ArraySegment<int>[] Rows, int Overlong) Find(ReadOnlySpan<byte> text, bool hasSections)
    {
        // Counting the lines first costs less than lists that grow.
        int[] lines = new int[SectionNames.Count], filled = new int[SectionNames.Count];
        for (Blocks block = new(text, hasSections); block.MoveNext();)
        {
            lines[(int)block.Section] += block.Text.Count((byte)'\n') + 1;
        }

        int[][] rows = Array.ConvertAll(lines, count => GC.AllocateUninitializedArray<int>(count));
        int overlong = -1;
        for (Blocks block = new(text, hasSections); block.MoveNext();)
        {
            int section = (int)block.Section;
            filled[section] += FindRows(block.Text, block.Start, rows[section].AsSpan(filled[section]), ref overlong);
        }

        return ([.. rows.Select((offsets, section) => new ArraySegment<int>(offsets, 0, filled[section]))], overlong);
    }

    public static int EndOfLine(ReadOnlySpan<byte> text, int at) =>
        text[at..].IndexOf((byte)'\n') is >= 0 and int length ? at + length : text.Length;

    private static int FindRows(ReadOnlySpan<byte> text, int start, Span<int> offsets, ref int overlong)
    {
        int count = 0;
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] > ' ')
            {
                int end = EndOfLine(text, at);
                if (end - at > Limits.RowLength && !text.Slice(at, Limits.RowLength + 1).Contains((byte)';'))
                {
                    overlong = overlong < 0 ? start + at : overlong;
                }
                else if (text[at] != ';')
                {
                    offsets[count++] = start + at;
                }

                at = end;
            }
        }

        return count;
    }

    /// <summary>The stretches of text between headings.</summary>
    private ref struct Blocks(ReadOnlySpan<byte> text, bool hasSections)
    {
        private readonly ReadOnlySpan<byte> all = text;
        private int next = -1;

        public Section Section { get; private set; }

        public int Start { get; private set; }

        public ReadOnlySpan<byte> Text { get; private set; }

        public bool MoveNext()
        {
            if (next == all.Length)
            {
                return false;
            }

            int heading = next, body = heading < 0 ? 0 : EndOfLine(all, heading);
            next = hasSections ? NextHeading(body) : all.Length;
            Section = heading >= 0 ? SectionNames.Find(all[(heading + 1)..body].TrimStart(" \t"u8))
                : hasSections ? Section.Title
                : Section.None;
            Start = Section == Section.Unknown ? heading : body;
            Text = all[Start..(Section is Section.Unknown or Section.Ignored ? body : next)];
            return true;
        }

        private readonly int NextHeading(int from)
        {
            while (all[from..].IndexOf((byte)'[') is >= 0 and int distance)
            {
                int at = from + distance, before = at - 1;
                while (before >= 0 && all[before] is <= (byte)' ' and not (byte)'\n')
                {
                    before--;
                }

                if (before < 0 || all[before] == '\n')
                {
                    return at;
                }

                from = EndOfLine(all, at);
            }

            return all.Length;
        }
    }
}
