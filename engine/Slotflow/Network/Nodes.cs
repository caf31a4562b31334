namespace Slotflow.Network;

/// <summary>A place on the map, in the map's own units.</summary>
internal readonly record struct MapPoint(double X, double Y);

/// <param name="Invert">Elevation of the floor, m.</param>
internal abstract record Node(string Name, double Invert)
{
    public MapPoint? Position { get; init; }
}

/// <summary>A node that holds water, and floods when it holds too much.</summary>
/// <param name="MaxDepth">From the invert to the rim, m.</param>
internal abstract record Chamber(string Name, double Invert, double MaxDepth) : Node(Name, Invert)
{
    /// <summary>The plan area of a 4 ft manhole, m².</summary>
    public const double StandardShaftArea = Math.PI * 0.6096 * 0.6096;

    public double InitialDepth { get; init; }

    /// <summary>The head above the rim that a sealed cover holds before the node floods, m.</summary>
    public double SurchargeDepth { get; init; }

    /// <summary>The plan area of a manhole, or of the access shaft above a sealed tank, m².</summary>
    public double ShaftArea { get; init; } = StandardShaftArea;
}

internal sealed record Junction(string Name, double Invert, double MaxDepth) : Chamber(Name, Invert, MaxDepth)
{
    /// <summary>Where positive, flood water stands on this area (m²) above the rim and drains back; no cover holds it.</summary>
    public double PondedArea { get; init; }

    /// <summary>It chooses the fit for a <see cref="CombiningManhole"/>. The size is <see cref="Chamber.ShaftArea"/>.</summary>
    public ManholeShape Shape { get; init; }

    /// <summary>Null where the pipes' ends stand level with the manhole's water.</summary>
    public ManholeLoss? Loss { get; init; }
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
