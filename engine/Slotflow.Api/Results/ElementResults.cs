using Slotflow.Results;

namespace Slotflow;

/// <summary>One node's part of a <see cref="RunResult"/>.</summary>
public sealed class NodeResult
{
    private readonly NodeSummary summary;

    internal NodeResult(NodeInfo node, NodeSummary summary) => (Node, this.summary) = (node, summary);

    /// <summary>Which node this is.</summary>
    public NodeInfo Node { get; }

    /// <summary>The greatest depth, m.</summary>
    public double PeakDepth => summary.MaxDepth.Value;

    /// <summary>When it came, in seconds since the start.</summary>
    public double PeakDepthTime => summary.MaxDepth.Time;

    /// <summary>The greatest inflow from the links and from outside together, m³/s.</summary>
    public double PeakInflow => summary.MaxInflow.Value;

    /// <summary>All that came in, m³.</summary>
    public double InflowVolume => summary.InflowVolume;

    /// <summary>What spilled over the rim, whether it ponded or was lost, m³.</summary>
    public double FloodVolume => summary.FloodVolume;

    /// <summary>How long it flooded, s.</summary>
    public double FloodDuration => summary.FloodedTime;

    /// <summary>How long the water stood above the highest crown, s; 0 at outfalls and open tanks.</summary>
    public double SurchargeDuration => summary.SurchargedTime;
}

/// <summary>One link's part of a <see cref="RunResult"/>.</summary>
public sealed class LinkResult
{
    private readonly LinkSummary summary;

    internal LinkResult(LinkInfo link, LinkSummary summary) => (Link, this.summary) = (link, summary);

    /// <summary>Which link this is.</summary>
    public LinkInfo Link { get; }

    /// <summary>The size of the greatest flow in either direction, m³/s.</summary>
    public double PeakFlow => summary.MaxFlow.Value;

    /// <summary>When it came, in seconds since the start.</summary>
    public double PeakFlowTime => summary.MaxFlow.Time;

    /// <summary>The greatest speed in a conduit, m/s.</summary>
    public double PeakVelocity => summary.MaxVelocity;

    /// <summary>The greatest depth, m.</summary>
    public double PeakDepth => summary.MaxDepth;

    /// <summary>How long a conduit was full at both ends, s.</summary>
    public double FullDuration => summary.BothEndsFullTime;

    /// <summary>What a pump lifted, m³; 0 for any other link.</summary>
    public double PumpedVolume => summary.Pumping?.Volume ?? 0;

    /// <summary>How often a pump started; 0 for any other link.</summary>
    public int PumpStarts => summary.Pumping?.Starts ?? 0;
}
