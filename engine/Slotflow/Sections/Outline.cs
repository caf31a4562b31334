namespace Slotflow.Sections;

/// <summary>A closed, symmetric shape of height 1, made of lines and arcs. Outlines with equal walls are equal.</summary>
internal sealed class Outline : IEquatable<Outline>
{
    private readonly Wall[] walls;
    private readonly double[] areaBelow;
    private readonly double[] perimeterBelow;
    private readonly int hash;

    /// <param name="walls">From the floor to the roof, each starting where the last one ends.</param>
    public Outline(Wall[] walls)
    {
        this.walls = walls;
        areaBelow = new double[walls.Length + 1];
        perimeterBelow = new double[walls.Length + 1];
        perimeterBelow[0] = 2 * walls[0].X(0);
        for (int i = 0; i < walls.Length; i++)
        {
            areaBelow[i + 1] = areaBelow[i] + 2 * walls[i].Area(walls[i].Top);
            perimeterBelow[i + 1] = perimeterBelow[i] + 2 * walls[i].Length(walls[i].Top);
            hash = HashCode.Combine(hash, walls[i]);
        }

        WidestDepth = walls.Select(wall => wall.WidestHeight).MaxBy(Width);
    }

    public double WidestDepth { get; }

    public double Width(double depth) => 2 * walls[WallAt(depth)].X(depth);

    public double Area(double depth)
    {
        int i = WallAt(depth);
        return areaBelow[i] + 2 * walls[i].Area(depth);
    }

    public double WettedPerimeter(double depth)
    {
        int i = WallAt(depth);
        return depth >= 1 ? perimeterBelow[^1] + Width(1) : perimeterBelow[i] + 2 * walls[i].Length(depth);
    }

    public bool Equals(Outline? other) =>
        ReferenceEquals(this, other) || (hash == other?.hash && walls.SequenceEqual(other.walls));

    public override bool Equals(object? obj) => Equals(obj as Outline);

    public override int GetHashCode() => hash;

    private int WallAt(double depth)
    {
        int low = 0, high = walls.Length - 1;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = walls[middle].Top <= depth ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}

/// <summary>Draws the right-hand wall of an outline, from the edge of its floor up to a height of 1.</summary>
/// <param name="x">Half the width of the floor.</param>
internal sealed class OutlinePen(double x)
{
    private readonly List<Wall> walls = [];
    private double y;

    public OutlinePen LineTo(double toX, double toY) => Add(new StraightWall(y, toY, x, toX));

    public OutlinePen ArcTo(double toY, double centreX, double centreY, double radius) =>
        Add(new CurvedWall(y, toY, centreX, centreY, radius));

    /// <summary>What is left of the height becomes an upright wall. A flat roof spans any gap at the top.</summary>
    public Outline Close() => new([.. (y < 1 ? LineTo(x, 1) : this).walls]);

    private OutlinePen Add(Wall wall)
    {
        walls.Add(wall);
        (x, y) = (wall.X(wall.Top), wall.Top);
        return this;
    }
}
