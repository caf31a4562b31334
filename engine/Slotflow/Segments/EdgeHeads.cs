using Slotflow.Mesh;

namespace Slotflow.Segments;

/// <summary>
/// The boundary conditions of a segment that steps apart from its neighbours. It takes the heads on its edge from their owners'
/// latest steps, and says how wrong they may prove before its own step is spoilt.
/// </summary>
internal sealed class EdgeHeads
{
    /// <summary>
    /// An assumed head may be wrong by this many times the error of a step, in itself and in the flow it drives.
    /// </summary>
    private const double AllowedErrors = 1.7;

    /// <summary>
    /// Segments join where a share of the depth below a cut changes the flow by the first of these times that share, and part
    /// under the second. The level above is held for that, so the true effect is less. The gap keeps them from joining at every
    /// other step.
    /// </summary>
    private const double JoiningEffect = 4, PartingEffect = 1;

    /// <summary>They also join where the head has left its trend by this share of what is allowed, since it will again.</summary>
    private const double MostMiss = 0.7;

    /// <summary>
    /// A head that moves by less than this share of its depth in a step has no trend worth following, and extrapolating it would
    /// only double its noise.
    /// </summary>
    private const double LeastTrend = StepTolerances.DepthShare / 5;

    private readonly int segment;
    private readonly Grid grid;
    private readonly Overlaps overlaps;
    private readonly double tolerance;
    private readonly (int Point, int Slot)[] shared;
    private readonly Edge[] edges;

    public EdgeHeads(int segment, Grid grid, Overlaps overlaps, double tolerance)
    {
        (this.segment, this.grid, this.overlaps, this.tolerance, Region region) =
            (segment, grid, overlaps, tolerance, grid.Region);
        shared = [.. overlaps.SharedNodes[segment].Select(node => (region.PointOf(node), overlaps.SlotOfNode(node)))];
        edges = [.. Enumerable.Range(region.FirstEdgeNode, region.Nodes.Length - region.FirstEdgeNode).Select(EdgeAt)];
    }

    /// <summary>Gives the heads on the edge for the end of a step, but for those that the group solves for.</summary>
    public void Hold(double end, GroupMembership group)
    {
        foreach (ref Edge edge in edges.AsSpan())
        {
            if (!group.Contains(edge.Owner))
            {
                ref Point point = ref grid.Points[edge.Point];
                grid.Arrivals[edge.Point] = overlaps.Arrivals.Values[edge.Slot];
                StepLine line = overlaps.HeadLines.Values[edge.Slot];
                bool isStill = Math.Abs(line.To - line.From) < LeastTrend * tolerance * (line.To - edge.Invert);
                point.Floor.Value = point.Ceiling.Value =
                    Math.Clamp(line.At(isStill ? Math.Min(end, line.End) : end), edge.Invert, edge.Rim);
            }
        }
    }

    /// <summary>Tells the heads of the step just solved, and what it has assumed.</summary>
    public void Publish(double start, double end, GroupMembership group)
    {
        foreach ((int point, int slot) in shared)
        {
            overlaps.HeadLines.Values[slot] = new(start, end, grid.Points[point].LastHead.Value, grid.Heads[point]);
            overlaps.Arrivals.Values[slot] = grid.Arrivals[point];
        }

        Span<EdgeAssumption> assumptions = overlaps.Assumptions.Of(segment);
        for (int i = 0; i < edges.Length; i++)
        {
            StepLine head = new(start, end, grid.Points[edges[i].Point].LastHead.Value, grid.Heads[edges[i].Point]);
            assumptions[i] = Assess(edges[i], head, group.Contains(edges[i].Owner));
        }
    }

    /// <summary>
    /// Tells that nothing has moved up to a time. With no flows to judge by, backwater at a cut counts as tight.
    /// </summary>
    public void PublishStill(double time)
    {
        foreach ((int point, int slot) in shared)
        {
            overlaps.HeadLines.Values[slot] = StepLine.Still(time, grid.Heads[point]);
            overlaps.Arrivals.Values[slot] = grid.Arrivals[point];
        }

        Span<EdgeAssumption> assumptions = overlaps.Assumptions.Of(segment);
        for (int i = 0; i < edges.Length; i++)
        {
            double head = grid.Heads[edges[i].Point], coupling = edges[i].IsBelow && head > edges[i].UpperInvert ? 2 : 0;
            assumptions[i] = new(StepLine.Still(time, head), 1, edges[i].Reach, coupling);
        }
    }

    private Edge EdgeAt(int point)
    {
        (double reach, double upperInvert, int node) =
            (double.PositiveInfinity, double.PositiveInfinity, grid.Region.Nodes[point]);
        List<CellEnd> felt = [];
        foreach (CellEnd end in grid.EndsAt(point))
        {
            // Water crosses a cut in the conduit's first cell, so that is where a head must be felt to matter.
            int first = grid.CellOf(grid.ConduitOf(end.Cell), 0);
            ref CellGeometry cell = ref grid.Cells[first].Geometry;
            upperInvert = Math.Min(upperInvert, cell.InvertA.Value);
            reach = Math.Min(reach, end.IsA ? cell.InvertA.Value : Math.Min(cell.InvertA.Value, cell.InvertB.Value));
            felt.Add(end.IsA ? CellEnd.A(first) : CellEnd.B(first));
        }

        double rim = grid.Region.Node(point) is Network.Outfall ? double.PositiveInfinity : grid.Points[point].Ceiling.Value;
        return new(
            point, overlaps.SlotOfNode(node), overlaps.Layout.OwnerOfNode(node), [.. felt], grid.Region.Node(point).Invert, rim,
            reach, upperInvert);
    }

    private EdgeAssumption Assess(in Edge edge, in StepLine head, bool isJoined)
    {
        double highest = Math.Max(head.From, head.To), depth = highest - edge.Invert + StepTolerances.LeastDepth;
        double errors = AllowedErrors * tolerance, effect = 0;
        double allowed = errors * StepTolerances.DepthShare * depth + Math.Max(edge.UpperInvert - highest, 0);
        foreach (CellEnd end in edge.Felt)
        {
            ref Cell cell = ref grid.Cells[end.Cell];
            double slope = Math.Abs(end.IsA ? cell.Now.FlowByA.Value : cell.Now.FlowByB.Value);
            double flow = Math.Abs(cell.Now.Flow.Value), least = cell.Geometry.Trickle.Value;
            double scale = Math.Max(flow, cell.Last.FlowScale.Value) + least;
            allowed = Math.Min(allowed, errors * StepTolerances.FlowShare * scale / slope);
            effect = Math.Max(effect, end.IsA ? 0 : slope * depth / (flow + least));
        }

        double miss = Math.Abs(head.To - head.From - grid.Points[edge.Point].HeadTrend.Value * (head.End - head.Start));
        double coupling = edge.IsBelow && highest > edge.Reach
            ? Math.Max(effect / (isJoined ? PartingEffect : JoiningEffect), miss / (MostMiss * allowed))
            : 0;
        return new(head, allowed, edge.Reach, coupling);
    }

    /// <param name="Felt">For each of its conduits here, the end of the first cell that is nearer to it.</param>
    /// <param name="Reach">Below this level, m, its water touches none of those ends.</param>
    /// <param name="UpperInvert">Above this level, m, its water reaches the nodes at the top of those conduits.</param>
    private readonly record struct Edge(
        int Point, int Slot, int Owner, CellEnd[] Felt, double Invert, double Rim, double Reach, double UpperInvert)
    {
        /// <summary>A conduit of the segment runs to it, so it can back water up.</summary>
        public bool IsBelow { get; } = Array.Exists(Felt, end => !end.IsA);
    }
}
