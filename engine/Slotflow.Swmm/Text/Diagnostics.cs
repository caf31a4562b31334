namespace Slotflow.Swmm.Text;

/// <summary>Ends the reading of a file that is wrong from top to bottom.</summary>
internal sealed class TooManyErrorsException : Exception;

/// <summary>Gathers what is wrong with a model and its side files, so that it can all be told at once.</summary>
internal sealed class Diagnostics
{
    // Of errors and of warnings, and of the names in one message: as many as a person would read.
    private const int MostKept = 1000;
    private const int NamesShown = 5;

    private readonly List<Diagnostic> kept = [];
    private readonly HashSet<Row> failed = [];
    private readonly HashSet<(Row, int)> excused = [];
    private readonly Dictionary<(Severity, string), Group> groups = [];
    private int warningCount;
    private bool isMuted;

    public int ErrorCount { get; private set; }

    public void Add(Severity severity, string path, int line, string message)
    {
        if (isMuted)
        {
            return;
        }

        if ((severity == Severity.Error ? ++ErrorCount : ++warningCount) <= MostKept)
        {
            kept.Add(new(severity, path, line, message));
        }

        if (ErrorCount >= Limits.Errors)
        {
            throw new TooManyErrorsException();
        }
    }

    /// <summary>Only a row's first error is kept, since the rest tend to follow from it.</summary>
    public void Fail(Row row, string message)
    {
        if (failed.Add(row))
        {
            Add(Severity.Error, row.File.Path, row.Line, row.Subject + message);
        }
    }

    /// <summary>Reads what the run does not need. Rows may fail, but nothing is told.</summary>
    public T Muted<T>(Func<T> read)
    {
        isMuted = true;
        T result = read();
        isMuted = false;
        return result;
    }

    public bool HasFailed(Row row) => failed.Count > 0 && failed.Contains(row);

    /// <summary>The field has no effect on the run, so it need not be a number.</summary>
    public void Excuse(Row row, int field) => excused.Add((row, field));

    public bool IsExcused(Row row, int field) => excused.Contains((row, field));

    /// <summary>Rows with the same message are told as one, with the first few of their names.</summary>
    public void AddToGroup(Severity severity, Row row, string message)
    {
        if (isMuted)
        {
            return;
        }

        if (!groups.TryGetValue((severity, message), out Group? group))
        {
            if (groups.Count >= MostKept && severity != Severity.Error)
            {
                return;
            }

            groups[(severity, message)] = group = new(row);
            ErrorCount += severity == Severity.Error ? 1 : 0;
        }

        if (group.Last != row && ++group.Count <= NamesShown)
        {
            group.Names.Add(row.Shown(0));
        }

        group.Last = row;
    }

    public List<Diagnostic> Errors()
    {
        List<Diagnostic> errors = Sorted(errors: true);
        if (ErrorCount > errors.Count)
        {
            string stopped = ErrorCount >= Limits.Errors ? ", and reading stopped there" : "";
            int more = ErrorCount - errors.Count;
            errors.Add(new(Severity.Error, errors[0].Path, 0, $"{more} more errors are not listed{stopped}."));
        }

        return errors;
    }

    public List<Diagnostic> Warnings() => Sorted(errors: false);

    private List<Diagnostic> Sorted(bool errors)
    {
        List<Diagnostic> all = [.. kept];
        foreach (((Severity severity, string message), Group group) in groups)
        {
            string more = group.Count > NamesShown ? $" and {group.Count - NamesShown} more" : "";
            string names = string.Join(", ", group.Names.Distinct());
            all.Add(new(severity, group.First.File.Path, group.First.Line, $"{group.First.Heading}{names}{more}: {message}"));
        }

        return [.. all.Where(one => one.Severity == Severity.Error == errors)
            .OrderBy(one => one.Path, StringComparer.Ordinal).ThenBy(one => one.Line)];
    }

    private sealed class Group(Row first)
    {
        public Row First { get; } = first;

        public Row Last { get; set; }

        public int Count { get; set; }

        public List<string> Names { get; } = [];
    }
}
