using Slotflow.Foundation;
using Slotflow.Network;
using Slotflow.Results;

namespace Slotflow.Swmm.Report;

/// <summary>In the order of the columns of the Flow Classification Summary. "Up" is the end with the higher invert.</summary>
internal enum FlowClass
{
    Dry,
    UpDry,
    DownDry,
    Subcritical,
    Supercritical,
    UpCritical,
    DownCritical,

    /// <summary>SWMM's limit to the normal flow, which Slotflow does not have.</summary>
    NormalLimited,

    /// <summary>Counted beside one of the others.</summary>
    InletControl,
}

/// <summary>
/// Counts the state of each conduit's flow at report times spread over the run. Counting every step would slow the solver for
/// a table that shows two decimals.
/// </summary>
/// <param name="periods">How many report times the run has.</param>
internal sealed class FlowClasses(NetworkModel network, long periods)
{
    /// <summary>About this many report times are looked at, which is the table's own resolution.</summary>
    private const double Samples = 100;

    /// <summary>The golden ratio less 1. Its multiples spread evenly, and keep in step with no daily cycle.</summary>
    private const double Golden = 0.6180339887498949;

    /// <summary>Water shallower than this, m, counts as none: SWMM's 0.0001 ft.</summary>
    private const double Film = 3e-5;

    /// <summary>A culvert is under inlet control while it passes this share of what its inlet can.</summary>
    private const double AtLimit = 0.98;

    private const int Classes = (int)FlowClass.InletControl + 1;

    private readonly byte[] counts = new byte[Classes * network.Links.Length];
    private readonly bool[] rises = [.. network.Links.Select(link => link is Conduit conduit && network.Slope(conduit) < 0)];
    private int taken;

    public double Share(int link, FlowClass kind) => (double)counts[Classes * link + (int)kind] / Math.Max(taken, 1);

    public void Add(long period, Snapshot state)
    {
        if (period * Golden % 1 * periods > Samples || taken == byte.MaxValue)
        {
            return;
        }

        taken++;
        for (int i = 0; i < network.Links.Length; i++)
        {
            if (network.Links[i] is Conduit conduit)
            {
                (double from, double to) =
                    (state.NodeDepth[conduit.From] - conduit.FromOffset, state.NodeDepth[conduit.To] - conduit.ToOffset);
                counts[Classes * i + (int)Classify(conduit, from, to, state, i)]++;
                if (conduit.Inlet is ConduitInlet inlet && state.LinkFlow[i] is not 0 and double flow
                    && Math.Abs(flow) >= AtLimit * inlet.Flow(flow > 0 ? from : to, conduit, Math.Abs(network.Slope(conduit))))
                {
                    counts[Classes * i + (int)FlowClass.InletControl]++;
                }
            }
        }
    }

    /// <summary>Whether V² B > g A.</summary>
    private static bool IsRapid(Conduit conduit, double depth, double area, double velocity) =>
        depth < conduit.Section.Height && velocity * velocity * conduit.Section.Width(depth) > Physics.Gravity * area;

    /// <param name="from">How far the first node's water stands above the conduit's invert there, m.</param>
    private FlowClass Classify(Conduit conduit, double from, double to, Snapshot state, int link)
    {
        (double flow, double velocity) = (state.LinkFlow[link] / conduit.Barrels, state.LinkVelocity[link]);
        if (velocity == 0 || flow == 0)
        {
            (double upper, double lower) = !rises[link] ? (from, to) : (to, from);
            return upper <= Film ? (lower <= Film ? FlowClass.Dry : FlowClass.UpDry)
                : lower <= Film ? FlowClass.DownDry
                : FlowClass.Subcritical;
        }

        (double depth, double offset) = flow > 0 ? (to, conduit.ToOffset) : (from, conduit.FromOffset);
        if (offset > conduit.Silt && depth < state.LinkDepth[link]
            && (depth <= Film || (conduit.Section.Area(depth) is double area && IsRapid(conduit, depth, area, flow / area))))
        {
            return flow > 0 != rises[link] ? FlowClass.DownCritical : FlowClass.UpCritical;
        }

        return IsRapid(conduit, state.LinkDepth[link], flow / velocity, velocity) ? FlowClass.Supercritical
            : FlowClass.Subcritical;
    }
}
