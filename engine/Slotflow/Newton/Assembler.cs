using System.Numerics;
using System.Runtime.CompilerServices;
using Slotflow.Elements;
using Slotflow.Elements.Boundaries;
using Slotflow.Elements.Links;
using Slotflow.Elements.Sources;
using Slotflow.Foundation;
using Slotflow.Foundation.Profiling;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Scheme;

namespace Slotflow.Newton;

/// <summary>
/// Evaluates a grid at its present heads and fills the equations: all of them, or single rows. It never allocates.
/// </summary>
internal sealed class Assembler(Grid grid, Equations equations, GridElements elements, PhaseClock clock)
{
    private readonly Tanks tanks = elements.Tanks;
    private readonly CulvertInlets inlets = elements.Inlets;
    private readonly StructureCells structures = elements.Structures;
    private readonly NodeSources sources = elements.Sources;

    /// <summary>Sets every residual, and lists the points that have not converged.</summary>
    public void Sweep(in StepWeights step, IndexSet unsettled)
    {
        tanks.Evaluate();
        inlets.Evaluate();
        CellKernel<Singles>.Evaluate(grid, step, 0, grid.FirstStructure);
        for (int cell = grid.FirstStructure; cell < grid.CellCount; cell++)
        {
            structures.Evaluate(cell, step);
        }

        clock.Lap(Phase.Kernel);
        unsettled.Clear();
        BalanceAll(step, unsettled);
        clock.Lap(Phase.Assembly);
    }

    /// <summary>Sets every residual from the volumes that the cells take.</summary>
    public void BalanceAll(in StepWeights step, IndexSet? unsettled = null)
    {
        equations.Residuals.AsSpan().Clear();
        equations.ResidualTolerances.AsSpan().Clear();
        AddVolumes(0, grid.ConduitCells);
        AddVolumes(grid.FirstStructure, grid.CellCount);
        sources.AddVolumes(equations, step.Length);
        for (int first = 0; first < grid.Points.Count; first += Lanes.Count)
        {
            for (uint open = PointKernel<Lanes>.Balance(grid, equations, step, first); open != 0; open &= open - 1)
            {
                if (first + BitOperations.TrailingZeroCount(open) is int point && !grid.IsOnEdge(point))
                {
                    unsettled?.Add(point);
                }
            }
        }

        sources.AddSlopes(equations, step.Length);
        equations.OwnDiagonals.AsSpan(grid.Region.FirstEdgeNode..grid.Region.Nodes.Length).Fill(Equations.Pin);
    }

    /// <summary>Fills the matrix from the last evaluation.</summary>
    public void FillMatrix()
    {
        Span<double> values = equations.Jacobian.Values.AsSpan(0, equations.Jacobian.Count);
        ReadOnlySpan<int> diagonals = equations.DiagonalSlots;
        ReadOnlySpan<double> own = equations.OwnDiagonals.AsSpan(0, diagonals.Length);
        values.Clear();
        for (int point = 0; point < diagonals.Length; point++)
        {
            values[diagonals[point]] = own[point];
        }

        AddDerivatives(0, grid.ConduitCells);
        AddDerivatives(grid.FirstStructure, grid.CellCount);
        clock.Lap(Phase.Assembly);
    }

    /// <summary>Evaluates again what depends on some points' heads.</summary>
    /// <param name="batches">Scratch, for the runs of cells already done.</param>
    public void Refresh(ReadOnlySpan<int> moved, in StepWeights step, IndexSet batches)
    {
        batches.Clear();
        foreach (int point in moved)
        {
            tanks.Evaluate(point);
            inlets.Evaluate(point);
        }

        foreach (int point in moved)
        {
            foreach (CellEnd end in grid.EndsAt(point))
            {
                int cell = end.Cell;
                if (cell >= grid.FirstStructure)
                {
                    structures.Evaluate(cell, step);
                }
                else if (batches.Add(cell &= -Singles.Count))
                {
                    CellKernel<Singles>.Evaluate(grid, step, cell, cell + Singles.Count);
                }
            }
        }
    }

    /// <summary>Sets one point's residual.</summary>
    /// <returns>Whether it has converged.</returns>
    public bool Balance(int point, in StepWeights step)
    {
        if (grid.IsOnEdge(point))
        {
            return true;
        }

        double taken = 0, tolerance = 0;
        foreach (CellEnd end in grid.EndsAt(point))
        {
            ref Cell cell = ref grid.Cells[end.Cell];
            taken += end.IsA ? cell.Taken.A.Value : cell.Taken.B.Value;
            tolerance += cell.Taken.Tolerance.Value;
        }

        (equations.Residuals[point], equations.ResidualTolerances[point]) = (taken, tolerance);
        sources.AddVolume(point, equations, step.Length);
        bool converged = PointKernel<OneLane>.Balance(grid, equations, step, point) == 0;
        sources.AddSlope(point, equations, step.Length);
        return converged;
    }

    public void FillRow(int point)
    {
        (double[] values, int[] starts) = (equations.Jacobian.Values, equations.Jacobian.RowStarts);
        for (int slot = starts[point]; slot < starts[point + 1]; slot++)
        {
            values[slot] = 0;
        }

        double diagonal = equations.OwnDiagonals[point];
        foreach (CellEnd end in grid.EndsAt(point))
        {
            ref Cell cell = ref grid.Cells[end.Cell];
            diagonal += end.IsA ? cell.Taken.AByA : cell.Taken.BByB;
            values[equations.EndSlots[end.Index]] += end.IsA ? cell.Taken.AByB.Value : cell.Taken.BByA.Value;
        }

        values[equations.DiagonalSlots[point]] = diagonal;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddVolumes(int from, int to)
    {
        ref double residuals = ref equations.Residuals.Start(), tolerances = ref equations.ResidualTolerances.Start();
        for (int first = from; first < to; first += Column.Width)
        {
            ref CellVolumes taken = ref grid.Cells[first].Taken;
            ref int pointsA = ref grid.PointA[first], pointsB = ref grid.PointB[first];
            for (nint lane = 0, count = Math.Min(to - first, Column.Width); lane < count; lane++)
            {
                (int a, int b, double tolerance) =
                    (Unsafe.Add(ref pointsA, lane), Unsafe.Add(ref pointsB, lane), taken.Tolerance[lane]);
                residuals.At(a) += taken.A[lane];
                residuals.At(b) += taken.B[lane];
                tolerances.At(a) += tolerance;
                tolerances.At(b) += tolerance;
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddDerivatives(int from, int to)
    {
        ref double values = ref equations.Jacobian.Values.Start();
        ref int diagonals = ref equations.DiagonalSlots.Start();
        for (int first = from; first < to; first += Column.Width)
        {
            ref CellVolumes taken = ref grid.Cells[first].Taken;
            ref int pointsA = ref grid.PointA[first], pointsB = ref grid.PointB[first];
            ref int slots = ref equations.EndSlots[CellEnd.A(first).Index];
            for (nint lane = 0, count = Math.Min(to - first, Column.Width); lane < count; lane++)
            {
                (double aByB, double bByA) = (taken.AByB[lane], taken.BByA[lane]);
                values.At(diagonals.At(Unsafe.Add(ref pointsA, lane))) += taken.SurfaceA[lane] - bByA;
                values.At(diagonals.At(Unsafe.Add(ref pointsB, lane))) += taken.SurfaceB[lane] - aByB;
                values.At(Unsafe.Add(ref slots, 2 * lane)) += aByB;
                values.At(Unsafe.Add(ref slots, 2 * lane + 1)) += bByA;
            }
        }
    }
}
