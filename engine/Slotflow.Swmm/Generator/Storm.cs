namespace Slotflow.Swmm.Generator;

/// <summary>The runoff that reaches a manhole, as a share of its peak.</summary>
internal static class Storm
{
    public const int Minutes = 180;

    public const int MinutesApart = 5;

    /// <summary>How many hydrographs there are, from quick ground to slow.</summary>
    public const int Responses = 3;

    /// <summary>A gamma curve, (t/T)⁴ exp(4 (1 − t/T)), that peaks at T = 45, 55 or 65 minutes.</summary>
    public static double Share(int response, double minutes)
    {
        double time = minutes / (45 + 10 * response);
        return Math.Pow(time * Math.Exp(1 - time), 4);
    }

    /// <summary>What is left of the sum of the peaks when the farthest water takes so many seconds to arrive.</summary>
    public static double Attenuation(double travelTime) => 1 / double.Hypot(1, travelTime / 5400);
}
