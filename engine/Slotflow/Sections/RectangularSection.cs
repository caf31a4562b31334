namespace Slotflow.Sections;

/// <param name="Walls">How many side walls carry friction: fewer than 2 for a strip of a wider channel.</param>
internal sealed record RectangularSection(double Height, double Width, bool Closed, double Walls = 2) : CrossSection(Height)
{
    public override CrossSection UnitShape => this with { Height = 1, Width = Ratio(Width) };

    public override double Area(double depth) => Width * depth;

    public override double WettedPerimeter(double depth) => Width + Walls * depth + (Closed && depth >= Height ? Width : 0);
}
