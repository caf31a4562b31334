using Slotflow.Sections;

namespace Slotflow.Reports.Auditing;

/// <summary>A shape's hydraulic radius against depth, both over its height. Exact geometry is too slow for every step.</summary>
internal sealed class RadiusTable
{
    // Even in the root of the depth, since trickles matter most here.
    private const int Intervals = 128;

    private readonly float[] radii = new float[Intervals + 2];

    public RadiusTable(CrossSection unitShape)
    {
        for (int i = 1; i < radii.Length; i++)
        {
            radii[i] = (float)Exact(unitShape, Math.Pow(Math.Min((double)i / Intervals, 1), 2));
        }
    }

    /// <summary>From A R^(2/3), so that a channel with rougher banks keeps its conveyance.</summary>
    public static double Exact(CrossSection section, double depth) =>
        section.Area(depth) is > 0 and double area ? Math.Pow(section.SectionFactor(depth) / area, 1.5) : 0;

    public double At(double relativeDepth)
    {
        double place = Math.Sqrt(relativeDepth > 0 ? Math.Min(relativeDepth, 1) : 0) * Intervals;
        int below = (int)place;
        return double.Lerp(radii[below], radii[below + 1], place - below);
    }
}
