using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Slotflow.Simd;

/// <summary>
/// A structure of arrays, cut into bundles of eight elements so that a kernel reaches every field from one address.
/// </summary>
/// <typeparam name="TElement">Made of <see cref="Column"/> fields alone. Use it by reference, and never copy it.</typeparam>
internal readonly struct Bundles<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields)] TElement>
    where TElement : unmanaged
{
    private readonly double[] memory;
    private readonly int first;

    public unsafe Bundles(int count)
    {
        Count = Column.Pad(count);
        memory = GC.AllocateArray<double>(checked(Count * Fields + Column.Width), pinned: true);
        // A vector that straddles two cache lines costs two loads.
        first = (int)(-(nint)Unsafe.AsPointer(ref memory[0]) & (sizeof(Column) - 1)) / sizeof(double);
    }

    /// <summary>Includes the padding of the last bundle.</summary>
    public int Count { get; }

    public Span<double> Values => memory.AsSpan(first, Count * Fields);

    public static int Fields => Unsafe.SizeOf<TElement>() / Unsafe.SizeOf<Column>();

    public ref TElement this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            System.Diagnostics.Debug.Assert((uint)index < (uint)Count, "The element is outside the bundles.");
            nint offset = first + (nint)(index & -Column.Width) * Fields + (index & (Column.Width - 1));
            return ref Unsafe.As<double, TElement>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(memory), offset));
        }
    }

    /// <summary>
    /// Asks for the memory of some elements ahead of their use. A kernel reads the columns of a bundle in no order that the
    /// processor could foresee, so a network larger than the caches would otherwise wait for each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(int index, int count)
    {
        if (Sse.IsSupported && index + count <= Count)
        {
            double* start =
                (double*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(memory)) + first + (nint)index * Fields;
            for (int i = 0; i < count * Fields; i += Column.Width)
            {
                Sse.Prefetch1(start + i);
            }
        }
    }

    /// <summary>Copies every field of one element into a row of a table.</summary>
    public void Export(int index, double[] table, int row)
    {
        ReadOnlySpan<double> values = Values[Offset(index)..];
        for (int field = 0; field < Fields; field++)
        {
            table[row * Fields + field] = values[field * Column.Width];
        }
    }

    public void Import(int index, double[] table, int row)
    {
        Span<double> values = Values[Offset(index)..];
        for (int field = 0; field < Fields; field++)
        {
            values[field * Column.Width] = table[row * Fields + field];
        }
    }

    /// <summary>Passes each field by its name, so that stored states do not depend on the layout.</summary>
    public void Pass(IStateStore store, string prefix)
    {
        double[] values = new double[Count];
        FieldInfo[] fields = typeof(TElement).GetFields();
        for (int field = 0; field < fields.Length; field++)
        {
            for (int i = 0; i < Count; i += Column.Width)
            {
                Values.Slice(Offset(i) + field * Column.Width, Column.Width).CopyTo(values.AsSpan(i));
            }

            store.Pass($"{prefix}.{fields[field].Name}", values);
            for (int i = 0; i < Count; i += Column.Width)
            {
                values.AsSpan(i, Column.Width).CopyTo(Values[(Offset(i) + field * Column.Width)..]);
            }
        }
    }

    private static int Offset(int index) => (index & -Column.Width) * Fields + (index & (Column.Width - 1));
}
