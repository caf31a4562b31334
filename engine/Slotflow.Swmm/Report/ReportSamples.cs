using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Slotflow.Foundation.Simd;
using Slotflow.Network;
using Slotflow.Results;

namespace Slotflow.Swmm.Report;

/// <summary>What the report takes from the report times, and not from the solver's steps.</summary>
internal sealed class ReportSamples(NetworkModel network, long periods)
{
    /// <summary>A change of flow counts from SWMM's 0.001 ft³/s, in m³/s, and from this share of the flow.</summary>
    private const float LeastChange = 0.001f * (float)Units.CubicFoot, LeastShare = 0.01f;

    private readonly Bundles<Swing> swings = new(network.Links.Length);
    private readonly double[] lastBundle = new double[Singles.Count];
    private long taken;

    /// <summary>Each node's greatest depth, m.</summary>
    public double[] MaxDepths { get; } = new double[network.Nodes.Length];

    public FlowClasses Classes { get; } = new(network, periods);

    /// <summary>
    /// How often a link's flow turned twice running, against the 5/12 of the time that random numbers do. A storm's peak is one
    /// turn, and does not count.
    /// </summary>
    public double InstabilityPercent(int link) => taken > 3 ? 100 * swings[link].Zigzags.Value / (5.0 / 12 * (taken - 3)) : 0;

    public void Add(long period, Snapshot state)
    {
        TensorPrimitives.Max<double>(MaxDepths, state.NodeDepth, MaxDepths);
        Classes.Add(period, state);
        double[] flows = state.LinkFlow;
        int whole = flows.Length & -Singles.Count;
        for (int i = 0; i < whole; i += Singles.Count)
        {
            Follow(ref swings[i], Singles.Load(flows, i));
        }

        if (whole < flows.Length)
        {
            flows.AsSpan(whole).CopyTo(lastBundle);
            Follow(ref swings[whole], Singles.Load(lastBundle, 0));
        }

        taken++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(ref Swing swing, Singles flow)
    {
        Singles change = flow - swing.Flow, last = swing.Way;
        Singles counts =
            Singles.Abs(change) > (taken > 0 ? LeastChange : float.PositiveInfinity) + LeastShare * Singles.Abs(flow);
        Singles way = Singles.Where(counts, Singles.Select(change > 0, 1, -1)), turn = way * last;
        Singles.Store(ref swing.Flow, flow);
        Singles.Store(ref swing.Zigzags, swing.Zigzags + Singles.Where(turn < -1, 1));
        Singles.Store(ref swing.Way, Singles.Select(turn < 0, way + way, way));
    }

    private struct Swing
    {
        /// <summary>The way is 1 for a rise and −1 for a fall, and twice that if it was a turn.</summary>
        public SingleColumn Flow, Zigzags, Way;
    }
}
