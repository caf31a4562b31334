using Slotflow.Foundation.Profiling;
using Slotflow.Segments;
using Slotflow.Stepping.Scheduling;

namespace Slotflow.Stepping;

/// <summary>The rounds of Newton's method among segments that step together.</summary>
internal sealed class JointPhases
{
    private readonly SegmentedNetwork network;
    private readonly Borders borders;
    private readonly SegmentStatus[] statuses;
    private readonly InterfaceSystem seams;

    // Made once, since a delegate for each phase of each step would allocate.
    private readonly Action<Segment> begin, reduce, correct, settle, reconcile;
    private readonly Predicate<int> moves;

    public JointPhases(SegmentedNetwork network, Borders borders)
    {
        (this.network, this.borders, statuses) = (network, borders, network.Statuses.Values);
        seams = new(network.Layout.Regions, network.Ranks);
        (begin, reduce, correct, settle, reconcile) = (Begin, Reduce, Correct, Settle, Reconcile);
        moves = segment => statuses[segment].Moves;
    }

    /// <summary>The first round, in which all move.</summary>
    public void Begin(in Group group)
    {
        foreach (int member in group.Members)
        {
            statuses[member].Moves = true;
        }

        network.Each(group.Members, begin, group.IsWide);
        SolveSeams(group);
        Compare(group);
    }

    /// <summary>Chooses those that move in the next round.</summary>
    /// <returns>False if all have settled.</returns>
    public bool FindUnsettled(in Group group, bool withNeighbours)
    {
        bool any = false;
        foreach (int member in group.Members)
        {
            any |= statuses[member].Moves = statuses[member].IsUnsettled;
        }

        foreach (int member in any && withNeighbours ? group.Members.AsSpan() : [])
        {
            foreach (int other in statuses[member].IsUnsettled ? borders.Neighbours[member] : [])
            {
                if (network.Leaders[other] == group.Leader)
                {
                    statuses[other].Moves = true;
                }
            }
        }

        return any;
    }

    /// <param name="alone">Each iterates with its edge held.</param>
    public void Repeat(in Group group, bool alone)
    {
        network.Each(group.Members, alone ? settle : reduce, group.IsWide);
        if (!alone)
        {
            SolveSeams(group);
        }

        Compare(group);
    }

    private void SolveSeams(in Group group)
    {
        PhaseClock? clock = network.Find(group.Leader)?.Clock;
        clock?.Start(clock.IsOn);
        seams.Share(group.Shared);
        seams.Solve(group.Members, moves);
        clock?.Lap(Phase.Interface);
        network.Each(group.Members, correct, group.IsWide);
    }

    private void Compare(in Group group)
    {
        network.Overlaps.Heads.Share(group.Shared);
        network.Each(group.Members, reconcile, group.IsWide);
        network.Statuses.Share(group.Shared);
    }

    private void Begin(Segment segment)
    {
        segment.Grid.Prefetch();
        segment.Begin();
        Reduce(segment);
    }

    private void Reduce(Segment segment)
    {
        if (segment.Status.Moves)
        {
            segment.Newton.Reduce(seams.RowsOf(segment.Index));
        }
    }

    private void Correct(Segment segment)
    {
        if (segment.Status.Moves)
        {
            segment.Grid.Prefetch();
            segment.Correct(seams.CorrectionsOf(segment.Index));
        }
    }

    private void Settle(Segment segment)
    {
        if (segment.Status.Moves)
        {
            segment.Settle();
        }
    }

    private void Reconcile(Segment segment)
    {
        bool isConcerned = segment.Status.Moves;
        foreach (int other in borders.Neighbours[segment.Index])
        {
            isConcerned |= network.Leaders[other] == network.Leaders[segment.Index] && statuses[other].Moves;
        }

        if (isConcerned)
        {
            segment.Reconcile();
        }
    }
}
