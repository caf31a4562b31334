namespace Slotflow.Swmm.Generator;

/// <summary>A node of a made-up catchment, with the pipe that drains it. Lengths are in metres and flows in m³/s.</summary>
internal sealed class Manhole
{
    /// <summary>The index of the node that its pipe runs to, which is always lower than its own; -1 for the outfall.</summary>
    public required int Downstream { get; init; }

    public required District District { get; init; }

    public required double X { get; init; }

    public required double Y { get; init; }

    /// <summary>A wet well: its pumps lift into a valve chamber, and its pipe is a rising main from there.</summary>
    public bool IsStation { get; init; }

    /// <summary>The neighbour that a second pipe joins it to; -1 for none.</summary>
    public int Loop { get; set; } = -1;

    public double PeakInflow { get; init; }

    /// <summary>The ground over the crown of its pipe.</summary>
    public double Cover { get; init; }

    public double Slope { get; init; }

    /// <summary>How far its pipe arrives above matching crowns.</summary>
    public double Drop { get; init; }

    public double Roughness { get; init; }

    public double Length { get; set; }

    public double Diameter { get; set; }

    public int Barrels { get; set; } = 1;

    public double DesignFlow { get; set; }

    public double Invert { get; set; }

    /// <summary>From the invert to the rim.</summary>
    public double Depth { get; set; }

    /// <summary>The height of its pipe's lower end above the invert of the node there.</summary>
    public double Offset { get; set; }

    public double DistanceTo(Manhole other) => double.Hypot(X - other.X, Y - other.Y);
}
