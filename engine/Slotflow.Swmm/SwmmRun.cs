using Slotflow.Foundation;
using Slotflow.Newton;
using Slotflow.Results;
using Slotflow.Swmm.Exchange;
using Slotflow.Swmm.Exchange.Interfaces;
using Slotflow.Swmm.Input;
using Slotflow.Swmm.Output;
using Slotflow.Swmm.Report;

namespace Slotflow.Swmm;

/// <summary>
/// One run of a model, with its files. They take their names only in <see cref="Finish"/>; disposing of a run that has not
/// finished removes them. Members throw <see cref="OutputException"/> and <see cref="SimulationException"/>.
/// </summary>
internal sealed class SwmmRun : IDisposable
{
    // A step that ends this close before a report time, in seconds, has reached it.
    private const double Margin = 1e-6;

    private readonly SwmmModel model;
    private readonly ReportClock clock;
    private readonly Snapshot state;
    private readonly MeanSnapshot? means;
    private readonly ReportSamples? samples;
    private readonly List<PendingFile> files = [];
    private readonly OutputLock claim;
    private readonly PendingFile? reportFile;
    private readonly HotStartSaver hotStarts;
    private readonly ReportWriter report;
    private readonly ResultsWriter? results;
    private readonly OutflowWriter? outflows;
    private readonly List<ILandFileWriter> landFiles;
    private readonly IRunOutput? more;
    private readonly PendingFile[] moreFiles;
    private long period;

    public SwmmRun(SwmmModel model, RunFiles paths, RunOptions? options = null)
    {
        paths.Check(model.InputPaths);
        (int nodes, int links) = (model.NodeKinds.Length, model.Links.Length);
        SavedFiles saved = new(model, paths.Paths);
        this.model = model;
        Warnings = [.. model.Warnings, .. saved.Warnings];
        report = new(model, options ?? new(), Warnings);
        Simulation = new(model.Scenario, options);
        Garbage.Release(links);
        clock = ReportClock.Of(model.Options);
        Simulation.Watch(clock.TimeOf(0), clock.Step);
        int pollutants = model.Scenario.Quality.Pollutants.Length;
        bool showsConcentrations = paths.More is not null || saved.Outflows is not null || saved.HotStarts.Length > 0
            || (paths.Results is not null && model.Report.Nodes.Length + model.Report.Links.Length > 0);
        state = new(nodes, links, showsConcentrations ? pollutants : 0);
        means = model.Report.Averages ? new(Simulation, clock.Step, nodes, links, pollutants) : null;
        samples = paths.Report is null ? null : new(model.Scenario.Network, clock.Count);
        claim = new(paths.Report, paths.Results);
        try
        {
            results = Open(paths.Results) is PendingFile binary ? new(model, new RunoffResults(model, Simulation), binary) : null;
            outflows = Open(saved.Outflows) is PendingFile routing ? new(model, routing) : null;
            hotStarts = new(model, saved.HotStarts, Open);

            // A file that cannot be written must fail now, and not after the run.
            Array.ForEach(saved.HotStarts, path => new PendingFile(path).Dispose());
            hotStarts.WriteDue(Simulation, state, isLast: false);
            landFiles = LandFileWriters.Open(model, Simulation, saved, Open);
            reportFile = Open(paths.Report);
            more = paths.More;
            moreFiles = more is null ? [] : [.. more.Paths.Select(path => Open(path)!)];
            more?.Observe(Simulation);
            if (outflows is not null && model.Options.ReportStart == 0)
            {
                Simulation.Sample(0, state);
                outflows.Write(0, state);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Simulation Simulation { get; }

    public IRunOutput? More => more;

    /// <summary>The model's, and those about where files are saved.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    /// <summary>Steps to the end, and finishes.</summary>
    /// <param name="progress">Given the share of the run that is done, after every step.</param>
    /// <exception cref="OperationCanceledException">No file has been changed.</exception>
    public RunSummary RunToEnd(Action<double>? progress = null, CancellationToken cancellation = default)
    {
        while (!Simulation.IsFinished)
        {
            Step(cancellation);
            progress?.Invoke(Simulation.Time / model.Scenario.Duration);
        }

        return Finish(cancellation);
    }

    /// <summary>Takes one step of the simulation, and writes the report times that it passes.</summary>
    public void Step(CancellationToken cancellation = default) => StepUntil(double.PositiveInfinity, cancellation);

    /// <summary>The same, with a step that ends no later than <paramref name="until"/>.</summary>
    public void StepUntil(double until, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        double from = Simulation.Time;
        Simulation.Step(Math.Min(until, hotStarts.NextTime));
        for (; period < clock.Count && clock.TimeOf(period) <= Simulation.Time + Margin; period++)
        {
            cancellation.ThrowIfCancellationRequested();
            double time = Math.Min(clock.TimeOf(period), Simulation.Time);
            means?.Add(Math.Max(from, clock.TimeOf(period - 1)), time);
            Simulation.Sample(time, state);
            samples?.Add(period, state);
            results?.Write(time, means?.Mean ?? state);
            outflows?.Write(clock.TimeOf(period), state);
            more?.Report(time, state);
            means?.Restart();
        }

        means?.Add(Math.Max(from, clock.TimeOf(period - 1)), Simulation.Time);
        hotStarts.WriteDue(Simulation, state, isLast: false);
        foreach (ILandFileWriter writer in landFiles)
        {
            writer.CatchUp(Simulation.Time);
        }

        more?.Observe(Simulation);
    }

    /// <summary>Completes the files with the run as far as it has come, and gives them their names.</summary>
    public RunSummary Finish(CancellationToken cancellation = default)
    {
        RunSummary summary = Simulation.Summarize();
        results?.Finish();
        landFiles.ForEach(writer => writer.Finish());
        hotStarts.WriteDue(Simulation, state, isLast: true);
        if (reportFile is not null && samples is not null)
        {
            report.Write(reportFile, Simulation, summary, samples);
        }

        more?.Write(moreFiles, this, summary, cancellation);
        cancellation.ThrowIfCancellationRequested();
        PendingFile.Commit([.. files]);
        claim.Dispose();
        return summary;
    }

    public void Dispose()
    {
        files.ForEach(file => file.Dispose());
        claim.Dispose();
    }

    private PendingFile? Open(string? path)
    {
        if (path is null)
        {
            return null;
        }

        files.Add(new(path));
        return files[^1];
    }
}
