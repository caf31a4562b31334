using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Slotflow.Foundation.Simd;

/// <summary>
/// A structure of arrays, cut into bundles of eight elements so that a kernel reaches every field from one address.
/// </summary>
/// <typeparam name="TElement">Made of columns. Use it by reference; never copy it.</typeparam>
internal readonly unsafe struct Bundles<TElement>
    where TElement : unmanaged
{
    private const int CacheLine = 64;

    private readonly float[] memory;
    private readonly int first;

    public Bundles(int count)
    {
        Count = Column.Pad(count);
        memory = GC.AllocateArray<float>(checked((int)(((long)Count * ElementSize + CacheLine) / sizeof(float))), pinned: true);
        first = (int)(-(nint)Unsafe.AsPointer(ref memory[0]) & (CacheLine - 1));
    }

    /// <summary>Includes the padding of the last bundle.</summary>
    public int Count { get; }

    public Span<float> Words => memory.AsSpan(first / sizeof(float), Count * (ElementSize / sizeof(float)));

    /// <summary>In bytes.</summary>
    public static int ElementSize => sizeof(TElement) / Column.Width;

    public ref TElement this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)index < (uint)Count, "The element is outside the bundles.");
            nint offset = first + (nint)(index & -Column.Width) * ElementSize + (index & (Column.Width - 1)) * sizeof(float);
            return ref Unsafe.As<float, TElement>(ref Unsafe.AddByteOffset(ref memory.Start(), offset));
        }
    }

    /// <summary>
    /// Asks for the memory of a bundle ahead of its use. A kernel reads the columns in no order that the processor could foresee,
    /// so a network larger than the caches would otherwise wait for each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int index)
    {
        if (Sse.IsSupported && index < Count)
        {
            byte* start = (byte*)Unsafe.AsPointer(ref this[index]);
            for (int i = 0; i < sizeof(TElement); i += CacheLine)
            {
                Sse.Prefetch1(start + i);
            }
        }
    }
}
