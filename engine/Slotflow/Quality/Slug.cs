using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>
/// A body of water whose concentrations run in a straight line, by volume, from its first drop to its last. It holds a group
/// of four pollutants, one in each lane.
/// </summary>
/// <param name="Slope">Half the rise from the first drop to the last.</param>
internal readonly record struct Slug(Quad Mean, Quad Slope)
{
    public const int Width = 4;

    /// <summary>What fades is dropped below this concentration. It would end as a subnormal number, which is slow.</summary>
    private const double Faded = 1e-50;

    public Quad First => Mean - Slope;

    public Quad Last => Mean + Slope;

    public Quad Lowest => Mean - Vector256.Abs(Slope);

    public Quad Highest => Mean + Vector256.Abs(Slope);

    public static int GroupsFor(int pollutants) => (pollutants + Width - 1) / Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Slug operator +(Slug x, Slug y) => new(x.Mean + y.Mean, x.Slope + y.Slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Slug operator *(Slug x, double factor) => new(x.Mean * factor, x.Slope * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Slug operator *(Slug x, Quad factors) => new(x.Mean * factors, x.Slope * factors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Slug Between(Quad first, Quad last) => new((first + last) * 0.5, (last - first) * 0.5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Flushed(Quad values) => values & Vector256.GreaterThan(values, Vector256.Create(Faded));

    /// <summary>
    /// One slug for two that follow each other. It keeps their mass, and their centre of mass as far as it can without
    /// passing a concentration that they hold. With shares f and g, the first moment gives s = f² s₁ + g² s₂ + 3 f g (m₂ − m₁).
    /// </summary>
    /// <param name="share">Of the volume that is ahead.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Slug Join(Slug ahead, Slug behind, double share) =>
        Join(ahead.First, ahead.Last, behind.First, behind.Last, share);

    /// <summary>The same from the ends of the two, in the order of their drops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Slug Join(Quad first, Quad second, Quad third, Quad last, double share)
    {
        (double half, double rest) = (share * 0.5, (1 - share) * 0.5);
        (Quad ahead, Quad behind) = (first + second, third + last);
        Quad slope =
            (second - first) * (half * share) + (last - third) * (2 * rest * rest) + (behind - ahead) * (6 * half * rest);
        return new Slug(Flushed(ahead * half + behind * rest), slope).Within(
            Vector256.MinNative(Vector256.MinNative(first, second), Vector256.MinNative(third, last)),
            Vector256.MaxNative(Vector256.MaxNative(first, second), Vector256.MaxNative(third, last)));
    }

    /// <param name="share">From 0 at the first drop to 1 at the last.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad At(double share) => Mean + Slope * (2 * share - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slug Part(double from, double to) => new(Mean + Slope * (from + to - 1), Slope * (to - from));

    /// <summary>Flattened until both ends lie in a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slug Within(Quad low, Quad high)
    {
        Quad room = Vector256.MaxNative(Vector256.MinNative(Mean - low, high - Mean), Quad.Zero);
        return new(Mean, Vector256.MinNative(Vector256.MaxNative(Slope, -room), room));
    }
}
