using System.CommandLine;
using Slotflow.Reports.Comparing;
using Slotflow.Reports.Tables;
using Slotflow.Swmm.Output;

namespace Slotflow.Cli;

internal sealed class CompareCommand : Command
{
    private readonly Argument<string> first = RunArguments.PathArgument("A.out", "Binary results of Slotflow or SWMM.");
    private readonly Argument<string> second = RunArguments.PathArgument("B.out", "Those to compare with them.");

    private readonly Option<string> order = new Option<string>("--by")
    {
        Description = "Rank by the difference of the peaks, or by the largest at any one time. [default: peak]",
    }.AcceptOnlyFromAmong("peak", "instant");

    private readonly EncodingOption encoding = new();
    private readonly ListingOptions listing;

    public CompareCommand(Terminal terminal)
        : base("compare", "List the largest differences between the results of two engines or scenarios.")
    {
        Add(first);
        Add(second);
        Add(order);
        Add(encoding);
        listing = new(this, rowsOnScreen: 5);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        ((Format format, int rows), bool byPeaks) = (listing.Read(parsed), parsed.GetValue(order) != "instant");
        using ResultsReader a = ResultsReader.Open(parsed.GetRequiredValue(first), parsed.GetValue(encoding));
        using ResultsReader b = ResultsReader.Open(parsed.GetRequiredValue(second), parsed.GetValue(encoding));
        Comparison comparison = new(a, b, terminal.Cancellation);
        comparison.Notes.ForEach(note => terminal.Tell("slotflow: warning: " + note));
        if (format == Format.Table)
        {
            Screen screen = new(terminal);
            screen.Say($"A is {a.Path} and B is {b.Path}: {comparison.Scope}.");
            Show(comparison, byPeaks, rows, screen);
            return;
        }

        Table table = DifferenceTable.Of(comparison.Quantities, comparison.Measures, byPeaks, rows);
        if (format == Format.Csv)
        {
            Csv.Write(table, terminal.Output);
            return;
        }

        Json.WriteObject(terminal.Output, json =>
        {
            json.WriteString("a", a.Path);
            json.WriteString("b", b.Path);
            json.WriteNumber("times", comparison.Times);
            json.Texts("notes", comparison.Notes);
            json.Rows("differences", table);
        });
    }

    private static void Show(Comparison comparison, bool byPeaks, int rows, Screen screen)
    {
        ILookup<bool, Differences> isSystem = comparison.Quantities.ToLookup(one => one.Quantity.Kind == ElementKind.System);
        Show("Whole network", DifferenceTable.Of(isSystem[true], comparison.Measures, byPeaks, 1), "");
        foreach (Differences quantity in isSystem[false].Where(one => one.Found.Count > 0))
        {
            Table table = quantity.Table(comparison.Measures, byPeaks);
            double[] sizes = [.. quantity.Found.Select(one => Math.Abs(one.OfPeaks)).Order()];
            Measure measure = quantity.Quantity.Measure(comparison.Measures);
            Show(
                char.ToUpperInvariant(table.Key[0]) + table.Key[1..], table.Top(rows),
                $": {Wording.Number(table.Rows.Count)} of {Wording.Number(sizes.Length)} differ. "
                + $"Of all the peaks, half are within {Within(0.5)} and 95% within {Within(0.95)}.");

            string Within(double share) => $"{measure.Show(sizes[(int)Math.Ceiling(share * sizes.Length) - 1])} {measure.Name}";
        }

        void Show(string title, Table table, string spread)
        {
            screen.Say();
            screen.Heading(title + (table.Rows.Count == 0 ? ": no difference." : spread));
            screen.Write(table);
        }
    }
}
