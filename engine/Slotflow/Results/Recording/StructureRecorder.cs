using Slotflow.Elements.Links;
using Slotflow.Foundation;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Structures;

namespace Slotflow.Results.Recording;

/// <summary>Keeps the structures' results at both ends of the last step, and their extremes and totals.</summary>
internal sealed class StructureRecorder(Grid grid, StructureCells structures)
{
    /// <summary>The weight of water, N/m³.</summary>
    private const double UnitWeight = 1000 * Physics.Gravity;

    /// <summary>A pump counts as running above this flow, m³/s, which is less than a dripping tap.</summary>
    private const double LeastPumping = 1e-6;

    /// <summary>
    /// A start counts once the flow passes SWMM's 0.001 ft³/s, here in m³/s. A pump at the foot of its curve trembles below that.
    /// </summary>
    private const double LeastStart = 2.8317e-5;

    /// <summary>A setting that changes by more than this in one step was switched, and not moved along a curve.</summary>
    private const double Jump = 0.25;

    private readonly Record[] records = new Record[grid.Region.Structures.Length];

    public void Add(in RecordedStep step)
    {
        for (int i = 0; i < records.Length; i++)
        {
            ref Record record = ref records[i];
            ref Cell cell = ref grid.Cells[grid.FirstStructure + i];
            StructureState state = structures.StateOf(i);
            double flow = Math.Abs(cell.Now.Flow.Value);
            record.HasJumped = Math.Abs(state.Setting - record.Setting) > Jump && structures[i].StrokeTime == 0;
            (record.LastDepth, record.Depth, record.Setting) = (record.Depth, structures[i].Depth(state), state.Setting);
            if (step.IsObserved)
            {
                record.MaxFlow = flow > record.MaxFlow.Value ? new(flow, step.End) : record.MaxFlow;
                record.MaxDepth = Math.Max(record.MaxDepth, record.Depth);
                if (structures[i] is Pump pump)
                {
                    // A pump that runs its well dry within a step has passed more than it does at either end of it.
                    double mean = cell.Taken.MeanFlow.Value;
                    record.MaxFlow = mean > record.MaxFlow.Value && step.Observed > 0 ? new(mean, step.End) : record.MaxFlow;
                    AddPumping(ref record, pump, Midway(state, grid.FirstStructure + i, step.Observed), mean, step.Observed);
                }
            }
        }
    }

    /// <summary>Makes both ends of the last step the present state.</summary>
    public void Hold()
    {
        foreach (ref Record record in records.AsSpan())
        {
            record.LastDepth = record.Depth;
        }
    }

    /// <param name="share">From 0 at the start of the last step to 1 at its end.</param>
    public void Sample(double share, double length, in SampleTarget into)
    {
        for (int i = 0; i < records.Length; i++)
        {
            ref Cell cell = ref grid.Cells[grid.FirstStructure + i];
            double flow =
                cell.Last.Flow.Value - (records[i].HasJumped && share > 0 ? 0 : 1 - share) * length * cell.Last.FlowTrend.Value;
            into.SetStructure(i, flow, double.Lerp(records[i].LastDepth, records[i].Depth, share), records[i].Setting);
        }
    }

    public LinkSummary Summarize(int index) => new()
    {
        MaxFlow = records[index].MaxFlow,
        MaxDepth = records[index].MaxDepth,
        Pumping = structures[index] is Pump ? records[index].Pumping : null,
    };

    public void SaveOrRestore(IStateStore store) => store.SaveOrRestoreRecords<Record>("structure.Record", records);

    /// <summary>
    /// The heads halfway through the last so many seconds, which with the mean flow give the work done in them.
    /// </summary>
    private StructureState Midway(in StructureState end, int cell, double time) => end with
    {
        FromHead = end.FromHead - grid.Points[grid.PointA[cell]].HeadTrend.Value * time / 2,
        ToHead = end.ToHead - grid.Points[grid.PointB[cell]].HeadTrend.Value * time / 2,
    };

    private static void AddPumping(ref Record record, Pump pump, in StructureState state, double flow, double time)
    {
        bool wasCounted = record.IsRunning && !record.IsTrickling;
        record.IsRunning = flow > LeastPumping && state.Setting > 0;
        record.IsTrickling = !wasCounted && flow <= LeastStart;
        if (record.IsRunning && !wasCounted && !record.IsTrickling)
        {
            record.Pumping = record.Pumping with { Starts = record.Pumping.Starts + 1 };
        }

        if (record.IsRunning)
        {
            (PumpSummary sum, CurveRange range) = (record.Pumping, pump.Range(state));
            record.Pumping = new(
                sum.RunningTime + time, sum.Starts, sum.RunningTime == 0 ? flow : Math.Min(sum.MinFlow, flow),
                sum.Volume + flow * time, sum.Energy + UnitWeight * flow * time * Math.Abs(state.ToHead - state.FromHead),
                sum.BelowCurveTime + (range == CurveRange.Below ? time : 0),
                sum.AboveCurveTime + (range == CurveRange.Above ? time : 0));
        }
    }

    private struct Record
    {
        public double Depth, LastDepth, Setting, MaxDepth;
        public Peak MaxFlow;
        public PumpSummary Pumping;
        public bool IsRunning;

        /// <summary>It was switched at the start of the last step, so its flow did not change gradually.</summary>
        public bool HasJumped;

        /// <summary>Its start has not been counted yet.</summary>
        public bool IsTrickling;
    }
}
