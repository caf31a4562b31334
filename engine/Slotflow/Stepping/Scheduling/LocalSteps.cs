using Slotflow.Segments;

namespace Slotflow.Stepping.Scheduling;

/// <summary>
/// Moves the segments on, each by steps of its own. A step is solved at its start, so that the segments below can read it, and
/// accepted only at its end, so that it can still be cut short if a neighbour does what it did not expect.
/// </summary>
internal sealed class LocalSteps
{
    /// <summary>Less time than this, s, passes with no step: the rates over it would be round-off.</summary>
    public const double Sliver = 1e-4;

    /// <summary>
    /// Two steps that start together are solved again as one if an assumed head misses by this many allowances.
    /// </summary>
    private const double SpoilingMiss = 3;

    private readonly SegmentedNetwork network;
    private readonly SegmentStatus[] statuses;
    private readonly Borders borders;
    private readonly Agenda agenda;
    private readonly GroupRunner runner;
    private readonly NetworkPeaks peaks;
    private readonly GroupList starting, recalled;

    public LocalSteps(SegmentedNetwork network, RunParts run, SampleFrames frames, NetworkPeaks peaks)
    {
        (this.network, this.peaks, statuses, borders) =
            (network, peaks, network.Statuses.Values, new(network.Layout, network.Overlaps));
        AreCommon = statuses.Length == 1 || run.Options.FixedStep is not null || network.Layout.IsVersion1;
        (agenda, runner) = (new(network, borders, AreCommon), new(network, new(network, borders, run), frames));
        (starting, recalled) =
            (new(network.Ranks, borders, run.Options.Threads), new(network.Ranks, borders, run.Options.Threads));
    }

    /// <summary>All segments always take the same step.</summary>
    public bool AreCommon { get; }

    /// <summary>Steps from a time at which all segments stand until they all meet again.</summary>
    /// <param name="until">They meet here at the latest.</param>
    /// <returns>When they met.</returns>
    public double Advance(double now, double until)
    {
        agenda.MakeAllReady();
        do
        {
            StartSteps(now, until);
            peaks.Record(now);
            now = agenda.NextEnd;
            AcceptDueSteps();
        }
        while (!agenda.AreAllReady);
        runner.Commit(network.All);
        peaks.Follow(network.All);
        peaks.Record(now);
        return now;
    }

    /// <summary>Solves the next step of every segment that is ready, and of any that those steps disturb.</summary>
    private void StartSteps(double now, double until)
    {
        do
        {
            do
            {
                CutShort(now);
                agenda.RecallPartners(now, recalled);
            }
            while (recalled.Members.Count > 0);
            agenda.FormGroups(now, starting);
        }
        while (!SolveDownstream(now, until));
    }

    /// <returns>False if it stopped at a step that disturbs another.</returns>
    private bool SolveDownstream(double now, double until)
    {
        for (ArraySegment<Group> left = starting.Groups; TakeWave(ref left) is { Count: > 0 } wave;)
        {
            ArraySegment<int> members = runner.Solve(wave, until);
            foreach (Group group in wave)
            {
                agenda.Wait(group, statuses[group.Leader].End);
            }

            peaks.Follow(members);
            RecallDisturbed(members, now);
            if (recalled.Members.Count > 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Recalls the groups whose steps assumed heads that these segments' new steps belie.</summary>
    private void RecallDisturbed(ArraySegment<int> segments, double now)
    {
        foreach (int segment in segments)
        {
            foreach (int index in borders.Of(segment))
            {
                (int other, int owner, int slot) = borders[index];
                if (owner != segment || agenda.IsReady(other) || network.Leaders[other] == network.Leaders[segment])
                {
                    continue;
                }

                double miss = network.Overlaps.Assumptions.Values[index].Miss(network.Overlaps.HeadLines.Values[slot]);
                if (statuses[other].Time < now && miss > 1)
                {
                    runner.Hurry(other, statuses[segment].End - now);
                    agenda.Recall(other, recalled);
                }
                else if (miss > SpoilingMiss)
                {
                    agenda.Join(index, now);
                    agenda.Recall(other, recalled);
                }
            }
        }
    }

    /// <summary>Solves the steps of the recalled groups again, to end now, and accepts them.</summary>
    private void CutShort(double now)
    {
        recalled.SortIntoWaves();
        for (ArraySegment<Group> left = recalled.Groups; TakeWave(ref left) is { Count: > 0 } wave;)
        {
            while (runner.Behind(wave, now) is { Count: > 0 } behind)
            {
                ArraySegment<int> members = runner.Solve(behind, now, isCutShort: true);
                runner.Accept(members);
                runner.Commit(members);
            }
        }

        runner.ApplyHurry(recalled.Members);
        peaks.Follow(recalled.Members);
        recalled.Clear();
    }

    private void AcceptDueSteps()
    {
        agenda.RecallDue(recalled);
        runner.Accept(recalled.Members);
        recalled.Clear();
    }

    /// <summary>Splits off the groups of the first wave, which do not wait for each other.</summary>
    private static ArraySegment<Group> TakeWave(ref ArraySegment<Group> groups)
    {
        int count = 0;
        while (count < groups.Count && groups[count].Wave == groups[0].Wave)
        {
            count++;
        }

        (ArraySegment<Group> wave, groups) = (groups[..count], groups[count..]);
        return wave;
    }
}
