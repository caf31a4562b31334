using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Ordering;

namespace Slotflow.Sparse;

/// <param name="row">A row at which the matrix breaks down.</param>
internal sealed class SingularMatrixException(int row, Exception? cause) : Exception($"The matrix is singular at row {row}.", cause)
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
    private readonly SparseMatrix transpose;
    private readonly int[] order;
    private readonly InPlaceLu inPlace;

    public LinearSolver(CsrMatrix matrix)
    {
        this.matrix = matrix;
        transpose = matrix.AsTranspose();
        order = matrix.Size == 0 ? [] : AMD.Generate(transpose, ColumnOrdering.MinimumDegreeAtPlusA)[..matrix.Size];
        Plan = new(matrix, order, 0);
        inPlace = new(matrix, Plan);
    }

    public EliminationPlan Plan { get; }

    /// <exception cref="SingularMatrixException">Names a row.</exception>
    public void Solve(ReadOnlySpan<double> rightSide, Span<double> solution)
    {
        if (!inPlace.Solve(rightSide, solution))
        {
            SolveWithCSparse(rightSide, solution);
        }
    }

    /// <inheritdoc cref="InPlaceLu.Solve(ReadOnlySpan{int}, ReadOnlySpan{double}, Span{double})"/>
    public bool TrySolvePart(ReadOnlySpan<int> positions, ReadOnlySpan<double> rightSide, Span<double> solution) =>
        inPlace.Solve(positions, rightSide, solution);

    /// <exception cref="SingularMatrixException">Names a row.</exception>
    public void SolveWithCSparse(ReadOnlySpan<double> rightSide, Span<double> solution)
    {
        if (matrix.Size == 0)
        {
            return;
        }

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
