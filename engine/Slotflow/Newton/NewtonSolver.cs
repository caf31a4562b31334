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
internal sealed class NewtonSolver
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

    private readonly Grid grid;
    private readonly Equations equations;
    private readonly Assembler assembler;
    private readonly PhaseClock clock;
    private readonly bool factorEveryIteration;
    private readonly LinearSolver solver;
    private readonly IndexSet unsettled;
    private readonly double[] seamCorrections;

    /// <summary>Its own, or else the one that it last borrowed.</summary>
    private Workspace work;
    private SharedWorkspaces? lender;
    private bool isReduced;
    private int singularPoint = -1;

    public NewtonSolver(Grid grid, Equations equations, Assembler assembler, PhaseClock clock, bool factorEveryIteration)
    {
        (this.grid, this.equations, this.assembler, this.clock) = (grid, equations, assembler, clock);
        (this.factorEveryIteration, unsettled) = (factorEveryIteration, new(grid.Points.Count));
        int[] seam = grid.Region.SeamPoints;
        (solver, seamCorrections) = (new(equations.Jacobian, seam), new double[seam.Length]);
        work = new(Places, equations.Jacobian.Values, solver.Factors, solver.Forward);
    }

    /// <summary>In the present step.</summary>
    public int Iterations { get; private set; }

    /// <summary>The points that have not converged.</summary>
    public ReadOnlySpan<int> Unsettled => unsettled.Items;

    /// <summary>To be filled between <see cref="Reduce"/> and <see cref="Correct"/>.</summary>
    public Span<double> SeamCorrections => seamCorrections;

    private int Places => Math.Max(grid.Points.Count, grid.FirstStructure);

    /// <summary>Gives up its own workspace, if it is small enough to borrow one.</summary>
    public void BorrowFrom(SharedWorkspaces workspaces)
    {
        if (Places <= SharedWorkspaces.Places && solver.Plan.EntryCount <= SharedWorkspaces.Entries)
        {
            lender = workspaces;
            solver.TakePatternOver();
            Borrow().Dispose();
        }
    }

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

        work.Corrections.AsSpan(0, grid.Points.Count).Clear();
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
        using SharedWorkspaces.Loan loan = Borrow();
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
        using SharedWorkspaces.Loan loan = Borrow();
        if (lender is not null)
        {
            // Others have worked there since.
            assembler.FillMatrix();
            isReduced = isReduced && solver.TryReduce(equations.Residuals, []);
        }

        if (isReduced)
        {
            solver.Expand(seamCorrections, work.Corrections);
        }

        MoveAll(step, isReduced || TrySolve(pivoting: true));
    }

    /// <summary>One iteration on all heads, with those on the edge held.</summary>
    public void Iterate(in StepWeights step)
    {
        using SharedWorkspaces.Loan loan = Borrow();
        IterateAll(step);
    }

    public void Settle(in StepWeights step)
    {
        using SharedWorkspaces.Loan loan = unsettled.Count > 0 ? Borrow() : default;
        int limit = factorEveryIteration ? 0 : (int)(grid.PointCount / PatchCost);
        for (int last = Math.Max(MostIterations, Iterations + LeastFurtherIterations); unsettled.Count > 0 && Iterations < last
            && singularPoint < 0;)
        {
            bool patched = unsettled.Count <= limit && new Patch(grid, equations).Grow(unsettled.Items, limit, work)
                && TryIteratePatch(step);
            clock.Lap(Phase.Patches);
            if (!patched)
            {
                IterateAll(step);
            }
        }
    }

    /// <summary>Takes account of heads that were set from outside.</summary>
    /// <returns>Whether that leaves an owned point near them unconverged.</returns>
    public bool Recheck(ReadOnlySpan<int> moved, in StepWeights step)
    {
        using SharedWorkspaces.Loan loan = Borrow();
        (IndexList scratch, IndexSet touched) = (work.Scratch, work.Touched);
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

    private SharedWorkspaces.Loan Borrow()
    {
        SharedWorkspaces.Loan loan = lender?.Borrow() ?? default;
        if (lender is not null && loan.Workspace != work)
        {
            work = loan.Workspace;
            solver.Use(work.Values, work.Factors, work.Forward);
        }

        return loan;
    }

    private void IterateAll(in StepWeights step)
    {
        assembler.FillMatrix();
        MoveAll(step, TrySolve(factorEveryIteration));
    }

    private bool TrySolve(bool pivoting)
    {
        try
        {
            solver.Solve(equations.Residuals, work.Corrections, pivoting);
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
            PointKernel<Lanes>.Move(grid, equations, work.Corrections, Iterations > BisectAfter, point);
        }

        work.Corrections.AsSpan(0, grid.Points.Count).Clear();
        DropConvectionAtUnconverged(step);
        assembler.Sweep(step, unsettled);
    }

    private bool TryIteratePatch(in StepWeights step)
    {
        (IndexList scratch, double[] corrections) = (work.Scratch, work.Corrections);
        ReadOnlySpan<int> patch = work.PatchMembers.Items;
        scratch.Clear();
        foreach (int point in patch)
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
        foreach (int point in patch)
        {
            PointKernel<OneLane>.Move(grid, equations, corrections, Iterations > BisectAfter, point);
            corrections[point] = 0;
        }

        DropConvectionAtUnconverged(step);
        assembler.Refresh(patch, step, work.Touched);
        BalanceAround(patch, step);
        return true;
    }

    private void BalanceAround(ReadOnlySpan<int> moved, in StepWeights step)
    {
        IndexSet touched = work.Touched;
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
            // A point that only misses a stricter tolerance than the usual one is in no trouble.
            bool isInTrouble =
                !(Math.Abs(equations.Residuals[point]) * step.ToleranceScale <= equations.ResidualTolerances[point]);
            foreach (CellEnd end in isInTrouble ? grid.EndsAt(point) : [])
            {
                CellHistory<OneLane>.DropConvection(ref grid.Cells[end.Cell], step.IsClassic);
            }
        }
    }
}
