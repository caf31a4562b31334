namespace Slotflow.Stepping.Scheduling;

/// <summary>Shares the work on some groups among the threads and processes, and tells all of them what came of it.</summary>
internal sealed class GroupRunner
{
    /// <summary>A segment that another has disturbed takes steps of at most this many of the other's.</summary>
    private const double HurriedSteps = 2;

    private readonly SegmentedNetwork network;
    private readonly GroupSolver solver;
    private readonly SegmentStatus[] statuses;
    private readonly int[] members;
    private readonly Group[] behind;
    private readonly double[] hurried;

    /// <summary>Its last step is accepted, and not yet on its books.</summary>
    private readonly bool[] isAccepted;
    private readonly SampleFrames frames;

    // Made once, since a delegate for each step would allocate.
    private readonly Action<int> solveNarrow;
    private readonly Action<Segment> commit, catchUp, catchUpJointly;
    private (ArraySegment<Group> Groups, double Until, bool IsCutShort) job;

    public GroupRunner(SegmentedNetwork network, GroupSolver solver, SampleFrames frames)
    {
        (this.network, this.solver, statuses) = (network, solver, network.Statuses.Values);
        (members, behind, isAccepted) = (new int[statuses.Length], new Group[statuses.Length], new bool[statuses.Length]);
        hurried = [.. statuses.Select(_ => double.PositiveInfinity)];
        (this.frames, solveNarrow, commit, catchUp, catchUpJointly) = (frames, SolveNarrow, Commit, CatchUp, CatchUpJointly);
    }

    /// <summary>Solves the next step of each group of a wave, and has it tell its neighbours.</summary>
    /// <returns>All their segments, until the next call.</returns>
    /// <param name="isCutShort">The steps replace longer ones that their neighbours have been reading.</param>
    public ArraySegment<int> Solve(ArraySegment<Group> groups, double until, bool isCutShort = false)
    {
        job = (groups, until, isCutShort);
        network.Team.Run(groups.Count, solveNarrow);
        int count = 0;
        foreach (Group group in groups)
        {
            if (group.IsWide && (group.IsSpread || network.Ranks.IsLocal(group.Leader)))
            {
                Solve(group);
            }

            group.Members.CopyTo(members, count);
            count += group.Members.Count;
        }

        ArraySegment<int> all = new(members, 0, count);
        network.ShareSteps(all);
        return all;
    }

    /// <summary>
    /// Accepts the steps that some segments have solved. Each is booked just before the segment's next, so that one visit to its
    /// memory serves both.
    /// </summary>
    public void Accept(ReadOnlySpan<int> segments)
    {
        foreach (int segment in segments)
        {
            isAccepted[segment] = true;
        }
    }

    /// <summary>Books their accepted steps at once.</summary>
    public void Commit(ArraySegment<int> segments)
    {
        network.Each(segments, commit);
        network.Statuses.Share(segments);
    }

    /// <summary>Those of some groups that have yet to reach a time, until the next call.</summary>
    public ArraySegment<Group> Behind(ArraySegment<Group> groups, double time)
    {
        int count = 0;
        foreach (Group group in groups)
        {
            if (time - statuses[group.Leader].Time >= LocalSteps.Sliver)
            {
                behind[count++] = group;
                continue;
            }

            foreach (int member in group.Members)
            {
                statuses[member].Time = time;
            }
        }

        return new(behind, 0, count);
    }

    /// <summary>Notes that a neighbour's step of some length, s, has disturbed a segment.</summary>
    public void Hurry(int segment, double length) => hurried[segment] = Math.Min(hurried[segment], HurriedSteps * length);

    /// <summary>Shortens the next steps of the disturbed ones among some segments.</summary>
    public void ApplyHurry(ArraySegment<int> segments)
    {
        foreach (int segment in segments)
        {
            (statuses[segment].Wanted, hurried[segment]) =
                (Math.Min(statuses[segment].Wanted, hurried[segment]), double.PositiveInfinity);
        }
    }

    private void SolveNarrow(int index)
    {
        if (job.Groups[index] is { IsWide: false } group && network.Ranks.IsLocal(group.Leader))
        {
            Solve(group);
        }
    }

    private void Solve(in Group group)
    {
        network.Each(group.Members, group.IsJoint ? catchUpJointly : catchUp, group.IsWide);
        solver.Solve(group, job.Until);
        network.Each(
            group.Members, job.IsCutShort ? static segment => segment.Publish(true) : static segment => segment.Publish(false),
            group.IsWide);
    }

    private void Commit(Segment segment)
    {
        if (isAccepted[segment.Index])
        {
            isAccepted[segment.Index] = false;
            segment.Commit();
        }
    }

    private void CatchUp(Segment segment)
    {
        segment.Grid.Prefetch();
        Commit(segment);
        frames.Fill(segment);
    }

    private void CatchUpJointly(Segment segment)
    {
        CatchUp(segment);
        segment.Halo.GiveState();
    }
}
