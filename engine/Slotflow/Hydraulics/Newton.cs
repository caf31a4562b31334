using Slotflow.Simd;
using Slotflow.Sparse;

namespace Slotflow.Hydraulics;

/// <summary>Newton's method on a grid's heads: once on all of them, then on patches for as long as patches will do.</summary>
internal sealed class Newton(Grid grid, Equations equations, Assembler assembler, bool factorEveryIteration)
{
    /// <summary>After this many iterations, the cells of an unconverged point give up their delicate terms.</summary>
    private static readonly int CalmAfter = (int)Tolerances.K(1, 12);

    private static readonly int BisectAfter = (int)Tolerances.K(17, 6);

    private static readonly int MaxIterations = (int)Tolerances.K(2, 30);

    /// <summary>A point of a patch costs about as much as this many points of a full sweep.</summary>
    private static readonly double PatchCost = Tolerances.K(3, 6);

    private readonly LinearSolver solver = new(equations.Jacobian);
    private readonly Patch patch = new(grid, equations);
    private readonly IndexList unsettled = new(grid.Points.Count);
    private readonly IndexList positions = new(grid.PointCount);
    private readonly IndexSet touched = new(Math.Max(grid.PointCount, grid.FirstStructure));

    /// <summary>Zero between iterations, which solving a patch relies on.</summary>
    private readonly double[] corrections = new double[grid.Points.Count];

    public long Iterations { get; private set; }

    public long Sweeps { get; private set; }

    public long PatchPoints { get; private set; }

    /// <summary>The points that the last solve left unconverged.</summary>
    public ReadOnlySpan<int> Unsettled => unsettled.Items;

    /// <summary>Has CSparse factor the matrix of the present heads, so that a network with no solution fails at once.</summary>
    /// <exception cref="SingularMatrixException">Its row is a point.</exception>
    public void CheckMatrix(in StepWeights step)
    {
        assembler.Sweep(step, unsettled);
        assembler.FillMatrix();
        solver.SolveWithCSparse(equations.Residuals, corrections);
        corrections.AsSpan().Clear();
    }

    /// <exception cref="SingularMatrixException">Its row is a point.</exception>
    public void Solve(in StepWeights step)
    {
        for (int point = 0; point < grid.Points.Count; point += Lanes.Count)
        {
            PointKernel<Lanes>.Predict(grid, step.Length, point);
        }

        assembler.Sweep(step, unsettled);
        IterateAll(step, 1);
        int limit = factorEveryIteration ? 0 : (int)(grid.PointCount / PatchCost);
        for (int iteration = 2; unsettled.Count > 0 && iteration <= MaxIterations; iteration++)
        {
            if (iteration > Tolerances.K(19, 99) && Tolerances.K(19, 0) > 0)
            {
                int p = unsettled.Items.ToArray().MaxBy(q => Math.Abs(equations.Residuals[q]) / equations.Slacks[q]);
                Console.Write(FormattableString.Invariant($"  i{iteration} n{unsettled.Count} {grid.PlaceOf(p)} d {grid.Heads[p] - grid.Points[p].Floor.Value:F5} r {equations.Residuals[p]:G3} sl {equations.Slacks[p]:G2} own {equations.OwnDiagonals[p]:G2}"));
                foreach (int e in grid.EndsAt(p))
                {
                    ref Cell c = ref grid.Cells[e >> 1];
                    Console.Write(FormattableString.Invariant($" |{"ab"[e & 1]} L{1 / c.InverseLength.Value:F0} D{c.Height.Value:F2} dz{c.InvertA.Value - c.InvertB.Value:F2} h {c.HeadA.Value - c.InvertA.Value:F4} {c.HeadB.Value - c.InvertB.Value:F4} phi{c.FallRatioA.Value:F2}/{c.FallRatioB.Value:F2} q {c.Flow.Value:G3} J {c.TakenAByA.Value:G2} {c.TakenBByB.Value:G2}"));
                }

                Console.WriteLine();
            }

            if (!(unsettled.Count <= limit && patch.Grow(unsettled.Items, limit) && TryIteratePatch(step, iteration)))
            {
                IterateAll(step, iteration);
            }
        }
    }

    private void IterateAll(in StepWeights step, int iteration)
    {
        assembler.FillMatrix();
        if (factorEveryIteration)
        {
            solver.SolveWithCSparse(equations.Residuals, corrections);
        }
        else
        {
            solver.Solve(equations.Residuals, corrections);
        }

        for (int point = 0; point < grid.Points.Count; point += Lanes.Count)
        {
            PointKernel<Lanes>.Move(grid, equations, corrections, iteration > BisectAfter, point);
        }

        corrections.AsSpan().Clear();
        CalmUnsettled(iteration);
        assembler.Sweep(step, unsettled);
        Iterations++;
        Sweeps++;
    }

    private bool TryIteratePatch(in StepWeights step, int iteration)
    {
        positions.Clear();
        foreach (int point in patch.Points)
        {
            assembler.FillRow(point);
            positions.Add(solver.Plan.Positions[point]);
        }

        positions.Items.Sort();
        if (!solver.TrySolvePart(positions.Items, equations.Residuals, corrections))
        {
            return false;
        }

        foreach (int point in patch.Points)
        {
            PointKernel<OneLane>.Move(grid, equations, corrections, iteration > BisectAfter, point);
            corrections[point] = 0;
        }

        CalmUnsettled(iteration);
        assembler.Refresh(patch.Points, step, touched);
        BalanceAroundPatch(step);
        Iterations++;
        PatchPoints += patch.Points.Length;
        return true;
    }

    private void BalanceAroundPatch(in StepWeights step)
    {
        touched.Clear();
        foreach (int point in patch.Points)
        {
            touched.Add(point);
            foreach (int end in grid.EndsAt(point))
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

    private void CalmUnsettled(int iteration)
    {
        foreach (int point in iteration >= CalmAfter ? unsettled.Items : [])
        {
            foreach (int end in grid.EndsAt(point))
            {
                CellHistory<OneLane>.Calm(ref grid.Cells[end >> 1]);
            }
        }
    }
}
