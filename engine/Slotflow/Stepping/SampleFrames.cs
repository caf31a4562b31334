using System.Runtime.InteropServices;
using Slotflow.Foundation.Concurrency;
using Slotflow.Foundation.Simd;
using Slotflow.Network;
using Slotflow.Results;
using Slotflow.Results.Recording;

namespace Slotflow.Stepping;

/// <summary>
/// The network's state at times between two meetings of its segments. A segment knows only its last step, so before it takes
/// another it fills in its part of the frames that it has passed.
/// </summary>
internal sealed class SampleFrames
{
    /// <summary>Times this close are one, s.</summary>
    private const double Margin = 1e-6;

    private readonly SegmentedNetwork segments;
    private readonly List<(double First, double Interval)> clocks = [];
    private readonly List<double> times = [];
    private readonly List<(Bundles<NodeSample> Nodes, Bundles<LinkSample> Links, SystemFlows[] Rates)> frames = [];

    /// <summary>Where each segment here begins in a frame, and at last the frame's size.</summary>
    private readonly (int Node, int Link)[] starts;

    /// <summary>For each segment, how many of the frames it has filled.</summary>
    private readonly int[] filled;
    private readonly ExchangeBuffer<SystemFlows> rates;
    private readonly Action<Segment> sample;
    private (double Time, int Frame, Snapshot? Into) sampling;

    public SampleFrames(SegmentedNetwork segments)
    {
        (this.segments, sample) = (segments, Sample);
        (filled, rates, starts) = (new int[segments.All.Length], new(segments.Ranks), new (int, int)[segments.Local.Length + 1]);
        for (int i = 0; i < segments.Local.Length; i++)
        {
            Mesh.Region region = segments.Local[i].Grid.Region;
            starts[i + 1] = (starts[i].Node + SampleFrame.NodesOf(region), starts[i].Link + SampleFrame.LinksOf(region));
        }
    }

    /// <summary>Keeps the state at a time, and at every interval after it until the run ends, s.</summary>
    public void Watch(double first, double interval, double end)
    {
        clocks.Add((first, interval));
        bool meetsSegments = StepControl.Longest % interval == 0 && first % interval == 0;
        double inSlab = Math.Ceiling(StepControl.Longest / interval) - (meetsSegments ? 1 : 0);
        for (double count = Math.Min(inSlab, Math.Ceiling((end - first) / interval)); count > 0; count--)
        {
            frames.Add((new(starts[^1].Node), new(starts[^1].Link), new SystemFlows[segments.Local.Length]));
        }

        times.Capacity = frames.Count;
    }

    /// <summary>Forgets the frames, and lists the watched times that lie between two others.</summary>
    public void Plan(double from, double to)
    {
        times.Clear();
        filled.AsSpan().Clear();
        foreach ((double first, double interval) in clocks)
        {
            double tick = Math.Max(Math.Floor((from + Margin - first) / interval) + 1, 0);
            for (; first + tick * interval < to - Margin; tick++)
            {
                times.Add(first + tick * interval);
            }
        }

        CollectionsMarshal.AsSpan(times).Sort();
    }

    /// <summary>Call before a segment starts a step.</summary>
    public void Fill(Segment segment)
    {
        for (ref int next = ref filled[segment.Index]; next < times.Count && times[next] <= segment.Status.Time; next++)
        {
            frames[next].Rates[PlaceOf(segment)] = segment.Sample(times[next], new(FrameOf(segment, next), segment.Grid.Region));
        }
    }

    /// <summary>Gives every process the whole network's state at a time within the last slab.</summary>
    public void Sample(double time, Snapshot into)
    {
        foreach (double[] column in segments.Cluster is null ? [] : into.Columns)
        {
            column.AsSpan().Clear();
        }

        into.System = SampleOwned(time, into);
        foreach (double[] column in segments.Cluster is null ? [] : into.Columns)
        {
            segments.Cluster!.Merge(MemoryMarshal.AsBytes(column.AsSpan()));
        }
    }

    /// <returns>The whole network's rates.</returns>
    private SystemFlows SampleOwned(double time, Snapshot into)
    {
        int frame = times.BinarySearch(time - Margin);
        frame = frame < 0 ? ~frame : frame;
        frame = frame < times.Count && times[frame] <= time + Margin ? frame : int.MaxValue;
        sampling = (time, frame, into);
        segments.Each(segments.All, sample);
        rates.Share(segments.All);
        SystemFlows total = default;
        foreach (ref SystemFlows part in rates.Values.AsSpan())
        {
            total += part;
        }

        return total;
    }

    private void Sample(Segment segment)
    {
        (double time, int frame, Snapshot? into) = sampling;
        if (frame < filled[segment.Index])
        {
            FrameOf(segment, frame).CopyTo(into!, segment.Grid.Region);
            rates.Values[segment.Index] = frames[frame].Rates[PlaceOf(segment)];
        }
        else
        {
            rates.Values[segment.Index] = segment.Sample(time, new(into!, segment.Grid.Region));
        }
    }

    private int PlaceOf(Segment segment) => segment.Index - segments.Ranks.First;

    private SampleFrame FrameOf(Segment segment, int frame) =>
        new(frames[frame].Nodes, starts[PlaceOf(segment)].Node, frames[frame].Links, starts[PlaceOf(segment)].Link);
}
