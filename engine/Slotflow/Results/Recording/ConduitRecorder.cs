using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slotflow.Foundation;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Scheme;

namespace Slotflow.Results.Recording;

/// <summary>Keeps the conduits' results at both ends of the last step, and their extremes and durations.</summary>
internal sealed class ConduitRecorder
{
    /// <summary>Water this close under the crown fills the pipe, as where a rim at the crown holds it there, m.</summary>
    private const double CrownTolerance = 1e-6;

    private readonly Grid grid;
    private readonly Bundles<ConduitRecord> records;
    private readonly int[] upperPoints;
    private readonly int[] lowerPoints;

    /// <summary>The conduit of each owned cell that is not a middle one.</summary>
    private readonly int[] outerConduits;
    private bool isHeld;

    public ConduitRecorder(Grid grid)
    {
        this.grid = grid;
        records = new(grid.Region.OwnedConduits);
        (upperPoints, lowerPoints) = (new int[records.Count], new int[records.Count]);
        outerConduits = [.. Enumerable.Range(grid.Region.Conduits.Length, grid.OwnedCells - grid.Region.OwnedConduits)
            .Select(grid.ConduitOf)];
        NetworkModel network = grid.Region.Network;
        for (int i = 0; i < grid.Region.OwnedConduits; i++)
        {
            Conduit conduit = grid.Region.Conduit(i);
            (int Point, double Invert) from = (grid.PointA[grid.CellOf(i, 0)], network.FromInvert(conduit));
            (int Point, double Invert) to = (grid.PointB[grid.LastCellOf(i)], network.ToInvert(conduit));
            (var upper, var lower) = from.Invert >= to.Invert ? (from, to) : (to, from);
            (upperPoints[i], lowerPoints[i]) = (upper.Point, lower.Point);
            ref ConduitRecord record = ref records[i];
            record.UpperCrown.Value = upper.Invert + conduit.Section.Height - CrownTolerance;
            record.LowerCrown.Value = lower.Invert + conduit.Section.Height - CrownTolerance;
            record.FullFlow.Value = grid.Tables.FullFlow(network, conduit);
        }
    }

    /// <summary>Call once the cells' history has advanced.</summary>
    public void Record(in RecordedStep step)
    {
        isHeld = false;
        for (int i = 0; i < records.Count; i += Singles.Count)
        {
            grid.ReadAhead(records, i);
            ref Cell cell = ref grid.Cells[i];
            ref ConduitRecord record = ref records[i];
            Singles depth = CellContinuity<Singles>.MiddleDepth(ref cell), flow = Singles.Abs(cell.Now.Flow);
            Singles upper = Singles.Of(Lanes.Gather(grid.Heads, upperPoints, i) - record.UpperCrown),
                lastUpper = record.UpperExcess;
            Singles lower = Singles.Of(Lanes.Gather(grid.Heads, lowerPoints, i) - record.LowerCrown),
                lastLower = record.LowerExcess;
            Singles.Store(ref record.LastDepth, record.Depth);
            Singles.Store(ref record.Depth, depth);
            Singles.Store(ref record.UpperExcess, upper);
            Singles.Store(ref record.LowerExcess, lower);
            if (step.IsObserved)
            {
                Singles area = CellContinuity<Singles>.AreaAt(ref cell, grid.Tables.CellGeometry, depth);
                Singles lastFlow = Singles.Abs(cell.Now.Flow - cell.Last.FlowTrend * (Singles)step.Length);
                step.Raise(ref record.MaxFlow, ref record.MaxFlowTime, flow);
                Singles speed = Singles.Where(depth > Tolerances.LeastMovingDepth, flow / area);
                Singles.Store(ref record.MaxVelocity, Singles.Max(record.MaxVelocity, speed));
                Singles.Store(ref record.MaxDepth, Singles.Max(record.MaxDepth, depth));
                step.AddTimeAbove(ref record.AboveFullFlowTime, lastFlow - record.FullFlow, flow - record.FullFlow);
                RecordFullEnds(ref record, step, lastUpper, lastLower);
            }
        }
    }

    /// <summary>Makes both ends of the last step the present state.</summary>
    public void Hold()
    {
        isHeld = true;
        for (int i = 0; i < records.Count; i += Singles.Count)
        {
            Singles.Store(ref records[i].LastDepth, records[i].Depth);
        }
    }

    /// <param name="share">From 0 at the start of the last step to 1 at its end.</param>
    public void Sample(double share, double length, in SampleTarget into)
    {
        int count = grid.Region.OwnedConduits;
        Unsafe.SkipInit(out LinkSample sample);
        Unsafe.SkipInit(out Column volumes);
        double unfilled = isHeld ? 0 : 1 - share;
        for (int i = 0; i < count; i += Singles.Count)
        {
            ref Cell cell = ref grid.Cells[i];
            ref ConduitRecord record = ref records[i];
            Singles depth = record.LastDepth * (Singles)(1 - share) + record.Depth * (Singles)share;
            Singles flow = cell.Last.Flow - cell.Last.FlowTrend * (Singles)((1 - share) * length);
            Singles area = CellContinuity<Singles>.AreaAt(ref cell, grid.Tables.CellGeometry, depth);
            Singles.Store(ref sample.Flow, flow);
            Singles.Store(ref sample.Depth, depth);
            Singles.Store(ref sample.Velocity, Singles.Where(depth > Tolerances.LeastMovingDepth, flow / area));
            Singles.Store(ref sample.Capacity, Singles.Min(area / cell.Geometry.FullArea, 1));
            Lanes.Store(ref volumes, Volume(ref cell, unfilled));
            into.SetConduits(i, sample, volumes);
        }

        for (int i = grid.Region.Conduits.Length, first = -1, k = 0; k < outerConduits.Length; i++, k++)
        {
            if ((i & -Singles.Count) != first)
            {
                Lanes.Store(ref volumes, Volume(ref grid.Cells[first = i & -Singles.Count], unfilled));
            }

            into.AddConduitVolume(outerConduits[k], volumes[i - first]);
        }
    }

    public LinkSummary Summarize(int conduit)
    {
        ref ConduitRecord record = ref records[conduit];
        return new()
        {
            MaxFlow = new(record.MaxFlow.Value, record.MaxFlowTime.Value),
            MaxVelocity = record.MaxVelocity.Value,
            MaxDepth = record.MaxDepth.Value,
            BothEndsFullTime = record.BothFullTime.Value,
            UpperEndFullTime = record.UpperFullTime.Value,
            LowerEndFullTime = record.LowerFullTime.Value,
            AboveFullFlowTime = record.AboveFullFlowTime.Value,
            CapacityLimitedTime = record.LimitedTime.Value,
        };
    }

    public void SaveOrRestore(IStateStore store)
    {
        ColumnBlocks<ConduitRecord> blocks = new(records, store);
        ref readonly ConduitRecord record = ref blocks.Fields;
        blocks.SaveOrRestore("conduit.UpperCrown", in record.UpperCrown);
        blocks.SaveOrRestore("conduit.LowerCrown", in record.LowerCrown);
        blocks.SaveOrRestore("conduit.FullFlow", in record.FullFlow);
        blocks.SaveOrRestore("conduit.MaxVelocity", in record.MaxVelocity);
        blocks.SaveOrRestore("conduit.UpperExcess", in record.UpperExcess);
        blocks.SaveOrRestore("conduit.LowerExcess", in record.LowerExcess);
        blocks.SaveOrRestore("conduit.Depth", in record.Depth);
        blocks.SaveOrRestore("conduit.LastDepth", in record.LastDepth);
        blocks.SaveOrRestore("conduit.MaxFlow", in record.MaxFlow);
        blocks.SaveOrRestore("conduit.MaxFlowTime", in record.MaxFlowTime);
        blocks.SaveOrRestore("conduit.MaxDepth", in record.MaxDepth);
        blocks.SaveOrRestore("conduit.BothFullTime", in record.BothFullTime);
        blocks.SaveOrRestore("conduit.UpperFullTime", in record.UpperFullTime);
        blocks.SaveOrRestore("conduit.LowerFullTime", in record.LowerFullTime);
        blocks.SaveOrRestore("conduit.AboveFullFlowTime", in record.AboveFullFlowTime);
        blocks.SaveOrRestore("conduit.LimitedTime", in record.LimitedTime);
        isHeld = store.SaveOrRestore("conduit.IsHeld", isHeld);
    }

    /// <param name="unfilled">The share of the last step's gain that had not yet come.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Volume(ref Cell cell, double unfilled) =>
        Lanes.Max(cell.Volume - ((Lanes)cell.Taken.A + cell.Taken.B) * unfilled, 0);

    private static void RecordFullEnds(ref ConduitRecord record, in RecordedStep step, Singles lastUpper, Singles lastLower)
    {
        Singles upper = record.UpperExcess, lower = record.LowerExcess;
        if (Singles.Bits(Singles.Max(Singles.Max(upper, lower), Singles.Max(lastUpper, lastLower)) > 0) != 0)
        {
            step.AddTimeAbove(ref record.UpperFullTime, lastUpper, upper);
            step.AddTimeAbove(ref record.LowerFullTime, lastLower, lower);
            step.AddTimeAbove(ref record.BothFullTime, Singles.Min(lastUpper, lastLower), Singles.Min(upper, lower));
            step.AddTimeAbove(ref record.LimitedTime, lastUpper - Singles.Max(lastLower, 0), upper - Singles.Max(lower, 0));
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct ConduitRecord
    {
        public Column UpperCrown, LowerCrown;
        public SingleColumn FullFlow;
        public SingleColumn MaxVelocity;

        /// <summary>How far each node's water stands above the conduit's crown.</summary>
        public SingleColumn UpperExcess;
        public SingleColumn LowerExcess;
        public SingleColumn Depth, LastDepth, MaxDepth, MaxFlow;
        public Column MaxFlowTime, BothFullTime, UpperFullTime, LowerFullTime, AboveFullFlowTime, LimitedTime;
    }
}
