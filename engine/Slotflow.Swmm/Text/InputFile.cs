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

    // Line numbers are kept for every stretch of this many bytes.
    private const int Stretch = 4096;

    private readonly byte[] bytes;
    private readonly int length;
    private readonly ArraySegment<int>[] sections;

    // One for each section, since a link is read from rows in three of them by turns.
    private readonly FieldSplitter?[] splitters = new FieldSplitter?[SectionNames.Count];
    private int[]? linesBefore;

    /// <param name="content">Is taken over, and may be changed.</param>
    /// <param name="hasSections">If not, every row is in <see cref="Section.None"/>.</param>
    public InputFile(string path, byte[] content, bool hasSections, Diagnostics diagnostics)
    {
        Path = path;
        Diagnostics = diagnostics;
        bytes = WithoutUtf16(content);
        Span<byte> text = bytes.AsSpan().TrimEnd([EndOfFileMark, (byte)0]);
        length = text.Length;

        // Latin-1 gives every byte a letter of its own, so names in any code page are written back unchanged.
        Encoding = Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1;
        IsBinary = text.Contains((byte)0);
        text[..(text.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0)].Fill((byte)' ');
        if (!text.Contains((byte)'\n'))
        {
            text.Replace((byte)'\r', (byte)'\n');
        }

        sections = RowFinder.Find(IsBinary ? [] : text, hasSections);
    }

    public string Path { get; }

    public Diagnostics Diagnostics { get; }

    public Encoding Encoding { get; }

    /// <summary>The file is not text, and has no rows.</summary>
    public bool IsBinary { get; }

    /// <summary>Two-digit years are read as the year nearest to this one.</summary>
    public int NearYear { get; set; } = 2000;

    /// <summary>Without blank lines and comments, from every heading of that name.</summary>
    public RowList Rows(Section section = Section.None) => new(this, section, sections[(int)section]);

    /// <summary>The rows of several sections, in the order of the file.</summary>
    public IEnumerable<Row> RowsInOrder(params Section[] wanted)
    {
        RowList[] left = Array.ConvertAll(wanted, Rows);
        while (true)
        {
            int first = -1;
            for (int i = 0; i < left.Length; i++)
            {
                first = !left[i].IsEmpty && (first < 0 || left[i][0].Offset < left[first][0].Offset) ? i : first;
            }

            if (first < 0)
            {
                yield break;
            }

            yield return left[first][0];
            left[first] = left[first][1..];
        }
    }

    public FieldSplitter Fields(Section section) => splitters[(int)section] ??= new(bytes, length);

    public ReadOnlySpan<byte> Bytes(Extent extent) => bytes.AsSpan(extent.Start, extent.Length);

    /// <summary>The rest of the line from an offset, with its comment.</summary>
    public ReadOnlySpan<byte> LineAt(int offset) => bytes.AsSpan(offset..RowFinder.EndOfLine(bytes.AsSpan(0, length), offset));

    /// <summary>The number, from 1, of the line that holds a byte.</summary>
    public int LineOf(int offset)
    {
        if (linesBefore is null)
        {
            linesBefore = new int[length / Stretch + 1];
            for (int i = 1; i < linesBefore.Length; i++)
            {
                linesBefore[i] = linesBefore[i - 1] + bytes.AsSpan((i - 1) * Stretch, Stretch).Count((byte)'\n');
            }
        }

        return 1 + linesBefore[offset / Stretch] + bytes.AsSpan((offset / Stretch * Stretch)..offset).Count((byte)'\n');
    }

    private static byte[] WithoutUtf16(byte[] content) => content switch
    {
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, content),
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, content),
        _ => content,
    };
}
