using Slotflow.Network;
using Slotflow.Network.Pollutants;
using Slotflow.Swmm.Input;
using Slotflow.Swmm.Input.Pollutants;
using Slotflow.Swmm.Input.Series;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Exchange;

/// <summary>Reads a routing interface file: a list of nodes, then a row of values for each node at each time.</summary>
internal sealed class RoutingFileReader(ReadContext context, InputFile file)
{
    private const int FlowField = 7;

    /// <summary>The model's pollutants that the file has, and their fields.</summary>
    private readonly List<(int Pollutant, int Field)> columns = [];
    private int next;

    /// <param name="concentrations">Gains those of the flows. Their carriers count from the first of these.</param>
    public List<Inflow> Read(List<PollutantInflow> concentrations)
    {
        RowList rows = file.Rows();

        // The title on the second line may be blank, and is then no row.
        next = rows.Length > 1 && rows[1].Line == rows[0].Line + 1 ? 3 : 2;
        if (rows.IsEmpty || !rows[0].Is(0, "SWMM5") || Listed() is not [Row flow, .. RowList pollutants]
            || Listed() is not [_, ..] names)
        {
            file.Diagnostics.Add(Severity.Error, file.Path, 0, "this is not a whole SWMM 5 routing file. Save it again.");
            return [];
        }

        int unit = flow.Keyword(1, "flow unit", Enum.GetNames<FlowUnit>());
        NameTable listed = NameTable.Of("node", names);
        MatchPollutants(pollutants);

        // For each node: its times, its flows, and then the concentrations of each column.
        var series = new List<double>[listed.Count][];
        foreach (Row row in rows[Math.Min(next + 1, rows.Length)..])
        {
            int index = listed.Find(row, 0);
            if (index < 0
                || !Add(row, series[index] ??= [.. Enumerable.Range(0, 2 + columns.Count).Select(_ => new List<double>())]))
            {
                return [];
            }
        }

        return unit < 0 ? [] : Inflows(listed, series, new Units((FlowUnit)unit).Flow, concentrations);
    }

    private void MatchPollutants(RowList pollutants)
    {
        for (int i = 0; i < pollutants.Length && !context.Options.IgnoreQuality; i++)
        {
            int pollutant = context.Pollutants.IndexOf(pollutants[i], 0);
            if (pollutant < 0)
            {
                pollutants[i].Warn("the model has no such pollutant, so it is left out.");
            }
            else if (pollutants[i].Match(1, QualityReader.UnitNames) != context.Pollutants.RowOf(pollutant).Match(1,
                QualityReader.UnitNames))
            {
                pollutants[i].Reject(1, "unit", "is not that of the model's pollutant. Use the same in both models.");
            }
            else
            {
                columns.Add((pollutant, FlowField + 1 + i));
            }
        }
    }

    /// <summary>The rows that follow a count of them; none if they are not all there.</summary>
    private RowList Listed()
    {
        RowList rows = file.Rows();
        if (next >= rows.Length || !rows[next].TryNumber(0, out double count) || count < 1 || count >= rows.Length - next)
        {
            return default;
        }

        next += 1 + (int)count;
        return rows[(next - (int)count)..next];
    }

    private bool Add(Row row, List<double>[] series)
    {
        List<double> times = series[0];
        if (!Field.TryDate(row[1], row[2], row[3], file.NearYear, out DateTime date))
        {
            row.Error("the date cannot be read. Give the node, year, month, day, hour, minute, second and flow.");
        }

        double time = (date - context.Options.Start).TotalSeconds
            + Units.Hour * row.NotNegative(4, "hour") + 60 * row.NotNegative(5, "minute") + row.NotNegative(6, "second");
        if (!(time < 1e12) || (times.Count > 0 && time <= times[^1]))
        {
            row.Error("the time is not after the node's one before. Put the rows in order.");
        }

        times.Add(time);
        series[1].Add(row.Number(FlowField, "flow"));
        for (int i = 0; i < columns.Count; i++)
        {
            series[2 + i].Add(row.Number(columns[i].Field, "concentration"));
        }

        return !row.Failed;
    }

    private List<Inflow> Inflows(NameTable listed, List<double>[]?[] series, double unit, List<PollutantInflow> concentrations)
    {
        List<Inflow> inflows = [];
        for (int i = 0; i < series.Length; i++)
        {
            Row row = listed.RowOf(i);
            int node = context.Nodes.IndexOf(row, 0);
            if (node < 0)
            {
                row.Warn("the model has no such node, so this flow is left out.");
            }
            else if (series[i] is [List<double> times, List<double> flows, .. List<double>[] values])
            {
                SeriesTable table = new([.. times], [.. flows]);
                Plausible.Flow.Check(row, 0, "flow of", table.Largest * unit);
                inflows.Add(new(node, InflowKind.External, unit, context.Signals.Flow(table)));
                concentrations.AddRange(columns.Zip(values, (column, given) =>
                    new PollutantInflow(node, column.Pollutant, 1, context.Signals.Flow(new(table.Times, [.. given])),
                        inflows.Count - 1)));
            }
        }

        return inflows;
    }
}
