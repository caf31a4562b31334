using Slotflow.Results;

namespace Slotflow;

/// <summary>
/// What a run has come to. Volumes cover the whole run; peaks and durations come from every step since the model's start of
/// reporting.
/// </summary>
public sealed class RunResult
{
    internal RunResult(Model model, RunSummary summary)
    {
        (Balance, Steps, UnconvergedSteps) = (new(summary.Balance), summary.Solver.Steps, summary.Solver.UnconvergedSteps);
        Nodes = [.. summary.Nodes.Select((node, index) => new NodeResult(model.Nodes[index], node))];
        Links = [.. summary.Links.Select((link, index) => new LinkResult(model.Links[index], link))];
    }

    /// <summary>Where the water went.</summary>
    public WaterBalance Balance { get; }

    /// <summary>Indexed by <see cref="NodeId"/>.</summary>
    public IReadOnlyList<NodeResult> Nodes { get; }

    /// <summary>Indexed by <see cref="LinkId"/>.</summary>
    public IReadOnlyList<LinkResult> Links { get; }

    /// <summary>How many steps were taken.</summary>
    public long Steps { get; }

    /// <summary>How many of them left some water for the next step to place.</summary>
    public long UnconvergedSteps { get; }
}

/// <summary>The volumes that entered, left and stayed in the network.</summary>
public sealed class WaterBalance
{
    private readonly VolumeBalance balance;

    internal WaterBalance(VolumeBalance balance) => this.balance = balance;

    /// <summary>Held at the start, m³.</summary>
    public double InitialVolume => balance.InitialStored;

    /// <summary>Runoff, all other inflows, and backflow through outfalls, m³.</summary>
    public double Inflow => balance.Volumes.In;

    /// <summary>Through outfalls, and drawn off by negative inflows, m³.</summary>
    public double Outflow => balance.Volumes.Outflow;

    /// <summary>Lost over the nodes' rims, m³. Ponded water counts as held.</summary>
    public double Flooding => balance.Volumes.Flooding;

    /// <summary>Evaporation and seepage, m³.</summary>
    public double Losses => balance.Volumes.Evaporation + balance.Volumes.Seepage;

    /// <summary>Held now, as the water levels show, m³.</summary>
    public double FinalVolume => balance.FinalStored;

    /// <summary>The water that is not accounted for, in percent of the initial volume and the inflow.</summary>
    public double ErrorPercent => balance.ErrorPercent;
}
