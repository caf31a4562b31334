using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slotflow.Elements;
using Slotflow.Elements.Boundaries;
using Slotflow.Foundation;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Scheme;

namespace Slotflow.Results.Recording;

/// <summary>Keeps the nodes' results at both ends of the last step, and their extremes and totals.</summary>
internal sealed class NodeRecorder
{
    private readonly Grid grid;
    private readonly Outfalls outfalls;
    private readonly SpillRecorder spills;
    private readonly Bundles<NodeRecord> records;

    /// <summary>What the links bring at the end of the last step, m³/s.</summary>
    private readonly double[] linkInflows;

    /// <summary>All that has come in, m³.</summary>
    private readonly double[] received;

    public NodeRecorder(Grid grid, GridElements elements, RecordingParts parts)
    {
        (this.grid, outfalls) = (grid, elements.Outfalls);
        (spills, records) = (new(grid, elements, parts.Floods), new(grid.Region.OwnedNodes));
        (linkInflows, received) = (new double[grid.Points.Count], new double[grid.Points.Count]);
        for (int i = 0; i < grid.Region.OwnedNodes; i++)
        {
            double crown = grid.Region.Node(i) switch
            {
                Junction => parts.CrownHeights[grid.Region.Nodes[i]],
                Tank { SurchargeDepth: > 0 } tank => tank.MaxDepth,
                _ => 0,
            };

            // Rounded up, since a rim at the crown holds the water exactly there.
            records[i].CrownDepth.Value = crown > 0 ? float.BitIncrement((float)crown) : double.PositiveInfinity;
        }
    }

    /// <inheritdoc cref="SpillRecorder.OutfallFlow"/>
    public double OutfallFlow => spills.OutfallFlow;

    /// <param name="lateralRates">At the end of the step.</param>
    /// <param name="spilled">What each point lost over its rim or through its outfall in the step, m³.</param>
    public void Record(in RecordedStep step, double[] lateralRates, double[] spilled)
    {
        for (int i = 0; i < records.Count; i += Lanes.Count)
        {
            grid.ReadAhead(records, i);
            ref NodeRecord record = ref records[i];
            Lanes.Store(ref record.LastDepth, record.Depth);
            Lanes.Store(ref record.Depth, Lanes.Load(grid.Heads, i) - grid.Points[i].Floor);
            Lanes.Store(ref record.LastLinkInflow, Lanes.Load(linkInflows, i));
        }

        for (int i = 0; i < outfalls.Points.Length && grid.Owns(outfalls.Points[i]); i++)
        {
            records[outfalls.Points[i]].Depth.Value = outfalls.Depth(i);
        }

        AddLinkInflows(step.Length);
        spills.BeginStep();
        for (int i = 0; i < records.Count; i += Lanes.Count)
        {
            for (uint flooded = RecordLevels(i, step, lateralRates, spilled); flooded != 0; flooded &= flooded - 1)
            {
                if (i + BitOperations.TrailingZeroCount(flooded) is int point && point < grid.Region.OwnedNodes)
                {
                    double volume = spilled[point] + (step.End > 0 ? PondGain(point) : 0);
                    spills.AddFlood(point, step, lateralRates[point] + linkInflows[point], volume);
                }
            }
        }

        spills.AddOutfallsAndTanks(step, linkInflows, lateralRates, spilled);
    }

    /// <param name="share">From 0 at the start of the last step to 1 at its end.</param>
    /// <returns>The rates at which water leaves, and comes back through outfalls.</returns>
    public SystemFlows Sample(double share, double[] lateralRates, in SampleTarget into)
    {
        for (int i = 0; i < grid.Region.OwnedNodes; i += Lanes.Count)
        {
            ref NodeRecord record = ref records[i];
            ref Point point = ref grid.Points[i];
            Lanes depth = record.LastDepth * (Lanes)(1 - share) + record.Depth * (Lanes)share;
            Lanes lateral = Lanes.Load(lateralRates, i);
            Lanes inflow =
                record.LastLinkInflow * (Lanes)(1 - share) + Lanes.Load(linkInflows, i) * share + Lanes.Max(lateral, 0);
            into.SetNodes(i, depth, PointKernel<Lanes>.Volume(ref point, point.Floor + depth), lateral, inflow);
        }

        return spills.Sample(share, into);
    }

    public NodeSummary Summarize(int point, double observedTime)
    {
        ref NodeRecord record = ref records[point];
        double unplaced = grid.Points[point].Unplaced.Value, held = received[point] + record.InitialVolume.Value;
        NodeSummary summary = new()
        {
            MeanDepth = observedTime > 0 ? record.DepthSum.Value / observedTime : 0,
            MaxDepth = new(record.MaxDepth.Value, record.MaxDepthTime.Value),
            FinalDepth = record.Depth.Value,
            MaxLateralInflow = record.MaxLateral.Value,
            MaxInflow = new(record.MaxInflow.Value, record.MaxInflowTime.Value),
            LateralVolume = record.LateralVolume.Value,
            InflowVolume = received[point],
            Unplaced = unplaced,
            ErrorPercent = held > 1e-3 ? 100 * unplaced / held : 0,
            SurchargedTime = record.SurchargedTime.Value,
        };
        return spills.Complete(summary, point, observedTime);
    }

    /// <summary>Makes the present state the start of the run.</summary>
    public void Start()
    {
        received.AsSpan().Clear();
        for (int i = 0; i < records.Count; i += Lanes.Count)
        {
            Lanes.Store(ref records[i].InitialVolume, grid.Points[i].LastVolume);
        }
    }

    /// <summary>Makes both ends of the last step the present state.</summary>
    public void Hold()
    {
        for (int i = 0; i < records.Count; i += Lanes.Count)
        {
            Lanes.Store(ref records[i].LastDepth, records[i].Depth);
            Lanes.Store(ref records[i].LastLinkInflow, Lanes.Load(linkInflows, i));
        }

        spills.Hold();
    }

    public void SaveOrRestore(IStateStore store)
    {
        ColumnBlocks<NodeRecord> blocks = new(records, store);
        ref readonly NodeRecord record = ref blocks.Fields;
        blocks.SaveOrRestore("node.InitialVolume", in record.InitialVolume);
        blocks.SaveOrRestore("node.MaxLateral", in record.MaxLateral);
        store.TakeRetired("node.CrownDepth");
        blocks.SaveOrRestore("node.Depth", in record.Depth);
        blocks.SaveOrRestore("node.LastDepth", in record.LastDepth);
        blocks.SaveOrRestore("node.LastLinkInflow", in record.LastLinkInflow);
        blocks.SaveOrRestore("node.DepthSum", in record.DepthSum);
        blocks.SaveOrRestore("node.MaxDepth", in record.MaxDepth);
        blocks.SaveOrRestore("node.MaxDepthTime", in record.MaxDepthTime);
        blocks.SaveOrRestore("node.MaxInflow", in record.MaxInflow);
        blocks.SaveOrRestore("node.MaxInflowTime", in record.MaxInflowTime);
        blocks.SaveOrRestore("node.LateralVolume", in record.LateralVolume);
        blocks.SaveOrRestore("node.SurchargedTime", in record.SurchargedTime);
        store.SaveOrRestore("node.LinkInflow", linkInflows);
        store.SaveOrRestore("node.Received", received);
        spills.SaveOrRestore(store);
    }

    /// <summary>A cell's flow at its very end: its own, less the rate at which that half of it fills.</summary>
    private void AddLinkInflows(double length)
    {
        ref double rates = ref linkInflows.Start(), volumes = ref received.Start();
        linkInflows.AsSpan().Clear();
        Unsafe.SkipInit(out EndInflows ends);
        for (int first = 0, count = grid.CellCount; first < count; first += Lanes.Count)
        {
            ref Cell cell = ref grid.Cells[first];
            Lanes lead = ((Singles)cell.Now.Flow - cell.Taken.MeanFlow).Wide, rate = -1 / length;
            Lanes.Store(ref ends.RateA, Lanes.Max(cell.Taken.A * rate - lead, 0));
            Lanes.Store(ref ends.RateB, Lanes.Max(cell.Taken.B * rate + lead, 0));
            Lanes.Store(ref ends.VolumeA, Lanes.Max(-(Lanes)cell.Taken.A, 0));
            Lanes.Store(ref ends.VolumeB, Lanes.Max(-(Lanes)cell.Taken.B, 0));
            ref int pointsA = ref grid.PointA[first], pointsB = ref grid.PointB[first];
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                (int a, int b) = (pointsA.At(lane), pointsB.At(lane));
                rates.At(a) += ends.RateA[lane];
                rates.At(b) += ends.RateB[lane];
                volumes.At(a) += ends.VolumeA[lane];
                volumes.At(b) += ends.VolumeB[lane];
            }
        }
    }

    /// <returns>A bit for each node that spills over its rim or stands in a pond.</returns>
    private uint RecordLevels(int i, in RecordedStep step, double[] lateralRates, double[] spilled)
    {
        ref NodeRecord record = ref records[i];
        ref Point point = ref grid.Points[i];
        Lanes depth = record.Depth, lastDepth = record.LastDepth;
        Lanes lateral = Lanes.Load(lateralRates, i), volume = Lanes.Load(grid.Inflows, i);
        Lanes.Store(ref record.LateralVolume, record.LateralVolume + volume);
        Lanes.Store(received, i, Lanes.Load(received, i) + Lanes.Max(volume, 0));
        if (step.IsObserved)
        {
            Lanes.Store(ref record.DepthSum, record.DepthSum + (depth + lastDepth) * (step.Observed / 2));
            Lanes isLarger = Lanes.Abs(lateral) > Lanes.Abs(record.MaxLateral);
            Lanes.Store(ref record.MaxLateral, Lanes.Select(isLarger, lateral, record.MaxLateral));
            step.Raise(ref record.MaxDepth, ref record.MaxDepthTime, depth);
            step.Raise(ref record.MaxInflow, ref record.MaxInflowTime,
                Singles.Of(Lanes.Load(linkInflows, i) + Lanes.Max(lateral, 0)));
            step.AddTimeAbove(ref record.SurchargedTime, Singles.Of(lastDepth - record.CrownDepth),
                Singles.Of(depth - record.CrownDepth));
        }

        Lanes ponds = (point.LastHead > (Lanes)point.PondLevel) & (point.Ceiling >= (Lanes)double.PositiveInfinity);
        Lanes hasRim = (point.Ceiling > (Lanes)point.Floor) | ((Lanes)point.Shaft + point.TankArea > 0);
        return Lanes.Bits(ponds | (hasRim & (Lanes.Load(spilled, i) > 0)));
    }

    private double PondGain(int point)
    {
        ref Point at = ref grid.Points[point];
        double before = Math.Max(records[point].LastDepth.Value + at.Floor.Value, at.PondLevel.Value);
        return double.IsFinite(at.Ceiling.Value) ? 0 : Math.Max(at.LastHead.Value - before, 0) * (at.Pond.Value + at.Shaft.Value);
    }

    /// <summary>What a bundle of cells gives to the points at its ends.</summary>
    private struct EndInflows
    {
        public Column RateA, RateB, VolumeA, VolumeB;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct NodeRecord
    {
        public SingleColumn InitialVolume, MaxLateral, CrownDepth, LastLinkInflow, MaxInflow;
        public Column Depth, LastDepth, DepthSum, MaxDepth, LateralVolume;
        public Column MaxDepthTime, MaxInflowTime, SurchargedTime;
    }
}
