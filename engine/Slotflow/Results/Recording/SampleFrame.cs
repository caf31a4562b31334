using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;

namespace Slotflow.Results.Recording;

/// <summary>The results of a bundle of nodes at one moment, in single precision as in a results file.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct NodeSample
{
    public SingleColumn Depth, Volume, LateralInflow, Inflow, Overflow;
}

/// <inheritdoc cref="NodeSample"/>
[StructLayout(LayoutKind.Sequential)]
internal struct LinkSample
{
    public SingleColumn Flow, Depth, Velocity, Volume, Capacity;
}

/// <summary>
/// Where one region's results at one moment are kept until they are asked for. They lie together and in the region's own order,
/// its structures after its conduits, so that keeping and fetching them both run straight through memory.
/// </summary>
internal readonly record struct SampleFrame(Bundles<NodeSample> Nodes, int FirstNode, Bundles<LinkSample> Links, int FirstLink)
{
    public static int NodesOf(Region region) => Column.Pad(region.OwnedNodes);

    public static int LinksOf(Region region) => Column.Pad(region.OwnedConduits + region.Structures.Length);

    public ref NodeSample Node(int point) => ref Nodes[FirstNode + point];

    public ref LinkSample Link(int index) => ref Links[FirstLink + index];

    public void CopyTo(Snapshot state, Region region)
    {
        SampleTarget target = new(state, region);
        for (int i = 0; i < region.OwnedNodes; i += Singles.Count)
        {
            ref NodeSample node = ref Node(i);
            target.SetNodes(i, node.Depth, node.Volume, node.LateralInflow, node.Inflow);
            for (uint over = Singles.Bits((Singles)node.Overflow > 0); over != 0; over &= over - 1)
            {
                int lane = BitOperations.TrailingZeroCount(over);
                target.SetOverflow(i + lane, node.Overflow[lane]);
            }
        }

        Unsafe.SkipInit(out Column volume);
        for (int i = 0; i < region.OwnedConduits; i += Singles.Count)
        {
            Lanes.Store(ref volume, Link(i).Volume);
            target.SetConduits(i, Link(i), volume);
        }

        for (int i = 0; i < region.Structures.Length; i++)
        {
            ref LinkSample link = ref Link(region.OwnedConduits + i);
            target.SetStructure(i, link.Flow.Value, link.Depth.Value, link.Capacity.Value);
        }
    }
}
