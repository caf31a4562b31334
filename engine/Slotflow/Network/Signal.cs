namespace Slotflow.Network;

/// <summary>A known function of time, in seconds from the start. It has no state, so elements and runs can share it.</summary>
internal abstract class Signal
{
    /// <summary>At a jump, the value before it.</summary>
    public abstract double At(double time);

    public abstract double Integral(double from, double to);

    /// <summary>
    /// Where a step from <paramref name="from"/> should end so that it crosses no jump or sharp corner:
    /// <paramref name="to"/> if there is none.
    /// </summary>
    /// <param name="tolerance">How far the signal may stray from a straight line, as a share of its size.</param>
    public virtual double SmoothUntil(double from, double to, double tolerance) => to;
}

internal sealed class ConstantSignal(double value) : Signal
{
    public static ConstantSignal One { get; } = new(1);

    public override double At(double time) => value;

    public override double Integral(double from, double to) => value * (to - from);
}
