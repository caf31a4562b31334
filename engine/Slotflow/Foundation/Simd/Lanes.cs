using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Slotflow.Foundation.Simd;

/// <summary>A bundle's eight numbers in double precision.</summary>
internal readonly struct Lanes(Vector256<double> low, Vector256<double> high) : ILanes<Lanes>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const int Half = Column.Width / 2;

    private readonly Vector256<double> low = low, high = high;

    public static int Count => Column.Width;

    [MethodImpl(Inline)]
    public static implicit operator Lanes(double value)
    {
        Vector256<double> all = Vector256.Create(value);
        return new(all, all);
    }

    [MethodImpl(Inline)]
    public static implicit operator Lanes(in Column column) =>
        new(Vector256.LoadUnsafe(in column[0]), Vector256.LoadUnsafe(in column[Half]));

    [MethodImpl(Inline)]
    public static implicit operator Lanes(in SingleColumn column) =>
        new(Widen(Vector128.LoadUnsafe(in column[0])), Widen(Vector128.LoadUnsafe(in column[Half])));

    [MethodImpl(Inline)]
    public static Lanes operator +(Lanes x, Lanes y) => new(x.low + y.low, x.high + y.high);

    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes x, Lanes y) => new(x.low - y.low, x.high - y.high);

    [MethodImpl(Inline)]
    public static Lanes operator *(Lanes x, Lanes y) => new(x.low * y.low, x.high * y.high);

    [MethodImpl(Inline)]
    public static Lanes operator /(Lanes x, Lanes y) => new(x.low / y.low, x.high / y.high);

    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes x) => new(-x.low, -x.high);

    [MethodImpl(Inline)]
    public static Lanes operator <(Lanes x, Lanes y) => new(Vector256.LessThan(x.low, y.low), Vector256.LessThan(x.high, y.high));

    [MethodImpl(Inline)]
    public static Lanes operator >(Lanes x, Lanes y) =>
        new(Vector256.GreaterThan(x.low, y.low), Vector256.GreaterThan(x.high, y.high));

    [MethodImpl(Inline)]
    public static Lanes operator <=(Lanes x, Lanes y) =>
        new(Vector256.LessThanOrEqual(x.low, y.low), Vector256.LessThanOrEqual(x.high, y.high));

    [MethodImpl(Inline)]
    public static Lanes operator >=(Lanes x, Lanes y) =>
        new(Vector256.GreaterThanOrEqual(x.low, y.low), Vector256.GreaterThanOrEqual(x.high, y.high));

    [MethodImpl(Inline)]
    public static Lanes operator &(Lanes x, Lanes y) => new(x.low & y.low, x.high & y.high);

    [MethodImpl(Inline)]
    public static Lanes operator |(Lanes x, Lanes y) => new(x.low | y.low, x.high | y.high);

    [MethodImpl(Inline)]
    public static Lanes Min(Lanes x, Lanes y) => new(Vector256.MinNative(x.low, y.low), Vector256.MinNative(x.high, y.high));

    [MethodImpl(Inline)]
    public static Lanes Max(Lanes x, Lanes y) => new(Vector256.MaxNative(x.low, y.low), Vector256.MaxNative(x.high, y.high));

    [MethodImpl(Inline)]
    public static Lanes Abs(Lanes x) => new(Vector256.Abs(x.low), Vector256.Abs(x.high));

    [MethodImpl(Inline)]
    public static Lanes Sqrt(Lanes x) => new(Vector256.Sqrt(x.low), Vector256.Sqrt(x.high));

    [MethodImpl(Inline)]
    public static Lanes Where(Lanes mask, Lanes x) => new(mask.low & x.low, mask.high & x.high);

    [MethodImpl(Inline)]
    public static Lanes Unless(Lanes mask, Lanes x) =>
        new(Vector256.AndNot(x.low, mask.low), Vector256.AndNot(x.high, mask.high));

    [MethodImpl(Inline)]
    public static Lanes Select(Lanes mask, Lanes yes, Lanes no) => Avx.IsSupported
        ? new(Avx.BlendVariable(no.low, yes.low, mask.low), Avx.BlendVariable(no.high, yes.high, mask.high))
        : Where(mask, yes) | Unless(mask, no);

    [MethodImpl(Inline)]
    public static uint Bits(Lanes mask) =>
        mask.low.ExtractMostSignificantBits() | (mask.high.ExtractMostSignificantBits() << Half);

    [MethodImpl(Inline)]
    public static double Sum(Lanes x) => Vector256.Sum(x.low + x.high);

    [MethodImpl(Inline)]
    public static Lanes Widen(Vector256<float> singles) => new(Vector256.WidenLower(singles), Vector256.WidenUpper(singles));

    [MethodImpl(Inline)]
    public static Vector256<float> Narrow(Lanes x) => Vector256.Narrow(x.low, x.high);

    /// <summary>values[indices[index]], values[indices[index + 1]] and so on. The indices are trusted.</summary>
    /// <remarks>Plain loads beat the processors' gather instructions.</remarks>
    [MethodImpl(Inline)]
    public static Lanes Gather(double[] values, int[] indices, int index)
    {
        ref double first = ref MemoryMarshal.GetArrayDataReference(values);
        ReadOnlySpan<int> at = indices.AsSpan(index, Column.Width);
        return new(
            Vector256.Create(first.At(at[0]), first.At(at[1]), first.At(at[2]), first.At(at[3])),
            Vector256.Create(first.At(at[4]), first.At(at[5]), first.At(at[6]), first.At(at[7])));
    }

    [MethodImpl(Inline)]
    public static Lanes Load(double[] values, int index) => ColumnAt(values, index);

    [MethodImpl(Inline)]
    public static void Store(double[] values, int index, Lanes x) => Store(ref ColumnAt(values, index), x);

    [MethodImpl(Inline)]
    public static void Store(ref Column column, Lanes x)
    {
        x.low.StoreUnsafe(ref column[0]);
        x.high.StoreUnsafe(ref column[Half]);
    }

    [MethodImpl(Inline)]
    public static void Store(ref SingleColumn column, Lanes x) => Narrow(x).StoreUnsafe(ref column[0]);

    [MethodImpl(Inline)]
    private static ref Column ColumnAt(double[] values, int index) =>
        ref Unsafe.As<double, Column>(ref MemoryMarshal.GetReference(values.AsSpan(index, Column.Width)));

    [MethodImpl(Inline)]
    private static Vector256<double> Widen(Vector128<float> singles) =>
        Avx.IsSupported ? Avx.ConvertToVector256Double(singles) : Vector256.WidenLower(singles.ToVector256Unsafe());
}
