using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>
/// Where the water of a fully mixed node goes while a piece passes: how much of the old and of the new stays, and how much
/// leaves, m³. They follow from V dc/dt = q (c_in − c), and none is negative, so mixing is conservative and never overshoots.
/// </summary>
internal readonly struct Mixture
{
    /// <summary>Added to what is divided by, so that a node with no water and no flow gives zeros.</summary>
    private const double Least = 1e-200;

    private readonly double oldKept, newKept, oldGone, newGone;

    /// <summary>What stays came late in the piece. This is its volume times how late, from 0 for evenly to 1 for last.</summary>
    private readonly double lateness;
    private readonly double length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Mixture(double volume, Piece piece)
    {
        (double entering, double leaving, length) = piece;
        double after = double.MaxNative(volume + entering - leaving, 0), exchanged = double.MinNative(entering, leaving);

        // The mean volume m is the logarithmic one, by Simpson's rule. With r = exchanged / m flushes, renewed = 1 − exp(−r), by
        // its series. Both sides of each fraction are multiplied by a power of m, which may be zero.
        double m = (volume + after + 4 * Math.Sqrt(volume * after)) * (1.0 / 6), e = exchanged, mm = m * m, ee = e * e;
        double series = e * (mm * (m + e * 0.5) + ee * (m * (1.0 / 6) + e * (1.0 / 24)));
        double renewed = series / (series + (mm * mm + Least));

        // The lesser flow's share is found first, which keeps it accurate however small it is.
        double swapped = double.MinNative(double.MinNative(volume, after) * renewed, exchanged);
        (oldKept, newGone) = (double.MinNative(volume, after) - swapped, exchanged - swapped);
        (newKept, oldGone) = (entering - newGone, leaving - newGone);

        // A fit to the exact coth(r/2) − 2/r, with both of its limits.
        lateness = double.MinNative(newKept * (e * (e + 3 * m) / (e * (e + 5 * m) + (18 * mm + Least))), newGone);
    }

    /// <summary>Replaces a node's concentrations with those at the end of the piece.</summary>
    /// <returns>What leaves.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slug Mix(ref Quad content, Slug inflow, Reactions reactions, int group)
    {
        double kept = oldKept + newKept, gone = oldGone + newGone, perGone = 1 / (gone + Least), perNew = 1 / (newKept + Least);
        Quad before = content, stayed = before, late = inflow.Mean + inflow.Slope * (lateness * perNew);
        Quad left = gone > 0 ? (before * oldGone + inflow.Mean * newGone - inflow.Slope * lateness) * perGone : before;
        Kinetics kinetics = reactions[group];
        if (!kinetics.IsInert)
        {
            // The time that all water spends here is the mean volume times the length. What leaves has the rest of it.
            double lateTime = (newKept - lateness) * length * 0.5;
            double goneTime = (oldKept + oldGone + kept) * length * 0.5 - oldKept * length - lateTime;
            (Quad came, Quad went) = (late, left);
            stayed = kinetics.Over(length).Of(before);
            late = kinetics.Over(lateTime * perNew).Of(came);
            left = kinetics.Over(double.MinNative(double.MaxNative(goneTime * perGone, 0), length)).Of(went);
            reactions.Book(group, (before - stayed) * oldKept + (came - late) * newKept + (went - left) * gone);
        }

        double fresh = newKept / (kept + Least);
        Quad after = kept > 0 ? stayed * (1 - fresh) + late * fresh : newGone > 0 ? inflow.Last : stayed;
        content = after = Slug.Flushed(after);
        if (gone <= 0)
        {
            return Slug.Between(before, after);
        }

        Quad low = Vector256.MinNative(before, after), high = Vector256.MaxNative(before, after);
        return new Slug(left, after - left).Within(
            newGone > 0 ? Vector256.MinNative(low, inflow.Lowest) : low,
            newGone > 0 ? Vector256.MaxNative(high, inflow.Highest) : high);
    }
}
