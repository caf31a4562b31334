using System.Numerics;
using System.Runtime.InteropServices;
using Slotflow.Hydraulics;
using Slotflow.Network;
using Slotflow.Results;
using Slotflow.Simd;

namespace Slotflow.Recording;

/// <summary>Keeps the nodes' results at both ends of the last step, and their extremes and totals.</summary>
internal sealed class NodeRecorder
{
    /// <summary>An outfall counts as running above this flow, m³/s.</summary>
    private const double LeastOutfallFlow = 3e-5;

    private readonly Grid grid;
    private readonly Outfalls outfalls;
    private readonly int[] outfallPoints;
    private readonly int[] tanks;
    private readonly Bundles<NodeRecord> records;
    private readonly double[] linkInflows;
    private readonly double[] received;
    private readonly double[] depths;

    public NodeRecorder(Grid grid, Outfalls outfalls, Tanks tanks, double[] crownHeights)
    {
        (this.grid, this.outfalls, this.tanks) = (grid, outfalls, [.. tanks.Points.Where(grid.Owns)]);
        outfallPoints = [.. outfalls.Points.Where(grid.Owns)];
        records = new(grid.Region.OwnedNodes);
        (linkInflows, received, depths) = (new double[grid.Points.Count], new double[grid.Points.Count], new double[records.Count]);
        for (int i = 0; i < records.Count; i++)
        {
            ref NodeRecord record = ref records[i];
            Node? node = i < grid.Region.OwnedNodes ? grid.Region.Node(i) : null;
            double crown = node is Junction ? crownHeights[grid.Region.Nodes[i]] : node is Tank { SurchargeDepth: > 0 } tank ? tank.MaxDepth : 0;
            record.CrownDepth.Value = crown > 0 ? crown : double.PositiveInfinity;
            record.FloodLevel.Value = node is Junction { PondedArea: > 0 } ? grid.Points[i].PondLevel.Value
                : node is Chamber ? grid.Points[i].Ceiling.Value : double.PositiveInfinity;
        }
    }

    /// <summary>What leaves through the outfalls at the end of the last step, m³/s.</summary>
    public double OutfallFlow { get; private set; }

    /// <param name="lateralRates">At the end of the step.</param>
    /// <param name="spills">What each point lost over its rim or through its outfall in the step, m³.</param>
    public void Record(in RecordedStep step, double[] lateralRates, double[] spills)
    {
        AddLinkInflows(step.Length);
        for (int i = 0; i < records.Count; i += Lanes.Count)
        {
            Lanes.Store(depths, i, Lanes.Load(grid.Heads, i) - grid.Points[i].Floor);
        }

        for (int i = 0; i < outfallPoints.Length; i++)
        {
            depths[outfallPoints[i]] = outfalls.Depth(i);
        }

        for (int i = 0; i < records.Count; i += Lanes.Count)
        {
            for (uint flooded = RecordLevels(i, step, lateralRates); flooded != 0; flooded &= flooded - 1)
            {
                int point = i + BitOperations.TrailingZeroCount(flooded);
                RecordFlood(point, step, lateralRates[point], spills[point]);
            }
        }

        RecordOutfalls(step, lateralRates, spills);
        RecordTanks(step);
    }

    /// <param name="share">From 0 at the start of the last step to 1 at its end.</param>
    /// <returns>The rates at which water leaves, and comes back through outfalls.</returns>
    public SystemFlows Sample(double share, double[] lateralRates, Snapshot into)
    {
        double flooding = 0, outflow = 0, backflow = 0;
        int[] nodes = grid.Region.Nodes;
        for (int point = 0; point < grid.Region.OwnedNodes; point++)
        {
            ref NodeRecord record = ref records[point];
            ref Point at = ref grid.Points[point];
            int node = nodes[point];
            double depth = into.NodeDepth[node] = double.Lerp(record.LastDepth.Value, record.Depth.Value, share);
            double overflow = into.NodeOverflow[node] = double.Lerp(record.LastOverflow.Value, record.Overflow.Value, share);
            into.NodeLateralInflow[node] = lateralRates[point];
            into.NodeInflow[node] = double.Lerp(record.LastLinkInflow.Value, record.LinkInflow.Value, share) + Math.Max(lateralRates[point], 0);
            into.NodeVolume[node] = PointKernel<OneLane>.Volume(ref at, at.Floor.Value + depth).Value;
            flooding += double.IsFinite(at.Ceiling.Value) ? overflow : 0;
        }

        foreach (int point in tanks)
        {
            Tank tank = (Tank)grid.Region.Node(point);
            into.NodeVolume[nodes[point]] = tank.Shape.Volume(Math.Min(into.NodeDepth[nodes[point]], tank.MaxDepth));
        }

        foreach (int point in outfallPoints)
        {
            outflow += into.NodeInflow[nodes[point]];
            backflow += double.Lerp(records[point].LastOutflow.Value, records[point].Outflow.Value, share);
        }

        return new() { Flooding = flooding, Outflow = outflow, ExternalInflow = backflow };
    }

    public NodeSummary Summarize(int point, double observedTime)
    {
        ref NodeRecord record = ref records[point];
        Node node = grid.Region.Node(point);
        double inflow = received[point] + record.GainedVolume.Value, unplaced = grid.Points[point].Unplaced.Value;
        double held = inflow + record.InitialVolume.Value, perSecond = observedTime > 0 ? 1 / observedTime : 0;
        return new()
        {
            MeanDepth = record.DepthSum.Value * perSecond,
            MaxDepth = new(record.MaxDepth.Value, record.MaxDepthTime.Value),
            MaxLateralInflow = record.MaxLateral.Value,
            MaxInflow = new(record.MaxInflow.Value, record.MaxInflowTime.Value),
            LateralVolume = record.LateralVolume.Value,
            InflowVolume = inflow,
            Unplaced = unplaced,
            ErrorPercent = held > 1e-3 ? 100 * unplaced / held : 0,
            SurchargedTime = record.SurchargedTime.Value,
            FloodedTime = node is Outfall ? 0 : record.SpillTime.Value,
            MaxOverflow = new(record.MaxOverflow.Value, record.MaxOverflowTime.Value),
            FloodVolume = node is Outfall ? 0 : record.SpillVolume.Value,
            MeanVolume = node is Tank ? record.OwnSum.Value * perSecond : 0,
            MaxOutflow = record.MaxOutflow.Value,
            FlowingTime = node is Outfall ? record.SpillTime.Value : 0,
            MeanFlow = node is Outfall && record.SpillTime.Value > 0 ? record.OwnSum.Value / record.SpillTime.Value : 0,
            OutfallVolume = node is Outfall ? record.SpillVolume.Value : 0,
        };
    }

    /// <summary>Makes the present state the start of the run.</summary>
    public void Start()
    {
        received.AsSpan().Clear();
        for (int point = 0; point < grid.Region.OwnedNodes; point++)
        {
            ref NodeRecord record = ref records[point];
            record.InitialVolume.Value = grid.Points[point].LastVolume.Value;
            record.SpillVolume.Value = record.LateralVolume.Value = record.GainedVolume.Value = 0;
        }
    }

    /// <summary>Makes both ends of the last step the present state.</summary>
    public void Hold()
    {
        for (int i = 0; i < records.Count; i += Lanes.Count)
        {
            ref NodeRecord record = ref records[i];
            Lanes.Store(ref record.LastDepth, record.Depth);
            Lanes.Store(ref record.LastLinkInflow, record.LinkInflow);
            Lanes.Store(ref record.LastOverflow, record.Overflow);
            Lanes.Store(ref record.LastOutflow, record.Outflow);
        }
    }

    public void Pass(IStateStore store)
    {
        records.Pass(store, "node");
        store.Pass("node.Received", received);
        OutfallFlow = store.Pass("node.OutfallFlow", OutfallFlow);
    }

    /// <summary>A cell's flow at its very end: its own, less the rate at which that half of it fills.</summary>
    private void AddLinkInflows(double length)
    {
        (Bundles<Cell> cells, int[] pointsA, int[] pointsB) = (grid.Cells, grid.PointA, grid.PointB);
        (double[] rates, double[] volumes, double rate) = (linkInflows, received, 1 / length);
        rates.AsSpan().Clear();
        for (int i = 0, end = grid.CellEnd; i < end; i++)
        {
            ref Cell cell = ref cells[i];
            double lead = cell.Flow.Value - cell.MeanFlow.Value, givenA = -cell.TakenA.Value, givenB = -cell.TakenB.Value;
            rates[pointsA[i]] += double.MaxNative(givenA * rate - lead, 0);
            rates[pointsB[i]] += double.MaxNative(givenB * rate + lead, 0);
            volumes[pointsA[i]] += double.MaxNative(givenA, 0);
            volumes[pointsB[i]] += double.MaxNative(givenB, 0);
        }
    }

    private double LinkOutflow(int point, double length)
    {
        double outflow = 0;
        foreach (int end in grid.EndsAt(point))
        {
            ref Cell cell = ref grid.Cells[end >> 1];
            double lead = cell.Flow.Value - cell.MeanFlow.Value;
            outflow += Math.Max((end & 1) == 0 ? cell.TakenA.Value / length + lead : cell.TakenB.Value / length - lead, 0);
        }

        return outflow;
    }

    /// <returns>A bit for each flooded node.</returns>
    private uint RecordLevels(int i, in RecordedStep step, double[] lateralRates)
    {
        ref NodeRecord record = ref records[i];
        Lanes depth = Lanes.Load(depths, i), lastDepth = record.Depth, lateral = Lanes.Load(lateralRates, i);
        Lanes linkInflow = Lanes.Load(linkInflows, i), volume = Lanes.Load(grid.Inflows, i);
        Lanes.Store(ref record.LastDepth, lastDepth);
        Lanes.Store(ref record.Depth, depth);
        Lanes.Store(ref record.LastLinkInflow, record.LinkInflow);
        Lanes.Store(ref record.LinkInflow, linkInflow);
        Lanes.Store(ref record.LastOverflow, record.Overflow);
        Lanes.Store(ref record.Overflow, 0);
        Lanes.Store(ref record.LateralVolume, record.LateralVolume + volume);
        Lanes.Store(ref record.GainedVolume, record.GainedVolume + Lanes.Max(volume, 0));
        if (step.IsObserved)
        {
            Lanes.Store(ref record.DepthSum, record.DepthSum + (depth + lastDepth) * (step.Observed / 2));
            Lanes.Store(ref record.MaxLateral, Lanes.Select(Lanes.Abs(lateral) > Lanes.Abs(record.MaxLateral), lateral, record.MaxLateral));
            step.Raise(ref record.MaxDepth, ref record.MaxDepthTime, depth);
            step.Raise(ref record.MaxInflow, ref record.MaxInflowTime, linkInflow + Lanes.Max(lateral, 0));
            step.AddTimeAbove(ref record.SurchargedTime, lastDepth - record.CrownDepth, depth - record.CrownDepth);
        }

        return Lanes.Bits(Lanes.Load(grid.Heads, i) >= record.FloodLevel);
    }

    private void RecordFlood(int point, in RecordedStep step, double lateralRate, double spill)
    {
        ref NodeRecord record = ref records[point];
        ref Point at = ref grid.Points[point];
        double rimDepth = record.FloodLevel.Value - at.Floor.Value;
        double rise = Math.Max(record.Depth.Value - Math.Max(record.LastDepth.Value, rimDepth), 0);
        if (spill <= 0 && double.IsFinite(at.Ceiling.Value))
        {
            return;
        }

        double overflow = record.Overflow.Value = Math.Max(lateralRate + linkInflows[point] - LinkOutflow(point, step.Length), 0);
        record.SpillVolume.Value += spill + rise * (at.Pond.Value + at.Shaft.Value);
        record.SpillTime.Value += step.Observed;
        if (step.IsObserved && overflow > record.MaxOverflow.Value)
        {
            (record.MaxOverflow.Value, record.MaxOverflowTime.Value) = (overflow, step.End);
        }
    }

    private void RecordOutfalls(in RecordedStep step, double[] lateralRates, double[] spills)
    {
        OutfallFlow = 0;
        foreach (int point in outfallPoints)
        {
            ref NodeRecord record = ref records[point];
            (record.LastOutflow.Value, record.Outflow.Value) = (record.Outflow.Value, LinkOutflow(point, step.Length));
            double volume = Math.Max(spills[point], 0);
            record.SpillVolume.Value += volume;
            OutfallFlow += linkInflows[point] + lateralRates[point];
            if (volume > LeastOutfallFlow * step.Length)
            {
                record.SpillTime.Value += step.Observed;
                record.OwnSum.Value += volume * step.Observed / step.Length;
            }
        }
    }

    private void RecordTanks(in RecordedStep step)
    {
        foreach (int point in step.IsObserved ? tanks : [])
        {
            ref NodeRecord record = ref records[point];
            Tank tank = (Tank)grid.Region.Node(point);
            double depth = Math.Min((record.LastDepth.Value + record.Depth.Value) / 2, tank.MaxDepth);
            record.OwnSum.Value += tank.Shape.Volume(depth) * step.Observed;
            record.MaxOutflow.Value = Math.Max(record.MaxOutflow.Value, LinkOutflow(point, step.Length));
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct NodeRecord
    {
        public Column CrownDepth, FloodLevel, InitialVolume;
        public Column Depth, LastDepth, LinkInflow, LastLinkInflow, Overflow, LastOverflow, Outflow, LastOutflow;
        public Column DepthSum, MaxDepth, MaxDepthTime, MaxLateral, MaxInflow, MaxInflowTime, LateralVolume, GainedVolume;
        public Column SurchargedTime, MaxOverflow, MaxOverflowTime, MaxOutflow;

        /// <summary>Over the rim, or through an outfall.</summary>
        public Column SpillTime, SpillVolume;

        /// <summary>The observed integral of a tank's volume, or of an outfall's flow.</summary>
        public Column OwnSum;
    }
}
