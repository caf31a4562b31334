using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Slotflow.Foundation;
using Slotflow.Foundation.Profiling;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;

namespace Slotflow.Stepping;

/// <summary>
/// How far a step's heads and flows ended from the last step's trend, in units of what is allowed. That is also the error of
/// interpolating results in a straight line. Only what the grid owns counts.
/// </summary>
/// <param name="Anywhere">1 for the error that is aimed at.</param>
/// <param name="AtPeaks">The same among the heads and flows that are clearly higher than they have ever been.</param>
internal readonly record struct StepError(double Anywhere, double AtPeaks)
{
    /// <summary>One element may have this many times the error that is allowed, since it is only a kink there.</summary>
    private const double MostInOne = 4;

    /// <summary>
    /// The bound on the root of the sum of the squares. The errors of a wave that fills many cells add up as it travels. It is a
    /// sum and not a mean, so that no quiet pipe can hide another's error.
    /// </summary>
    private const double MostInAll = 10;

    /// <summary>
    /// An error in a recession is soon forgotten. One at a peak stays in the results, so it counts this many times.
    /// </summary>
    private const double PeakStrictness = 5;

    /// <summary>From this share of the highest so far, a value may be the next peak. From the other, it is a new one.</summary>
    private const double NearPeak = 0.97, NewPeak = 1.01;

    /// <summary>
    /// One who sets a wave speed wants the surge. It is a small part of a main's head, and no friction forgets its errors.
    /// </summary>
    private const double SurgeStrictness = 20;

    /// <summary>
    /// The fall of a cell that is not full hides this many times as much error of head as its depth does, by Manning's law.
    /// </summary>
    private const double FallPerDepth = 3;

    /// <summary>An error of head of this share of the depth counts as one that is allowed.</summary>
    private const double LagShare = 0.04;

    public double Worst => Math.Max(Anywhere, AtPeaks);

    /// <param name="scale">Multiplies each error.</param>
    public static StepError Of(Grid grid, double length, double scale)
    {
        Norm anywhere = default, nearPeaks = default, atPeaks = default;
        Region region = grid.Region;
        int inner = grid.OwnedCells - region.OwnedConduits;
        for (int i = 0; i < grid.Cells.Count; i += Singles.Count)
        {
            ref Cell cell = ref grid.Cells[i];
            Singles error = OfFlows(ref cell, length);
            Singles flow = Singles.Max(Singles.Abs(cell.Now.Flow), Singles.Abs(cell.Last.Flow));
            if (i < grid.FirstStructure)
            {
                error = Singles.Where(IsOwned(i, region.OwnedConduits, region.Conduits.Length, inner), error);
            }

            anywhere.Add(error);
            nearPeaks.Add(Singles.Where(flow >= cell.Last.PeakFlow * (Singles)NearPeak, error));
            atPeaks.Add(Singles.Where(flow >= cell.Last.PeakFlow * (Singles)NewPeak, error));
        }

        Singles strictness = grid.Tables.HasWaveSpeed ? SurgeStrictness : 1;
        for (int i = 0; i < grid.Points.Count; i += Singles.Count)
        {
            Singles error = OfHeads(grid, i, length, out Singles depth);
            error = Singles.Where(IsOwned(i, region.OwnedNodes, region.Nodes.Length, inner), error);
            anywhere.Add(error * strictness);
            Singles peak = grid.Points[i].PeakDepth;
            nearPeaks.Add(Singles.Where(depth >= peak * NearPeak, error));
            atPeaks.Add(Singles.Where(depth >= peak * NewPeak, error));
        }

        return new(scale * Math.Max(anywhere.Size, PeakStrictness * nearPeaks.Size), scale * PeakStrictness * atPeaks.Size);
    }

    /// <summary>The element with the largest error, and a point of it.</summary>
    public static (Element Place, int Point) Largest(Grid grid, double length)
    {
        (double Error, int Cell, int Point) largest = (0, -1, 0);
        Unsafe.SkipInit(out SingleColumn errors);
        for (int i = 0; i < grid.CellCount; i++)
        {
            if (i % Singles.Count == 0)
            {
                Singles.Store(ref errors, OfFlows(ref grid.Cells[i], length));
            }

            double error = errors[i % Singles.Count];
            largest = error > largest.Error && (i >= grid.FirstStructure || grid.ConduitOf(i) < grid.Region.OwnedConduits)
                ? (error, i, grid.PointB[i])
                : largest;
        }

        for (int i = 0; i < grid.PointCount; i++)
        {
            if (i % Singles.Count == 0)
            {
                Singles.Store(ref errors, OfHeads(grid, i, length, out _));
            }

            largest = errors[i % Singles.Count] > largest.Error && grid.Owns(i) ? (errors[i % Singles.Count], -1, i) : largest;
        }

        return (largest.Cell < 0 ? grid.ElementAt(largest.Point) : grid.ElementOfCell(largest.Cell), largest.Point);
    }

    /// <summary>
    /// The grid owns the first of its conduits' middle cells and of its nodes, and the first of the inner ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Singles IsOwned(int first, int owned, int firstInner, int ownedInner)
    {
        Vector256<int> index = Vector256<int>.Indices + Vector256.Create(first);
        Vector256<uint> inner = (index - Vector256.Create(firstInner)).AsUInt32();
        return new(Vector256.LessThan(index, Vector256.Create(owned)).AsSingle()
            | Vector256.LessThan(inner, Vector256.Create((uint)ownedInner)).AsSingle());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Singles OfFlows(ref Cell cell, double length)
    {
        Singles flow = cell.Now.Flow;
        Singles size = Singles.Max(Singles.Max(Singles.Abs(flow), cell.Last.FlowScale), cell.Geometry.Trickle);
        Singles miss = Singles.Abs(flow - cell.Last.Flow - cell.Last.FlowTrend * (Singles)length);
        return Singles.Max(miss / (size * StepTolerances.FlowShare), OfLag(ref cell, length));
    }

    /// <summary>
    /// The damping that keeps frozen convection stable holds back a flow that speeds up, even along a straight trend. This is the
    /// head that it takes. It is squared, to grow with the step as the other errors do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Singles OfLag(ref Cell cell, double length)
    {
        Singles gainA = (Singles)cell.Now.AreaA - cell.Last.AreaA, gainB = (Singles)cell.Now.AreaB - cell.Last.AreaB;
        Singles gain = Singles.Select(cell.Last.Velocity >= (Singles)0, gainA, gainB);
        Singles damped = (Singles)cell.Now.Velocity - cell.Last.Velocity - cell.Weights.SpeedByArea * gain;
        Singles head = Singles.Max(cell.Weights.Damping - (Singles)(1 / length), 0) * damped
            * ((Singles)cell.Geometry.LengthA + cell.Geometry.LengthB);
        Singles depth = Singles.Max(cell.Now.DepthA, cell.Now.DepthB);
        depth += Singles.Where(depth < cell.Geometry.Height, Singles.Abs(cell.Now.Drop) * FallPerDepth)
            + StepTolerances.LeastDepth;
        Singles error = head / (depth * (LagShare * Physics.Gravity));
        return error * error;
    }

    /// <param name="depth">The greater of those at the two ends of the step.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Singles OfHeads(Grid grid, int first, double length, out Singles depth)
    {
        ref Point point = ref grid.Points[first];
        Singles rise = Singles.Of(Lanes.Load(grid.Heads, first) - point.LastHead);
        depth = Singles.Difference(point.LastHead, point.Floor) + Singles.Max(rise, 0);
        return Singles.Abs(rise - point.HeadTrend * (Singles)length)
            / ((depth + StepTolerances.LeastDepth) * StepTolerances.DepthShare);
    }

    private struct Norm
    {
        private Singles largest, squares;

        public readonly double Size
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Math.Max(Singles.Largest(largest) / MostInOne, Math.Sqrt(Singles.Sum(squares)) / MostInAll);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Singles error)
        {
            largest = Singles.Max(largest, error);
            squares += error * error;
        }
    }
}
