using System.Collections;
using System.Runtime.InteropServices;
using Slotflow.Controls;
using Slotflow.Foundation.Profiling;
using Slotflow.Network;
using Slotflow.Results;
using Slotflow.Results.Recording;

namespace Slotflow.Stepping;

/// <summary>Puts the segments' results together, from every process.</summary>
internal sealed class NetworkResults(NetworkModel network, SegmentedNetwork segments)
{
    /// <summary>The most places with unconverged steps that are passed between processes, for each segment.</summary>
    private const int SharedTroubles = 20;

    public double StoredVolume() => segments.Collect(segment => segment.Ledger.StoredVolume()).Sum();

    public SystemFlows Volumes() => segments.Collect(segment => segment.Ledger.Volumes).Aggregate((x, y) => x + y);

    /// <summary>What the books say that the network held when they were opened, m³.</summary>
    public double VolumeAtStart() =>
        StoredVolume() + segments.Collect(segment => segment.Ledger.UnplacedVolume()).Sum() + Volumes().Out - Volumes().In;

    public SolverSummary Solver(NetworkPeaks peaks)
    {
        StepTally tally = segments.Collect(segment => segment.Tally).Aggregate((x, y) => x + y);
        return new()
        {
            Cells = segments.Collect(segment => segment.Grid.OwnedCells).Sum(),
            Steps = tally.Steps,
            RejectedSteps = tally.Attempts - tally.Steps,
            UnconvergedSteps = tally.Unconverged,
            Iterations = tally.Iterations,
            MinStep = tally.Steps > 0 ? tally.MinStep : 0,
            MeanStep = tally.Steps > 0 ? tally.RoutedTime / tally.Steps : 0,
            MaxStep = tally.MaxStep,
            MaxUnplaced = peaks.Unplaced,
            Unconverged = Troubles(recorders => recorders.Unconverged),
            Unresolved = Troubles(recorders => recorders.Unresolved),
        };
    }

    /// <param name="isFinal">Nothing will change any more, so the summaries can be read off when they are asked for.</param>
    public IReadOnlyList<NodeSummary> Nodes(double observedTime, bool isFinal) =>
        List(network.Nodes.Length, isFinal, node =>
            segments.OwnerOfNode(node)?.Recorders.SummarizeNode(node, observedTime) ?? default);

    /// <inheritdoc cref="Nodes"/>
    public IReadOnlyList<LinkSummary> Links(bool isFinal) =>
        List(network.Links.Length, isFinal, link => segments.OwnerOfLink(link)?.Recorders.SummarizeLink(link) ?? default);

    /// <summary>The switches that the rules have made, in order, and how many more there was no room for.</summary>
    public (IReadOnlyList<LoggedAction> Kept, long Dropped) Actions()
    {
        (int Kept, long All)[] counts =
            segments.Collect(segment => (segment.Operations?.Log?.Actions.Count ?? 0, segment.Operations?.Log?.Count ?? 0));
        LoggedAction[] actions = new LoggedAction[counts.Sum(count => count.Kept)];
        LoggedAction[] local = [.. segments.Local.SelectMany(segment => segment.Operations?.Log?.Actions ?? [])];
        local.CopyTo(actions, counts.Take(segments.Ranks.First).Sum(count => count.Kept));
        segments.Cluster?.Merge(MemoryMarshal.AsBytes(actions.AsSpan()));
        return ([.. actions.OrderBy(action => action.Time)], counts.Sum(count => count.All - count.Kept));
    }

    /// <summary>Most often first.</summary>
    private Trouble[] Troubles(Func<Recorders, IEnumerable<(Element Place, int Steps)>> read)
    {
        IEnumerable<Trouble> all = segments.Cluster is null
            ? segments.Local.SelectMany(UnorderedOf)
            : Enumerable.Range(0, SharedTroubles)
                .SelectMany(i => segments.Collect(segment => TroublesOf(segment).ElementAtOrDefault(i)));
        return
        [
            .. all.Where(trouble => trouble.Steps > 0).ToArray().OrderByDescending(trouble => trouble.Steps)
                .ThenBy(trouble => (trouble.IsLink, trouble.Index)).DistinctBy(trouble => (trouble.IsLink, trouble.Index)),
        ];

        IEnumerable<Trouble> TroublesOf(Segment segment) => UnorderedOf(segment).OrderByDescending(at => at.Steps);

        IEnumerable<Trouble> UnorderedOf(Segment segment) =>
            read(segment.Recorders).Select(static at => new Trouble(at.Place.IsLink, at.Place.Index, at.Steps));
    }

    private IReadOnlyList<T> List<T>(int count, bool isFinal, Func<int, T> read)
        where T : unmanaged
    {
        View<T> view = new(count, read);
        if (isFinal && segments.Cluster is null)
        {
            return view;
        }

        T[] copy = [.. view];
        segments.Cluster?.Merge(MemoryMarshal.AsBytes(copy.AsSpan()));
        return copy;
    }

    /// <summary>A copy would add a quarter to the memory of a large run.</summary>
    private sealed class View<T>(int count, Func<int, T> read) : IReadOnlyList<T>
    {
        public int Count => count;

        public T this[int index] => read(index);

        public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(read).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
