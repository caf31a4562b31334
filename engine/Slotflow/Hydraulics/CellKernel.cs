using System.Runtime.CompilerServices;
using Slotflow.Simd;

namespace Slotflow.Hydraulics;

/// <summary>
/// The four-point scheme in a run of conduit cells: from the heads at their ends to their flows, the volumes they take from
/// their points, and the exact derivatives. docs/method.md has the equations.
/// </summary>
internal static class CellKernel<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Cells go through the three stages in batches that stay in the first-level cache.</summary>
    public const int Batch = 32;

    public static void Evaluate(Grid grid, in StepWeights step, int from, int to)
    {
        for (int first = from; first < to; first += Batch)
        {
            int end = Math.Min(first + Batch, to);
            Storage(grid, first, end, ahead: grid.IsBeyondCache && to - from > Batch);
            CellMomentum<T>.Evaluate(grid.Cells, grid.Tables.Geometry, step, first, end);
            CellContinuity<T>.Evaluate(grid.Cells, step, first, end);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Storage(Grid grid, int from, int to, bool ahead)
    {
        (Bundles<Cell> cells, LineTables tables) = (grid.Cells, grid.Tables.Geometry);
        (double[] heads, int[] pointsA, int[] pointsB) = (grid.Heads, grid.PointA, grid.PointB);
        for (int i = from; i < to; i += T.Count)
        {
            cells.Prefetch(i + Batch, ahead ? T.Count : 0);
            ref Cell cell = ref cells[i];
            T headA = T.Gather(heads, pointsA, i), headB = T.Gather(heads, pointsB, i);
            T moveA = headA - cell.HeadA, moveB = headB - cell.HeadB, moved = T.Abs(moveA) + T.Abs(moveB) > 0;
            T.Store(ref cell.Aim, T.Select(moved, cell.Flow + moveA * cell.FlowByA + moveB * cell.FlowByB, cell.Aim));
            T.Store(ref cell.HeadA, headA);
            T.Store(ref cell.HeadB, headB);
            T widthA = StoreArea(ref cell, tables, headA - cell.InvertA, ref cell.AreaA);
            T widthB = StoreArea(ref cell, tables, headB - cell.InvertB, ref cell.AreaB);
            T.Store(ref cell.WidthA, ref cell.WidthB, widthA, widthB);
        }
    }

    /// <returns>The width of the water's surface.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T StoreArea(ref Cell cell, LineTables tables, T depth, ref Column area)
    {
        T relative = T.Max(depth, 0) * cell.InverseHeight;
        T.Lookup(tables, cell.Table, relative, out T areaBase, out T areaSlope, out _, out _);
        T.Store(ref area, (areaBase + areaSlope * relative) * cell.AreaScale);
        return T.Where(depth >= 0, areaSlope * cell.AreaScale * cell.InverseHeight);
    }
}
