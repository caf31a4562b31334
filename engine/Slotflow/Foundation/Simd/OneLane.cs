using System.Runtime.CompilerServices;

namespace Slotflow.Foundation.Simd;

/// <summary>A plain double, for running a kernel on one element.</summary>
internal readonly struct OneLane(double value) : ICellLanes<OneLane>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly double value = value;

    public static int Count => 1;

    public double Value => value;

    [MethodImpl(Inline)]
    public static implicit operator OneLane(double value) => new(value);

    [MethodImpl(Inline)]
    public static implicit operator OneLane(in Column column) => new(column.Value);

    [MethodImpl(Inline)]
    public static implicit operator OneLane(in SingleColumn column) => new(column.Value);

    [MethodImpl(Inline)]
    public static OneLane operator +(OneLane x, OneLane y) => new(x.value + y.value);

    [MethodImpl(Inline)]
    public static OneLane operator -(OneLane x, OneLane y) => new(x.value - y.value);

    [MethodImpl(Inline)]
    public static OneLane operator *(OneLane x, OneLane y) => new(x.value * y.value);

    [MethodImpl(Inline)]
    public static OneLane operator /(OneLane x, OneLane y) => new(x.value / y.value);

    [MethodImpl(Inline)]
    public static OneLane operator -(OneLane x) => new(-x.value);

    [MethodImpl(Inline)]
    public static OneLane operator <(OneLane x, OneLane y) => new(x.value < y.value ? 1 : 0);

    [MethodImpl(Inline)]
    public static OneLane operator >(OneLane x, OneLane y) => new(x.value > y.value ? 1 : 0);

    [MethodImpl(Inline)]
    public static OneLane operator <=(OneLane x, OneLane y) => new(x.value <= y.value ? 1 : 0);

    [MethodImpl(Inline)]
    public static OneLane operator >=(OneLane x, OneLane y) => new(x.value >= y.value ? 1 : 0);

    [MethodImpl(Inline)]
    public static OneLane operator &(OneLane x, OneLane y) => new(x.value * y.value);

    [MethodImpl(Inline)]
    public static OneLane operator |(OneLane x, OneLane y) => new(x.value + y.value);

    [MethodImpl(Inline)]
    public static OneLane Min(OneLane x, OneLane y) => new(double.MinNative(x.value, y.value));

    [MethodImpl(Inline)]
    public static OneLane Max(OneLane x, OneLane y) => new(double.MaxNative(x.value, y.value));

    [MethodImpl(Inline)]
    public static OneLane Abs(OneLane x) => new(Math.Abs(x.value));

    [MethodImpl(Inline)]
    public static OneLane Sqrt(OneLane x) => new(Math.Sqrt(x.value));

    [MethodImpl(Inline)]
    public static OneLane Select(OneLane mask, OneLane yes, OneLane no) => new(mask.value > 0 ? yes.value : no.value);

    [MethodImpl(Inline)]
    public static OneLane Where(OneLane mask, OneLane x) => new(mask.value > 0 ? x.value : 0);

    [MethodImpl(Inline)]
    public static OneLane Unless(OneLane mask, OneLane x) => new(mask.value > 0 ? 0 : x.value);

    [MethodImpl(Inline)]
    public static uint Bits(OneLane mask) => mask.value > 0 ? 1u : 0u;

    [MethodImpl(Inline)]
    public static OneLane Load(double[] values, int index) => new(values[index]);

    [MethodImpl(Inline)]
    public static void Store(double[] values, int index, OneLane x) => values[index] = x.value;

    [MethodImpl(Inline)]
    public static void Store(ref Column column, OneLane x) => column.Value = x.value;

    [MethodImpl(Inline)]
    public static void Store(ref SingleColumn column, OneLane x) => column.Value = x.value;

    [MethodImpl(Inline)]
    public static OneLane Difference(in Column x, in Column y) => new(x.Value - y.Value);

    [MethodImpl(Inline)]
    public static void Differences(
        double[] values, int[] first, int[] second, int index, in Column xBase, in Column yBase,
        out OneLane xAbove, out OneLane yAbove, out OneLane xOverY)
    {
        (double x, double y) = (values[first[index]], values[second[index]]);
        (xAbove, yAbove, xOverY) = (x - xBase.Value, y - yBase.Value, x - y);
    }

    [MethodImpl(Inline)]
    public static void StoreSum(ref Column sum, OneLane x, OneLane y) => sum.Value = x.value + y.value;

    [MethodImpl(Inline)]
    public static void StoreRest(ref Column rest, OneLane x, OneLane y, in Column former, in Column share) =>
        rest.Value = x.value + y.value - former.Value - share.Value;

    [MethodImpl(Inline)]
    public static void Lookup(
        SingleTables tables, in IndexColumn table, OneLane x,
        out OneLane firstBase, out OneLane firstSlope, out OneLane secondBase, out OneLane secondSlope)
    {
        ReadOnlySpan<float> row = tables.Row(table.Value, x.value);
        (firstBase, firstSlope, secondBase, secondSlope) = (row[0], row[1], row[2], row[3]);
    }
}
