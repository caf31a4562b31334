namespace Slotflow.Sections;

/// <summary>A natural channel or a street. <see cref="Transect.Section"/> makes one from a survey.</summary>
internal sealed record TransectSection(double Height, Transect Transect) : CrossSection(Height)
{
    public override CrossSection UnitShape => this with { Height = 1 };

    public override bool IsClosed => false;

    public override double Width(double depth) => Height * Transect.Wetted(depth / Height).Width;

    public override double Area(double depth) => Height * Height * Transect.Wetted(depth / Height).Area;

    public override double WettedPerimeter(double depth) => Height * Transect.Wetted(depth / Height).Perimeter;

    /// <summary>The conveyance of all parts together, times the main channel's n.</summary>
    public override double SectionFactor(double depth) => Math.Pow(Height, 8.0 / 3) * Transect.SectionFactor(depth / Height);
}
