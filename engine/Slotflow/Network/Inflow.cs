namespace Slotflow.Network;

/// <summary>The row of the volume balance that an inflow is booked to.</summary>
internal enum InflowKind
{
    DryWeather,
    External,
}

/// <summary>
/// A flow of <paramref name="Scale"/> × <paramref name="Signal"/> m³/s into a node. A negative one draws water off.
/// </summary>
internal readonly record struct Inflow(int Node, InflowKind Kind, double Scale, Signal Signal);
