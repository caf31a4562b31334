using System.Numerics.Tensors;
using Slotflow.Checkpoints;
using Slotflow.Foundation;
using Slotflow.Newton;
using Slotflow.Results;
using Slotflow.Setup;
using Slotflow.Swmm;
using Slotflow.Swmm.Text;

namespace Slotflow;

/// <summary>
/// One simulation of a <see cref="Slotflow.Model"/>: step it, read it, and set it between steps. Use it from one thread at a
/// time; a call that overlaps another throws <see cref="InvalidOperationException"/>. Its spans are live views, which each
/// call that steps brings up to date, so copy what you want to keep.
/// </summary>
public sealed partial class Run : IDisposable
{
    private readonly RunOptions options;
    private readonly Snapshot state;
    private readonly double[] inverts, heads;
    private readonly IReadOnlyList<string> paths = [];
    private Simulation? simulation;
    private SwmmRun? files;
    private Exception? failure;
    private ProgressMarks marks;
    private double shownTime = double.NaN;
    private int inUse;

    /// <param name="saved">Overwrites the initial state.</param>
    internal Run(Model model, RunOptions options, IStateStore? saved = null, bool isVersion1 = false)
        : this(model, options, Failures.Translated(() =>
            new Simulation(isVersion1 ? Version1Scenario.Of(model.Scenario) : model.Scenario, options, isVersion1)), saved) =>
        Warnings = isVersion1 ? [.. model.Warnings, .. Version1Scenario.Warnings(model.Scenario)] : model.Warnings;

    internal Run(Model model, RunOptions options, SwmmRun files, IReadOnlyList<string> paths)
        : this(model, options, files.Simulation, null) =>
        (this.files, this.paths, Warnings) = (files, paths, [.. files.Warnings.Select(warning => warning.ToString())]);

    private Run(Model model, RunOptions options, Simulation simulation, IStateStore? saved)
    {
        (Model, this.options, this.simulation, Warnings) = (model, options, simulation, model.Warnings);
        if (saved is not null)
        {
            simulation.SaveOrRestore(saved);
        }

        inverts = [.. model.Scenario.Network.Nodes.Select(node => node.Invert)];
        state = new(inverts.Length, model.Scenario.Network.Links.Length);
        (heads, Time) = (new double[inverts.Length], simulation.Time);
        Show();
    }

    /// <summary>What is being run.</summary>
    public Model Model { get; }

    /// <summary>The model's warnings, and those about the files that this run saves. Show them to your user.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Seconds since the start.</summary>
    public double Time { get; private set; }

    /// <summary>Whether <see cref="Time"/> has reached the model's duration.</summary>
    public bool IsFinished => Time >= Model.Duration;

    /// <summary>The elevation of the water at each node, m.</summary>
    public ReadOnlySpan<double> Heads => heads;

    /// <summary>The depth of water above each node's invert, m.</summary>
    public ReadOnlySpan<double> Depths => state.NodeDepth;

    /// <summary>What each node's own shaft, tank or pond holds, m³.</summary>
    public ReadOnlySpan<double> Volumes => state.NodeVolume;

    /// <summary>What enters each node from its links and from outside, m³/s.</summary>
    public ReadOnlySpan<double> Inflows => state.NodeInflow;

    /// <summary>What spills over each node's rim, whether it ponds or is lost, m³/s.</summary>
    public ReadOnlySpan<double> Overflows => state.NodeOverflow;

    /// <summary>The flow in each link, m³/s, positive from its first node to its second. A conduit's is at its middle.</summary>
    public ReadOnlySpan<double> Flows => state.LinkFlow;

    /// <summary>The velocity in each conduit, at its middle and with the sign of its flow, m/s.</summary>
    public ReadOnlySpan<double> Velocities => state.LinkVelocity;

    /// <summary>The depth of water at the middle of each conduit, or in a structure's opening, m.</summary>
    public ReadOnlySpan<double> LinkDepths => state.LinkDepth;

    /// <summary>Takes one step, as long as the solver allows: it may be many minutes.</summary>
    /// <param name="until">The step ends no later than this time, s.</param>
    /// <returns>False, with no step taken, if the run is finished or already at <paramref name="until"/>.</returns>
    /// <exception cref="RunException">The run cannot go on.</exception>
    public bool Step(double until = double.PositiveInfinity) => StepMany(1, until);

    /// <summary>As <see cref="Step"/>, up to so many times. It brings the spans up to date only once.</summary>
    /// <returns>Whether it took any.</returns>
    public bool StepMany(int steps, double until = double.PositiveInfinity)
    {
        Guard.Positive(steps);
        int taken = 0;
        while (taken < steps && TakeStep(until, isSingle: true))
        {
            taken++;
        }

        Show();
        return taken > 0;
    }

    /// <summary>Steps until <see cref="Time"/> is exactly the given time, or until the run ends if that is sooner.</summary>
    /// <param name="time">Seconds since the start; not before <see cref="Time"/>.</param>
    /// <param name="progress">Told the share of the whole run that is done, a thousand times at most.</param>
    /// <param name="cancellation">Stops the run between two steps.</param>
    /// <exception cref="RunException">The run cannot go on.</exception>
    /// <exception cref="OperationCanceledException">The run is sound: it can be read, saved, or advanced again.</exception>
    public void AdvanceTo(double time, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        while (!cancellation.IsCancellationRequested && TakeStep(time, isSingle: false, CancellationToken.None))
        {
            if (progress is not null && marks.Passes(Time / Model.Duration))
            {
                Show();
                progress.Report(Time / Model.Duration);
            }
        }

        Show();
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Adds a steady flow to a node's other inflows, in place of any that was set before.</summary>
    /// <param name="flow">m³/s. A negative one draws water off, as far as there is any.</param>
    public void SetInflow(NodeId node, double flow)
    {
        using Turn turn = new(this);
        turn.Simulation.SetInflow(Guard.Index(node, inverts.Length, nameof(node)), Guard.Within(flow, Plausible.Flow));
    }

    /// <summary>Holds the water beyond an outfall at a level, until it is set again.</summary>
    /// <param name="level">An elevation, m; null gives the outfall back what the model says.</param>
    /// <exception cref="ArgumentException">The node is no outfall.</exception>
    public void SetOutfallLevel(NodeId outfall, double? level)
    {
        using Turn turn = new(this);
        if (Model.Scenario.Network.Nodes[Guard.Index(outfall, inverts.Length, nameof(outfall))] is not Network.Outfall)
        {
            throw new ArgumentException($"Node {Model.Nodes[outfall]} is no outfall. Set its inflow instead.", nameof(outfall));
        }

        double held = level is double given ? Guard.Within(given, Plausible.Level, nameof(level)) : double.NaN;
        turn.Simulation.SetOutfallLevel(outfall, held);
    }

    /// <summary>Sets a link, until a control rule or a pump's own start or stop depth sets it again.</summary>
    /// <param name="setting">
    /// For a pump, its relative flow or speed: 0 is off and 1 is its curve. For an orifice, weir or outlet, the share that is
    /// open, from 0 to 1, which a gate reaches at its own pace. For a conduit, 0 is shut and 1 is open.
    /// </param>
    public void SetSetting(LinkId link, double setting)
    {
        using Turn turn = new(this);
        double valid = LinkInfo.TypeOf(Model.Scenario.Network.Links[Guard.Index(link, Flows.Length, nameof(link))]) switch
        {
            LinkType.Pump => Guard.Within(Guard.NotNegative(setting), Plausible.Factor, nameof(setting)),
            LinkType.Conduit => Guard.That(setting, setting is 0 or 1, "0 or 1 for a conduit", nameof(setting)),
            _ => Guard.Share(setting),
        };
        turn.Simulation.SetLink(link, valid);
    }

    /// <summary>Gives the peaks, volumes and water balance so far. The result does not change as the run goes on.</summary>
    public RunResult Summarize()
    {
        using Turn turn = new(this);
        return new(Model, turn.Simulation, options, turn.Simulation.Summarize());
    }

    /// <summary>
    /// Completes the files of <see cref="Model.StartWriting"/> with the run as far as it has come, gives them their names, and
    /// summarizes it. Any later steps are in no file.
    /// </summary>
    /// <exception cref="OutputException">A file cannot be written. None is changed.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled. No file is changed.</exception>
    public RunResult Finish(CancellationToken cancellation = default)
    {
        using Turn turn = new(this);
        using SwmmRun? written = files;
        files = null;
        return new(Model, turn.Simulation, options, written?.Finish(cancellation) ?? turn.Simulation.Summarize())
        {
            Files = written is null ? [] : paths,
        };
    }

    /// <summary>Steps to the end, and calls <see cref="Finish"/>. The spans are brought up to date only then.</summary>
    /// <param name="progress">Told the share of the whole run that is done, a thousand times at most.</param>
    /// <exception cref="RunException">The run cannot go on.</exception>
    /// <exception cref="OutputException">A file cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public RunResult RunToEnd(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        while (!cancellation.IsCancellationRequested && TakeStep(double.PositiveInfinity, cancellation: cancellation))
        {
            if (marks.Passes(Time / Model.Duration))
            {
                progress?.Report(Time / Model.Duration);
            }
        }

        Show();
        cancellation.ThrowIfCancellationRequested();
        return Finish(cancellation);
    }

    /// <summary>Saves the run for <see cref="Model.Resume"/>. An earlier file is replaced only by a complete one.</summary>
    /// <exception cref="IOException">The file cannot be written, or is one of the model's inputs.</exception>
    public void SaveCheckpoint(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        CheckpointFile.Save(path, Model.InputPaths, WriteCheckpoint);
    }

    /// <summary>Saves the run for <see cref="Model.ResumeFrom"/>, and leaves the stream open.</summary>
    public void WriteCheckpoint(Stream stream)
    {
        using Turn turn = new(this);
        CheckpointFile.Write(Guard.Given(stream), Model, options, turn.Simulation);
    }

    /// <summary>Lets the solver's memory go, and removes unfinished files. The time and the spans keep their values.</summary>
    public void Dispose()
    {
        files?.Dispose();
        (simulation, files) = (null, null);
    }

    /// <param name="cancellation">Stops the writing of a long step's report times, after which the files are of no use.</param>
    /// <param name="isSingle">The caller looks at every step, so the segments meet about as often as they step.</param>
    private bool TakeStep(double time, bool isSingle = false, CancellationToken cancellation = default)
    {
        using Turn turn = new(this);
        RefusePast(time);
        if (IsFinished || time == Time)
        {
            return false;
        }

        turn.Simulation.Runoff?.PauseAt(time);
        time = Math.Min(time, nextRecord);
        try
        {
            time = isSingle ? Math.Min(time, turn.Simulation.TypicalStepEnd()) : time;
            if (files is null)
            {
                turn.Simulation.Step(time);
            }
            else
            {
                files.StepUntil(time, cancellation);
            }
        }
        catch (Exception stopped) when (stopped is SimulationException or OutputException or OperationCanceledException)
        {
            failure = stopped;
            throw Failures.Translate(stopped) ?? stopped;
        }

        Time = turn.Simulation.Time;
        if (Time >= nextRecord)
        {
            RecordDue(turn.Simulation);
        }

        return true;
    }

    private void RefusePast(double time)
    {
        if (!(time >= Time))
        {
            throw new ArgumentOutOfRangeException(
                nameof(time), FormattableString.Invariant($"The run is at {Time} s, and cannot go back to {time} s."));
        }
    }

    private void Show()
    {
        if (shownTime != Time)
        {
            using Turn turn = new(this);
            Show(turn.Simulation);
        }
    }

    private void Show(Simulation shown)
    {
        if (shownTime != Time)
        {
            shown.Sample(shownTime = Time, state);
            TensorPrimitives.Add(state.NodeDepth, inverts, heads.AsSpan());
        }
    }

    /// <summary>One caller's use of the solver, whose kernels do not check their indices and must never meet a race.</summary>
    private readonly ref struct Turn
    {
        private readonly Run run;

        public Turn(Run run)
        {
            (this.run, Simulation) = (run, run.simulation ?? throw new ObjectDisposedException(nameof(Run)));
            if (run.failure is Exception stopped)
            {
                throw Failures.Translate(stopped) ?? stopped;
            }

            if (Interlocked.Exchange(ref run.inUse, 1) != 0)
            {
                throw new RunInUseException();
            }
        }

        public Simulation Simulation { get; }

        public void Dispose() => Volatile.Write(ref run.inUse, 0);
    }
}
