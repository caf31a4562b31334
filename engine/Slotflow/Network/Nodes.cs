namespace Slotflow.Network;

/// <summary>A place on the map, in the map's own units.</summary>
internal readonly record struct MapPoint(double X, double Y);

/// <param name="Invert">Elevation of the floor, m.</param>
internal abstract record Node(string Name, double Invert)
{
    // NaN for none, which is eight bytes less than a nullable.
    private readonly MapPoint position = new(double.NaN, 0);

    public MapPoint? Position
    {
        get => double.IsNaN(position.X) ? null : position;
        init => position = value ?? new(double.NaN, 0);
    }
}

/// <summary>A node that holds water, and floods when it holds too much.</summary>
/// <param name="MaxDepth">From the invert to the rim, m.</param>
internal abstract record Chamber(string Name, double Invert, double MaxDepth) : Node(Name, Invert)
{
    /// <summary>The plan area of a 4 ft manhole, m².</summary>
    public const double StandardShaftArea = Math.PI * 0.6096 * 0.6096;

    public double InitialDepth
    {
        get => Rare.InitialDepth;
        init => Rare = value == Rare.InitialDepth ? Rare : Rare with { InitialDepth = value };
    }

    /// <summary>The head above the rim that a sealed cover holds before the node floods, m.</summary>
    public double SurchargeDepth
    {
        get => Rare.SurchargeDepth;
        init => Rare = value == Rare.SurchargeDepth ? Rare : Rare with { SurchargeDepth = value };
    }

    /// <summary>The plan area of a manhole, or of the access shaft above a sealed tank, m².</summary>
    public double ShaftArea { get; init; } = StandardShaftArea;

    protected Rarities Rare { get; init; } = Rarities.None;

    /// <summary>What most manholes leave as it is. Kept apart, it takes no memory in them.</summary>
    protected sealed record Rarities(
        double InitialDepth = 0, double SurchargeDepth = 0, double PondedArea = 0, ManholeShape Shape = ManholeShape.Circular,
        ManholeLoss? Loss = null)
    {
        public static Rarities None { get; } = new();
    }
}

internal sealed record Junction(string Name, double Invert, double MaxDepth) : Chamber(Name, Invert, MaxDepth)
{
    /// <summary>Where positive, flood water stands on this area (m²) above the rim and drains back; no cover holds it.</summary>
    public double PondedArea
    {
        get => Rare.PondedArea;
        init => Rare = value == Rare.PondedArea ? Rare : Rare with { PondedArea = value };
    }

    /// <summary>It chooses the fit for a <see cref="CombiningManhole"/>. The size is <see cref="Chamber.ShaftArea"/>.</summary>
    public ManholeShape Shape
    {
        get => Rare.Shape;
        init => Rare = value == Rare.Shape ? Rare : Rare with { Shape = value };
    }

    /// <summary>Null where the pipes' ends stand level with the manhole's water.</summary>
    public ManholeLoss? Loss
    {
        get => Rare.Loss;
        init => Rare = value == Rare.Loss ? Rare : Rare with { Loss = value };
    }
}

/// <summary>In plan.</summary>
internal enum ManholeShape
{
    Circular,
    Rectangular,
}

internal sealed record Tank(string Name, double Invert, double MaxDepth, TankShape Shape) : Chamber(Name, Invert, MaxDepth)
{
    /// <summary>The share of the potential evaporation that leaves the water's surface.</summary>
    public double EvaporationFactor { get; init; }

    /// <summary>The ground that the tank leaks into; null for a lined one.</summary>
    public TankSoil? Soil { get; init; }
}

/// <summary>With no deficit, water seeps at the conductivity; otherwise by Green-Ampt.</summary>
/// <param name="Conductivity">When saturated, m/s.</param>
/// <param name="Suction">At the wetting front, m.</param>
/// <param name="Deficit">The share of the soil's volume that is empty at the start.</param>
internal sealed record TankSoil(double Conductivity, double Suction = 0, double Deficit = 0);

/// <summary>Where water leaves the network. With no stage and no normal depth, it falls freely.</summary>
internal sealed record Outfall(string Name, double Invert) : Node(Name, Invert)
{
    /// <summary>The elevation of the receiving water, m.</summary>
    public Signal? Stage { get; init; }

    /// <summary>The conduit ends at the normal depth of its flow.</summary>
    public bool AtNormalDepth { get; init; }

    public bool HasFlapGate { get; init; }
}
