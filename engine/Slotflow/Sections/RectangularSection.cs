namespace Slotflow.Sections;

/// <param name="Walls">How many side walls carry friction: fewer than 2 for a strip of a wider channel.</param>
internal sealed record RectangularSection(double Height, double Span, bool Closed, double Walls = 2) : CrossSection(Height)
{
    public override CrossSection UnitShape => this with { Height = 1, Span = Ratio(Span) };

    public override bool IsClosed => Closed;

    public override double Width(double depth) => Span;

    public override double Area(double depth) => Span * depth;

    public override double WettedPerimeter(double depth) => Span + Walls * depth + (Closed && depth >= Height ? Span : 0);
}
