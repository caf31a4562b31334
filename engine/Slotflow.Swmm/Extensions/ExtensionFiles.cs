using Slotflow.Swmm.Input;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Extensions;

/// <summary>The files that hold Slotflow's own sections, in the order in which they override each other.</summary>
internal sealed class ExtensionFiles
{
    private const int Version = 1;

    private readonly List<InputFile> files = [];

    public ExtensionFiles(ReadContext context, IReadOnlyList<string> paths)
    {
        Add(context.File, isModel: true);
        foreach (string path in paths)
        {
            if (context.Files.OpenGiven(path) is InputFile file)
            {
                Add(file, isModel: false);
            }
        }
    }

    public bool IsEmpty => files.Count == 0;

    /// <summary>File by file, with those for every element before those for one. A name may come once in each file.</summary>
    public IEnumerable<Row> Settings(Section section)
    {
        foreach (InputFile file in files)
        {
            NameTable names = new("row");
            foreach (Row row in file.RowsInOrder(section).OrderBy(row => !row.IsForAll()))
            {
                Row first = row.IsForAll() ? row : names.RowOf(names.GetOrAdd(row));
                if (first == row)
                {
                    yield return row;
                }
                else
                {
                    row.Error($"line {first.Line} sets this already. Remove one of the two.");
                }
            }
        }
    }

    /// <summary>The rows of each name. Of the files that use a name, only the last one counts.</summary>
    public IEnumerable<Row[]> Groups(Section section)
    {
        NameTable names = new("row");
        return files.SelectMany(file => file.RowsInOrder(section)).GroupBy(row => names.GetOrAdd(row))
            .Select(rows => rows.Where(row => row.File == rows.Last().File).ToArray());
    }

    /// <summary>Reads every definition in the section.</summary>
    /// <param name="read">It gives null only after recording an error.</param>
    /// <returns>What finds the one that a field names; null, with an error, if it is not defined or is wrong.</returns>
    public Func<Row, int, T?> Define<T>(Section section, string kind, Func<Row[], T?> read)
        where T : class
    {
        NameTable names = new(kind);
        List<T?> defined = [];
        foreach (Row[] rows in Groups(section))
        {
            names.GetOrAdd(rows[0]);
            defined.Add(read(rows));
        }

        return (row, field) => names.Find(row, field) is >= 0 and int index ? defined[index] : null;
    }

    private static bool IsOwn(Section section) => section is >= Section.Slotflow and <= Section.SlotflowIlsd;

    private void Add(InputFile file, bool isModel)
    {
        foreach (Row heading in file.Rows(Section.Unknown))
        {
            if (!isModel || heading.StartsWith(0, "[SLOTFLOW"))
            {
                heading.Error("this is not one of Slotflow's sections. Check its spelling.");
            }
        }

        bool hasOwn = false;
        for (Section section = Section.Options; section < Section.Ignored; section++)
        {
            hasOwn |= IsOwn(section) && !file.Rows(section).IsEmpty;
            if (!isModel && !IsOwn(section) && file.Rows(section) is [Row first, ..])
            {
                first.Error("a file given with the model may hold only [SLOTFLOW] sections. Move this one to the model.");
            }
        }

        if ((hasOwn || !isModel) && HasKnownVersion(file))
        {
            files.Add(file);
        }
    }

    /// <summary>A file that names no version is still read, for its other errors.</summary>
    private static bool HasKnownVersion(InputFile file)
    {
        foreach (Row row in file.Rows(Section.Slotflow))
        {
            if (row.Is(0, "VERSION"))
            {
                if (!row.TryNumber(1, out double version) || version != Version)
                {
                    row.Reject(1, "version", $"is not known. This Slotflow reads version {Version}. Use a later Slotflow.");
                }

                return !row.Failed;
            }
        }

        file.Diagnostics.Add(
            Severity.Error, file.Path, 0, $"the version is missing. Add a section [SLOTFLOW] with the line VERSION {Version}.");
        return true;
    }
}
