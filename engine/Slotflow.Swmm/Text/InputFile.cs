using System.Text;
using System.Text.Unicode;

namespace Slotflow.Swmm.Text;

/// <summary>
/// A text file as rows of fields. A row is only an offset into the bytes, and is split when it is used, so that a
/// large file takes little more memory than its own size. Not for use by two threads at once.
/// </summary>
internal sealed class InputFile
{
    private const byte EndOfFileMark = 0x1A;

    private readonly byte[] bytes;
    private readonly int length;
    private readonly byte lineEnd;
    private readonly Row[]?[] sections = new Row[]?[(int)Section.Ignored + 1];
    private (int Start, int Length)[] fields = new (int, int)[16];
    private int fieldCount;
    private int splitRow = -1;

    /// <param name="hasSections">If not, every row is in <see cref="Section.None"/>.</param>
    public InputFile(string path, byte[] content, bool hasSections, Diagnostics diagnostics)
    {
        Path = path;
        Diagnostics = diagnostics;
        bytes = WithoutUtf16(content);
        ReadOnlySpan<byte> text = bytes.AsSpan().TrimEnd([EndOfFileMark, (byte)0]);
        length = text.Length;

        // Latin-1 gives every byte a letter of its own, so names in any code page are written back unchanged.
        Encoding = Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1;
        lineEnd = text.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r';
        IsBinary = text.Contains((byte)0);
        if (!IsBinary)
        {
            // Counting the rows first costs less than lists that grow.
            int start = text.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0;
            int[] counts = new int[sections.Length], filled = new int[sections.Length];
            FindRows(start, hasSections, row => counts[(int)row.Section]++);
            FindRows(start, hasSections, row =>
                (sections[(int)row.Section] ??= new Row[counts[(int)row.Section]])[filled[(int)row.Section]++] = row);
        }
    }

    public string Path { get; }

    public Diagnostics Diagnostics { get; }

    public Encoding Encoding { get; }

    /// <summary>The file is not text, and has no rows.</summary>
    public bool IsBinary { get; }

    /// <summary>Two-digit years are read as the year nearest to this one.</summary>
    public int NearYear { get; set; } = 2000;

    /// <summary>Without blank lines and comments, from every heading of that name.</summary>
    public ReadOnlySpan<Row> Rows(Section section = Section.None) => sections[(int)section];

    /// <summary>The rows of several sections, in the order of the file.</summary>
    public Row[] RowsInOrder(params ReadOnlySpan<Section> wanted)
    {
        int count = 0;
        foreach (Section section in wanted)
        {
            count += Rows(section).Length;
        }

        // Each section is merged in from the back, so one array is enough.
        var merged = new Row[count];
        count = 0;
        foreach (Section section in wanted)
        {
            ReadOnlySpan<Row> rows = Rows(section);
            for (int old = count - 1, next = rows.Length - 1; next >= 0;)
            {
                merged[old + next + 1] = old >= 0 && merged[old].Line > rows[next].Line ? merged[old--] : rows[next--];
            }

            count += rows.Length;
        }

        return merged;
    }

    public int FieldCount(int row)
    {
        if (row != splitRow)
        {
            Split(row);
        }

        return fieldCount;
    }

    public ReadOnlyMemory<byte> FieldAt(int row, int index) =>
        index < FieldCount(row) ? bytes.AsMemory(fields[index].Start, fields[index].Length) : default;

    public ReadOnlySpan<byte> SpanAt(int row, int index) =>
        index < FieldCount(row) ? bytes.AsSpan(fields[index].Start, fields[index].Length) : default;

    /// <summary>The whole line from a row's first field, with its comment.</summary>
    public ReadOnlySpan<byte> LineAt(int row)
    {
        ReadOnlySpan<byte> rest = bytes.AsSpan(row, length - row);
        int end = rest.IndexOf(lineEnd);
        return end < 0 ? rest : rest[..end];
    }

    private void FindRows(int start, bool hasSections, Action<Row> found)
    {
        Section section = hasSections ? Section.Title : Section.None;
        for (int line = 1; start < length; line++)
        {
            ReadOnlySpan<byte> text = LineAt(start);
            int first = text.IndexOfAnyExceptInRange((byte)0, (byte)' ');
            if (first >= 0 && text[first] == '[' && hasSections)
            {
                section = SectionNames.Find(text[(first + 1)..].TrimStart(" \t"u8));
                if (section == Section.Unknown)
                {
                    found(new(this, start + first, line, section));
                }
            }
            else if (first >= 0 && text[first] != ';' && section is not (Section.Ignored or Section.Unknown))
            {
                found(new(this, start + first, line, section));
            }

            start += text.Length + 1;
        }
    }

    private void Split(int row)
    {
        ReadOnlySpan<byte> text = LineAt(row);
        (splitRow, fieldCount) = (row, 0);
        for (int at = 0; at < text.Length && text[at] != ';';)
        {
            if (text[at] <= ' ')
            {
                at++;
                continue;
            }

            bool quoted = text[at] == '"';
            int start = quoted ? at + 1 : at, end = quoted ? EndOfQuoted(text, start) : EndOfPlain(text, start);
            if (fieldCount == fields.Length)
            {
                Array.Resize(ref fields, 2 * fieldCount);
            }

            fields[fieldCount++] = (row + start, end - start);
            at = quoted && end < text.Length && text[end] == '"' ? end + 1 : end;
        }
    }

    private static int EndOfPlain(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && text[at] > ' ' && text[at] != ';')
        {
            at++;
        }

        return at;
    }

    // With no closing quote, the field runs to the comment or the end of the line.
    private static int EndOfQuoted(ReadOnlySpan<byte> text, int start)
    {
        ReadOnlySpan<byte> rest = text[start..];
        int quote = rest.IndexOf((byte)'"'), comment = rest.IndexOf((byte)';');
        return start + (quote >= 0 ? quote : (comment < 0 ? rest : rest[..comment]).TrimEnd(" \t\r"u8).Length);
    }

    private static byte[] WithoutUtf16(byte[] content) => content switch
    {
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, content),
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, content),
        _ => content,
    };
}
