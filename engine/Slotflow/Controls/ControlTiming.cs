namespace Slotflow.Controls;

/// <summary>How closely a controller places its actions in time. Times are in seconds.</summary>
/// <param name="RuleStep">0 where rules act at any time.</param>
/// <param name="Tolerance">The solver's: 0.1 is ten times stricter.</param>
internal sealed record ControlTiming(double RuleStep, double Tolerance)
{
    /// <summary>
    /// The shortest step that is asked for to meet a level or a flow, and the delay of a rule that follows another.
    /// </summary>
    public const double LeastStep = 1;

    /// <summary>A change of setting too small to end a step for.</summary>
    public const double SettingNoise = 1e-4;

    /// <summary>A link that is switched again within this time has no dead band, and would be switched without end.</summary>
    public const double StraightBack = 2.5 * LeastStep;

    /// <summary>A setting that is kept for no longer than this can end within the first step after its switch.</summary>
    public const double QuickStay = 10;

    /// <summary>A link that has not been switched for this many hold times has stopped chattering.</summary>
    public const double HoldsRemembered = 4;

    /// <summary>
    /// The least time for which a chattering link keeps each setting. It stands in for the dead band that the rule lacks, so
    /// it is part of the model, and the tolerance does not change it.
    /// </summary>
    public const double Hold = 15;

    /// <summary>The shortest step that a moving setting asks for.</summary>
    public double LeastPace { get; } = Math.Clamp(5 * Tolerance, LeastStep, 60);

    /// <summary>How far a curve, a series or a PID may move a setting in one step.</summary>
    public double SettingStep { get; } = Math.Clamp(0.02 * Tolerance, 1e-3, 0.2);

    /// <summary>How near its threshold a level must be to have reached it, m.</summary>
    public double LevelTolerance => 1e-3 * Tolerance;

    /// <summary>The same for any other quantity, as a share of the threshold.</summary>
    public double RelativeTolerance => 2e-3 * Tolerance;

    /// <summary>For how long a running time stays equal to a value that it has reached: long enough to be seen once.</summary>
    public double EqualityWindow => Math.Max(RuleStep, LeastStep);

    /// <summary>The first time, from this one on, at which the rules are looked at.</summary>
    public double NextLook(double time) => RuleStep > 0 ? RuleStep * Math.Ceiling((time - Variable.Instant) / RuleStep) : time;

    public bool LooksAt(double time) => NextLook(time) <= time + Variable.Instant;
}
