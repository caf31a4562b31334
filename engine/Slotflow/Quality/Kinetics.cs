using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>How a group of pollutants changes with time alone.</summary>
/// <param name="rates">Of first-order decay, 1/s; negative for growth.</param>
/// <param name="ageing">What a second adds.</param>
/// <param name="interval">The longest time that is asked about, s.</param>
internal sealed class Kinetics(Quad rates, Quad ageing, double interval)
{
    /// <summary>Up to this decay in an interval, 1 − x + x²/2 for exp(−x) gives the rate within 0.01%.</summary>
    private const double Slight = 0.024;

    private readonly Quad halfSquares = rates * rates * 0.5;
    private readonly bool isSlight =
        Vector256.GreaterThanOrEqualAll(rates, Quad.Zero)
            && Vector256.LessThanOrEqualAll(rates * interval, Vector256.Create(Slight));

    public bool IsInert { get; } = rates == Quad.Zero && ageing == Quad.Zero;

    /// <param name="time">s.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Change Over(double time)
    {
        (Quad t, Quad one) = (Vector256.Create(time), Quad.One);
        if (isSlight)
        {
            return new(one + t * (t * halfSquares - rates), ageing * t);
        }

        // The series of exp(x) to x⁴ rises for any x ≥ 0, so its inverse never overshoots, however fast the decay.
        Quad x = Vector256.Abs(rates) * t;
        Quad growth = one + x + x * x * (Vector256.Create(0.5) + x * (Vector256.Create(1.0 / 6) + x * (1.0 / 24)));
        return new(Vector256.ConditionalSelect(Vector256.GreaterThan(rates, Quad.Zero), one / growth, growth), ageing * t);
    }
}

/// <summary>What some time does to a group of concentrations.</summary>
internal readonly record struct Change(Quad Factors, Quad Ageing)
{
    /// <summary>Growth stops at this concentration, so that it stays a number.</summary>
    private const double Saturated = 1e30;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad Of(Quad concentrations) => Vector256.MinNative(concentrations * Factors, Vector256.Create(Saturated)) + Ageing;
}
