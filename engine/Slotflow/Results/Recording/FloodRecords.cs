using Slotflow.Foundation;

namespace Slotflow.Results.Recording;

/// <summary>What has gone over one node's rim.</summary>
internal record struct Flood(float Rate, float LastRate, double Volume, double Time, Peak Peak);

/// <summary>
/// The records of a network's flooded nodes, given out as they first flood. There is room for every node, so a step allocates
/// nothing, but the system gives memory only to the part that is written. Threads may take records at once.
/// </summary>
internal sealed class FloodRecords
{
    /// <summary>The place of a record that stays empty, for the nodes that have not flooded.</summary>
    public const int None = 0;

    private readonly Flood[] records;
    private int taken;

    public FloodRecords(int nodes) => (records = GC.AllocateUninitializedArray<Flood>(nodes + 1))[None] = default;

    public ref Flood this[int place] => ref records[place];

    public int Take()
    {
        int place = Interlocked.Increment(ref taken);
        records[place] = default;
        return place;
    }
}
