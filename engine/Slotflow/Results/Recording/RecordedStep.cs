using System.Runtime.CompilerServices;
using Slotflow.Foundation.Simd;

namespace Slotflow.Results.Recording;

/// <summary>An accepted step, as the recorders see it.</summary>
/// <param name="End">Seconds from the start.</param>
/// <param name="Observed">How much of it counts towards means and durations, s; negative if it ends before they start.</param>
internal readonly record struct RecordedStep(double End, double Length, double Observed)
{
    /// <summary>A value must be this many times the peak so far to move the time of the peak.</summary>
    private const double NewPeak = 1 + 1e-6;

    public bool IsObserved { get; } = Observed >= 0;

    public double Observed { get; } = Math.Max(Observed, 0);

    /// <summary>Keeps the highest value, and when it was first reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raise(ref Column peak, ref Column time, Lanes value)
    {
        Lanes.Store(ref time, Lanes.Select(value > peak * (Lanes)NewPeak, End, time));
        Lanes.Store(ref peak, Lanes.Max(value, peak));
    }

    /// <inheritdoc cref="Raise(ref Column, ref Column, Lanes)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raise(ref SingleColumn peak, ref Column time, Singles value)
    {
        Lanes.Store(ref time, Lanes.Select(value.Wide > peak * (Lanes)NewPeak, End, time));
        Singles.Store(ref peak, Singles.Max(value, peak));
    }

    /// <summary>Adds the time for which a quantity was positive, if it ran in a straight line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTimeAbove(ref Column time, Singles before, Singles after)
    {
        Singles high = Singles.Max(before, after), above = high > 0;
        if (Singles.Bits(above) != 0)
        {
            Singles share = Singles.Where(above, high / (high - Singles.Min(Singles.Min(before, after), 0)));
            Lanes.Store(ref time, time + share.Wide * Observed);
        }
    }
}
