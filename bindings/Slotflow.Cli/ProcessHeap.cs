using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slotflow.Cli;

/// <summary>
/// Puts the native build's heap in huge pages on Linux. In a virtual machine, faulting in small pages can take half of the
/// time that a run needs to set up. No step here changes what the heap holds, and the kernel is free to refuse any of them.
/// </summary>
internal static class ProcessHeap
{
    private const long HugePage = 2 << 20;
    private const long MostOpened = 1 << 30;
    private const int LargeObject = 85_000;

    // From <sys/mman.h>.
    private const int ReadWrite = 3, HugePages = 14, IncludeInDumps = 17, Collapse = 25;

    public static void UseHugePages()
    {
        if (!OperatingSystem.IsLinux() || RuntimeFeature.IsDynamicCodeSupported || !Environment.Is64BitProcess
            || GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is not long reserved)
        {
            return;
        }

        // The heaps of pinned, small and large objects all begin near the start of the range that the collector reserves.
        long[] inUse = [PageOf(GC.AllocateArray<byte>(1, pinned: true)), PageOf(new byte[1]), PageOf(new byte[LargeObject])];
        long start = inUse.Min(), length = reserved / 2 / HugePage * HugePage, opened = Math.Min(length, MostOpened);
        if (inUse.Max() - start >= opened || Advise(start, length, HugePages) != 0)
        {
            return;
        }

        // The collector opens its range 64 kB at a time, but a huge page needs 2 MB with the same rights and flags.
        _ = Protect(start, opened, ReadWrite);
        _ = Advise(start, opened, IncludeInDumps);
        Array.ForEach(inUse, page => _ = Advise(page, HugePage, Collapse));
    }

    private static long PageOf(byte[] probe)
    {
        GCHandle pinned = GCHandle.Alloc(probe, GCHandleType.Pinned);
        long address = pinned.AddrOfPinnedObject();
        pinned.Free();
        return address / HugePage * HugePage;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(long start, long length, int advice);

    [DllImport("libc", EntryPoint = "mprotect")]
    private static extern int Protect(long start, long length, int rights);
}
