using Slotflow.Foundation;
using Slotflow.Segments;

namespace Slotflow.Stepping.Scheduling;

/// <summary>
/// Which segments step together, and whose turn it is. A segment is either ready to start a step, or in a group whose step is
/// solved and waits for its end.
/// </summary>
/// <param name="isCommon">All segments are always one group.</param>
internal sealed class Agenda(SegmentedNetwork network, Borders borders, bool isCommon)
{
    private const int None = -1;

    private readonly int[] leaders = network.Leaders;

    /// <summary>For each segment, the next of its group.</summary>
    private readonly int[] followers = new int[network.All.Length];
    private readonly TimeQueue waiting = new(network.All.Length);
    private readonly IndexSet ready = new(network.All.Length);

    /// <summary>When each border was last found tight. It stays so for that moment, so that regrouping comes to an end.</summary>
    private readonly double[] joinedAt = [.. Enumerable.Repeat(double.NegativeInfinity, borders.Count)];
    private readonly bool[] hasStarted = new bool[network.All.Length];

    /// <summary>The end of the first step that waits.</summary>
    public double NextEnd => waiting.EarliestTime;

    public bool AreAllReady => ready.Count == leaders.Length;

    public bool IsReady(int segment) => ready.Contains(segment) && !hasStarted[segment];

    public void MakeAllReady()
    {
        foreach (int segment in network.All)
        {
            ready.Add(segment);
        }
    }

    /// <summary>Has the segments on both sides of a border take their next step together.</summary>
    public void Join(int border, double now) => joinedAt[border] = now;

    /// <summary>Takes a segment's group out of waiting, unless it is ready already.</summary>
    public void Recall(int segment, GroupList into)
    {
        if (!IsReady(segment))
        {
            waiting.Remove(leaders[segment]);
            for (int member = leaders[segment]; member != None; member = followers[member])
            {
                ready.Add(member);
                hasStarted[member] = false;
                into.Add(member);
            }

            into.Close();
        }
    }

    /// <summary>Recalls every group whose step ends at <see cref="NextEnd"/>.</summary>
    public void RecallDue(GroupList into)
    {
        DropStarted();
        for (double end = NextEnd; NextEnd == end;)
        {
            Recall(waiting.Earliest, into);
        }
    }

    /// <summary>Recalls the groups that a ready segment must step together with.</summary>
    public void RecallPartners(double now, GroupList into)
    {
        DropStarted();
        for (int i = 0, count = isCommon ? 0 : ready.Count; i < count; i++)
        {
            foreach (int border in borders.Of(ready.Items[i]))
            {
                if (IsJoined(border, now))
                {
                    Recall(borders[border].Other(ready.Items[i]), into);
                }
            }
        }
    }

    /// <summary>Groups the ready segments, from upstream to downstream. Their partners must be ready too.</summary>
    public void FormGroups(double now, GroupList into)
    {
        into.Clear();
        foreach (int segment in ready.Items)
        {
            leaders[segment] = None;
        }

        foreach (int segment in ready.Items)
        {
            if (leaders[segment] == None)
            {
                Gather(segment, now, into);
            }
        }

        into.SortIntoWaves();
    }

    /// <summary>Has a group wait for the end of the step that it has solved.</summary>
    public void Wait(in Group group, double end)
    {
        waiting.Add(group.Leader, end);
        foreach (int member in group.Members)
        {
            hasStarted[member] = true;
        }
    }

    private bool IsJoined(int border, double now)
    {
        // What a step that starts now has found counts only from the next.
        ref EdgeAssumption assumed = ref network.Overlaps.Assumptions.Values[border];
        joinedAt[border] = assumed.Coupling > 1 && assumed.Head.Start < now ? now : joinedAt[border];
        return joinedAt[border] == now;
    }

    private void DropStarted()
    {
        for (int i = ready.Count - 1; i >= 0; i--)
        {
            if (hasStarted[ready.Items[i]])
            {
                ready.RemoveAt(i);
            }
        }
    }

    private void Gather(int leader, double now, GroupList into)
    {
        Enlist(leader);
        foreach (int segment in isCommon ? network.All : [])
        {
            Enlist(segment);
        }

        for (int i = 0; !isCommon && i < into.Open.Length; i++)
        {
            foreach (int border in borders.Of(into.Open[i]))
            {
                if (IsJoined(border, now))
                {
                    Enlist(borders[border].Other(into.Open[i]));
                }
            }
        }

        for (int i = 0; i < into.Open.Length; i++)
        {
            followers[into.Open[i]] = i + 1 < into.Open.Length ? into.Open[i + 1] : None;
        }

        into.Close();

        void Enlist(int segment)
        {
            if (leaders[segment] == None)
            {
                leaders[segment] = leader;
                into.Add(segment);
            }
        }
    }
}
