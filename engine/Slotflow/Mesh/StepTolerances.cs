namespace Slotflow.Mesh;

/// <summary>How far a step may end from the trend of the last one, at a tolerance of 1.</summary>
internal static class StepTolerances
{
    /// <summary>Of a link's recent peak flow, and of a node's depth.</summary>
    public const double FlowShare = 0.018, DepthShare = 0.024;

    /// <summary>Added to each depth, m, so that a film does not set the step.</summary>
    public const double LeastDepth = 0.1;

    /// <summary>For the same reason, the flow of a structure counts as at least this, m³/s.</summary>
    public const double StructureTrickle = 0.05;

    /// <summary>What counts as a trickle in a conduit, as a share of its full flow.</summary>
    private const double TrickleShare = 0.25;

    /// <summary>
    /// It is at least and at most the full area times these, m/s: a level pipe has no full flow, and a chute a huge one.
    /// </summary>
    private const double SlowestTrickle = 0.015, FastestTrickle = 0.3;

    /// <summary>The least that the flow of a conduit counts as, m³/s.</summary>
    /// <param name="isMain">It carries a pump's flow or nothing, whatever its slope.</param>
    public static double Trickle(double fullFlow, double fullArea, bool isMain) => isMain
        ? FastestTrickle * fullArea
        : Math.Clamp(TrickleShare * fullFlow, SlowestTrickle * fullArea, FastestTrickle * fullArea);
}
