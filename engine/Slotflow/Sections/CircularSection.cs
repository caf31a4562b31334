namespace Slotflow.Sections;

internal sealed record CircularSection(double Height) : CrossSection(Height)
{
    private static readonly CircularSection Unit = new(1);

    public override CrossSection UnitShape => Unit;

    public override bool IsClosed => true;

    public override double WidestDepth => Height / 2;

    public override double Width(double depth) => 2 * Math.Sqrt(Math.Max(depth * (Height - depth), 0));

    public override double Area(double depth)
    {
        double angle = WettedAngle(depth);
        return Height * Height * (angle - Math.Sin(angle)) / 8;
    }

    public override double WettedPerimeter(double depth) => Height * WettedAngle(depth) / 2;

    private double WettedAngle(double depth) => 4 * Math.Asin(Math.Sqrt(Math.Clamp(depth / Height, 0, 1)));
}
