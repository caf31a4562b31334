using Slotflow.Network;

namespace Slotflow.Structures;

/// <summary>A link with no section, which passes on whatever reaches its first node, whatever the level at its second.</summary>
internal sealed record DummyConduit(string Name, int From, int To) : Structure(Name, From, To)
{
    /// <summary>The flow per metre of depth, m²/s: 1 m³/s stands a centimetre deep.</summary>
    public const double Conductance = 100;

    /// <summary>m³/s.</summary>
    public double FlowLimit { get; init; } = double.PositiveInfinity;

    public override string? Fault => FlowLimit > 0 ? null : "its flow limit must be more than zero.";

    public override double Flow(in StructureState state) =>
        state.Setting > 0 ? Math.Min(Conductance * Math.Max(state.FromHead - state.FromInvert, 0), FlowLimit) : 0;
}
