using System.Collections.Immutable;

namespace Slotflow.Network.Pollutants;

/// <summary>What the water in a network carries, and where that comes from. It never changes, so runs can share it.</summary>
/// <param name="Pollutants">The water's age, if it is wanted, comes last.</param>
internal sealed record WaterQuality(ImmutableArray<Pollutant> Pollutants)
{
    public static WaterQuality None { get; } = new([]);

    public ImmutableArray<PollutantInflow> Inflows { get; init; } = [];

    /// <summary>The concentrations of what flows back in through outfalls. It is clean at the others.</summary>
    public ImmutableArray<PollutantInflow> Backflows { get; init; } = [];

    /// <summary>At each node, a treatment follows those whose removals it uses.</summary>
    public ImmutableArray<Treatment> Treatments { get; init; } = [];

    /// <summary>How often a treatment acts on the water in a tank, s.</summary>
    public double TreatmentStep { get; init; } = 20;

    /// <summary>Replaces the pollutants' own initial concentrations.</summary>
    public QualityState? InitialState { get; init; }

    /// <summary>How many of the pollutants have a mass: all but the age.</summary>
    public int Substances => Pollutants.Length - (Pollutants is [.., { IsAge: true }] ? 1 : 0);
}

/// <summary>
/// A concentration of <paramref name="Scale"/> × <paramref name="Signal"/>, or with no carrier a load a second.
/// </summary>
/// <param name="Carrier">Which of the network's inflows has this concentration while it enters; negative for none.</param>
internal readonly record struct PollutantInflow(int Node, int Pollutant, double Scale, Signal Signal, int Carrier = -1);

/// <summary>What a hot-start file keeps. Concentrations are by element and then by substance.</summary>
/// <param name="ResidenceTimes">By node, s. Only tanks with a treatment have one.</param>
internal sealed record QualityState(double[] Nodes, double[] Links, double[] ResidenceTimes);
