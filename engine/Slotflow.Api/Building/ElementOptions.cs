namespace Slotflow;

/// <summary>What a junction may have beyond its invert and its depth.</summary>
public sealed record JunctionOptions
{
    /// <summary>The depth of water at the start, m.</summary>
    public double InitialDepth { get; init; }

    /// <summary>The head above the rim that a sealed cover holds before the node floods, m.</summary>
    public double SurchargeDepth { get; init; }

    /// <summary>Flood water stands on this area above the rim and drains back, m². With none, it is lost.</summary>
    public double PondedArea { get; init; }

    /// <summary>The manhole's plan area, m². The default is that of a shaft 4 ft (1.22 m) across.</summary>
    public double ShaftArea { get; init; } = Network.Chamber.StandardShaftArea;
}

/// <summary>What a tank may have beyond its invert, depth and area.</summary>
public sealed record TankOptions
{
    /// <summary>The depth of water at the start, m.</summary>
    public double InitialDepth { get; init; }

    /// <summary>The head above the top that a sealed tank holds before it floods, m.</summary>
    public double SurchargeDepth { get; init; }
}

/// <summary>What lies beyond an outfall. By default the water falls freely.</summary>
public sealed record OutfallOptions
{
    /// <summary>The receiving water's elevation (m) against time (s), in straight lines. It keeps its end values.</summary>
    public IReadOnlyList<(double Time, double Level)> Levels { get; init; } = [];

    /// <summary>The conduit ends at the normal depth of its flow. Such an outfall can have no <see cref="Levels"/>.</summary>
    public bool AtNormalDepth { get; init; }

    /// <summary>Nothing flows back into the network.</summary>
    public bool HasFlapGate { get; init; }
}

/// <summary>What a conduit may have beyond its length, roughness and shape.</summary>
public sealed record ConduitOptions
{
    /// <summary>The height of its invert above that of its first node, m.</summary>
    public double FromOffset { get; init; }

    /// <summary>The height of its invert above that of its second node, m.</summary>
    public double ToOffset { get; init; }

    /// <summary>How many equal pipes lie side by side.</summary>
    public int Barrels { get; init; } = 1;

    /// <summary>The flow at the start, in all barrels together, m³/s.</summary>
    public double InitialFlow { get; init; }

    /// <summary>Velocity heads lost at the first node's end.</summary>
    public double EntryLoss { get; init; }

    /// <summary>Velocity heads lost at the second node's end.</summary>
    public double ExitLoss { get; init; }

    /// <summary>Nothing flows from the second node to the first.</summary>
    public bool HasFlapGate { get; init; }
}

/// <summary>When a pump runs. By default it runs all the time.</summary>
public sealed record PumpOptions
{
    /// <summary>Its relative flow at the start: 0 is off, and 1 is its curve.</summary>
    public double InitialSetting { get; init; } = 1;

    /// <summary>It starts when its first node rises above this depth, m; 0 for never.</summary>
    public double StartDepth { get; init; }

    /// <summary>It stops when its first node falls below this depth, m; 0 for never.</summary>
    public double StopDepth { get; init; }
}

/// <summary>The gate on an orifice or a weir. By default it is open.</summary>
public sealed record GateOptions
{
    /// <summary>The share that is open at the start, from 0 to 1.</summary>
    public double InitialSetting { get; init; } = 1;

    /// <summary>How long it takes from shut to fully open, s; 0 for no time.</summary>
    public double StrokeTime { get; init; }

    /// <summary>Nothing flows from the second node to the first.</summary>
    public bool HasFlapGate { get; init; }
}
