namespace Slotflow.Sections;

/// <summary>A piece of the right-hand wall of an outline, between two heights. X is the distance from the axis.</summary>
internal abstract record Wall(double Bottom, double Top)
{
    public abstract double WidestHeight { get; }

    public abstract double X(double y);

    /// <summary>Between the wall and the axis, from the wall's bottom up to y.</summary>
    public abstract double Area(double y);

    /// <summary>From the wall's bottom up to y.</summary>
    public abstract double Length(double y);
}

/// <summary>A ledge where its bottom and top are level.</summary>
internal sealed record StraightWall(double Bottom, double Top, double BottomX, double TopX) : Wall(Bottom, Top)
{
    public override double WidestHeight => TopX > BottomX ? Top : Bottom;

    public override double X(double y) => y >= Top ? TopX : BottomX + (TopX - BottomX) * (y - Bottom) / (Top - Bottom);

    public override double Area(double y) => (y - Bottom) * (BottomX + X(y)) / 2;

    public override double Length(double y) => double.Hypot(X(y) - BottomX, y - Bottom);
}

/// <summary>Part of the right half of a circle.</summary>
internal sealed record CurvedWall(double Bottom, double Top, double CentreX, double CentreY, double Radius) : Wall(Bottom, Top)
{
    public override double WidestHeight => Math.Clamp(CentreY, Bottom, Top);

    public override double X(double y) =>
        CentreX + Math.Sqrt(Math.Max((y - (CentreY - Radius)) * (CentreY + Radius - y), 0));

    public override double Area(double y) => CentreX * (y - Bottom) + HalfSegment(Angle(y)) - HalfSegment(Angle(Bottom));

    public override double Length(double y) => Radius * (Angle(y) - Angle(Bottom));

    /// <summary>From the lowest point of the circle.</summary>
    private double Angle(double y) => 2 * Math.Asin(Math.Sqrt(Math.Clamp((y - (CentreY - Radius)) / (2 * Radius), 0, 1)));

    private double HalfSegment(double angle) => Radius * Radius * (2 * angle - Math.Sin(2 * angle)) / 4;
}
