namespace Slotflow.Foundation;

/// <summary>
/// Reading and building a huge network leave about as much behind as they keep. Left to itself, the collector would let that
/// set the peak of memory, since the run allocates nothing more. Smaller networks never force a collection.
/// </summary>
internal static class Garbage
{
    public const int ManyLinks = 50_000;

    /// <summary>Collects everything, and gives the memory back to the system.</summary>
    public static void Release(int links)
    {
        if (links >= ManyLinks)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>Collects only what is new, which is quick.</summary>
    public static void Sweep(int links)
    {
        if (links >= ManyLinks)
        {
            GC.Collect(1, GCCollectionMode.Forced, blocking: true, compacting: true);
        }
    }
}
