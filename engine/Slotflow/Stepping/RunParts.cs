using Slotflow.Controls;
using Slotflow.Foundation.Profiling;
using Slotflow.Hydrology;
using Slotflow.Network;
using Slotflow.Results.Recording;
using Slotflow.Sections;
using Slotflow.Setup;

namespace Slotflow.Stepping;

/// <summary>What all segments of a run share while it lasts.</summary>
internal sealed record RunParts(Scenario Scenario, RunOptions Options, LinkSettings Settings, Profiler Profiler)
{
    public StepControl Control { get; } = new(Options);
}

/// <summary>What the segments need only while they are built.</summary>
/// <param name="Rules">With the pumps' start and stop depths.</param>
internal sealed record BuildParts(
    SectionTables Tables, NodeInflows Inflows, NetworkState Start, RecordingParts Recording, RuleSet Rules);
