using System.Runtime.CompilerServices;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;

namespace Slotflow.Scheme;

/// <summary>
/// The four-point scheme in a run of conduit cells: from the heads at their ends to their flows, the volumes they take from
/// their points, and their derivatives. docs/method.md has the equations.
/// </summary>
internal static class CellKernel<T>
    where T : unmanaged, ILanes<T>, ICellLanes<T>
{
    /// <summary>Cells go through the three stages in batches that stay in the first-level cache.</summary>
    public const int Batch = 64;

    public static void Evaluate(Grid grid, in StepWeights step, int from, int to)
    {
        for (int first = from; first < to; first += Batch)
        {
            int end = Math.Min(first + Batch, to);
            Storage(grid, first, end, ahead: grid.IsBeyondCache && to - from > Batch);
            CellMomentum<T>.Evaluate(grid.Cells, grid.Tables.CellGeometry, step, first, end);
            CellContinuity<T>.Evaluate(grid.Cells, step, first, end);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Storage(Grid grid, int from, int to, bool ahead)
    {
        (Bundles<Cell> cells, SingleTables tables) = (grid.Cells, grid.Tables.CellGeometry);
        (double[] heads, int[] pointsA, int[] pointsB) = (grid.Heads, grid.PointA, grid.PointB);
        for (int i = from; i < to; i += T.Count)
        {
            if (ahead && i % Column.Width == 0)
            {
                cells.Prefetch(i + Batch);
            }

            ref Cell cell = ref cells[i];
            T.Differences(
                heads, pointsA, pointsB, i, cell.Geometry.InvertA, cell.Geometry.InvertB, out T levelA, out T levelB, out T fall);
            T moveA = levelA - cell.Now.LevelA, steepening = fall - cell.Now.Fall, byB = cell.Now.FlowByB;
            T moved = T.Abs(moveA) + T.Abs(steepening) > 0;
            T.Store(ref cell.Now.LinearizedFlow,
                T.Select(moved, cell.Now.Flow + moveA * (cell.Now.FlowByA + byB) - steepening * byB, cell.Now.LinearizedFlow));
            T.Store(ref cell.Now.LevelA, levelA);
            T.Store(ref cell.Now.LevelB, levelB);
            T.Store(ref cell.Now.Fall, fall);
            T.Store(ref cell.Now.Drop, T.Difference(cell.Geometry.InvertA, cell.Geometry.InvertB));
        }

        for (int i = from; i < to; i += T.Count)
        {
            ref Cell cell = ref cells[i];
            StoreSection(ref cell, tables, cell.Now.LevelA, ref cell.Now.AreaA, ref cell.Now.SlotA, ref cell.Now.WidthA);
            StoreSection(ref cell, tables, cell.Now.LevelB, ref cell.Now.AreaB, ref cell.Now.SlotB, ref cell.Now.WidthB);
        }
    }

    /// <param name="width">Of the water's surface.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreSection(
        ref Cell cell, SingleTables tables, T level, ref SingleColumn area, ref SingleColumn slot, ref SingleColumn width)
    {
        T relative = T.Max(level, 0) * cell.Geometry.InverseHeight, isFull = relative >= 1;
        T.Lookup(tables, cell.Geometry.Table, relative, out T areaBase, out T areaSlope, out _, out _);
        T wet = (areaBase + areaSlope * relative) * cell.Geometry.AreaScale, full = cell.Geometry.FullArea;
        T.Store(ref area, T.Select(isFull, full, T.Min(wet, full)));
        T.Store(ref slot, T.Where(isFull, wet));
        T.Store(ref width, T.Where(level >= 0, areaSlope * cell.Geometry.AreaScale * cell.Geometry.InverseHeight));
    }
}
