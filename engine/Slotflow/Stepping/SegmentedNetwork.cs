using System.Runtime.InteropServices;
using Slotflow.Controls;
using Slotflow.Foundation;
using Slotflow.Foundation.Concurrency;
using Slotflow.Foundation.Profiling;
using Slotflow.Newton;
using Slotflow.Segments;

namespace Slotflow.Stepping;

/// <summary>
/// A network's segments, and the threads and processes that they lie on. Within a phase the segments read only what earlier
/// phases wrote, so no result depends on how the work is shared.
/// </summary>
internal sealed class SegmentedNetwork
{
    /// <summary>Building this many segments leaves about 20 MB of garbage.</summary>
    private const int BuiltAtOnce = 128;

    private readonly Profiler profiler;

    /// <summary>For each node and link of which a segment here has a copy, all segments here that hold it.</summary>
    private readonly Dictionary<int, Segment[]> nodeHolders, linkHolders;

    // Made once, since a delegate for each phase of each step would allocate.
    private readonly Action<int> runJob;
    private (ArraySegment<int> Segments, Action<Segment> Phase) job;

    public SegmentedNetwork(Layout layout, RunParts run, BuildParts parts)
    {
        int count = layout.Regions.Length;
        (Layout, Ranks, Team, profiler) = (layout, new(count, run.Options.Cluster), new(run.Options.Threads), run.Profiler);
        (Overlaps, Statuses, Leaders, All) = (new(layout, Ranks), new(Ranks), new int[count], [.. Enumerable.Range(0, count)]);
        (runJob, Local) = (RunJob, new Segment[Ranks.LocalCount]);
        Build(run, parts);
        MatchJoints();
        nodeHolders = Holders(region => region.Nodes.Skip(region.OwnedNodes), OwnerOfNode);
        linkHolders = Holders(region => region.Conduits.Skip(region.OwnedConduits), OwnerOfLink);

        foreach (int link in parts.Rules.LinksSet)
        {
            run.Settings.Expect(link);
        }

        // The cuts of version 1 take no account of the rules, so one segment runs them all.
        foreach ((int owner, RuleSet rules) in parts.Rules.SplitBy(link => layout.IsVersion1 ? 0 : layout.OwnerOfLink(link)))
        {
            Find(owner)?.Operations = new(Find(owner)!, this, run, rules);
        }

        FollowSettings(run);
        profiler.SegmentClocks = Array.ConvertAll(Local, segment => segment.Clock);
        ShareSteps(All);
    }

    public Layout Layout { get; }

    public Ranks Ranks { get; }

    public ICluster? Cluster => Ranks.Cluster;

    public ThreadTeam Team { get; }

    public Overlaps Overlaps { get; }

    public ExchangeBuffer<SegmentStatus> Statuses { get; }

    /// <summary>For each segment, the first of the group that it steps with.</summary>
    public int[] Leaders { get; }

    /// <summary>The numbers of the segments of every process.</summary>
    public int[] All { get; }

    /// <summary>The segments of this process.</summary>
    public Segment[] Local { get; }

    /// <summary>Null where another process has it.</summary>
    public Segment? Find(int segment) => (uint)(segment - Ranks.First) < Local.Length ? Local[segment - Ranks.First] : null;

    /// <inheritdoc cref="Find"/>
    public Segment? OwnerOfNode(int node) => Find(Layout.OwnerOfNode(node));

    /// <inheritdoc cref="Find"/>
    public Segment? OwnerOfLink(int link) => Find(Layout.OwnerOfLink(link));

    /// <summary>The segments here that hold a node, as its owner or as a copy.</summary>
    public ReadOnlySpan<Segment> AroundNode(int node) => Around(Layout.OwnerOfNode(node), nodeHolders, node);

    /// <inheritdoc cref="AroundNode"/>
    public ReadOnlySpan<Segment> AroundLink(int link) => Around(Layout.OwnerOfLink(link), linkHolders, link);

    /// <summary>Has the segments that hold a link follow its setting from now on.</summary>
    public void Follow(int link, RunParts run)
    {
        foreach (Segment segment in AroundLink(link))
        {
            (segment.Operations ??= new(segment, this, run, RuleSet.None)).Follow(link);
        }

        (Layout.IsVersion1 ? Find(0) : null)?.Operations?.NoteOutsideChange();
    }

    /// <summary>Takes those of some segments that are here through a phase.</summary>
    /// <param name="inParallel">Only the thread that runs the simulation may ask for this.</param>
    public void Each(ArraySegment<int> segments, Action<Segment> phase, bool inParallel = true)
    {
        if (inParallel && segments.Count > 1)
        {
            job = (segments, phase);
            Team.Run(segments.Count, runJob);
            return;
        }

        foreach (int segment in segments.AsSpan())
        {
            Run(segment, phase);
        }
    }

    /// <summary>Gives every process what these segments have told of their latest steps.</summary>
    public void ShareSteps(ReadOnlySpan<int> segments)
    {
        Statuses.Share(segments);
        Overlaps.ShareSteps(segments);
    }

    /// <summary>One value for each segment of every process, in order.</summary>
    public T[] Collect<T>(Func<Segment, T> read)
        where T : unmanaged
    {
        ExchangeBuffer<T> buffer = new(Ranks);
        Each(All, segment => buffer.Values[segment.Index] = read(segment));
        buffer.Share(All);
        return buffer.Values;
    }

    public void SaveOrRestore(IStateStore store, RunParts run)
    {
        run.Settings.SaveOrRestore(store);
        FollowSettings(run);
        Array.ForEach(Local, segment => segment.SaveOrRestore(store));
        Overlaps.SaveOrRestore(store);
    }

    public void FollowSettings(RunParts run)
    {
        for (int slot = 0; slot < run.Settings.Count; slot++)
        {
            Follow(run.Settings.LinkAt(slot), run);
        }
    }

    private void Build(RunParts run, BuildParts parts)
    {
        int links = run.Scenario.Network.Links.Length;
        SharedWorkspaces? workspaces = links >= Garbage.ManyLinks && All.Length > 1 ? new(run.Options.Threads) : null;
        Garbage.Release(links);
        for (int from = 0, batch = Math.Max(run.Options.Threads, BuiltAtOnce); from < Local.Length; from += batch)
        {
            Team.Run(Math.Min(batch, Local.Length - from), i => Local[from + i] = new(Ranks.First + from + i, this, run, parts));
            foreach (Segment segment in workspaces is null ? [] : Local.Skip(from).Take(batch))
            {
                segment.Newton.BorrowFrom(workspaces!);
            }

            Garbage.Sweep(links);
        }
    }

    private void RunJob(int at) => Run(job.Segments[at], job.Phase);

    private void MatchJoints()
    {
        double[] joints = new double[Overlaps.Outflows.Values.Length];
        Array.ForEach(Local, segment => segment.Cuts.GiveJoints(joints));
        Cluster?.Merge(MemoryMarshal.AsBytes(joints.AsSpan()));
        Array.ForEach(Local, segment => segment.Cuts.TakeJoints(joints));
    }

    private ReadOnlySpan<Segment> Around(int owner, Dictionary<int, Segment[]> holders, int element) =>
        holders.TryGetValue(element, out Segment[]? some) ? some
        : Find(owner) is null ? []
        : Local.AsSpan(owner - Ranks.First, 1);

    private Dictionary<int, Segment[]> Holders(Func<Mesh.Region, IEnumerable<int>> copies, Func<int, Segment?> ownerOf) =>
        Local.SelectMany(segment => copies(segment.Grid.Region).Select(element => (element, segment)))
            .GroupBy(copy => copy.element, copy => copy.segment)
            .ToDictionary(some => some.Key, some => some.Prepend(ownerOf(some.Key)).OfType<Segment>().ToArray());

    private void Run(int segment, Action<Segment> phase)
    {
        if (Find(segment) is Segment local)
        {
            local.Clock.Start(profiler.IsOn);
            phase(local);
        }
    }
}
