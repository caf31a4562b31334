using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Slotflow.Foundation.Simd;

/// <summary>A bundle's eight numbers in single precision, which takes half the instructions of <see cref="Lanes"/>.</summary>
internal readonly struct Singles(Vector256<float> value) : ICellLanes<Singles>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector256<float> value = value;

    public static int Count => Column.Width;

    public Vector256<float> Vector => value;

    public Lanes Wide
    {
        [MethodImpl(Inline)]
        get => Lanes.Widen(value);
    }

    [MethodImpl(Inline)]
    public static implicit operator Singles(double value) => new(Vector256.Create((float)value));

    [MethodImpl(Inline)]
    public static implicit operator Singles(in Column column) => Of(column);

    [MethodImpl(Inline)]
    public static implicit operator Singles(in SingleColumn column) => new(Vector256.LoadUnsafe(in column[0]));

    [MethodImpl(Inline)]
    public static Singles operator +(Singles x, Singles y) => new(x.value + y.value);

    [MethodImpl(Inline)]
    public static Singles operator -(Singles x, Singles y) => new(x.value - y.value);

    [MethodImpl(Inline)]
    public static Singles operator *(Singles x, Singles y) => new(x.value * y.value);

    [MethodImpl(Inline)]
    public static Singles operator /(Singles x, Singles y) => new(x.value / y.value);

    [MethodImpl(Inline)]
    public static Singles operator -(Singles x) => new(-x.value);

    [MethodImpl(Inline)]
    public static Singles operator <(Singles x, Singles y) => new(Vector256.LessThan(x.value, y.value));

    [MethodImpl(Inline)]
    public static Singles operator >(Singles x, Singles y) => new(Vector256.GreaterThan(x.value, y.value));

    [MethodImpl(Inline)]
    public static Singles operator <=(Singles x, Singles y) => new(Vector256.LessThanOrEqual(x.value, y.value));

    [MethodImpl(Inline)]
    public static Singles operator >=(Singles x, Singles y) => new(Vector256.GreaterThanOrEqual(x.value, y.value));

    [MethodImpl(Inline)]
    public static Singles operator &(Singles x, Singles y) => new(x.value & y.value);

    [MethodImpl(Inline)]
    public static Singles operator |(Singles x, Singles y) => new(x.value | y.value);

    [MethodImpl(Inline)]
    public static Singles Min(Singles x, Singles y) => new(Vector256.MinNative(x.value, y.value));

    [MethodImpl(Inline)]
    public static Singles Max(Singles x, Singles y) => new(Vector256.MaxNative(x.value, y.value));

    [MethodImpl(Inline)]
    public static Singles Abs(Singles x) => new(Vector256.Abs(x.value));

    [MethodImpl(Inline)]
    public static Singles Sqrt(Singles x) => new(Vector256.Sqrt(x.value));

    [MethodImpl(Inline)]
    public static Singles Where(Singles mask, Singles x) => new(mask.value & x.value);

    [MethodImpl(Inline)]
    public static Singles Unless(Singles mask, Singles x) => new(Vector256.AndNot(x.value, mask.value));

    [MethodImpl(Inline)]
    public static Singles Of(Lanes x) => new(Lanes.Narrow(x));

    [MethodImpl(Inline)]
    public static Singles Select(Singles mask, Singles yes, Singles no) =>
        Avx.IsSupported ? new(Avx.BlendVariable(no.value, yes.value, mask.value)) : Where(mask, yes) | Unless(mask, no);

    [MethodImpl(Inline)]
    public static uint Bits(Singles mask) => mask.value.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static double Sum(Singles x) => Lanes.Sum(x.Wide);

    [MethodImpl(Inline)]
    public static double Largest(Singles x)
    {
        Vector128<float> four = Vector128.MaxNative(x.value.GetLower(), x.value.GetUpper());
        four = Vector128.MaxNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return float.MaxNative(four[0], four[1]);
    }

    [MethodImpl(Inline)]
    public static Singles Load(double[] values, int index) => Of(Lanes.Load(values, index));

    /// <summary>The bits of eight indices, for <see cref="Select"/> to choose among.</summary>
    [MethodImpl(Inline)]
    public static Singles Indices(int[] indices, int index) => new(Vector256.Create(indices, index).AsSingle());

    [MethodImpl(Inline)]
    public static void Store(double[] values, int index, Singles x) => Lanes.Store(values, index, x.Wide);

    [MethodImpl(Inline)]
    public static void Store(ref Column column, Singles x) => Lanes.Store(ref column, x.Wide);

    [MethodImpl(Inline)]
    public static void Store(ref SingleColumn column, Singles x) => x.value.StoreUnsafe(ref column[0]);

    [MethodImpl(Inline)]
    public static Singles Difference(in Column x, in Column y) => Of((Lanes)x - y);

    [MethodImpl(Inline)]
    public static void Differences(
        double[] values, int[] first, int[] second, int index, in Column xBase, in Column yBase,
        out Singles xAbove, out Singles yAbove, out Singles xOverY)
    {
        Lanes x = Lanes.Gather(values, first, index), y = Lanes.Gather(values, second, index);
        xAbove = Of(x - xBase);
        yAbove = Of(y - yBase);
        xOverY = Of(x - y);
    }

    [MethodImpl(Inline)]
    public static void StoreSum(ref Column sum, Singles x, Singles y) => Lanes.Store(ref sum, x.Wide + y.Wide);

    [MethodImpl(Inline)]
    public static void StoreRest(ref Column rest, Singles x, Singles y, in Column former, in Column share) =>
        Lanes.Store(ref rest, x.Wide + y.Wide - former - share);

    [MethodImpl(Inline)]
    public static void Lookup(
        SingleTables tables, in IndexColumn table, Singles x,
        out Singles firstBase, out Singles firstSlope, out Singles secondBase, out Singles secondSlope)
    {
        // Clamped as integers, so that not even a NaN reads outside the table.
        Vector256<int> row = (x.value.AsInt32() << 1 >>> SingleTables.RowShift) - Vector256.Create(SingleTables.RowBias);
        row = Vector256.Min(Vector256.Max(row, Vector256<int>.Zero), Vector256.Create(tables.LastRow));
        Quads.Gather(
            ref MemoryMarshal.GetArrayDataReference(tables.Values), (row << 2) + Vector256.LoadUnsafe(in table.Value),
            out firstBase, out firstSlope, out secondBase, out secondSlope);
    }
}
