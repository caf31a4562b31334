namespace Slotflow.Sections;

/// <summary>An open channel whose bed rises as |x|^exponent: a triangle for 1, a parabola for 2.</summary>
internal sealed record PowerSection(double Height, double TopWidth, double Exponent) : CrossSection(Height)
{
    public override CrossSection UnitShape => new PowerSection(1, Ratio(TopWidth), (float)Exponent);

    public override bool IsClosed => false;

    public override double Width(double depth) => TopWidth * Math.Pow(Math.Max(depth / Height, 0), 1 / Exponent);

    public override double Area(double depth) => Width(depth) * depth * Exponent / (Exponent + 1);

    // The wall is followed along whichever axis keeps its slope finite.
    public override double WettedPerimeter(double depth)
    {
        (double Along, double Across, double Power) wall =
            Exponent >= 1 ? (Width(depth) / 2, depth, Exponent) : (depth, Width(depth) / 2, 1 / Exponent);
        return 2 * ArcLength.Of(wall, 1, static (w, share) => (w.Along * share, w.Across * Math.Pow(share, w.Power)));
    }
}
