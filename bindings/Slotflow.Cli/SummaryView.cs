using System.Globalization;
using Slotflow.Network;
using Slotflow.Results;
using Slotflow.Swmm;
using Slotflow.Swmm.Report;
using Spectre.Console;

namespace Slotflow.Cli;

/// <summary>What a run came to, on one screen: the water balance, then the worst flooding and surcharge.</summary>
internal sealed class SummaryView(IAnsiConsole console, SwmmModel model, RunSummary summary)
{
    private const int MostListed = 5;

    // The volume error, in percent, past which a run is not to be trusted.
    private const double WorstBalance = 0.01;

    private readonly NetworkModel network = model.Scenario.Network;
    private readonly Units units = model.Units;

    private string LengthName => units.IsUS ? "ft" : "m";

    public void Write(TimeSpan wallTime)
    {
        Say(model.Title.FirstOrDefault(Path.GetFileName(model.Path)), new Style(decoration: Decoration.Bold));
        Say($"{Counted(network.Nodes.Length, "node")} and {Counted(network.Links.Length, "link")}: "
            + $"{Clock(model.Scenario.Duration)} simulated in {Number(wallTime.TotalSeconds, 2)} s "
            + $"({Counted(summary.Solver.Steps, "step")})");
        WriteBalance();
        WriteFlooding();
        WriteSurcharge();
        console.WriteLine();
    }

    private void WriteBalance()
    {
        (SystemFlows volumes, double initial, double final) = summary.Balance;
        (string Label, double Volume)[] rows =
        [
            ("Stored at the start", initial), ("Inflow", volumes.In), ("Outflow", volumes.Outflow),
            ("Lost by flooding", volumes.Flooding), ("Evaporation and seepage", volumes.Evaporation + volumes.Seepage),
            ("Stored at the end", final),
        ];
        console.WriteLine();
        Table(
            ["Water balance", $"{LengthName}3"],
            rows.Where(row => row.Volume != 0).Select(row => new[] { row.Label, Number(row.Volume / units.Volume, 1) }));
        double error = Math.Abs(summary.Balance.ErrorPercent);
        Say($"Volume error: {Number(error, 4)}%", error <= WorstBalance ? Color.Green : Color.Red);
        if (summary.Solver.UnconvergedSteps > 0)
        {
            IEnumerable<string> places = summary.Solver.Unconverged.Take(MostListed)
                .Select(place => place.IsLink ? network.Links[place.Index].Name : network.Nodes[place.Index].Name);
            string steps = Counted(summary.Solver.UnconvergedSteps, "step");
            Say($"{steps} did not converge, at {string.Join(", ", places)}.", Color.Yellow);
        }
    }

    private void WriteFlooding() => WriteWorst(
        "flooded", Color.Red, node => node.FloodedTime > 0, node => node.FloodVolume,
        [$"Volume, {LengthName}3", $"Peak, {units.FlowUnit}", "Peak at", "For"],
        (node, _) =>
        [
            Number(node.FloodVolume / units.Volume, 1), Number(node.MaxOverflow.Value / units.Flow, units.FlowDecimals),
            Clock(node.MaxOverflow.Time), Clock(node.FloodedTime),
        ]);

    private void WriteSurcharge() => WriteWorst(
        "surcharged without flooding", Color.Yellow,
        node => node is { SurchargedTime: > 0, FloodedTime: 0 }, node => node.SurchargedTime,
        [$"Below rim, {LengthName}", "Peak at", "For"],
        (node, chamber) =>
        [
            Number((chamber.MaxDepth - node.MaxDepth.Value) / units.Length, 2),
            Clock(node.MaxDepth.Time), Clock(node.SurchargedTime),
        ]);

    private void WriteWorst(
        string what, Color colour, Func<NodeSummary, bool> applies, Func<NodeSummary, double> size,
        string[] titles, Func<NodeSummary, Chamber, string[]> cells)
    {
        int[] nodes =
        [
            .. Enumerable.Range(0, network.Nodes.Length).Where(i => network.Nodes[i] is Chamber && applies(summary.Nodes[i]))
                .OrderByDescending(i => size(summary.Nodes[i])),
        ];
        console.WriteLine();
        if (nodes.Length == 0)
        {
            Say($"No node {what}.");
            return;
        }

        Say($"{Counted(nodes.Length, "node")} {what}{(nodes.Length > MostListed ? $"; the worst {MostListed}" : "")}:", colour);
        Table(["Node", .. titles], nodes.Take(MostListed).Select(Row));

        string[] Row(int i) => [network.Nodes[i].Name, .. cells(summary.Nodes[i], (Chamber)network.Nodes[i])];
    }

    // Text, unlike markup, shows a name such as [red] as it is.
    private void Table(string[] titles, IEnumerable<string[]> rows)
    {
        Grid grid = new();
        grid.AddColumn(new GridColumn().PadLeft(2));
        Array.ForEach(titles[1..], _ => grid.AddColumn(new GridColumn().RightAligned()));
        grid.AddRow([.. titles.Select(title => new Text(title, new Style(decoration: Decoration.Dim)))]);
        foreach (string[] row in rows)
        {
            grid.AddRow([.. row.Select(cell => new Text(Terminal.Printable(cell)))]);
        }

        console.Write(grid);
    }

    private void Say(string line, Style? style = null)
    {
        console.Write(new Text(Terminal.Printable(line), style));
        console.WriteLine();
    }

    private static string Number(double value, int decimals) => value.ToString($"N{decimals}", CultureInfo.InvariantCulture);

    private static string Counted(long count, string noun) => $"{Number(count, 0)} {noun}{(count == 1 ? "" : "s")}";

    private static string Clock(double seconds)
    {
        long minutes = (long)Math.Round(seconds / 60);
        return minutes == 0 ? $"{(int)Math.Ceiling(seconds)} s"
            : minutes < 60 ? $"{minutes} min"
            : $"{minutes / 60} h {minutes % 60:00} min";
    }
}
