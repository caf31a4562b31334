using CSparse.Double;

namespace Slotflow.Foundation.Sparse;

/// <summary>A square matrix in compressed rows, with a diagonal and a symmetric pattern that never changes.</summary>
internal sealed class CsrMatrix
{
    /// <summary>Has entries (a, b) and (b, a) for each edge. Edges may repeat.</summary>
    public CsrMatrix(int size, ReadOnlySpan<int> edgeFrom, ReadOnlySpan<int> edgeTo)
    {
        int[] ends = new int[size + 1];
        ends.AsSpan(1).Fill(1);
        for (int edge = 0; edge < edgeFrom.Length; edge++)
        {
            ends[edgeFrom[edge] + 1]++;
            ends[edgeTo[edge] + 1]++;
        }

        for (int row = 0; row < size; row++)
        {
            ends[row + 1] += ends[row];
        }

        int[] columns = new int[ends[size]];
        for (int row = 0; row < size; row++)
        {
            columns[ends[row]++] = row;
        }

        for (int edge = 0; edge < edgeFrom.Length; edge++)
        {
            columns[ends[edgeFrom[edge]]++] = edgeTo[edge];
            columns[ends[edgeTo[edge]]++] = edgeFrom[edge];
        }

        RowStarts = SortAndMerge(columns, ends, size);
        Columns = columns.AsSpan(0, RowStarts[size]).ToArray();
        Values = new double[Columns.Length];
    }

    public int Size => RowStarts.Length - 1;

    public int[] RowStarts { get; }

    /// <summary>Empty once a solver has taken the pattern over.</summary>
    public int[] Columns { get; set; }

    /// <summary>How many entries it has.</summary>
    public int Count => RowStarts[^1];

    /// <summary>The entries come first. A solver may put a longer array here, which it has borrowed.</summary>
    public double[] Values { get; set; }

    public ReadOnlySpan<int> ColumnsOf(int row) => Columns.AsSpan(RowStarts[row], RowStarts[row + 1] - RowStarts[row]);

    /// <returns>The entry's index in <see cref="Values"/>; negative if the pattern has no such entry.</returns>
    public int Slot(int row, int column) => ColumnsOf(row).BinarySearch(column) is >= 0 and int at ? RowStarts[row] + at : -1;

    /// <summary>CSparse stores columns, so it sees these same arrays as the transpose.</summary>
    public SparseMatrix AsTranspose() => new(Size, Size, Values, Columns, RowStarts);

    private static int[] SortAndMerge(int[] columns, int[] ends, int size)
    {
        int[] starts = new int[size + 1];
        for (int row = 0, from = 0, kept = 0; row < size; from = ends[row++])
        {
            columns.AsSpan(from, ends[row] - from).Sort();
            for (int i = from; i < ends[row]; i++)
            {
                if (kept == starts[row] || columns[kept - 1] != columns[i])
                {
                    columns[kept++] = columns[i];
                }
            }

            starts[row + 1] = kept;
        }

        return starts;
    }
}
