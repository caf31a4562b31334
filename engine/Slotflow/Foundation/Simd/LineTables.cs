using System.Runtime.CompilerServices;

namespace Slotflow.Foundation.Simd;

/// <summary>
/// Tables that each give two functions of x ≥ 0 as straight lines between knots. There are 32 knots to an octave, so the
/// leading bits of x are its row: no root, power or search, and the same relative accuracy in a trickle as in a flood.
/// </summary>
/// <param name="Values">Four to a row: base and slope of the first function, then of the second.</param>
/// <param name="LastRow">It runs on without end.</param>
internal readonly record struct LineTables(double[] Values, int LastRow)
{
    public const int RowLength = 4;

    /// <summary>Leaves the exponent and five bits of the mantissa, once the sign is shifted out.</summary>
    private const int RowShift = 48;

    /// <summary>Row 0 runs from zero to 2^-11.</summary>
    private const int RowBias = ((1023 - 11) << 5) - 1;

    public static double Knot(int row) => row == 0 ? 0 : BitConverter.Int64BitsToDouble((long)(row + RowBias) << (RowShift - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RowOf(double x) => Math.Max((int)(BitConverter.DoubleToUInt64Bits(x) << 1 >> RowShift) - RowBias, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Row(int table, double x) =>
        Values.AsSpan(table + RowLength * Math.Min(RowOf(x), LastRow), RowLength);
}

/// <summary><see cref="LineTables"/> in single precision, with the same rows.</summary>
internal readonly record struct SingleTables(float[] Values, int LastRow)
{
    /// <summary>As in <see cref="LineTables"/>, for the bits of a single.</summary>
    public const int RowShift = 19, RowBias = ((127 - 11) << 5) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> Row(int table, double x) =>
        Values.AsSpan(table + LineTables.RowLength * Math.Min(LineTables.RowOf(x), LastRow), LineTables.RowLength);
}
