using Slotflow.Controls;
using Slotflow.Hydraulics;
using Slotflow.Hydrology;
using Slotflow.Network;
using Slotflow.Results;
using Slotflow.Sections;
using Slotflow.Segments;
using Slotflow.Sparse;

namespace Slotflow;

/// <summary>One run of a scenario.</summary>
internal sealed class Simulation
{
    /// <summary>How far an inflow may stray from a straight line within a step, as a share of its size.</summary>
    private static readonly double InflowTolerance = Tolerances.K(12, 0.02);

    /// <summary>A step is taken again, shorter, if a point is left with this many times its slack.</summary>
    private static readonly double FailedResidual = Tolerances.K(13, 20);

    /// <summary>The last step leaves nothing for a next one to place, so it converges further.</summary>
    private const double FinalSlack = 1e-3;

    private readonly Scenario scenario;
    private readonly SolverOptions options;
    private readonly NodeInflows inflows;
    private readonly StepControl control;
    private readonly LinkSettings settings;
    private readonly ControlledNetwork controlled;
    private readonly Controller? controller;
    private readonly double initialStored;
    private double lastLength;
    private SystemFlows sourceVolumes;
    private Tally tally = new() { MinStep = double.PositiveInfinity };

    /// <exception cref="SimulationException">The network's equations have no solution.</exception>
    public Simulation(Scenario scenario, SolverOptions? options = null)
    {
        (this.scenario, this.options) = (scenario, options ??= new());
        options.Validate();
        NetworkModel network = scenario.Network;
        SectionTables tables = new(network.Links.OfType<Conduit>().Select(conduit => conduit.Section), scenario.Slot);
        Runoff = scenario.Watershed.IsEmpty ? null : new(scenario.Watershed, scenario.Start, scenario.Duration, network.Nodes.Length);
        (inflows, control) = (new(network, Runoff), new(options));
        NetworkState start = scenario.InitialState ?? InitialConditions.Of(network, tables);
        HashSet<int> cycled = CycledPumps();
        Segment = new(Region.Whole(network), tables, inflows, start, scenario.Evaporation, cycled, options);
        inflows.Evaluate(0);
        Segment.RecordStart(scenario.ObserveFrom <= 0);
        settings = new(network, start.LinkSetting);
        controlled = new(scenario, Segment, settings);
        RuleSet rules = scenario.Rules.WithPumpDepths(network);
        rules = rules with { Rules = rules.Rules.RemoveAll(rule => rule.IsLevelSwitch && cycled.Contains(rule.Then[0].Link)) };
        foreach (RuleAction action in rules.Rules.SelectMany(rule => rule.Then.Concat(rule.Else)))
        {
            settings.Expect(action.Link);
        }

        controller = rules.Rules.IsEmpty ? null : new(rules, controlled, scenario.Start, options.Tolerance);
        controller?.Apply(0);
        initialStored = Segment.StoredVolume();
    }

    /// <summary>Seconds from the start to the end of the last step.</summary>
    public double Time { get; private set; }

    public bool IsFinished => Time >= scenario.Duration;

    /// <summary>Null where there is no rain to run off.</summary>
    public Runoff? Runoff { get; }

    public Segment Segment { get; }

    /// <summary>Takes one step, of a length that the error control chooses.</summary>
    /// <exception cref="SimulationException">The run cannot go on.</exception>
    public void Step()
    {
        if (IsFinished)
        {
            return;
        }

        (bool routed, double until) = Period();
        if (!routed)
        {
            double end = inflows.Prepare(Time, until, double.PositiveInfinity);
            Segment.Hold();
            (lastLength, Time) = (end - Time, end);
            return;
        }

        // Looking two steps ahead for a corner leaves room to share the way to it evenly.
        double limit = Math.Min(Time + 2 * control.Wanted, until);
        limit = inflows.Prepare(Time, limit, options.FixedStep is null ? InflowTolerance * options.Tolerance : double.PositiveInfinity);
        controlled.Time = Time;
        limit = controller?.NextEvent(Time, limit) ?? limit;
        limit = Math.Min(limit, Time + Segment.Pumps.LongestStep(limit - Time));
        while (!TryStep(control.EndBefore(Time, limit), ref limit))
        {
            tally.Rejected++;
        }
    }

    /// <summary>Interpolates the results to a time within the last step.</summary>
    public void Sample(double time, Snapshot into)
    {
        double length = lastLength, share = length > 0 ? Math.Clamp(1 - (Time - time) / length, 0, 1) : 1;
        inflows.Evaluate(time);
        into.System = Segment.Sample(share, length, into) + inflows.Rates.ByNodeTotals;
    }

    public RunSummary Summarize()
    {
        NodeSummary[] nodes = new NodeSummary[scenario.Network.Nodes.Length];
        LinkSummary[] links = new LinkSummary[scenario.Network.Links.Length];
        List<Trouble> troubles = [];
        double observed = Math.Max(Time - scenario.ObserveFrom, 0);
        Segment.Summarize(observed, nodes, links, troubles);
        SolverSummary solver = new()
        {
            Cells = Segment.Grid.ConduitCells,
            Steps = tally.Steps,
            RejectedSteps = tally.Rejected,
            UnconvergedSteps = tally.Unconverged,
            Iterations = Segment.Newton.Iterations,
            MinStep = tally.Steps > 0 ? tally.MinStep : 0,
            MeanStep = tally.Steps > 0 ? Time / tally.Steps : 0,
            MaxStep = tally.MaxStep,
            MaxUnplaced = tally.MaxUnplaced,
            Unconverged = [.. troubles.OrderByDescending(trouble => trouble.Steps).DistinctBy(trouble => (trouble.IsLink, trouble.Index))],
        };
        VolumeBalance balance = new(Segment.Volumes + sourceVolumes, initialStored, Segment.StoredVolume());
        return new(balance, solver, nodes, links, observed, tally.MaxOutfallFlow);
    }

    /// <summary>In a large network, the pumps that only their own start and stop depths concern. Others end a step to switch.</summary>
    private HashSet<int> CycledPumps()
    {
        IEnumerable<Rule> rules = scenario.Rules.Rules;
        if (scenario.Network.Links.Length * options.Tolerance < Tolerances.K(26, 1000)
            || rules.Any(rule => rule.Premises.Any(premise => premise.Left.FollowsSettings || premise.Right.FollowsSettings)))
        {
            return [];
        }

        return
        [
            .. Enumerable.Range(0, scenario.Network.Links.Length)
                .Where(link => scenario.Network.Links[link] is Structures.Pump pump && pump.StartDepth + pump.StopDepth > 0)
                .Except(rules.SelectMany(rule => rule.Then.Concat(rule.Else)).Select(action => action.Link)),
        ];
    }

    /// <summary>Whether flow is routed now, and until when that holds.</summary>
    private (bool Routed, double Until) Period()
    {
        foreach ((double from, double to) in scenario.Events)
        {
            if (Time < to)
            {
                return (Time >= from, Math.Min(Time >= from ? to : from, scenario.Duration));
            }
        }

        return (scenario.Events.IsEmpty, scenario.Duration);
    }

    private bool TryStep(double end, ref double limit)
    {
        double length = end - Time, slack = Math.Min(options.Tolerance, 1) * (end >= scenario.Duration ? FinalSlack : 1);
        StepWeights step = StepWeights.For(options, length, control.LastLength, slack);
        inflows.Integrate(Time, end);
        inflows.Evaluate(end);
        for (int slot = 0; slot < settings.Count; slot++)
        {
            Segment.Set(settings.LinkAt(slot), settings.Setting(settings.LinkAt(slot), end));
        }

        Attempt attempt;
        try
        {
            attempt = Segment.Solve(end, step, control.ErrorScale(length));
        }
        catch (SingularMatrixException singular)
        {
            attempt = new(default, double.NaN, singular.Row);
        }

        double worst = attempt.Worst * slack;
        if (Environment.GetEnvironmentVariable("TRACE") is not null)
        {
            Console.WriteLine(FormattableString.Invariant($"t {Time:F1} dt {length:F2} w {control.Wanted:F1} err {attempt.Error.Size:F2} it {Segment.Newton.Iterations} sw {Segment.Newton.Sweeps} worst {worst:F1} {(worst > 0 ? Segment.Grid.PlaceOf(attempt.WorstPoint) : "")}"));
        }

        if (control.Rejects(length, attempt.Error.Size, failed: !(worst < FailedResidual)))
        {
            return false;
        }

        if (!double.IsFinite(worst))
        {
            throw new SimulationException(
                Time, Segment.Grid.PlaceOf(attempt.WorstPoint), "no water level balances the flows. Check the sizes and inflows there.");
        }

        controlled.Time = end;
        if (controller?.CrossingWithin(Time, end) is double crossing && crossing < end)
        {
            limit = crossing;
            return false;
        }

        control.Accept(length, attempt.Error.Size);
        Segment.Commit(step, new(end, length, Math.Min(end - scenario.ObserveFrom, length)));
        sourceVolumes += inflows.Volumes.ByNodeTotals;
        (Time, lastLength) = (end, length);
        foreach (LandOutfall route in scenario.Watershed.OutfallRoutes)
        {
            Runoff?.AddOutfallWater(route.Node, Segment.Spill(route.Node));
        }

        controller?.Apply(end);
        Count(length, converged: worst <= Math.Min(options.Tolerance, 1));
        return true;
    }

    private void Count(double length, bool converged)
    {
        tally.Steps++;
        tally.Unconverged += converged ? 0 : 1;
        (tally.MinStep, tally.MaxStep) = (Math.Min(tally.MinStep, length), Math.Max(tally.MaxStep, length));
        tally.MaxUnplaced = Math.Abs(Segment.Unplaced) > tally.MaxUnplaced.Value ? new(Math.Abs(Segment.Unplaced), Time) : tally.MaxUnplaced;
        tally.MaxOutfallFlow = Time >= scenario.ObserveFrom ? Math.Max(tally.MaxOutfallFlow, Segment.OutfallFlow) : 0;
    }

    private struct Tally
    {
        public long Steps, Rejected, Unconverged;
        public double MinStep, MaxStep, MaxOutfallFlow;
        public Peak MaxUnplaced;
    }
}
