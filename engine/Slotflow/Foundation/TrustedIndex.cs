using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slotflow.Foundation;

/// <summary>
/// Indexing with no check, for the innermost loops. Use it only with indices that were made together with the array, where the
/// checks would cost as much as the work.
/// </summary>
internal static class TrustedIndex
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this ref T first, int index)
        where T : struct => ref Unsafe.Add(ref first, (uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Start<T>(this T[] values)
        where T : struct => ref MemoryMarshal.GetArrayDataReference(values);
}
