using Slotflow.Foundation.Profiling;
using Slotflow.Segments;

namespace Slotflow.Stepping;

/// <summary>Where a segment stands, as every thread and process sees it. Times are seconds from the start.</summary>
internal struct SegmentStatus
{
    /// <summary>The end of its last accepted step, and of the one that it is trying.</summary>
    public double Time, End;

    /// <summary>The length that its next step should have if nothing cuts it.</summary>
    public double Wanted;

    /// <summary>The shortest step that its error may ask for, and its error at peaks.</summary>
    public double Finest, FinestAtPeaks;

    /// <summary>A time that its step may not pass, and why.</summary>
    public double Limit;
    public StepLimit Cause;

    /// <summary>Of the step that it has solved, over what is allowed.</summary>
    public StepError Error;

    /// <summary>
    /// The largest residual of a point that has not converged, over its tolerance; 0 if all have, NaN if it is lost.
    /// </summary>
    public double Residual;
    public Element ResidualPlace;

    /// <summary>Rules or a caller set some of its links.</summary>
    public bool HasRules;

    /// <summary>Its neighbours' heads have unsettled it.</summary>
    public bool IsUnsettled;

    /// <summary>It takes part in the present round of its group's iteration.</summary>
    public bool Moves;

    /// <summary>After its last accepted step, m³.</summary>
    public double Unplaced;

    /// <summary>Through all its outfalls during its latest step, m³/s.</summary>
    public StepLine OutfallFlow;
}

/// <summary>What a segment's steps have come to.</summary>
internal struct StepTally()
{
    /// <summary>Attempts include the steps that were taken again.</summary>
    public long Steps, Attempts, Unconverged, Iterations;
    public double MinStep = double.PositiveInfinity, MaxStep, RoutedTime;

    public static StepTally operator +(StepTally x, StepTally y) => new()
    {
        Steps = x.Steps + y.Steps,
        Attempts = x.Attempts + y.Attempts,
        Unconverged = x.Unconverged + y.Unconverged,
        Iterations = x.Iterations + y.Iterations,
        MinStep = Math.Min(x.MinStep, y.MinStep),
        MaxStep = Math.Max(x.MaxStep, y.MaxStep),
        RoutedTime = x.RoutedTime + y.RoutedTime,
    };

    public void AddStep(double length, bool converged)
    {
        (Steps, Unconverged, RoutedTime) = (Steps + 1, Unconverged + (converged ? 0 : 1), RoutedTime + length);
        (MinStep, MaxStep) = (Math.Min(MinStep, length), Math.Max(MaxStep, length));
    }
}
