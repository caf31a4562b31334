using Slotflow.Foundation.Concurrency;
using Slotflow.Segments;

namespace Slotflow.Stepping.Scheduling;

/// <summary>Some groups, in memory that is made once. No segment may be in it twice.</summary>
internal sealed class GroupList(Ranks ranks, Borders borders, int threads)
{
    /// <summary>From this many segments, a group has enough work in each phase to share among threads.</summary>
    private const int WideSegments = 8;

    private readonly int[] members = new int[ranks.SegmentCount];
    private readonly Group[] groups = new Group[ranks.SegmentCount];
    private readonly long[] keys = new long[ranks.SegmentCount];

    /// <summary>While the groups are sorted, one more than the wave of each segment that has one; otherwise zero.</summary>
    private readonly int[] waves = new int[ranks.SegmentCount];
    private int groupCount, memberCount, openedAt;

    public ArraySegment<Group> Groups => new(groups, 0, groupCount);

    /// <summary>Of all the groups.</summary>
    public ArraySegment<int> Members => new(members, 0, memberCount);

    /// <summary>The members so far of the group that is being added.</summary>
    public ReadOnlySpan<int> Open => members.AsSpan(openedAt..memberCount);

    public void Clear() => groupCount = memberCount = openedAt = 0;

    public void Add(int segment) => members[memberCount++] = segment;

    /// <summary>Makes a group of the segments added since the last.</summary>
    public void Close()
    {
        (int level, int first, bool isSpread) = (0, int.MaxValue, ranks.AreSpread(Open));
        foreach (int member in Open)
        {
            (level, first) = (Math.Max(level, borders.Levels[member]), Math.Min(first, member));
        }

        keys[groupCount] = ((long)level << 32) + first;
        groups[groupCount++] =
            new(new(members, openedAt, Open.Length), 0, isSpread, isSpread || (threads > 1 && Open.Length >= WideSegments));
        openedAt = memberCount;
    }

    /// <summary>
    /// Gives each group the first wave after all that touch it from upstream. <see cref="Members"/> keeps its order.
    /// </summary>
    public void SortIntoWaves()
    {
        if (groupCount <= 1)
        {
            return;
        }

        keys.AsSpan(0, groupCount).Sort(groups.AsSpan(0, groupCount));
        for (int i = 0; i < groupCount; i++)
        {
            int wave = WaveAfterNeighbours(groups[i].Members);
            (groups[i], keys[i]) = (groups[i] with { Wave = wave }, ((long)wave << 32) + (int)keys[i]);
            foreach (int member in groups[i].Members.AsSpan())
            {
                waves[member] = wave + 1;
            }
        }

        keys.AsSpan(0, groupCount).Sort(groups.AsSpan(0, groupCount));
        foreach (int member in Members.AsSpan())
        {
            waves[member] = 0;
        }
    }

    private int WaveAfterNeighbours(ReadOnlySpan<int> group)
    {
        int wave = 0;
        foreach (int member in group)
        {
            foreach (int other in borders.Touching[member])
            {
                wave = Math.Max(wave, waves[other]);
            }
        }

        return wave;
    }
}
