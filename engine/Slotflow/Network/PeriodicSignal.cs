namespace Slotflow.Network;

/// <summary>Repeats the first <paramref name="period"/> seconds of another signal, as a daily tide does.</summary>
internal sealed class PeriodicSignal(Signal cycle, double period) : Signal
{
    public override double At(double time) => cycle.At(time - Math.Max(Math.Ceiling(time / period) - 1, 0) * period);

    public override double Integral(double from, double to) => IntegralUpTo(to) - IntegralUpTo(from);

    public override double SmoothUntil(double from, double to, double tolerance)
    {
        double start = Math.Floor(from / period) * period;
        return start + cycle.SmoothUntil(from - start, Math.Min(to - start, period), tolerance);
    }

    private double IntegralUpTo(double time)
    {
        double cycles = Math.Floor(time / period);
        return cycles * cycle.Integral(0, period) + cycle.Integral(0, time - cycles * period);
    }
}
