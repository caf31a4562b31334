using Slotflow.Foundation;
using Slotflow.Foundation.Profiling;
using Slotflow.Foundation.Simd;
using Slotflow.Foundation.Sparse;
using Slotflow.Mesh;
using Slotflow.Scheme;

namespace Slotflow.Newton;

/// <summary>
/// Newton's method on a grid's heads. An iteration on all of them is split in two, around the solve that it shares with other
/// grids. After it the grid iterates alone, on patches for as long as patches will do.
/// </summary>
internal sealed class NewtonSolver(Grid grid, Equations equations, Assembler assembler, PhaseClock clock,
    bool factorEveryIteration)
{
    /// <summary>After this many iterations, heads that swing to and fro are reined in.</summary>
    private const int BisectAfter = 6;

    /// <summary>After this many, the cells of an unconverged point give up their delicate terms.</summary>
    private const int DropConvectionAfter = 12;

    /// <summary>By then a shorter step is cheaper than more iterations.</summary>
    private const int MostIterations = 30;

    /// <summary>What a grid may always add when a neighbour's heads have unsettled it.</summary>
    private const int LeastFurtherIterations = 4;

    /// <summary>A point of a patch costs about as much as this many points of a full sweep.</summary>
    private const double PatchCost = 6;

    private readonly LinearSolver solver = new(equations.Jacobian, grid.Region.SeamPoints);
    private readonly Patch patch = new(grid, equations);
    private readonly IndexSet unsettled = new(grid.Points.Count);
    private readonly IndexList scratch = new(grid.PointCount);
    private readonly IndexSet touched = new(Math.Max(grid.PointCount, grid.FirstStructure));

    /// <summary>Zero between iterations, which solving a patch relies on.</summary>
    private readonly double[] corrections = new double[grid.Points.Count];
    private readonly double[] seamCorrections = new double[grid.Region.SeamPoints.Length];
    private bool isReduced;
    private int singularPoint = -1;

    /// <summary>In the present step.</summary>
    public int Iterations { get; private set; }

    /// <summary>The points that have not converged.</summary>
    public ReadOnlySpan<int> Unsettled => unsettled.Items;

    /// <summary>To be filled between <see cref="Reduce"/> and <see cref="Correct"/>.</summary>
    public Span<double> SeamCorrections => seamCorrections;

    /// <summary>Has CSparse factor the matrix of the present heads, so that a network with no solution fails at once.</summary>
    /// <exception cref="SimulationException">Names the node.</exception>
    public void CheckMatrix(in StepWeights step)
    {
        assembler.Sweep(step, unsettled);
        assembler.FillMatrix();
        if (!TrySolve(pivoting: true))
        {
            throw SimulationException.Unbalanced(0, grid.Region.Network, grid.ElementAt(singularPoint));
        }

        corrections.AsSpan().Clear();
    }

    public void Begin(in StepWeights step)
    {
        for (int point = 0; point < grid.Points.Count; point += Lanes.Count)
        {
            grid.ReadAhead(grid.Points, point);
            PointKernel<Lanes>.Predict(grid, step.Length, point);
        }

        (Iterations, singularPoint) = (0, -1);
        assembler.Sweep(step, unsettled);
    }

    /// <summary>Eliminates all but the seam's points, and writes the donors' rows of what is left.</summary>
    public void Reduce(Span<double> rows)
    {
        assembler.FillMatrix();
        isReduced = !factorEveryIteration && solver.TryReduce(equations.Residuals, rows);
        if (!isReduced)
        {
            // These rows hold the donors' heads where they are.
            rows.Clear();
            for (int i = 0; i < rows.Length; i += seamCorrections.Length + 2)
            {
                rows[i] = 1;
            }
        }

        clock.Lap(Phase.Factorization);
    }

    public void Correct(in StepWeights step)
    {
        if (isReduced)
        {
            solver.Expand(seamCorrections, corrections);
        }

        MoveAll(step, isReduced || TrySolve(pivoting: true));
    }

    /// <summary>One iteration on all heads, with those on the edge held.</summary>
    public void Iterate(in StepWeights step)
    {
        assembler.FillMatrix();
        MoveAll(step, TrySolve(factorEveryIteration));
    }

    public void Settle(in StepWeights step)
    {
        int limit = factorEveryIteration ? 0 : (int)(grid.PointCount / PatchCost);
        for (int last = Math.Max(MostIterations, Iterations + LeastFurtherIterations); unsettled.Count > 0 && Iterations < last
            && singularPoint < 0;)
        {
            bool patched = unsettled.Count <= limit && patch.Grow(unsettled.Items, limit) && TryIteratePatch(step);
            clock.Lap(Phase.Patches);
            if (!patched)
            {
                Iterate(step);
            }
        }
    }

    /// <summary>Takes account of heads that were set from outside.</summary>
    /// <returns>Whether that leaves an owned point near them unconverged.</returns>
    public bool Recheck(ReadOnlySpan<int> moved, in StepWeights step)
    {
        assembler.Refresh(moved, step, touched);
        scratch.Clear();
        foreach (int point in unsettled.Items)
        {
            scratch.Add(point);
        }

        BalanceAround(moved, step);
        bool near = false;
        foreach (int point in unsettled.Items)
        {
            near |= grid.Owns(point);
        }

        foreach (int point in scratch.Items)
        {
            if (!touched.Contains(point))
            {
                unsettled.Add(point);
            }
        }

        return near;
    }

    /// <summary>
    /// The owned point with the largest residual over its tolerance; 0 if all have converged, NaN if one is lost.
    /// </summary>
    public (double Excess, int Point) Worst(in StepWeights step)
    {
        (double Excess, int Point) worst = singularPoint < 0 ? (0, 0) : (double.NaN, singularPoint);
        foreach (int point in unsettled.Items)
        {
            double excess = Excess(point, step);
            worst = excess <= worst.Excess || double.IsNaN(worst.Excess) || !grid.Owns(point) ? worst : (excess, point);
        }

        return worst;
    }

    /// <summary>A point's residual over its tolerance, without the step's tightening.</summary>
    public double Excess(int point, in StepWeights step) =>
        Math.Abs(equations.Residuals[point]) * step.Tightening / equations.ResidualTolerances[point];

    private bool TrySolve(bool pivoting)
    {
        try
        {
            solver.Solve(equations.Residuals, corrections, pivoting);
            return true;
        }
        catch (SingularMatrixException singular)
        {
            singularPoint = singular.Row;
            return false;
        }
    }

    private void MoveAll(in StepWeights step, bool solved)
    {
        clock.Lap(Phase.Factorization);
        Iterations++;
        for (int point = 0; solved && point < grid.Points.Count; point += Lanes.Count)
        {
            grid.ReadAhead(grid.Points, point);
            PointKernel<Lanes>.Move(grid, equations, corrections, Iterations > BisectAfter, point);
        }

        corrections.AsSpan().Clear();
        DropConvectionAtUnconverged(step);
        assembler.Sweep(step, unsettled);
    }

    private bool TryIteratePatch(in StepWeights step)
    {
        scratch.Clear();
        foreach (int point in patch.Points)
        {
            assembler.FillRow(point);
            scratch.Add(solver.Plan.Positions[point]);
        }

        scratch.Items.Sort();
        if (!solver.TrySolvePart(scratch.Items, equations.Residuals, corrections))
        {
            return false;
        }

        Iterations++;
        foreach (int point in patch.Points)
        {
            PointKernel<OneLane>.Move(grid, equations, corrections, Iterations > BisectAfter, point);
            corrections[point] = 0;
        }

        DropConvectionAtUnconverged(step);
        assembler.Refresh(patch.Points, step, touched);
        BalanceAround(patch.Points, step);
        return true;
    }

    private void BalanceAround(ReadOnlySpan<int> moved, in StepWeights step)
    {
        touched.Clear();
        foreach (int point in moved)
        {
            touched.Add(point);
            foreach (CellEnd end in grid.EndsAt(point))
            {
                touched.Add(grid.Across(end));
            }
        }

        unsettled.Clear();
        foreach (int point in touched.Items)
        {
            if (!assembler.Balance(point, step))
            {
                unsettled.Add(point);
            }
        }
    }

    private void DropConvectionAtUnconverged(in StepWeights step)
    {
        foreach (int point in Iterations >= DropConvectionAfter ? unsettled.Items : [])
        {
            foreach (CellEnd end in Excess(point, step) <= 1 ? [] : grid.EndsAt(point))
            {
                CellHistory<OneLane>.DropConvection(ref grid.Cells[end.Cell], step.IsClassic);
            }
        }
    }
}
