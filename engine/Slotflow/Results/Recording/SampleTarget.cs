using System.Runtime.CompilerServices;
using Slotflow.Foundation;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;

namespace Slotflow.Results.Recording;

/// <summary>Takes one region's results at one moment, by its own indices: into a snapshot, or else into a frame.</summary>
internal readonly struct SampleTarget
{
    private readonly Snapshot? state;
    private readonly SampleFrame frame;
    private readonly Region region;

    public SampleTarget(Snapshot state, Region region)
    {
        // The region's indices are trusted from here on.
        ArgumentOutOfRangeException.ThrowIfNotEqual(state.NodeDepth.Length, region.Network.Nodes.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(state.LinkFlow.Length, region.Network.Links.Length);
        (this.state, this.region) = (state, region);
    }

    public SampleTarget(in SampleFrame frame, Region region) => (this.frame, this.region) = (frame, region);

    /// <summary>Sets a bundle of nodes, with no overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetNodes(int first, Lanes depth, Lanes volume, Lanes lateralInflow, Lanes inflow)
    {
        if (state is null)
        {
            ref NodeSample node = ref frame.Node(first);
            Singles.Store(ref node.Depth, Singles.Of(depth));
            Singles.Store(ref node.Volume, Singles.Of(volume));
            Singles.Store(ref node.LateralInflow, Singles.Of(lateralInflow));
            Singles.Store(ref node.Inflow, Singles.Of(inflow));
            Singles.Store(ref node.Overflow, 0);
            return;
        }

        Unsafe.SkipInit(out ExactNodes exact);
        Lanes.Store(ref exact.Depth, depth);
        Lanes.Store(ref exact.Volume, volume);
        Lanes.Store(ref exact.LateralInflow, lateralInflow);
        Lanes.Store(ref exact.Inflow, inflow);
        Scatter(exact, region.Nodes.AsSpan(first, Math.Min(Lanes.Count, region.OwnedNodes - first)), state);
    }

    public void SetOverflow(int point, double rate)
    {
        if (state is null)
        {
            frame.Node(point).Overflow.Value = rate;
        }
        else
        {
            state.NodeOverflow[region.Nodes[point]] = rate;
        }
    }

    public void SetVolume(int point, double volume)
    {
        if (state is null)
        {
            frame.Node(point).Volume.Value = volume;
        }
        else
        {
            state.NodeVolume[region.Nodes[point]] = volume;
        }
    }

    public double DepthAt(int point) => state is null ? frame.Node(point).Depth.Value : state.NodeDepth[region.Nodes[point]];

    public double InflowAt(int point) => state is null ? frame.Node(point).Inflow.Value : state.NodeInflow[region.Nodes[point]];

    /// <summary>Sets a bundle of conduits, all but the volume of their outer cells. The structures must come later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetConduits(int first, in LinkSample sample, in Column volume)
    {
        if (state is null)
        {
            ref LinkSample link = ref frame.Link(first);
            link = sample;
            Singles.Store(ref link.Volume, volume);
        }
        else
        {
            Scatter(sample, volume, region.Conduits.AsSpan(first, Math.Min(Singles.Count, region.OwnedConduits - first)), state);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddConduitVolume(int conduit, double volume)
    {
        if (state is null)
        {
            frame.Link(conduit).Volume.Value += volume;
        }
        else
        {
            state.LinkVolume[region.Conduits[conduit]] += volume;
        }
    }

    public void SetStructure(int index, double flow, double depth, double setting)
    {
        if (state is null)
        {
            ref LinkSample link = ref frame.Link(region.OwnedConduits + index);
            (link.Flow.Value, link.Depth.Value, link.Capacity.Value) = (flow, depth, setting);
        }
        else
        {
            int link = region.Structures[index];
            (state.LinkFlow[link], state.LinkDepth[link], state.LinkCapacity[link]) = (flow, depth, setting);
        }
    }

    private static void Scatter(in ExactNodes exact, ReadOnlySpan<int> nodes, Snapshot state)
    {
        ref double depths = ref state.NodeDepth.Start(), volumes = ref state.NodeVolume.Start();
        ref double laterals = ref state.NodeLateralInflow.Start(), inflows = ref state.NodeInflow.Start();
        ref double overflows = ref state.NodeOverflow.Start();
        for (int lane = 0; lane < nodes.Length; lane++)
        {
            int at = nodes[lane];
            depths.At(at) = exact.Depth[lane];
            volumes.At(at) = exact.Volume[lane];
            laterals.At(at) = exact.LateralInflow[lane];
            inflows.At(at) = exact.Inflow[lane];
            overflows.At(at) = 0;
        }
    }

    private static void Scatter(in LinkSample sample, in Column volume, ReadOnlySpan<int> links, Snapshot state)
    {
        ref double flows = ref state.LinkFlow.Start(), depths = ref state.LinkDepth.Start();
        ref double velocities = ref state.LinkVelocity.Start(), volumes = ref state.LinkVolume.Start();
        ref double capacities = ref state.LinkCapacity.Start();
        for (int lane = 0; lane < links.Length; lane++)
        {
            int at = links[lane];
            flows.At(at) = sample.Flow[lane];
            depths.At(at) = sample.Depth[lane];
            velocities.At(at) = sample.Velocity[lane];
            volumes.At(at) = volume[lane];
            capacities.At(at) = sample.Capacity[lane];
        }
    }

    private struct ExactNodes
    {
        public Column Depth, Volume, LateralInflow, Inflow;
    }
}
