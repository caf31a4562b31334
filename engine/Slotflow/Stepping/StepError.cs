using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Slotflow.Foundation.Profiling;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Scheme;

namespace Slotflow.Stepping;

/// <summary>
/// How far a step's heads and flows ended from the last step's trend, in units of what is allowed. That is also the error of
/// interpolating results in a straight line. Only what the grid owns counts.
/// </summary>
internal static class StepError
{
    /// <summary>One element may have this many times the error that is allowed, since a kink there moves no peak.</summary>
    private const double MostInOne = 4;

    /// <summary>
    /// The bound on the root of the sum of the squares. The errors of a wave that fills many cells add up as it travels. It is a
    /// sum and not a mean, so that no quiet pipe can hide another's error.
    /// </summary>
    private const double MostInAll = 8;

    /// <summary>
    /// One who sets a wave speed wants the surge. That is a small part of a main's head, and has no friction to forget its errors.
    /// </summary>
    private const double SurgeStrictness = 8;

    /// <param name="scale">Multiplies each error.</param>
    /// <returns>1 for the error that is aimed at.</returns>
    public static double Of(Grid grid, double length, double scale)
    {
        Singles largest = 0, sum = 0;
        Region region = grid.Region;
        int inner = grid.OwnedCells - region.OwnedConduits;
        for (int i = 0; i < grid.Cells.Count; i += Singles.Count)
        {
            Singles error = OfFlow<Singles>(ref grid.Cells[i], length);
            if (i < grid.FirstStructure)
            {
                error = Singles.Where(IsOwned(i, region.OwnedConduits, region.Conduits.Length, inner), error);
            }

            (largest, sum) = (Singles.Max(largest, error), sum + error * error);
        }

        for (int i = 0; i < grid.Points.Count; i += Singles.Count)
        {
            Singles error = Singles.Where(IsOwned(i, region.OwnedNodes, region.Nodes.Length, inner), OfHeads(grid, i, length));
            error *= grid.Tables.HasWaveSpeed ? SurgeStrictness : 1;
            (largest, sum) = (Singles.Max(largest, error), sum + error * error);
        }

        return scale * Math.Max(Singles.Largest(largest) / MostInOne, Math.Sqrt(Singles.Sum(sum)) / MostInAll);
    }

    /// <summary>The element with the largest error, and a point of it.</summary>
    public static (Element Place, int Point) Largest(Grid grid, double length)
    {
        (double Error, Element Place, int Point) largest = default;
        for (int i = 0; i < grid.CellCount; i++)
        {
            double error = OfFlow<OneLane>(ref grid.Cells[i], length).Value;
            largest = error > largest.Error && (i >= grid.FirstStructure || grid.ConduitOf(i) < grid.Region.OwnedConduits)
                ? (error, grid.ElementOfCell(i), grid.PointB[i])
                : largest;
        }

        for (int i = 0; i < grid.PointCount; i++)
        {
            double error = OfHeads(grid, i & -Singles.Count, length).Vector[i % Singles.Count];
            largest = error > largest.Error && grid.Owns(i) ? (error, grid.ElementAt(i), i) : largest;
        }

        return (largest.Place, largest.Point);
    }

    /// <summary>
    /// The grid owns the first of its conduits' middle cells and of its nodes, and the first of the inner ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Singles IsOwned(int first, int owned, int firstInner, int ownedInner)
    {
        Vector256<int> index = Vector256<int>.Indices + Vector256.Create(first);
        Vector256<uint> isInner = Vector256.LessThan((index - Vector256.Create(firstInner)).AsUInt32(), Vector256.Create((uint)ownedInner));
        return new(Vector256.LessThan(index, Vector256.Create(owned)).AsSingle() | isInner.AsSingle());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OfFlow<T>(ref Cell cell, double length)
        where T : struct, ILanes<T>
    {
        T flow = cell.Now.Flow,
            size = T.Max(T.Abs(flow), cell.Last.FlowScale) + cell.Geometry.FullArea * (T)StepTolerances.LeastSpeed;
        return T.Abs(flow - cell.Last.Flow - cell.Last.FlowTrend * (T)length) / (size * StepTolerances.FlowShare);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Singles OfHeads(Grid grid, int first, double length)
    {
        ref Point point = ref grid.Points[first];
        Singles rise = Singles.Of(Lanes.Load(grid.Heads, first) - point.LastHead);
        Singles depth = Singles.Difference(point.LastHead, point.Floor) + Singles.Max(rise, 0) + StepTolerances.LeastDepth;
        return Singles.Abs(rise - point.HeadTrend * (Singles)length) / (depth * StepTolerances.DepthShare);
    }
}
