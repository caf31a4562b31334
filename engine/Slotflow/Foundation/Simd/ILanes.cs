namespace Slotflow.Foundation.Simd;

/// <summary>
/// A bundle's worth of numbers worked on together, or a single one, so that physics is written once for both. Comparisons give
/// masks, which only <see cref="Select"/>, <see cref="Where"/>, <see cref="Unless"/>, <see cref="Bits"/>, &amp; and | take.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract implicit operator T(in Column column);

    static abstract implicit operator T(in SingleColumn column);

    static abstract T operator +(T x, T y);

    static abstract T operator -(T x, T y);

    static abstract T operator -(T x);

    static abstract T operator *(T x, T y);

    static abstract T operator /(T x, T y);

    static abstract T operator <(T x, T y);

    static abstract T operator >(T x, T y);

    static abstract T operator <=(T x, T y);

    static abstract T operator >=(T x, T y);

    static abstract T operator &(T x, T y);

    static abstract T operator |(T x, T y);

    static abstract T Min(T x, T y);

    static abstract T Max(T x, T y);

    static abstract T Abs(T x);

    static abstract T Sqrt(T x);

    static abstract T Select(T mask, T yes, T no);

    /// <summary>Zero where the mask is off.</summary>
    static abstract T Where(T mask, T x);

    /// <summary>Zero where the mask is on.</summary>
    static abstract T Unless(T mask, T x);

    /// <summary>One bit a lane, the first lane lowest.</summary>
    static abstract uint Bits(T mask);

    static abstract T Load(double[] values, int index);

    static abstract void Store(double[] values, int index, T x);

    static abstract void Store(ref Column column, T x);

    static abstract void Store(ref SingleColumn column, T x);
}

/// <summary>Lanes that may have single precision, with the few steps that must be taken in double precision even so.</summary>
internal interface ICellLanes<T> : ILanes<T>
    where T : struct, ICellLanes<T>
{
    /// <summary>x − y, rounded only afterwards.</summary>
    static abstract T Difference(in Column x, in Column y);

    /// <summary>For x = values[first[index]] and y = values[second[index]]: x − xBase, y − yBase and x − y.</summary>
    static abstract void Differences(
        double[] values, int[] first, int[] second, int index, in Column xBase, in Column yBase,
        out T xAbove, out T yAbove, out T xOverY);

    /// <summary>Stores x + y unrounded.</summary>
    static abstract void StoreSum(ref Column sum, T x, T y);

    /// <summary>Stores x + y − former − share unrounded.</summary>
    static abstract void StoreRest(ref Column rest, T x, T y, in Column former, in Column share);

    /// <summary>The two straight lines that hold at x in each lane's own table.</summary>
    /// <param name="table">Where each lane's table starts.</param>
    static abstract void Lookup(
        SingleTables tables, in IndexColumn table, T x, out T firstBase, out T firstSlope, out T secondBase, out T secondSlope);
}
