using Slotflow.Foundation;
using Slotflow.Foundation.Concurrency;
using Slotflow.Mesh;

namespace Slotflow.Segments;

/// <summary>
/// All that segments tell each other. Every point and cell of which some segment has a copy has a slot here, in the order of
/// their owners.
/// </summary>
internal sealed class Overlaps
{
    private readonly Dictionary<int, int> nodeSlots = [];
    private readonly Dictionary<int, (int Point, int Cell)> conduitSlots = [];
    private readonly Dictionary<int, int> outflowSlots = [];

    public Overlaps(Layout layout, Ranks ranks)
    {
        Region[] regions = (Layout = layout).Regions;
        SharedNodes = regions.SelectMany(region => region.Nodes.Skip(region.OwnedNodes)).Distinct().ToLookup(layout.OwnerOfNode);
        SharedConduits =
            regions.SelectMany(region => region.Conduits.Skip(region.OwnedConduits)).Distinct().ToLookup(layout.OwnerOfLink);
        int[] points = new int[regions.Length + 1], cells = [.. points], outflows = [.. points], edges = [.. points];
        for (int segment = 0, point = 0, cell = 0; segment < regions.Length; segment++)
        {
            foreach (int node in SharedNodes[segment])
            {
                nodeSlots[node] = point++;
            }

            foreach (int link in SharedConduits[segment])
            {
                int count = (int)layout.Cells.CellsOf(link);
                conduitSlots[link] = (point, cell);
                (point, cell) = (point + count - 1, cell + count);
            }

            foreach (int link in FedBy(segment))
            {
                outflowSlots[link] = outflowSlots.Count;
            }

            (points[segment + 1], cells[segment + 1], outflows[segment + 1]) = (point, cell, outflowSlots.Count);
            edges[segment + 1] = edges[segment] + regions[segment].Nodes.Length - regions[segment].FirstEdgeNode;
        }

        (Heads, HeadLines, Arrivals) = (new(points, ranks), new(points, ranks), new(points, ranks));
        (Outflows, Assumptions) = (new(outflows, ranks), new(edges, ranks));
        (Points, Cells) = (new(points, ranks), new(cells, ranks));
    }

    public Layout Layout { get; }

    /// <summary>By owner.</summary>
    public ILookup<int, int> SharedNodes { get; }

    /// <inheritdoc cref="SharedNodes"/>
    public ILookup<int, int> SharedConduits { get; }

    /// <summary>Among segments that step together: the present iterate.</summary>
    public ExchangeBuffer<double> Heads { get; }

    /// <summary>Among segments that step together: how things stood at the end of the last step.</summary>
    public ExchangeBuffer<PointCopy> Points { get; }

    /// <inheritdoc cref="Points"/>
    public ExchangeBuffer<CellCopy> Cells { get; }

    /// <summary>Each shared node's head through its owner's latest step.</summary>
    public ExchangeBuffer<StepLine> HeadLines { get; }

    /// <summary>What had reached each shared node when its owner's latest step began.</summary>
    public ExchangeBuffer<Arrival> Arrivals { get; }

    /// <summary>For each cut conduit, from the segment that does not own it.</summary>
    public ExchangeBuffer<Outflow> Outflows { get; }

    /// <summary>For each segment, one for each node on its edge.</summary>
    public ExchangeBuffer<EdgeAssumption> Assumptions { get; }

    public bool IsSharedNode(int node) => nodeSlots.ContainsKey(node);

    public bool IsSharedLink(int link) => conduitSlots.ContainsKey(link);

    public int SlotOfNode(int node) => nodeSlots[node];

    /// <summary>Of its first inner point and its first cell.</summary>
    public (int Point, int Cell) SlotsOfConduit(int link) => conduitSlots[link];

    /// <summary>Negative for a conduit that is not cut.</summary>
    public int SlotOfOutflow(int link) => outflowSlots.GetValueOrDefault(link, -1);

    /// <summary>The conduits that others own, and that end at one of a segment's own nodes.</summary>
    public IEnumerable<int> FedBy(int segment)
    {
        Region region = Layout.Regions[segment];
        return region.Conduits.Skip(region.OwnedConduits).Where(link =>
            Layout.OwnerOfNode(region.Network.Links[link].From) == segment
            || Layout.OwnerOfNode(region.Network.Links[link].To) == segment);
    }

    /// <summary>Gives every process what these segments have told of their latest steps.</summary>
    public void ShareSteps(ReadOnlySpan<int> segments)
    {
        HeadLines.Share(segments);
        Arrivals.Share(segments);
        Outflows.Share(segments);
        Assumptions.Share(segments);
    }

    public void SaveOrRestore(IStateStore store)
    {
        store.SaveOrRestoreRecords<StepLine>("edge.Head", HeadLines.Values);
        store.SaveOrRestoreRecords<Arrival>("edge.Arrival", Arrivals.Values);
        store.SaveOrRestoreRecords<Outflow>("edge.Outflow", Outflows.Values);
        store.SaveOrRestoreRecords<EdgeAssumption>("edge.Assumption", Assumptions.Values);
    }
}
