using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slotflow.Foundation.Simd;

/// <summary>
/// One field of eight neighbouring elements, in double precision. Levels and the books need that; see <see cref="SingleColumn"/>.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = Width * sizeof(double))]
internal struct Column
{
    public const int Width = 8;

    [SuppressMessage("Style", "IDE0044", Justification = "It is written through the references below.")]
    private double first;

    /// <summary>That of the element in hand. The column must lie in <see cref="Bundles{TElement}"/>, and not be a copy.</summary>
    /// <remarks>A reference to an element is shifted by four bytes a lane, and a double lies as far again.</remarks>
    [UnscopedRef]
    public readonly unsafe ref double Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.AddByteOffset(ref Unsafe.AsRef(in first), (nuint)Unsafe.AsPointer(in first) % SingleColumn.Size);
    }

    /// <summary>By lane, where the element in hand is the first of its bundle.</summary>
    [UnscopedRef]
    public readonly ref double this[nint lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref Unsafe.AsRef(in first), lane);
    }

    /// <summary>The least whole number of columns' worth that holds <paramref name="count"/> elements.</summary>
    public static int Pad(int count) => (count + Width - 1) & -Width;
}

/// <summary>One field of eight neighbouring elements, in single precision: seven digits, and one vector for all eight.</summary>
[StructLayout(LayoutKind.Sequential, Size = Size)]
internal struct SingleColumn
{
    public const int Size = Column.Width * sizeof(float);

    private float first;

    /// <summary>That of the element in hand.</summary>
    public double Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        readonly get => first;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => first = (float)value;
    }

    /// <inheritdoc cref="Column.this"/>
    [UnscopedRef]
    public readonly ref float this[nint lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref Unsafe.AsRef(in first), lane);
    }
}

/// <summary>An index for each of eight neighbouring elements.</summary>
[StructLayout(LayoutKind.Sequential, Size = SingleColumn.Size)]
internal struct IndexColumn
{
    /// <summary>That of the element in hand.</summary>
    public int Value;
}
