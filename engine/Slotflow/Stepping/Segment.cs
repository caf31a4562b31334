using Slotflow.Balance;
using Slotflow.Elements;
using Slotflow.Elements.Boundaries;
using Slotflow.Foundation;
using Slotflow.Foundation.Profiling;
using Slotflow.Hydrology.Climate;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Newton;
using Slotflow.Results.Recording;
using Slotflow.Scheme;
using Slotflow.Segments;

namespace Slotflow.Stepping;

/// <summary>A region of the network with its own time, and its part in each phase of a step.</summary>
internal sealed class Segment
{
    /// <summary>How far an inflow may stray from a straight line within a step, as a share of its size.</summary>
    private const double InflowTolerance = 0.02;

    /// <summary>The last step leaves nothing for a next one to place, so it converges further by this factor.</summary>
    private const double FinalTightening = 3e-3;

    /// <summary>
    /// From this length, s, a step places all that a cut books. The remainder that Newton's method may leave would be the only
    /// thing that moves in so steady a flow, and would keep it trembling.
    /// </summary>
    private const double NearlySteadyStep = 600;

    /// <summary>
    /// What a step leaves at a cut is placed by the next. So a cut segment's steps halve towards the end of the run, down to this
    /// share of it, and the last leaves next to nothing.
    /// </summary>
    private const double LastStepShare = 1e-3;

    /// <summary>The rest of the run places all that a step has left, unless that is more than this many times too fast.</summary>
    private const double FinalHaste = 4;

    private readonly RunParts run;
    private readonly SegmentStatus[] statuses;
    private readonly GroupMembership group;
    private readonly EdgeHeads edge;
    private readonly (double Anywhere, double AtPeaks) finest;
    private StepTally tally = new();
    private StepWeights step;
    private SystemFlows stepInflows;

    /// <summary>Of the last accepted step, s; zero before the first.</summary>
    private double lastLength;

    /// <summary>The time over which the unplaced volumes are to be placed, s.</summary>
    private double backlog;

    /// <summary>Since the last accepted step.</summary>
    private int attempts;

    public Segment(int index, SegmentedNetwork network, RunParts run, BuildParts parts)
    {
        (Index, this.run, statuses, group) = (index, run, network.Statuses.Values, new(network.Leaders, index));
        Grid = new(network.Layout.Regions[index], parts.Tables, network.Layout.Cells);
        GridGeometry.Fill(Grid);
        (Elements, Equations, Laterals) = (new(Grid, run.Scenario.Evaporation), new(Grid), new(Grid, parts.Inflows));
        (Halo, Cuts) = (new(index, Grid, network.Overlaps), new(index, Grid, network.Overlaps, group));
        edge = new(index, Grid, network.Overlaps, run.Options.Tolerance);
        Assembler = new(Grid, Equations, Elements, Clock);
        Newton = new(Grid, Equations, Assembler, Clock, run.Options.FactorEveryIteration);
        (Ledger, Recorders) = (new(Grid, Elements, Laterals, Halo.Copies), new(Grid, Elements, parts.Recording));

        StepWeights instant = StepWeights.Instant with { IsClassic = run.Options.Classic };
        InitialConditions.Apply(Grid, Elements, parts.Start);
        Newton.CheckMatrix(instant);
        InitialConditions.StartFlows(Grid, Elements, parts.Start, instant);
        Laterals.SetRates(0);
        Recorders.Record(new(0, instant.Length, run.Scenario.ObserveFrom <= 0 ? 0 : -1), Laterals.Rates, Ledger.Spills);
        Recorders.Nodes.Start();
        finest = run.Control.FinestFor(Grid, run.Scenario.Slot);
        Status.Wanted = run.Options.FixedStep ?? Math.Min(run.Control.First, finest.Anywhere);
        StandStill(0);
    }

    public int Index { get; }

    public Grid Grid { get; }

    public GridElements Elements { get; }

    public Equations Equations { get; }

    public Laterals Laterals { get; }

    public Halo Halo { get; }

    public CutVolumes Cuts { get; }

    public Assembler Assembler { get; }

    public NewtonSolver Newton { get; }

    public Ledger Ledger { get; }

    public Recorders Recorders { get; }

    /// <summary>Null until a rule or a caller sets one of its links.</summary>
    public Operations? Operations { get; set; }

    public PhaseClock Clock { get; } = new();

    /// <summary>Each is shown every accepted step.</summary>
    public List<IStepObserver> Observers { get; } = [];

    public ref SegmentStatus Status => ref statuses[Index];

    public ref StepTally Tally => ref tally;

    /// <summary>Too little of the run is left after the step to place what it leaves.</summary>
    private bool IsLastStep => run.Scenario.Duration - Status.End <= (Status.End - Status.Time) / 4;

    /// <summary>
    /// Brings <see cref="SegmentStatus.Limit"/> forward to the next corner of an inflow or action of a rule. Looking two steps
    /// ahead leaves room to share the way to it evenly.
    /// </summary>
    public void FindLimit()
    {
        ref SegmentStatus status = ref Status;
        status.HasRules = Operations is not null;
        double hold = (Operations?.HoldTime(status.Time) ?? 0) * Math.Sqrt(run.Options.Tolerance);
        (status.Finest, status.FinestAtPeaks) = (Math.Max(finest.Anywhere, hold), Math.Max(finest.AtPeaks, hold));
        if (!Cuts.IsEmpty && run.Options.FixedStep is null)
        {
            double duration = run.Scenario.Duration;
            status.Wanted = Math.Min(status.Wanted, Math.Max((duration - status.Time) / 2, LastStepShare * duration));
        }

        double horizon = Math.Min(status.Time + 2 * status.Wanted, status.Limit);
        double corner = run.Options.FixedStep is null
            ? Laterals.SmoothUntil(status.Time, horizon, InflowTolerance * run.Options.Tolerance)
            : horizon;
        Clock.Lap(Phase.Inflows);
        status.Limit = Operations?.NextAction(status.Time, corner) ?? corner;
        status.Cause = status.Limit < corner ? Operations!.Cause : corner < horizon ? StepLimit.Inflow : StepLimit.End;
        Clock.Lap(Phase.StepControl);
    }

    /// <summary>Sets the boundaries of a step to <see cref="SegmentStatus.End"/>, and evaluates its predicted heads.</summary>
    public void Begin()
    {
        (double start, double end) = (Status.Time, Status.End);
        double length = end - start, tolerance = Math.Clamp(run.Options.Tolerance, Rounding.LeastToleranceScale, 1);
        double tightening = IsLastStep ? Math.Max(FinalTightening, Rounding.LeastToleranceScale / tolerance) : 1;

        // What a long step left unplaced would be a surge if a short one placed it all, so it is spread over as long again.
        double release = length >= backlog ? 1 : length / backlog;
        step = StepWeights.For(run.Options, length, lastLength, tolerance * tightening);
        step = step with { Release = release, Tightening = tightening };
        MonthlyFactors conductivity = run.Scenario.Watershed.Conductivity;
        double season = conductivity.IsGiven ? conductivity[MonthlyFactors.MonthAt(run.Scenario.Start, start).Month] : 1;
        Cuts.Book(start);
        stepInflows = Laterals.SetVolumes(start, end);
        Laterals.SetRates(end);
        Operations?.SetLinks(end);
        Elements.BeginStep(end, length, season);
        edge.Hold(end, group);
        Clock.Lap(Phase.Inflows);
        Newton.Begin(step);
        attempts++;
    }

    /// <summary>Solves the step with the heads on its edge held.</summary>
    public void SolveAlone()
    {
        Newton.Iterate(step);
        Newton.Settle(step);
    }

    /// <summary>Moves every head, given the corrections on its seam, and then iterates alone.</summary>
    public void Correct(ReadOnlySpan<double> seamCorrections)
    {
        seamCorrections.CopyTo(Newton.SeamCorrections);
        Newton.Correct(step);
        Settle();
    }

    /// <summary>Iterates alone, and tells its group its heads.</summary>
    public void Settle()
    {
        Newton.Settle(step);
        Halo.GiveHeads();
    }

    /// <summary>Takes its group's heads, and finds whether they unsettle it.</summary>
    public void Reconcile()
    {
        Halo.TakeHeads(group);
        Status.IsUnsettled = Newton.Recheck(Halo.Copies, step);
        Clock.Lap(Phase.Interface);
    }

    public void TakeGroupState() => Halo.TakeState(group);

    /// <summary>Finds the error and the residual of the step that it has solved.</summary>
    public void Judge()
    {
        if (Cuts.BookAhead(Status.End))
        {
            Newton.Recheck(Cuts.BookingPoints, step);
            if (step.Length >= NearlySteadyStep)
            {
                Newton.Iterate(step);
            }

            Newton.Settle(step);
        }

        ref SegmentStatus status = ref Status;
        (double residual, int point) = Newton.Worst(step);
        status.Residual = residual;
        status.ResidualPlace = residual == 0 ? default : Grid.ElementAt(point);
        status.Error = StepError.Of(Grid, step.Length, run.Control.ErrorScale(step.Length, lastLength));
        tally.Iterations += Newton.Iterations;
        if (Clock.IsOn)
        {
            run.Profiler.AddAttempt(
                Newton.Iterations,
                status.Residual > 1 ? status.ResidualPlace : status.Error.Worst > 0.5 ? StepError.Largest(Grid, step.Length).Place
                    : null);
        }

        Clock.Lap(Phase.StepControl);
    }

    /// <summary>Brings <see cref="SegmentStatus.Limit"/> forward to where a rule should have acted in the solved step.</summary>
    public void FindMissedAction()
    {
        ref SegmentStatus status = ref Status;
        if (Operations?.MissedAction(status.Time, status.End) is double missed && missed < status.End)
        {
            (status.Limit, status.Cause) = (missed, Operations.Cause);
        }

        Clock.Lap(Phase.StepControl);
    }

    /// <summary>Tells its neighbours of the step that it has solved.</summary>
    /// <param name="isCutShort">It replaces a longer one that they have been reading.</param>
    public void Publish(bool isCutShort)
    {
        ref SegmentStatus status = ref Status;
        edge.Publish(status.Time, status.End, group);
        Cuts.Publish(status.Time, status.End, isCutShort);
        double flow = Recorders.Nodes.OutfallFlow;
        status.OutfallFlow = new(status.Time, status.End, flow, flow + Elements.Outfalls.FlowChange());
        Clock.Lap(Phase.Interface);
    }

    /// <summary>Accepts the step that it has solved, and lets its rules act.</summary>
    public void Commit()
    {
        ref SegmentStatus status = ref Status;
        (double start, double end, double length) = (status.Time, status.End, step.Length);
        CountTroubles();
        Elements.AdvanceCells(step);
        status.Unplaced = Ledger.Book(Equations.Residuals, step, stepInflows);
        Cuts.Commit();
        Clock.Lap(Phase.Commit);
        Record(start, end);
        status.OutfallFlow = StepLine.Still(end, Recorders.Nodes.OutfallFlow);
        Clock.Lap(Phase.Results);

        (status.Time, lastLength) = (end, length);
        backlog = Math.Min(Math.Max(length, backlog - length), Math.Max(run.Scenario.Duration - end, length / FinalHaste));
        status.Wanted = run.Control.Next(status, length, hasSwitched: Operations?.Act(end) == true);
        tally.AddStep(length, converged: status.Residual <= 1);
        run.Profiler.AddStep(end >= status.Limit ? status.Cause : StepLimit.Error, attempts - 1);
        (tally.Attempts, attempts) = (tally.Attempts + attempts, 0);
        Clock.Lap(Phase.StepControl);
    }

    /// <summary>Has nothing move, from the start of the last step until a time.</summary>
    public void StandStill(double until)
    {
        Grid.ClearTrends();
        Recorders.Hold();
        edge.PublishStill(Status.Time = until);
        Status.OutfallFlow = StepLine.Still(until, Recorders.Nodes.OutfallFlow);
    }

    /// <summary>
    /// Interpolates the results of what it owns to a time within its last step, or else to the nearer end of that.
    /// </summary>
    /// <returns>Its share of the network's rates.</returns>
    public SystemFlows Sample(double time, in SampleTarget into)
    {
        double share = lastLength > 0 ? Math.Clamp(1 - (Status.Time - time) / lastLength, 0, 1) : 1;
        SystemFlows rates = Laterals.SetRates(time);
        Elements.Sources.AddRates(Laterals.Rates);
        rates += Recorders.Sample(share, lastLength, Laterals.Rates, into);
        Clock.Lap(Phase.Results);
        return rates with { ExternalInflow = rates.ExternalInflow + Elements.Sources.InflowRate };
    }

    public void SaveOrRestore(IStateStore store)
    {
        Grid.SaveOrRestore(store);
        Elements.SaveOrRestore(store);
        Laterals.SaveOrRestore(store);
        Recorders.SaveOrRestore(store);
        Cuts.SaveOrRestore(store);
        Ledger.Volumes = store.SaveOrRestoreRecord("ledger.Volumes", Ledger.Volumes);
        tally = store.SaveOrRestoreRecord("step.Tally", tally);
        (Status.Wanted, Status.Unplaced) =
            (store.SaveOrRestore("step.Wanted", Status.Wanted), store.SaveOrRestore("step.Unplaced", Status.Unplaced));
        Status.OutfallFlow = store.SaveOrRestoreRecord("step.OutfallFlow", Status.OutfallFlow);
        (lastLength, backlog) =
            (store.SaveOrRestore("step.LastLength", lastLength), store.SaveOrRestore("step.Backlog", backlog));
        Operations?.SaveOrRestore(store);
    }

    /// <summary>Takes up a run whose last step and backlog had these lengths, s.</summary>
    public void TakeUp(double stepLength, double backlogLength) => (lastLength, backlog) = (stepLength, backlogLength);

    /// <summary>Gives the results and the observers a step that is on the books.</summary>
    public void Record(double start, double end)
    {
        Elements.Sources.AddRates(Laterals.Rates);
        Recorders.Record(new(end, end - start, Math.Min(end - run.Scenario.ObserveFrom, end - start)), Laterals.Rates,
            Ledger.Spills);
        foreach (IStepObserver observer in Observers)
        {
            observer.Observe(new(Grid, start, end, Ledger.Spills));
        }
    }

    private void CountTroubles()
    {
        foreach (int point in Newton.Unsettled)
        {
            if (Newton.Excess(point, step) > 1)
            {
                Recorders.CountUnconverged(point);
            }
        }

        if (run.Control.IsUnresolved(Status, step.Length))
        {
            Recorders.CountUnresolved(StepError.Largest(Grid, step.Length).Point);
        }
    }
}
