using Slotflow.Network;

namespace Slotflow.Controls;

/// <summary>Gives a link its target setting.</summary>
internal abstract record RuleAction(int Link)
{
    /// <summary>A computed setting is kept between zero and this.</summary>
    public double Ceiling { get; init; } = 1;
}

internal sealed record FixedAction(int Link, double Setting) : RuleAction(Link);

/// <param name="Curve">The setting against the left side of the premise that decided the rule.</param>
internal sealed record CurveAction(int Link, Curve Curve) : RuleAction(Link);

/// <param name="Series">The setting against seconds from the start.</param>
internal sealed record SeriesAction(int Link, Curve Series) : RuleAction(Link)
{
    /// <summary>At a jump, the value after it.</summary>
    public double At(double time)
    {
        int last = Series.PointsBefore(time + Variable.Instant) - 1;
        return last >= 0 && Series.X[last] > time - Variable.Instant ? Series.Y[last] : Series.At(time);
    }
}

/// <summary>
/// Steers the left side of the premise that decided the rule towards its right side: d(setting) = Gain d(e + ∫e dt/Ti + Td
/// de/dt).
/// </summary>
/// <param name="IntegralTime">Ti in seconds; 0 for no integral term.</param>
/// <param name="DerivativeTime">Td in seconds.</param>
internal sealed record PidAction(int Link, double Gain, double IntegralTime, double DerivativeTime) : RuleAction(Link)
{
    /// <summary>The shortfall as a share of the set point, or of the value itself where the set point is zero.</summary>
    public static double Error(double value, double setPoint) =>
        setPoint != 0 ? (setPoint - value) / setPoint : Math.Abs(value) > 1e-7 ? -1 : 0;
}
