using Slotflow.Elements;
using Slotflow.Foundation;
using Slotflow.Foundation.Profiling;
using Slotflow.Mesh;
using Slotflow.Network;

namespace Slotflow.Results.Recording;

/// <summary>What all the grids of a network need to set up their recorders.</summary>
internal sealed class RecordingParts(NetworkModel network)
{
    public double[] CrownHeights { get; } = network.CrownHeights();

    public FloodRecords Floods { get; } = new(network.Nodes.Length);
}

/// <summary>The results of what one grid owns.</summary>
internal sealed class Recorders(Grid grid, GridElements elements, RecordingParts parts)
{
    private readonly int[] unconvergedSteps = new int[grid.Points.Count];

    /// <summary>A link counts at its second point.</summary>
    private readonly int[] unresolvedSteps = new int[grid.Points.Count];

    public NodeRecorder Nodes { get; } = new(grid, elements, parts);

    public ConduitRecorder Conduits { get; } = new(grid);

    public StructureRecorder Structures { get; } = new(grid, elements.Structures);

    public InletRecorder Inlets { get; } = new(grid, elements.Structures.StreetInlets);

    /// <summary>Each place that was left unconverged, and on how many steps.</summary>
    public IEnumerable<(Element Place, int Steps)> Unconverged => Places(unconvergedSteps);

    /// <summary>Each place that had the largest error in a step that was far too long, and in how many.</summary>
    public IEnumerable<(Element Place, int Steps)> Unresolved => Places(unresolvedSteps);

    public void CountUnresolved(int point) => unresolvedSteps[point]++;

    public void CountUnconverged(int point) => unconvergedSteps[point] += grid.Owns(point) ? 1 : 0;

    /// <inheritdoc cref="NodeRecorder.Record"/>
    public void Record(in RecordedStep step, double[] lateralRates, double[] spills)
    {
        Nodes.Record(step, lateralRates, spills);
        Conduits.Record(step);
        Structures.Add(step);
        Inlets.Add(step);
    }

    /// <summary>Makes both ends of the last step the present state.</summary>
    public void Hold()
    {
        Nodes.Hold();
        Conduits.Hold();
        Structures.Hold();
    }

    /// <inheritdoc cref="NodeRecorder.Sample"/>
    public SystemFlows Sample(double share, double length, double[] lateralRates, in SampleTarget into)
    {
        Conduits.Sample(share, length, into);
        Structures.Sample(share, length, into);
        return Nodes.Sample(share, lateralRates, into) + elements.Leakage.Rates;
    }

    public void SaveOrRestore(IStateStore store)
    {
        Nodes.SaveOrRestore(store);
        Conduits.SaveOrRestore(store);
        Structures.SaveOrRestore(store);
        Inlets.SaveOrRestore(store);
        store.SaveOrRestoreRecords<int>("point.UnconvergedSteps", unconvergedSteps);
        if (store.Version >= 2)
        {
            store.SaveOrRestoreRecords<int>("point.UnresolvedSteps", unresolvedSteps);
        }
    }

    public NodeSummary SummarizeNode(int node, double observedTime)
    {
        int point = grid.Region.PointOf(node);
        (double evaporated, double seeped) = elements.Leakage.LostFromTank(point);
        return Nodes.Summarize(point, observedTime) with { EvaporatedVolume = evaporated, SeepedVolume = seeped };
    }

    public LinkSummary SummarizeLink(int link) => grid.CellOfLink(link) is int cell && cell >= grid.FirstStructure
        ? Structures.Summarize(cell - grid.FirstStructure)
        : Conduits.Summarize(cell) with { Inlets = Inlets.Summarize(cell) };

    private IEnumerable<(Element Place, int Steps)> Places(int[] steps)
    {
        for (int point = 0; point < grid.PointCount; point++)
        {
            if (steps[point] > 0)
            {
                yield return (grid.ElementAt(point), steps[point]);
            }
        }
    }
}
