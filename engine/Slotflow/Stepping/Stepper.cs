using Slotflow.Foundation;
using Slotflow.Hydrology;
using Slotflow.Newton;
using Slotflow.Stepping.Scheduling;

namespace Slotflow.Stepping;

/// <summary>
/// Moves a run on by one slab: the time from one meeting of all its segments to the next. Only at a meeting can the run be read,
/// set or saved, and only there do the land and the pipes hear of each other.
/// </summary>
internal sealed class Stepper
{
    private readonly RunParts run;
    private readonly Runoff? runoff;
    private readonly SegmentedNetwork segments;
    private readonly SegmentStatus[] statuses;
    private readonly LocalSteps steps;
    private readonly LandExchange? land;

    public Stepper(RunParts run, Runoff? runoff, SegmentedNetwork segments)
    {
        (this.run, this.runoff, this.segments, statuses) = (run, runoff, segments, segments.Statuses.Values);
        (Frames, Peaks) = (new(segments), new(statuses, run.Scenario.ObserveFrom));
        steps = new(segments, run, Frames, Peaks);
        land = runoff is null ? null : new(runoff, segments, run);
    }

    /// <summary>Seconds from the start to the end of the last slab.</summary>
    public double Time { get; set; }

    public SampleFrames Frames { get; }

    public NetworkPeaks Peaks { get; }

    /// <summary>A slab can hold more than one step of a segment.</summary>
    public bool HasLocalSteps => !steps.AreCommon;

    /// <summary>
    /// The end of a step of the mean length that the conduits want; infinite where all steps are common anyway.
    /// </summary>
    public double TypicalStepEnd()
    {
        double links = 0, rate = 0;
        for (int segment = 0; HasLocalSteps && segment < statuses.Length; segment++)
        {
            double weight = segments.Layout.Regions[segment].OwnedNodes;
            (links, rate) = (links + weight, rate + weight / statuses[segment].Wanted);
        }

        return HasLocalSteps ? run.Control.EndOf(Time, links / rate, double.PositiveInfinity) : double.PositiveInfinity;
    }

    /// <param name="until">The slab ends no later than this.</param>
    /// <exception cref="SimulationException">The run cannot go on.</exception>
    public void Step(double until)
    {
        (bool isRouted, double periodEnd) = Period();
        until = Math.Min(until, periodEnd);
        if (until - Time < LocalSteps.Sliver)
        {
            Time = until;
        }
        else if (isRouted)
        {
            Route(until);
        }
        else
        {
            StandStill(runoff?.Prepare(Time, until) ?? until);
        }
    }

    public void SaveOrRestore(IStateStore store)
    {
        if (store.Version == 1)
        {
            new Version1State(store, run, segments).Restore(this, runoff);
            return;
        }

        Time = store.SaveOrRestore("run.Time", Time);
        Peaks.OutfallFlow = store.SaveOrRestore("run.PeakOutfallFlow", Peaks.OutfallFlow);
        Peaks.Unplaced = store.SaveOrRestoreRecord("run.PeakUnplaced", Peaks.Unplaced);
        runoff?.SaveOrRestore(store);
        segments.SaveOrRestore(store, run);
        SetClocks();
    }

    /// <summary>Has every segment stand at the run's time.</summary>
    public void SetClocks()
    {
        foreach (ref SegmentStatus status in statuses.AsSpan())
        {
            status.Time = Time;
        }
    }

    /// <summary>Whether flow is routed now, and until when that holds.</summary>
    private (bool IsRouted, double Until) Period()
    {
        foreach ((double from, double to) in run.Scenario.Events)
        {
            if (Time < to)
            {
                return (Time >= from, Math.Min(Time >= from ? to : from, run.Scenario.Duration));
            }
        }

        return (run.Scenario.Events.IsEmpty, run.Scenario.Duration);
    }

    private void Route(double until)
    {
        double start = Time;
        run.Profiler.BeginSlab();
        until = Math.Min(until, LatestMeeting());
        until = land?.Prepare(start, until) ?? until;
        SetClocks();
        Frames.Plan(start, until);
        Peaks.Restart(start);
        Time = steps.Advance(start, until);
        segments.Each(segments.All, static segment => segment.Cuts.Book(segment.Status.Time), inParallel: false);
        land?.ReturnOutfallWater();
        run.Profiler.EndSlab(Time - start);
    }

    /// <summary>With common steps each one ends a slab, and this only keeps the land from running far ahead.</summary>
    private double LatestMeeting()
    {
        double wanted = double.PositiveInfinity;
        foreach (ref SegmentStatus status in HasLocalSteps ? [] : statuses.AsSpan())
        {
            wanted = Math.Min(wanted, status.Wanted);
        }

        double next = (Math.Floor((Time + LocalSteps.Sliver) / StepControl.Longest) + 1) * StepControl.Longest;
        return Math.Min(Time + 2 * wanted, run.Options.FixedStep is null ? next : double.PositiveInfinity);
    }

    private void StandStill(double until)
    {
        foreach (Segment segment in segments.Local)
        {
            segment.StandStill(until);
        }

        segments.ShareSteps(segments.All);
        Frames.Plan(until, Time = until);
    }
}
