namespace Slotflow.Sections;

/// <summary>A true ellipse, lying or standing.</summary>
internal sealed record EllipticalSection(double Height, double Span) : CrossSection(Height)
{
    public override CrossSection UnitShape => new EllipticalSection(1, Ratio(Span));

    public override bool IsClosed => true;

    public override double WidestDepth => Height / 2;

    /// <summary>A pipe from a maker's list, whose span is nominal but whose area (m²) is known.</summary>
    public static EllipticalSection OfArea(double height, double area) => new(height, 4 * area / (Math.PI * height));

    public override double Width(double depth) => Span * Math.Sin(Angle(depth));

    public override double Area(double depth)
    {
        double angle = 2 * Angle(depth);
        return Height * Span * (angle - Math.Sin(angle)) / 8;
    }

    // Both walls together are as long as one wall of an ellipse twice the size.
    public override double WettedPerimeter(double depth) =>
        ArcLength.Of(this, Angle(depth), static (shape, angle) => (shape.Span * Math.Sin(angle), shape.Height * Math.Cos(angle)));

    /// <summary>The eccentric angle from the invert to the water's edge.</summary>
    private double Angle(double depth) => 2 * Math.Asin(Math.Sqrt(Math.Clamp(depth / Height, 0, 1)));
}
