using Slotflow.Hydrology;
using Slotflow.Network;
using Slotflow.Results;

namespace Slotflow.Hydraulics;

/// <summary>Hands the network's inflows to the points of one grid.</summary>
internal sealed class Laterals(Grid grid, IEnumerable<Inflow> inflows, NodeInflows all)
{
    private readonly Entry[] entries =
    [
        .. inflows.Select(inflow => new Entry(
            grid.Region.PointOf(inflow.Node), all.IndexOf(inflow.Signal), inflow.Scale, inflow.Kind == InflowKind.DryWeather)),
    ];

    /// <summary>Sets each point's rate or volume.</summary>
    /// <returns>The totals of the signals. Negative inflows are outflow.</returns>
    public SystemFlows Distribute(InflowValues values, Span<double> points)
    {
        points.Clear();
        if (values.ByNode.Length > 0)
        {
            int[] nodes = grid.Region.Nodes;
            for (int point = 0; point < nodes.Length; point++)
            {
                points[point] = values.ByNode[nodes[point]];
            }
        }

        double dryWeather = 0, external = 0, drawn = 0;
        ReadOnlySpan<double> signals = values.BySignal;
        foreach (Entry entry in entries)
        {
            double value = entry.Scale * signals[entry.Signal];
            points[entry.Point] += value;
            if (value < 0)
            {
                drawn -= value;
            }
            else if (entry.IsDryWeather)
            {
                dryWeather += value;
            }
            else
            {
                external += value;
            }
        }

        return new() { DryWeatherInflow = dryWeather, ExternalInflow = external, Outflow = drawn };
    }

    /// <summary>After an accepted step: what negative inflows really drew, since a dry node gives nothing.</summary>
    public double Drawn(InflowValues volumes)
    {
        double drawn = 0;
        foreach (Entry entry in entries)
        {
            double wanted = -entry.Scale * volumes.BySignal[entry.Signal];
            drawn += wanted > 0 ? grid.Cover(entry.Point, wanted) : 0;
        }

        return drawn;
    }

    private readonly record struct Entry(int Point, int Signal, double Scale, bool IsDryWeather);
}
