namespace Slotflow.Sections;

/// <summary>Closed sections that are defined by their lines and arcs. Lengths are in metres.</summary>
internal static class DrawnShapes
{
    /// <summary>The 3:2 egg: the radii of its invert, sides and crown are 1/6, 1 and 1/3 of its height.</summary>
    public static OutlineSection Egg(double height) => new(height, new OutlinePen(0)
        .ArcTo(1.0 / 15, 0, 1.0 / 6, 1.0 / 6)
        .ArcTo(2.0 / 3, -2.0 / 3, 2.0 / 3, 1)
        .ArcTo(1, 0, 2.0 / 3, 1.0 / 3)
        .Close());

    /// <summary>A half circle on an invert and sides whose radii equal the height.</summary>
    public static OutlineSection Horseshoe(double height) => new(height, new OutlinePen(0)
        .ArcTo((3 - Math.Sqrt(7)) / 4, 0, 1, 1)
        .ArcTo(0.5, -0.5, 0.5, 1)
        .ArcTo(1, 0, 0.5, 0.5)
        .Close());

    /// <summary>What is left of a round pipe above level silt. Depths start at the silt.</summary>
    public static OutlineSection Silted(double diameter, double silt)
    {
        double radius = Ratio(diameter / 2, diameter - silt);
        return new(diameter - silt, new OutlinePen(0).ArcTo(1, 0, 1 - radius, radius).Close());
    }

    /// <summary>A box with a V-shaped floor, which rises by <paramref name="rise"/> to the walls.</summary>
    public static OutlineSection BoxOnTriangle(double height, double span, double rise) =>
        new(height, new OutlinePen(0).LineTo(Ratio(span / 2, height), Math.Min(Ratio(rise, height), 1)).Close());

    /// <summary>A box with a dished floor, whose radius is at least half the span.</summary>
    public static OutlineSection BoxOnArc(double height, double span, double radius)
    {
        double r = Ratio(radius, height), rise = Math.Min(Rise(2 * Ratio(span / 2, height), r), 1);
        return new(height, new OutlinePen(0).ArcTo(rise, 0, r, r).Close());
    }

    /// <summary>A box with a vaulted roof, whose radius is at least half the span.</summary>
    public static OutlineSection BoxUnderArc(double height, double span, double radius)
    {
        double r = Ratio(radius, height), half = Ratio(span / 2, height), springing = Math.Max(1 - Rise(2 * half, r), 0);
        return new(height, new OutlinePen(half).LineTo(half, springing).ArcTo(1, 0, 1 - r, r).Close());
    }

    /// <summary>
    /// Straight lines between widths. Below the first depth the shape narrows to a point, and above the last it keeps its width.
    /// </summary>
    /// <param name="depths">Shares of the height, never falling. The shape ends at the first that reaches 1.</param>
    /// <param name="widths">Also shares of the height.</param>
    public static OutlineSection Custom(double height, ReadOnlySpan<double> depths, ReadOnlySpan<double> widths)
    {
        OutlinePen pen = new(0);
        for (int i = 0; i < depths.Length && (i == 0 || depths[i - 1] < 1); i++)
        {
            pen = depths[i] > 0 ? pen.LineTo(widths[i] / 2, Math.Min(depths[i], 1)) : new(widths[i] / 2);
        }

        return new(height, pen.Close());
    }

    /// <summary>The height of a circular arc above its chord.</summary>
    public static double Rise(double chord, double radius) =>
        radius - Math.Sqrt(Math.Max(radius * radius - chord * chord / 4, 0));

    // Rounded, so that the units of the input cannot split a table.
    private static double Ratio(double length, double height) => (float)(length / height);
}
