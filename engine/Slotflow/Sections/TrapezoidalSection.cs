namespace Slotflow.Sections;

/// <summary>An open trapezoid, or a triangle when the bottom has no width. Side slopes are run over rise.</summary>
internal sealed record TrapezoidalSection(double Height, double BottomWidth, double LeftSlope, double RightSlope)
    : CrossSection(Height)
{
    public override CrossSection UnitShape => new TrapezoidalSection(1, Ratio(BottomWidth), (float)LeftSlope, (float)RightSlope);

    public override bool IsClosed => false;

    public override double Width(double depth) => BottomWidth + depth * (LeftSlope + RightSlope);

    public override double Area(double depth) => depth * (BottomWidth + depth * (LeftSlope + RightSlope) / 2);

    public override double WettedPerimeter(double depth) =>
        BottomWidth + depth * (double.Hypot(1, LeftSlope) + double.Hypot(1, RightSlope));
}
