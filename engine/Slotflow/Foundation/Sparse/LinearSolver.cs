using System.Runtime.InteropServices;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Ordering;

namespace Slotflow.Foundation.Sparse;

/// <param name="row">A row at which the matrix breaks down.</param>
internal sealed class SingularMatrixException(int row, Exception? cause)
    : Exception($"The matrix is singular at row {row}.", cause)
{
    public int Row { get; } = row;
}

/// <summary>
/// Solves one matrix again and again as its values change. CSparse orders it, and factors it with pivoting on request and
/// whenever a pivot turns unsafe. Otherwise it is refactored in place, because each factorization by CSparse allocates.
/// </summary>
internal sealed class LinearSolver
{
    /// <summary>CSparse keeps to the diagonal while it is at least this share of the largest entry of its column.</summary>
    private const double PivotTolerance = 0.001;

    private readonly CsrMatrix matrix;

    /// <summary>Null where the plan's pivots give the order.</summary>
    private readonly int[]? unplannedOrder;
    private readonly int[] kept;
    private readonly InPlaceLu inPlace;

    /// <param name="kept">The rows that <see cref="TryReduce"/> leaves.</param>
    public LinearSolver(CsrMatrix matrix, int[] kept)
    {
        (this.matrix, this.kept) = (matrix, kept);
        int[] order = matrix.Size == 0 ? [] : Order(matrix, kept);
        Plan = new(matrix, order, kept.Length);
        unplannedOrder = Plan.IsComplete ? null : order;
        inPlace = new(matrix, Plan);
    }

    public EliminationPlan Plan { get; }

    /// <summary>The arrays that it works in.</summary>
    public double[] Factors => inPlace.Factors;

    /// <inheritdoc cref="Factors"/>
    public double[] Forward => inPlace.RightSide;

    /// <inheritdoc cref="InPlaceLu.Use"/>
    public void Use(double[] values, double[] factors, double[] forward)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, matrix.Count);
        matrix.Values = values;
        inPlace.Use(factors, forward);
    }

    /// <summary>Frees the matrix's columns. Only CSparse still needs them, and they can be read off a complete plan.</summary>
    public void TakePatternOver() => matrix.Columns = Plan.IsComplete ? [] : matrix.Columns;

    /// <param name="pivoting">Has CSparse factor it even if the pivots are safe.</param>
    /// <exception cref="SingularMatrixException">Names a row.</exception>
    public void Solve(ReadOnlySpan<double> rightSide, Span<double> solution, bool pivoting = false)
    {
        if (!pivoting && inPlace.Eliminate(rightSide, matrix.Size))
        {
            inPlace.Substitute(solution, matrix.Size);
        }
        else
        {
            SolveWithCSparse(rightSide, solution);
        }
    }

    /// <summary>Eliminates all but the kept rows.</summary>
    /// <param name="rows">Takes as many of the rows that are left as it has room for, each followed by its right side.</param>
    /// <returns>False if a pivot was unsafe.</returns>
    public bool TryReduce(ReadOnlySpan<double> rightSide, Span<double> rows)
    {
        bool safe = inPlace.Eliminate(rightSide, matrix.Size - kept.Length);
        for (int row = 0, at = 0; safe && at < rows.Length; row++)
        {
            foreach (int slot in Plan.LastEntries.AsSpan(row * kept.Length, kept.Length))
            {
                rows[at++] = slot < 0 ? 0 : inPlace.Factors[slot];
            }

            rows[at++] = inPlace.RightSide[kept[row]];
        }

        return safe;
    }

    /// <summary>Completes <see cref="TryReduce"/>, given the unknowns of the kept rows.</summary>
    public void Expand(ReadOnlySpan<double> keptSolution, Span<double> solution)
    {
        for (int i = 0; i < kept.Length; i++)
        {
            solution[kept[i]] = keptSolution[i];
        }

        inPlace.Substitute(solution, matrix.Size - kept.Length);
    }

    /// <inheritdoc cref="InPlaceLu.Solve(ReadOnlySpan{int}, ReadOnlySpan{double}, Span{double})"/>
    public bool TrySolvePart(ReadOnlySpan<int> positions, ReadOnlySpan<double> rightSide, Span<double> solution) =>
        Plan.IsComplete && inPlace.Solve(positions, rightSide, solution);

    /// <summary>
    /// Minimum degree, with the kept rows last. It sees them joined to each other, so that it works towards them.
    /// </summary>
    private static int[] Order(CsrMatrix matrix, int[] kept)
    {
        if (kept.Length > 1)
        {
            List<int> from = [.. kept.SelectMany(row => kept.Select(_ => row))], to = [.. kept.SelectMany(_ => kept)];
            for (int row = 0; row < matrix.Size; row++)
            {
                foreach (int column in matrix.ColumnsOf(row))
                {
                    if (column > row)
                    {
                        from.Add(row);
                        to.Add(column);
                    }
                }
            }

            matrix = new(matrix.Size, CollectionsMarshal.AsSpan(from), CollectionsMarshal.AsSpan(to));
        }

        HashSet<int> last = [.. kept];
        int[] order = AMD.Generate(matrix.AsTranspose(), ColumnOrdering.MinimumDegreeAtPlusA);
        return [.. order.Take(matrix.Size).Where(row => !last.Contains(row)), .. kept];
    }

    private void SolveWithCSparse(ReadOnlySpan<double> rightSide, Span<double> solution)
    {
        if (matrix.Size == 0)
        {
            return;
        }

        int[] order = unplannedOrder ?? Array.ConvertAll(Plan.Pivots, pivot => pivot.Row);
        SparseMatrix transpose = matrix.Columns.Length > 0
            ? matrix.AsTranspose()
            : new(matrix.Size, matrix.Size, matrix.Values, inPlace.Columns(), matrix.RowStarts);
        SparseLU factors;
        try
        {
            factors = SparseLU.Create(transpose, order, PivotTolerance);
        }
        catch (Exception singular) when (singular.GetType() == typeof(Exception))
        {
            throw new SingularMatrixException(inPlace.FirstUnsafeRow(), singular);
        }

        factors.SolveTranspose(rightSide[..matrix.Size], solution[..matrix.Size]);
    }
}
