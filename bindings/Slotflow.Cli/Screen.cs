using Slotflow.Reports.Findings;
using Slotflow.Reports.Tables;
using Spectre.Console;
using Table = Slotflow.Reports.Tables.Table;

namespace Slotflow.Cli;

/// <summary>Lines, tables and a progress bar: in colour on a terminal, and plain in a pipe.</summary>
internal sealed class Screen
{
    private readonly Terminal terminal;
    private readonly IAnsiConsole console;

    public Screen(Terminal terminal)
    {
        // A pipe has no width, and a log should not get broken lines or colour codes.
        const int Unwrapped = 1000;
        this.terminal = terminal;
        console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(terminal.Output),
            Ansi = terminal.IsInteractive ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = terminal.IsInteractive ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        if (!terminal.IsInteractive || console.Profile.Width < 20)
        {
            console.Profile.Width = terminal.IsInteractive ? 80 : Unwrapped;
        }
    }

    // Text, unlike markup, shows a name such as [red] as it is.
    public void Say(string line = "", Style? style = null)
    {
        console.Write(new Text(Terminal.Printable(line), style));
        console.WriteLine();
    }

    public void Heading(string line) => Say(line, new Style(decoration: Decoration.Bold));

    public void Say(string line, Grade grade) =>
        Say(line, grade switch { Grade.Good => Color.Green, Grade.Caution => Color.Yellow, _ => Color.Red });

    /// <summary>A row stays on one line however narrow the terminal. Columns that are empty throughout are left out.</summary>
    public void Write(Table table)
    {
        bool hasUnits = table.Columns.Any(column => column.Measure?.Heading.Length > 0);
        List<string[]> columns = [];
        foreach (Column column in table.Columns.Where(column => table.Rows.Any(row => column.Shown(row).Length > 0)))
        {
            string[] cells =
            [
                column.Title, .. hasUnits ? [column.Measure?.Heading ?? ""] : (string[])[],
                .. table.Rows.Select(row => Terminal.Printable(Wording.Cut(column.Shown(row)))),
            ];
            int width = cells.Max(cell => cell.GetCellWidth());
            columns.Add(Array.ConvertAll(cells, cell => column.SortsByDigits ? Gap(cell) + cell : cell + Gap(cell)));

            string Gap(string cell) => new(' ', width - cell.GetCellWidth());
        }

        for (int line = 0; columns.Count > 0 && line < columns[0].Length; line++)
        {
            terminal.Output.WriteLine("  " + string.Join("  ", columns.Select(cells => cells[line])).TrimEnd());
        }
    }

    /// <param name="simulate">Given what to tell the share of the run that is done, or null where no bar is shown.</param>
    public T WithProgress<T>(Func<Action<double>?, T> simulate)
    {
        // The bar keeps a sample of every change, so it moves in thousandths.
        const int Marks = 1000;
        return !terminal.IsInteractive ? simulate(null) : console.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                ProgressTask bar = context.AddTask("Simulating", maxValue: Marks);
                return simulate(share =>
                {
                    if (share * Marks >= bar.Value + 1)
                    {
                        bar.Value = share * Marks;
                    }
                });
            });
    }
}
