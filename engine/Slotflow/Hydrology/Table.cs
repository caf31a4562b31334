using System.Numerics;
using System.Runtime.CompilerServices;

namespace Slotflow.Hydrology;

/// <summary>Rows of numbers in one flat array, a column for each element, padded with zeros to whole vectors.</summary>
internal readonly struct Table
{
    // The widest vector of any machine, so that the layout is the same on all.
    private const int Padding = 8;

    public Table(int rows, int columns)
    {
        Width = (columns + Padding - 1) / Padding * Padding;
        Cells = new double[rows * Width];
    }

    public int Width { get; }

    public double[] Cells { get; }

    public Span<double> this[int row] => Cells.AsSpan(row * Width, Width);

    public ref double this[int row, int column] => ref Cells[row * Width + column];

    /// <summary>The vector that starts at a column, which must be a multiple of the vector's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Vector<double> Lanes(int row, int column) => ref Unsafe.As<double, Vector<double>>(ref this[row, column]);
}
