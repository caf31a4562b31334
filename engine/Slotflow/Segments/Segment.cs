using Slotflow.Hydraulics;
using Slotflow.Hydrology;
using Slotflow.Network;
using Slotflow.Recording;
using Slotflow.Results;
using Slotflow.Sections;
using Slotflow.Simd;

namespace Slotflow.Segments;

/// <summary>What a solved step came to, before it is accepted.</summary>
/// <param name="Worst">The largest residual of a point that has not converged, over its slack; 0 if all have.</param>
internal readonly record struct Attempt(StepError Error, double Worst, int WorstPoint);

/// <summary>A region of the network, with all that it takes to step it through time.</summary>
internal sealed class Segment
{
    private readonly NodeInflows inflows;
    private readonly Laterals laterals;
    private readonly Outfalls outfalls;
    private readonly FrictionLaws frictionLaws;
    private readonly CulvertInlets inlets;
    private readonly ManholeLosses manholeLosses;
    private readonly Leakage leakage;
    private readonly NodeRecorder nodes;
    private readonly ConduitRecorder conduits;
    private readonly StructureRecorder structures;
    private readonly double[] lateralRates;
    private readonly double[] spills;
    private readonly int[] unconvergedSteps;
    private SystemFlows stepVolumes;

    public Segment(Region region, SectionTables tables, NodeInflows inflows, NetworkState start, Signal? evaporation, IReadOnlySet<int> cycledPumps, SolverOptions options)
    {
        this.inflows = inflows;
        Grid = new(region, tables, options.CellLength);
        GridGeometry.Fill(Grid);
        Tanks tanks = new(Grid);
        (Equations, Structures, outfalls, laterals) = (new(Grid), new(Grid), new(Grid), new(Grid, region.Network.Inflows, inflows));
        (frictionLaws, manholeLosses, leakage) = (new(Grid), new(Grid), new(Grid, evaporation));
        Assembler = new(Grid, Equations, tanks, inlets = new(Grid), Structures);
        Newton = new(Grid, Equations, Assembler, options.FactorEveryIteration);
        (nodes, conduits, structures) = (new(Grid, outfalls, tanks, region.Network.CrownHeights()), new(Grid), new(Grid, Structures));
        (lateralRates, spills, unconvergedSteps) = (new double[Grid.Points.Count], new double[Grid.Points.Count], new int[Grid.PointCount]);
        Pumps = new(Grid, Structures, cycledPumps);
        Start(start, options);
        Pumps.Commit(0);
    }

    public Grid Grid { get; }

    public Equations Equations { get; }

    public Assembler Assembler { get; }

    public Newton Newton { get; }

    public PumpCycles Pumps { get; }

    public StructureCells Structures { get; }

    /// <summary>What has entered and left so far, without what the inflows' source gave.</summary>
    public SystemFlows Volumes { get; private set; }

    /// <summary>At the end of the last step, m³.</summary>
    public double Unplaced { get; private set; }

    public double OutfallFlow => nodes.OutfallFlow;

    /// <summary>Solves a step. The inflows must have been integrated over it.</summary>
    public Attempt Solve(double end, in StepWeights step, double errorScale)
    {
        outfalls.SetStages(end);
        stepVolumes = laterals.Distribute(inflows.Volumes, Grid.Inflows);
        leakage.Draw(end - step.Length, end, 1);
        Pumps.SetDuties(step.Length);
        Newton.Solve(step);
        laterals.Distribute(inflows.Rates, lateralRates);
        (double worst, int worstPoint) = (0, 0);
        foreach (int point in Newton.Unsettled)
        {
            double excess = Math.Abs(Equations.Residuals[point]) / Equations.Slacks[point];
            (worst, worstPoint) = excess <= worst || double.IsNaN(worst) ? (worst, worstPoint) : (excess, point);
        }

        return new(StepError.Of(Grid, step.Length, errorScale), worst, worstPoint);
    }

    /// <summary>Accepts the step that was just solved. The inflows must have been evaluated at its end.</summary>
    public void Commit(in StepWeights step, in RecordedStep recorded)
    {
        foreach (int point in Newton.Unsettled)
        {
            unconvergedSteps[point]++;
        }

        AdvanceCells(step);
        Lanes spilled = 0;
        for (int i = 0; i < Grid.Points.Count; i += Lanes.Count)
        {
            Lanes spill = PointKernel<Lanes>.Commit(Grid, Equations.Residuals, step.Rate, i);
            Lanes.Store(spills, i, spill);
            spilled += spill;
        }

        double drawn = stepVolumes.Outflow > 0 ? laterals.Drawn(inflows.Volumes) : 0, left = 0, returned = 0;
        foreach (int point in outfalls.Points)
        {
            (left, returned) = (left + Math.Max(spills[point], 0), returned + Math.Max(-spills[point], 0));
        }

        Pumps.Commit(step.Length);
        SystemFlows lost = leakage.Settle(step.Length);
        Unplaced = UnplacedVolume();
        Volumes += lost + stepVolumes with
        {
            ExternalInflow = stepVolumes.ExternalInflow + returned,
            Outflow = drawn + left,
            Flooding = Math.Max(Lanes.Sum(spilled) - (left - returned), 0),
        };
        Record(recorded);
    }

    /// <summary>The water under the levels, m³. It owes nothing to the ledger.</summary>
    public double StoredVolume()
    {
        Lanes volume = 0;
        for (int i = 0; i < Grid.FirstStructure; i += Lanes.Count)
        {
            volume += CellContinuity<Lanes>.LastVolume(ref Grid.Cells[i]);
        }

        for (int i = 0; i < Grid.Points.Count; i += Lanes.Count)
        {
            volume += Grid.Points[i].LastVolume;
        }

        return Lanes.Sum(volume);
    }

    /// <summary>The inflows must have been evaluated at the time.</summary>
    /// <param name="share">From 0 at the start of the last step to 1 at its end.</param>
    public SystemFlows Sample(double share, double length, Snapshot into)
    {
        SystemFlows rates = laterals.Distribute(inflows.Rates, lateralRates);
        conduits.Sample(share, length, into);
        structures.Sample(share, length, into);
        return rates + leakage.Rates + nodes.Sample(share, lateralRates, into);
    }

    public void Summarize(double observedTime, NodeSummary[] byNode, LinkSummary[] byLink, List<Trouble> troubles)
    {
        Region region = Grid.Region;
        for (int point = 0; point < region.Nodes.Length; point++)
        {
            byNode[region.Nodes[point]] = nodes.Summarize(point, observedTime);
        }

        leakage.Summarize(byNode);
        for (int i = 0; i < region.Conduits.Length; i++)
        {
            byLink[region.Conduits[i]] = conduits.Summarize(i);
        }

        for (int i = 0; i < region.Structures.Length; i++)
        {
            byLink[region.Structures[i]] = structures.Summarize(i);
        }

        for (int point = 0; point < unconvergedSteps.Length; point++)
        {
            if (unconvergedSteps[point] > 0)
            {
                bool isLink = point >= region.Nodes.Length;
                troubles.Add(new(isLink, isLink ? region.Conduits[Grid.ConduitAround(point)] : region.Nodes[point], unconvergedSteps[point]));
            }
        }
    }

    public double Depth(int point) =>
        Array.BinarySearch(outfalls.Points, point) is >= 0 and int outfall ? outfalls.Depth(outfall) : Grid.Heads[point] - Grid.Points[point].Floor.Value;

    public double LateralRate(int point) => lateralRates[point];

    public double Spill(int point) => spills[point];

    public void Set(int link, double setting)
    {
        int cell = Grid.CellOfLink(link);
        if (cell >= Grid.FirstStructure)
        {
            Structures.Settings[cell - Grid.FirstStructure] = setting;
        }
        else if (cell >= 0)
        {
            bool alone = Grid.CellCountOf(cell) == 1;
            (Grid.Cells[cell].MinFlow.Value, Grid.Cells[cell].MaxFlow.Value) =
                setting > 0 ? GridGeometry.FlowRange(Grid.Region.Network, Grid.Region.Conduit(cell), alone, true, alone) : (0, 0);
            inlets.KeepLimit(cell);
        }
    }

    /// <summary>Lets time pass with everything standing still.</summary>
    public void Hold()
    {
        for (int i = 0; i < Grid.Cells.Count; i += Lanes.Count)
        {
            ref Cell cell = ref Grid.Cells[i];
            Lanes.Store(ref cell.FlowTrend, 0);
            Lanes.Store(ref cell.Acceleration, 0);
            Lanes.Store(ref cell.TakenB, -(Lanes)cell.TakenA);
        }

        for (int i = 0; i < Grid.Points.Count; i += Lanes.Count)
        {
            Lanes.Store(ref Grid.Points[i].HeadTrend, 0);
        }

        nodes.Hold();
        conduits.Hold();
        structures.Hold();
    }

    private double UnplacedVolume()
    {
        Lanes unplaced = 0;
        for (int i = 0; i < Grid.Points.Count; i += Lanes.Count)
        {
            unplaced += Grid.Points[i].Unplaced;
        }

        return Lanes.Sum(unplaced);
    }

    private void Start(NetworkState state, SolverOptions options)
    {
        for (int i = 0; i < Grid.Region.Structures.Length; i++)
        {
            Structures.Settings[i] = state.LinkSetting[Grid.Region.Structures[i]];
        }

        outfalls.SetStages(0);
        InitialConditions.SetHeads(Grid, state);
        StepWeights instant = StepWeights.Instant with { IsClassic = options.Classic };
        Newton.CheckMatrix(instant);

        // The depth at a free fall and the flow over it settle on each other in a few rounds.
        for (int round = state.LinkFlow.AsSpan().ContainsAnyExcept(0) ? 4 : 1; round > 0; round--)
        {
            CellKernel<Lanes>.Evaluate(Grid, instant, 0, Grid.FirstStructure);
            InitialConditions.SetFlows(Grid, state);
            AdvanceCells(instant);
        }

        for (int i = 0; i < Grid.Cells.Count; i++)
        {
            Grid.Cells[i].FlowTrend.Value = Grid.Cells[i].FlowBend.Value = Grid.Cells[i].Acceleration.Value = 0;
        }

        for (int i = 0; i < Grid.Points.Count; i++)
        {
            ref Point point = ref Grid.Points[i];
            (point.LastHead.Value, point.LastVolume.Value) = (Grid.Heads[i], PointKernel<OneLane>.Volume(ref point, Grid.Heads[i]).Value);
        }
    }

    /// <summary>Records the state at time 0. The inflows must have been evaluated there.</summary>
    public void RecordStart(bool isObserved)
    {
        laterals.Distribute(inflows.Rates, lateralRates);
        Record(new(0, StepWeights.Instant.Length, isObserved ? 0 : -1));
        nodes.Start();
        conduits.Hold();
        structures.Hold();
    }

    private void AdvanceCells(in StepWeights step)
    {
        CellHistory<Lanes>.Advance(Grid, step);
        outfalls.HoldNormalDepths();
        frictionLaws.Update();
        manholeLosses.Update();
    }

    private void Record(in RecordedStep step)
    {
        nodes.Record(step, lateralRates, spills);
        conduits.Record(step);
        structures.Add(step);
    }
}
