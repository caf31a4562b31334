namespace Slotflow.Scheme;

/// <summary>
/// A step's length and time weights. By default θ follows the last step so that the scheme is second-order and damps what
/// it cannot resolve (the variable-step backward difference, in Preissmann's form), and each cell limits it.
/// </summary>
/// <param name="Length">dt, s.</param>
/// <param name="Lag">1 − θ.</param>
/// <param name="IsFixed">θ is the user's, and weighs the two ends of the step.</param>
/// <param name="ToleranceScale">Scales the residual that Newton's method may leave.</param>
internal readonly record struct StepWeights(double Length, double Lag, bool IsFixed, bool IsClassic, double ToleranceScale)
{
    /// <summary>The customary θ: just enough above 1/2 to damp the shortest waves.</summary>
    private const double ClassicTimeWeight = 0.6;

    /// <summary>Too short for anything to move: it only finds the areas and depths that go with the heads.</summary>
    public static StepWeights Instant { get; } = new(1e-3, 0, false, false, 1);

    /// <summary>The share of each point's unplaced volume that this step places.</summary>
    public double Release { get; init; } = 1;

    /// <summary>
    /// The part of <see cref="ToleranceScale"/> that is only tried for: a point that misses it has still converged.
    /// </summary>
    public double Tightening { get; init; } = 1;

    /// <summary>Its length over that of the last step, if that was longer.</summary>
    public double Shrinking { get; init; } = 1;

    public double Rate { get; } = 1 / Length;

    /// <summary>(1 − θ) / θ.</summary>
    public double Gain { get; } = Lag / (1 - Lag);

    /// <param name="lastLength">Zero on the first step.</param>
    public static StepWeights For(RunOptions options, double length, double lastLength, double tolerance)
    {
        double? theta = options.TimeWeight ?? (options.Classic ? ClassicTimeWeight : null);
        double lag = theta is double given ? 1 - given : lastLength > 0 ? length / (lastLength + 2 * length) : 0;
        return new(length, lag, theta is not null, options.Classic, tolerance) { Shrinking = Math.Min(length / lastLength, 1) };
    }
}
