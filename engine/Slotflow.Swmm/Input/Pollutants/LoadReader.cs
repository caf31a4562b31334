using Slotflow.Foundation;
using Slotflow.Network;
using Slotflow.Network.Pollutants;
using Slotflow.Swmm.Input.Series;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input.Pollutants;

/// <summary>Reads the pollutants in [INFLOWS] and [DWF]. As with flows, a later row replaces an earlier one.</summary>
internal sealed class LoadReader
{
    private const double LitresPerCubicMetre = 1000;

    /// <summary>Room is made at once for each inflow to carry this many.</summary>
    private const int UsualPollutants = 8;
    private const string Negative = "a concentration or a load cannot be negative, so what is below zero counts as zero.";

    private readonly ReadContext context;
    private readonly NetworkModel network;
    private readonly Incidence flowsAt;
    private readonly HashSet<double[]> checkedSeries = [];
    private readonly int count;

    /// <param name="ownInflows">How many of the network's inflows, which come first, are from these sections.</param>
    public LoadReader(ReadContext context, NetworkModel network, int ownInflows)
    {
        (this.context, this.network, count) = (context, network, context.Pollutants.Count);
        flowsAt = new(network.Nodes.Length, ownInflows, flow => network.Inflows[flow].Node);
        Inflows = new(ownInflows * Math.Min(count, UsualPollutants));
        ReadExternal();
        ReadDryWeather();
    }

    public List<PollutantInflow> Inflows { get; }

    public List<PollutantInflow> Backflows { get; } = [];

    /// <returns>By node and by pollutant: one more than the index of its last row, or zero. Empty if none.</returns>
    private int[] LastRows(RowList rows)
    {
        int[] last = [];
        for (int i = 0; i < rows.Length; i++)
        {
            Row row = rows[i];
            if (context.Pollutants.IndexOf(row, 1) is >= 0 and int pollutant && context.Nodes.Find(row, 0) is >= 0 and int node)
            {
                last = last.Length > 0 ? last : new int[checked(network.Nodes.Length * count)];
                if (last[node * count + pollutant] > 0)
                {
                    row.Warn("this row replaces the node's earlier one, as in SWMM; the two are not added.");
                }

                last[node * count + pollutant] = i + 1;
            }
        }

        return last;
    }

    private void ReadExternal()
    {
        RowList rows = context.Rows(Section.Inflows);
        int[] last = LastRows(rows);
        for (int at = 0; at < last.Length; at++)
        {
            if (last[at] > 0)
            {
                ReadExternal(rows[last[at] - 1], at / count, at % count);
            }
        }
    }

    private void ReadExternal(Row row, int node, int pollutant)
    {
        bool isMass = row.Has(3) && row.Keyword(3, "kind of inflow", "CONCEN", "MASS") == 1;
        double unit = isMass ? row.Positive(4, "units factor", 1) / LitresPerCubicMetre : 1;
        Add(row, new(node, pollutant, unit * row.Number(6, "baseline", 0), context.Signals.Calendar(Pattern(row, 7))), isMass);
        if (row.Has(2) && context.Series.Find(row, 2) is SeriesTable series)
        {
            if (checkedSeries.Add(series.Values) && series.Values.Min() < 0)
            {
                row.Warn(Negative);
            }

            Add(row, new(node, pollutant, unit * row.Number(5, "scale factor", 1), context.Signals.Flow(series)), isMass);
        }
    }

    private void Add(Row row, PollutantInflow inflow, bool isMass)
    {
        if (inflow.Scale < 0)
        {
            row.Warn(Negative);
        }
        else if (inflow.Scale > 0 && isMass)
        {
            Inflows.Add(inflow);
        }
        else if (inflow.Scale > 0)
        {
            bool isCarried = AddToFlows(inflow, InflowKind.External);
            if (network.Nodes[inflow.Node] is Outfall)
            {
                Backflows.Add(inflow);
            }
            else if (!isCarried)
            {
                row.Warn("the node has no FLOW in this section, so this concentration brings nothing. Add one, or give a MASS.");
            }
        }
    }

    /// <returns>Whether the node has a flow of that kind.</returns>
    private bool AddToFlows(PollutantInflow concentration, InflowKind kind)
    {
        int before = Inflows.Count;
        foreach (int flow in flowsAt[concentration.Node])
        {
            if (network.Inflows[flow].Kind == kind)
            {
                Inflows.Add(concentration with { Carrier = flow });
            }
        }

        return Inflows.Count > before;
    }

    private void ReadDryWeather()
    {
        RowList rows = context.Rows(Section.Dwf);
        int[] last = LastRows(rows);
        for (int pollutant = 0; pollutant < count; pollutant++)
        {
            double usual = context.Pollutants.RowOf(pollutant).NotNegative(9, "concentration in dry-weather flow", 0);
            for (int node = 0; !rows.IsEmpty && node < network.Nodes.Length; node++)
            {
                PollutantInflow inflow = new(node, pollutant, usual, ConstantSignal.One);
                if (last.Length > 0 && last[node * count + pollutant] is > 0 and int own)
                {
                    Row row = rows[own - 1];
                    Signal patterns =
                        context.Signals.Calendar(Pattern(row, 3), Pattern(row, 4), Pattern(row, 5), Pattern(row, 6));
                    inflow = new(node, pollutant, row.NotNegative(2, "average concentration"), patterns);
                }

                if (inflow.Scale > 0)
                {
                    AddToFlows(inflow, InflowKind.DryWeather);
                }
            }
        }
    }

    private PatternTable? Pattern(Row row, int field) => row.Has(field) ? context.Patterns.Find(row, field) : null;
}
