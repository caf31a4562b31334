using Slotflow.Sections;

namespace Slotflow;

/// <summary>The cross-section of a conduit or of an orifice. Every size is in metres.</summary>
public sealed class Shape
{
    private Shape(CrossSection section, string kind, params double[] sizes) => (Section, Kind, Sizes) = (section, kind, sizes);

    /// <summary>From the invert to the crown or the top of the banks, m.</summary>
    public double Height => Section.Height;

    /// <summary>The area when full, m².</summary>
    public double FullArea => Section.FullArea;

    internal CrossSection Section { get; }

    /// <summary>With the <see cref="Sizes"/>, what a model's fingerprint knows of the shape.</summary>
    internal string Kind { get; }

    internal double[] Sizes { get; }

    /// <summary>A round pipe.</summary>
    public static Shape Circular(double diameter) => new(new CircularSection(Guard.Positive(diameter)), "circular", diameter);

    /// <summary>A closed rectangle.</summary>
    public static Shape Box(double width, double height) =>
        new(new RectangularSection(Guard.Positive(height), Guard.Positive(width), Closed: true), "box", width, height);

    /// <summary>The standard egg, point down and two thirds as wide as it is high.</summary>
    public static Shape Egg(double height) => new(DrawnShapes.Egg(Guard.Positive(height)), "egg", height);

    /// <summary>An open trapezoid: a rectangle with no side slope, or a triangle with no bottom width.</summary>
    /// <param name="sideSlope">Of both banks, as run over rise.</param>
    public static Shape Channel(double bottomWidth, double height, double sideSlope)
    {
        double bottom = Guard.NotNegative(sideSlope) > 0 ? Guard.NotNegative(bottomWidth) : Guard.Positive(bottomWidth);
        CrossSection section = new TrapezoidalSection(Guard.Positive(height), bottom, sideSlope, sideSlope);
        return new(section, "channel", bottom, height, sideSlope);
    }
}
