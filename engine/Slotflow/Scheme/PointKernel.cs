using System.Runtime.CompilerServices;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;

namespace Slotflow.Scheme;

/// <summary>A point's own storage, its volume balance, and the moves of its head.</summary>
internal static class PointKernel<T>
    where T : struct, ILanes<T>
{
    /// <summary>Keeps the matrix regular at a point with no surface, m².</summary>
    private const double LeastSurface = 1e-4;

    /// <summary>About the most that one iteration moves a shallow head, m.</summary>
    private const double LongestMove = 1;

    /// <summary>
    /// A deep head may move further, by this share of its depth, so that a rising main fills in few iterations.
    /// </summary>
    private const double MovePerDepth = 0.25;

    /// <summary>
    /// The share of its depth that a point keeps in a prediction, and in one move. A straight line would dry it.
    /// </summary>
    private const double KeptInPrediction = 0.5, KeptInMove = 0.2;

    /// <summary>The factor on a swinging head's longest move when it keeps its way. Under 2, so that a cycle shrinks.</summary>
    private const double Regrowth = 1.6;

    /// <summary>
    /// The share of its pipe's height that a dry point rises along Newton's straight line, before the root takes over.
    /// </summary>
    private const double FirstRise = 0.005;

    /// <summary>
    /// How far under the crown a falling head stops, as a share of the pipe's height: where the surface is wide again.
    /// </summary>
    private const double StopUnderCrown = 0.05;

    /// <summary>Shallower than this, m, a point may dry in one move.</summary>
    private const double Film = 1e-3;

    /// <summary>In the shaft, tank or pond, m³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Volume(ref Point point, T head) =>
        point.Shaft * (head - point.Floor) - point.Benched * T.Max(T.Min(head, point.Crown) - point.Bench, 0)
        + point.Pond * T.Max(head - point.PondLevel, 0) + point.TankVolume;

    /// <summary>
    /// Completes the residual and the tolerance, which hold the cells' sums, and sets the point's own share of the diagonal.
    /// A point at its ceiling with water to spare floods, and one at its floor that is short of water waits: both are held.
    /// </summary>
    /// <returns>A bit for each point that has not converged.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Balance(Grid grid, Equations equations, in StepWeights step, int i)
    {
        ref Point point = ref grid.Points[i];
        T zero = 0, head = T.Load(grid.Heads, i), inflow = T.Load(grid.Inflows, i), volume = Volume(ref point, head);
        T surface = point.Shaft - T.Where((head >= point.Bench) & (head < point.Crown), point.Benched)
            + T.Where(head >= point.PondLevel, point.Pond) + point.TankArea;
        T residual = T.Load(equations.Residuals, i) + (volume - point.LastVolume) - point.Unplaced * (T)step.Release - inflow;
        T tolerance =
            (T.Load(equations.ResidualTolerances, i) + Tolerances.OfStoredVolume(volume, surface) + Tolerances.LeastResidual)
            * step.ToleranceScale;
        T held = ((head >= point.Ceiling) & (residual <= zero)) | ((head <= point.Floor) & (residual > zero));
        T.Store(equations.Residuals, i, residual);
        T.Store(equations.ResidualTolerances, i, tolerance);

        // A point with next to no surface and no open outlet would leap to any height. This extra surface bounds the move of
        // all such points together, and vanishes with the residual (Levenberg's damping).
        T damping = T.Abs(residual) / (LongestMove + (head - point.Floor) * MovePerDepth);
        T.Store(equations.OwnDiagonals, i, T.Select(held, Equations.Pin, T.Max(surface, LeastSurface) + damping));

        // Written so that a NaN does not pass.
        return ~T.Bits(held | (T.Abs(residual) <= tolerance)) & ((1u << T.Count) - 1);
    }

    /// <summary>Starts a step from the last one's trend, but not across a crown, where the trend changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Predict(Grid grid, double length, int i)
    {
        ref Point point = ref grid.Points[i];
        T last = point.LastHead, floor = point.Floor, crown = point.Crown;
        T head = T.Max(last + point.HeadTrend * (T)length, last * KeptInPrediction + floor * (1 - KeptInPrediction));
        head = T.Select(last < crown, T.Min(head, T.Max(last, crown - Film)), T.Max(head, crown));
        T.Store(grid.Heads, i, T.Max(T.Min(head, point.Ceiling), floor));
        T.Store(ref point.LastUpdate, 0);
        T.Store(ref point.MaxHeadChange, double.PositiveInfinity);
    }

    /// <summary>Lowers the head by Newton's correction, as far as the straight line behind it can be trusted.</summary>
    /// <param name="bisects">Whether a head that swings to and fro is reined in.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Move(Grid grid, Equations equations, double[] corrections, bool bisects, int i)
    {
        ref Point point = ref grid.Points[i];
        T zero = 0, head = T.Load(grid.Heads, i), move = -T.Load(corrections, i), floor = point.Floor, crown = point.Crown;
        if (bisects)
        {
            // A kink in the equations can hold Newton's method in a cycle. Halving the longest move at each turn closes in on it.
            T last = point.LastUpdate, longest = point.MaxHeadChange;
            T turns = (move * last < zero) & (T.Abs(T.Load(equations.Residuals, i)) > T.Load(equations.ResidualTolerances, i));
            longest = T.Select(turns, T.Min(longest, T.Max(T.Abs(last), T.Abs(move))) * 0.5, longest * Regrowth);
            move = T.Min(T.Max(move, -longest), longest);
            T.Store(ref point.MaxHeadChange, longest);
        }

        // In shallow water, area and flow grow about as the depth squared, so a long straight rise overshoots.
        T depth = head - floor, reach = T.Max(head - point.Bench, zero) + (crown - point.Bench) * FirstRise + Film;
        T below = T.Max(point.Bench - head, zero), rise = move - below;
        move = T.Select((rise > reach) & (head < crown), below + T.Sqrt(T.Max(rise * reach, zero)) * 2 - reach, move);
        T next = T.Max(head + move, floor + T.Where(depth > Film, depth * KeptInMove));

        // The surface changes abruptly at the crown and at a pond's edge: stop just past either, and look again.
        next = T.Min(
            next, T.Select(head < crown, crown + Film, T.Select(head < point.PondLevel, point.PondLevel + (T)Film, next)));
        next = T.Max(next, T.Select(head >= point.PondLevel, point.PondLevel - (T)Film, floor));
        next = T.Max(next, T.Select(head >= crown, crown - (crown - point.Bench) * StopUnderCrown - Film, floor));
        next = T.Max(T.Min(next, point.Ceiling), floor);
        T.Store(grid.Heads, i, next);
        T.Store(ref point.LastUpdate, next - head);
    }

    /// <summary>Accepts the step. What the residual has left unplaced stays on the point's books, unless it spills.</summary>
    /// <returns>What spills: flood water, or the outflow where the head is given, m³.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Commit(Grid grid, double[] residuals, in StepWeights step, int i)
    {
        ref Point point = ref grid.Points[i];
        T head = T.Load(grid.Heads, i), surplus = -T.Load(residuals, i);
        T spill = T.Where((head >= point.Ceiling) & ((surplus > 0) | (head <= point.Floor)), surplus);
        T.Store(ref point.Unplaced, surplus - spill + point.Unplaced * (T)(1 - step.Release));
        T.Store(ref point.HeadTrend, (head - point.LastHead) * step.Rate);
        T.Store(ref point.LastHead, head);
        T.Store(ref point.PeakDepth, T.Max(point.PeakDepth, head - point.Floor));
        T.Store(ref point.LastVolume, Volume(ref point, head));
        return spill;
    }
}
