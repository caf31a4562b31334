using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slotflow.Foundation.Sparse;

/// <summary>
/// Refactors a matrix on a fixed plan, without pivoting or allocating, and carries the right-hand side along in the same pass.
/// That is safe while the matrix is near an M-matrix; it says when it is not.
/// </summary>
internal sealed class InPlaceLu(CsrMatrix matrix, EliminationPlan plan)
{
    /// <summary>A pivot below this share of its diagonal entry is mostly round-off.</summary>
    private const double LeastPivot = 1e-13;

    private readonly int size = matrix.Size, entryCount = matrix.Count;
    private double[] factors = new double[plan.EntryCount];
    private double[] forward = new double[matrix.Size];

    /// <summary>Indexed as the plan says.</summary>
    public double[] Factors => factors;

    /// <summary>As far as it has been eliminated.</summary>
    public double[] RightSide => forward;

    /// <summary>Works in these arrays from now on.</summary>
    public void Use(double[] factors, double[] forward)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(factors.Length, plan.EntryCount);
        ArgumentOutOfRangeException.ThrowIfLessThan(forward.Length, size);
        (this.factors, this.forward) = (factors, forward);
    }

    /// <summary>Works through the first pivots of the plan.</summary>
    /// <returns>False if one was unsafe; the result is then of no use.</returns>
    public bool Eliminate(ReadOnlySpan<double> rightSide, int count)
    {
        if (!plan.IsComplete)
        {
            return false;
        }

        Reload();
        rightSide[..size].CopyTo(forward);
        ref double entries = ref factors.Start(), right = ref forward.Start(), original = ref matrix.Values.Start();
        bool safe = true;
        foreach (ref readonly Pivot pivot in plan.Pivots.AsSpan(0, count))
        {
            safe &= Eliminate(pivot, ref entries, ref right, ref original);
        }

        return safe;
    }

    /// <summary>Finds the unknowns of the first pivots, given the rest.</summary>
    public void Substitute(Span<double> solution, int count)
    {
        ReadOnlySpan<Pivot> pivots = plan.Pivots.AsSpan(0, count);
        ref double entries = ref factors.Start(), right = ref forward.Start(), unknowns = ref Unknowns(solution);
        for (int k = pivots.Length - 1; k >= 0; k--)
        {
            Substitute(pivots[k], ref entries, ref right, ref unknowns);
        }
    }

    /// <summary>
    /// Solves some rows alone. The other unknowns count as zero, and must be zero in <paramref name="solution"/>.
    /// </summary>
    /// <param name="positions">The rows' places among the pivots, rising.</param>
    public bool Solve(ReadOnlySpan<int> positions, ReadOnlySpan<double> rightSide, Span<double> solution)
    {
        Pivot[] pivots = plan.Pivots;
        foreach (int position in positions)
        {
            ref readonly Pivot pivot = ref pivots[position];
            forward[pivot.Row] = rightSide[pivot.Row];
            Reload(pivot.Diagonal);
            foreach (Coupling coupling in CouplingsOf(pivot))
            {
                Reload(coupling.Upper);
                Reload(coupling.Lower);
            }
        }

        bool safe = true;
        foreach (int position in positions)
        {
            safe &= Eliminate(pivots[position], ref factors.Start(), ref forward.Start(), ref matrix.Values.Start());
        }

        for (int i = positions.Length - 1; i >= 0; i--)
        {
            Substitute(pivots[positions[i]], ref factors.Start(), ref forward.Start(), ref Unknowns(solution));
        }

        return safe;
    }

    /// <summary>Where elimination breaks down, or else the last row that it reaches.</summary>
    public int FirstUnsafeRow()
    {
        Reload();
        foreach (Pivot pivot in plan.IsComplete ? plan.Pivots : [])
        {
            if (!Eliminate(pivot, ref factors.Start(), ref forward.Start(), ref matrix.Values.Start()))
            {
                return pivot.Row;
            }
        }

        return plan.Pivots[^1].Row;
    }

    /// <summary>The matrix's columns, as the plan knows them.</summary>
    public int[] Columns()
    {
        int[] columns = new int[plan.EntryCount];
        foreach (ref readonly Pivot pivot in plan.Pivots.AsSpan())
        {
            columns[pivot.Diagonal] = pivot.Row;
            foreach (Coupling coupling in CouplingsOf(pivot))
            {
                (columns[coupling.Upper], columns[coupling.Lower]) = (coupling.Row, pivot.Row);
            }
        }

        return columns[..entryCount];
    }

    private void Reload()
    {
        matrix.Values.AsSpan(0, entryCount).CopyTo(factors);
        factors.AsSpan(entryCount..plan.EntryCount).Clear();
    }

    private void Reload(int slot) => factors[slot] = slot < entryCount ? matrix.Values[slot] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Coupling> CouplingsOf(in Pivot pivot) =>
        pivot.Count == 1 ? OnlyCoupling(pivot) : plan.Couplings.AsSpan(pivot.Couplings, pivot.Count);

    private static ReadOnlySpan<Coupling> OnlyCoupling(in Pivot pivot) => new(in pivot.Only);

    private ref double Unknowns(Span<double> solution) => ref MemoryMarshal.GetReference(solution[..size]);

    /// <summary>Leaves the pivot's reciprocal in its diagonal slot.</summary>
    /// <remarks>Nearly all pivots lie on a branch, with one coupling, or on the way between two kept rows, with two.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Eliminate(in Pivot pivot, ref double entries, ref double right, ref double original)
    {
        double diagonal = entries.At(pivot.Diagonal), inverse = 1 / diagonal, known = right.At(pivot.Row);
        entries.At(pivot.Diagonal) = inverse;
        if (pivot.Count == 1)
        {
            double lower = entries.At(pivot.Only.Lower);
            entries.At(pivot.Targets) -= lower * entries.At(pivot.Only.Upper) * inverse;
            right.At(pivot.Only.Row) -= lower * known * inverse;
        }
        else if (pivot.Count == 2)
        {
            ref Coupling first = ref plan.Couplings.Start().At(pivot.Couplings), second = ref first.At(1);
            ref int targets = ref plan.Targets.Start().At(pivot.Targets);
            double firstShare = entries.At(first.Lower) * inverse, secondShare = entries.At(second.Lower) * inverse;
            double firstUpper = entries.At(first.Upper), secondUpper = entries.At(second.Upper);
            entries.At(targets) -= firstShare * firstUpper;
            entries.At(targets.At(1)) -= firstShare * secondUpper;
            entries.At(targets.At(2)) -= secondShare * firstUpper;
            entries.At(targets.At(3)) -= secondShare * secondUpper;
            right.At(first.Row) -= firstShare * known;
            right.At(second.Row) -= secondShare * known;
        }
        else
        {
            EliminateFromMany(pivot, inverse);
        }

        return Math.Abs(diagonal) > LeastPivot * Math.Abs(original.At(pivot.Diagonal));
    }

    private void EliminateFromMany(in Pivot pivot, double inverse)
    {
        ReadOnlySpan<Coupling> couplings = plan.Couplings.AsSpan(pivot.Couplings, pivot.Count);
        ref double entries = ref factors.Start(), right = ref forward.Start();
        ref int targets = ref plan.Targets.Start();
        int target = pivot.Targets;
        foreach (ref readonly Coupling row in couplings)
        {
            double multiplier = entries.At(row.Lower) * inverse;
            right.At(row.Row) -= multiplier * right.At(pivot.Row);
            foreach (ref readonly Coupling column in couplings)
            {
                entries.At(targets.At(target++)) -= multiplier * entries.At(column.Upper);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Substitute(in Pivot pivot, ref double entries, ref double right, ref double unknowns)
    {
        double sum = right.At(pivot.Row);
        if (pivot.Count == 1)
        {
            sum -= entries.At(pivot.Only.Upper) * unknowns.At(pivot.Only.Row);
        }
        else
        {
            ref Coupling couplings = ref plan.Couplings.Start().At(pivot.Couplings);
            for (int i = 0; i < pivot.Count; i++)
            {
                sum -= entries.At(couplings.At(i).Upper) * unknowns.At(couplings.At(i).Row);
            }
        }

        unknowns.At(pivot.Row) = sum * entries.At(pivot.Diagonal);
    }
}
