namespace Slotflow.Sections;

/// <summary>An outline, enlarged to a height. <see cref="DrawnShapes"/> and <see cref="PublishedShapes"/> make them.</summary>
internal sealed record OutlineSection(double Height, Outline Outline) : CrossSection(Height)
{
    public override CrossSection UnitShape => this with { Height = 1 };

    public override bool IsClosed => true;

    public override double WidestDepth => Height * Outline.WidestDepth;

    public override double Width(double depth) => Height * Outline.Width(Share(depth));

    public override double Area(double depth) => Height * Height * Outline.Area(Share(depth));

    public override double WettedPerimeter(double depth) => Height * Outline.WettedPerimeter(Share(depth));

    private double Share(double depth) => Math.Clamp(depth / Height, 0, 1);
}
