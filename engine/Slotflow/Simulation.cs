using Slotflow.Controls;
using Slotflow.Foundation;
using Slotflow.Foundation.Concurrency;
using Slotflow.Foundation.Profiling;
using Slotflow.Hydrology;
using Slotflow.Network;
using Slotflow.Newton;
using Slotflow.Quality;
using Slotflow.Results;
using Slotflow.Sections;
using Slotflow.Setup;
using Slotflow.Stepping;
using Slotflow.Structures;

namespace Slotflow;

/// <summary>
/// One run of a scenario: step it, read it, and set it between steps. Nodes and links are given by their indices.
/// </summary>
internal sealed class Simulation
{
    private readonly Scenario scenario;
    private readonly RunParts run;
    private readonly Stepper stepper;
    private readonly NetworkResults results;
    private double initialStored;

    /// <param name="isVersion1">The run goes on from a checkpoint of version 1, and keeps its segments.</param>
    /// <exception cref="SimulationException">The network's equations have no solution.</exception>
    public Simulation(Scenario scenario, RunOptions? options = null, bool isVersion1 = false)
    {
        (options ??= new()).Validate();
        NetworkModel network = (this.scenario = scenario).Network;
        SectionTables tables = new(network.Links.OfType<Conduit>().Select(conduit => conduit.Section), scenario.Slot);
        Runoff = scenario.Watershed.IsEmpty
            ? null
            : new(scenario.Watershed, scenario.Start, scenario.Duration, network.Nodes.Length);
        BuildParts parts = new(
            tables, new(network, Runoff), scenario.InitialState ?? InitialConditions.Of(network, tables),
            new(network), scenario.Rules.WithPumpDepths(network));
        run = new(scenario, options, new(network, parts.Start.LinkSetting), new(network.NameOf, options.Profile));
        Segments = new(new(network, parts.Rules, options, isVersion1), run, parts);
        (stepper, results) = (new(run, Runoff, Segments), new(network, Segments));
        initialStored = results.StoredVolume();
        Quality = scenario.Quality.Pollutants.IsEmpty ? null : Segments.CarryPollutants(scenario, options, Runoff);
    }

    private enum Order
    {
        Stop,
        Step,
        Watch,
        Sample,
        Summarize,
    }

    /// <summary>Seconds from the start to the end of the last slab.</summary>
    public double Time => stepper.Time;

    public bool IsFinished => Time >= scenario.Duration;

    /// <summary>Null where there is no rain to run off.</summary>
    public Runoff? Runoff { get; }

    /// <summary>Null where there are no pollutants.</summary>
    public QualityRun? Quality { get; }

    public SegmentedNetwork Segments { get; }

    public LinkSettings Settings => run.Settings;

    /// <inheritdoc cref="Stepper.HasLocalSteps"/>
    public bool HasLocalSteps => stepper.HasLocalSteps;

    /// <inheritdoc cref="Stepper.TypicalStepEnd"/>
    public double TypicalStepEnd() => stepper.TypicalStepEnd();

    /// <summary>Moves on by one slab: until all segments next end a step together, which is at most half an hour.</summary>
    /// <param name="until">The slab ends no later than this, and exactly there if it comes near.</param>
    /// <exception cref="SimulationException">The run cannot go on.</exception>
    public void Step(double until = double.PositiveInfinity)
    {
        if (!IsFinished && until > Time)
        {
            Lead(Order.Step, until);
            Quality?.CatchUp(Time);
            stepper.Step(until);
        }
    }

    /// <summary>Asks that <see cref="Sample"/> be good at a time, and at every interval after it, s.</summary>
    public void Watch(double first, double interval)
    {
        Lead(Order.Watch, first, interval);
        if (HasLocalSteps)
        {
            stepper.Frames.Watch(first, interval, scenario.Duration);
        }
    }

    /// <summary>
    /// Interpolates the results to a time within the last slab. With local steps, that must be its end or a watched time.
    /// </summary>
    public void Sample(double time, Snapshot into)
    {
        Lead(Order.Sample, time);
        stepper.Frames.Sample(time, into);
        Quality?.Sample(time, Time, into);
    }

    /// <summary>Adds a steady flow to a node's other inflows, in place of any that was added before, m³/s.</summary>
    public void SetInflow(int node, double rate)
    {
        foreach (Segment segment in Segments.AroundNode(node))
        {
            if (segment.Grid.Region.PointOf(node) is >= 0 and int point)
            {
                segment.Laterals.Add(point, rate);
            }
        }
    }

    /// <summary>Holds an outfall's water at an elevation, m; NaN gives it back its own.</summary>
    public void SetOutfallLevel(int node, double level)
    {
        foreach (Segment segment in Segments.AroundNode(node))
        {
            segment.Elements.Outfalls.Hold(segment.Grid.Region.PointOf(node), level);
        }
    }

    /// <summary>Sets a pump or a gate, or opens or shuts a conduit, until a rule or a pump's own level sets it again.</summary>
    public void SetLink(int link, double setting)
    {
        Settings.SetTarget(link, setting, Time);
        Segments.Follow(link, run);
    }

    /// <inheritdoc cref="Coupling.Open"/>
    public void OpenToSurface(int node, SurfaceGap gap) => Segments.Open(node, gap);

    /// <inheritdoc cref="Coupling.SetLaw"/>
    public void SetLaw(int link, Func<double, double, double, double>? law) => Segments.SetLaw(link, law);

    public RunSummary Summarize()
    {
        Lead(Order.Summarize, 0);
        VolumeBalance balance = new(results.Volumes(), initialStored, results.StoredVolume());
        double observed = Math.Max(Time - scenario.ObserveFrom, 0);
        return new(
            balance, results.Solver(stepper.Peaks), results.Nodes(observed, IsFinished), results.Links(IsFinished), observed,
            stepper.Peaks.OutfallFlow)
        {
            Quality = Quality?.Summarize(Time) ?? QualitySummary.None,
            Actions = scenario.Rules.AreLogged ? results.Actions() : ([], 0),
        };
    }

    /// <summary>Times and limiting elements are gathered only with <see cref="RunOptions.Profile"/>.</summary>
    public RunProfile Profile()
    {
        double[] steps = Array.ConvertAll(Segments.Local, segment => (double)segment.Tally.Steps);
        return run.Profiler.Summarize(
            Segments.All.Length, steps.Sum() > 0 ? 1 - steps.Average() / steps.Max() : 0,
            Segments.Local.Sum(segment => (double)segment.Tally.Steps * segment.Grid.OwnedCells));
    }

    /// <summary>
    /// Saves the run, or restores it into a new one of the same scenario and options, which then goes on bit for bit.
    /// </summary>
    public void SaveOrRestore(IStateStore store)
    {
        Quality?.CatchUp(Time);
        stepper.SaveOrRestore(store);
        initialStored = store.Version >= 2 ? store.SaveOrRestore("run.InitialVolume", initialStored) : results.VolumeAtStart();
        Quality?.SaveOrRestore(store, Time);
    }

    /// <summary>
    /// On every process of a cluster but the first: does as the first does, until that calls <see cref="Dismiss"/>.
    /// </summary>
    public void Follow()
    {
        Snapshot state = new(scenario.Network.Nodes.Length, scenario.Network.Links.Length);
        for (Command order; (order = Segments.Cluster.Share<Command>(default)).Kind != Order.Stop;)
        {
            if (order.Kind == Order.Step)
            {
                Step(order.Time);
            }
            else if (order.Kind == Order.Watch)
            {
                Watch(order.Time, order.Interval);
            }
            else if (order.Kind == Order.Sample)
            {
                Sample(order.Time, state);
            }
            else
            {
                Summarize();
            }
        }
    }

    public void Dismiss() => Lead(Order.Stop, 0);

    private void Lead(Order order, double time, double interval = 0)
    {
        if (Segments.Cluster is { Rank: 0 } cluster)
        {
            cluster.Share(new Command(order, time, interval));
        }
    }

    private readonly record struct Command(Order Kind, double Time, double Interval);
}
