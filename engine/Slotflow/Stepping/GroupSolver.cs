using Slotflow.Foundation.Profiling;
using Slotflow.Newton;
using Slotflow.Segments;
using Slotflow.Stepping.Scheduling;

namespace Slotflow.Stepping;

/// <summary>Solves the next step of a group of segments. Different groups can be solved on different threads at once.</summary>
internal sealed class GroupSolver(SegmentedNetwork network, Borders borders, RunParts run)
{
    /// <summary>A step is taken again, shorter, if a point is left with this many times its residual tolerance.</summary>
    private const double FailedResidual = 20;

    /// <summary>How often the segments may compare their heads in one step.</summary>
    private const int MostRounds = 12;

    private readonly SegmentStatus[] statuses = network.Statuses.Values;
    private readonly JointPhases joint = new(network, borders);

    /// <summary>Solves one step, as long as its error allows, and leaves it to be accepted later.</summary>
    /// <param name="group">If it is joint, its segments have given their state to the overlaps.</param>
    /// <param name="until">The step ends no later than this.</param>
    /// <exception cref="SimulationException">The run cannot go on.</exception>
    public void Solve(in Group group, double until)
    {
        Prepare(group, until);
        do
        {
            ChooseEnd(group);
            Iterate(group);
            Run(group, static segment => segment.Judge());
        }
        while (IsTooLong(group) || MissesAction(group));
    }

    private void Prepare(in Group group, double until)
    {
        foreach (int member in group.Members)
        {
            statuses[member].Limit = until;
        }

        if (!group.IsJoint)
        {
            Run(group, static segment => segment.FindLimit());
            return;
        }

        network.Overlaps.Points.Share(group.Shared);
        network.Overlaps.Cells.Share(group.Shared);
        Run(group, static segment =>
        {
            segment.TakeGroupState();
            segment.FindLimit();
        });
    }

    private void ChooseEnd(in Group group)
    {
        (double wanted, double limit, StepLimit cause) = (double.PositiveInfinity, double.PositiveInfinity, default);
        foreach (int member in group.Members)
        {
            ref SegmentStatus status = ref statuses[member];
            wanted = Math.Min(wanted, status.Wanted);
            (limit, cause) = status.Limit < limit ? (status.Limit, status.Cause) : (limit, cause);
        }

        double end = run.Control.EndOf(statuses[group.Leader].Time, wanted, limit);
        foreach (int member in group.Members)
        {
            (statuses[member].End, statuses[member].Limit, statuses[member].Cause) = (end, limit, cause);
        }
    }

    /// <summary>
    /// Newton's method. In a group, each segment eliminates all but the nodes on its own and its neighbours' edges, and those are
    /// solved for together. Then each iterates alone, and only those that still disagree at a cut go round again.
    /// </summary>
    private void Iterate(in Group group)
    {
        if (!group.IsJoint)
        {
            Run(group, static segment =>
            {
                segment.Begin();
                segment.SolveAlone();
            });
            return;
        }

        // A small mismatch at a cut mends by itself. One that lasts is a sign of tight coupling, and needs the interface again.
        joint.Begin(group);
        for (int round = 2; round <= MostRounds && joint.FindUnsettled(group, withNeighbours: round > 2); round++)
        {
            joint.Repeat(group, alone: round == 2);
        }
    }

    private bool IsTooLong(in Group group)
    {
        double length = statuses[group.Leader].End - statuses[group.Leader].Time;
        bool isTooLong = false;
        foreach (int member in group.Members)
        {
            ref SegmentStatus status = ref statuses[member];
            if (run.Control.Retry(status, length, failed: !(status.Residual < FailedResidual)) is double shorter)
            {
                (status.Wanted, isTooLong) = (shorter, true);
            }
            else if (!double.IsFinite(status.Residual))
            {
                throw SimulationException.Unbalanced(status.Time, run.Scenario.Network, status.ResidualPlace);
            }
        }

        return isTooLong;
    }

    private bool MissesAction(in Group group)
    {
        bool hasRules = false;
        foreach (int member in group.Members)
        {
            hasRules |= statuses[member].HasRules;
        }

        if (!hasRules)
        {
            return false;
        }

        Run(group, static segment => segment.FindMissedAction());
        foreach (int member in group.Members)
        {
            if (statuses[member].Limit < statuses[member].End)
            {
                return true;
            }
        }

        return false;
    }

    private void Run(in Group group, Action<Segment> phase)
    {
        network.Each(group.Members, phase, group.IsWide);
        network.Statuses.Share(group.Shared);
    }
}
