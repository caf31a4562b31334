using System.Runtime.CompilerServices;
using Slotflow.Simd;

namespace Slotflow.Hydraulics;

/// <summary>
/// The four-point scheme in a run of conduit cells: from the heads at their ends to their flows, the volumes they take from
/// their points, and the exact derivatives. docs/method.md has the equations.
/// </summary>
internal static class CellKernel<T>
    where T : struct, ILanes<T>
{
    /// <summary>Cells go through the three stages in batches that stay in the first-level cache.</summary>
    private const int Batch = 32;

    private const double Tiny = 1e-30;

    /// <summary>w stays 1/2 until the cell falls by its upstream depth. The classic scheme guards only a dry end.</summary>
    private const double Reach = 0.5, ClassicReach = 10;

    public static void Evaluate(Grid grid, in StepWeights step, int from, int to)
    {
        for (int first = from; first < to; first += Batch)
        {
            int end = Math.Min(first + Batch, to);
            Storage(grid, first, end);
            Momentum(grid, step, first, end);
            CellContinuity<T>.Evaluate(grid.Cells, step, first, end);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Storage(Grid grid, int from, int to)
    {
        (Bundles<Cell> cells, LineTables tables) = (grid.Cells, grid.Tables.Geometry);
        (double[] heads, int[] pointsA, int[] pointsB) = (grid.Heads, grid.PointA, grid.PointB);
        for (int i = from; i < to; i += T.Count)
        {
            ref Cell cell = ref cells[i];
            T headA = T.Gather(heads, pointsA, i), headB = T.Gather(heads, pointsB, i);
            T moveA = headA - cell.HeadA, moveB = headB - cell.HeadB, moved = T.Abs(moveA) + T.Abs(moveB) > 0;
            T.Store(ref cell.Aim, T.Select(moved, cell.Flow + moveA * cell.FlowByA + moveB * cell.FlowByB, cell.Aim));
            T.Store(ref cell.HeadA, headA);
            T.Store(ref cell.HeadB, headB);
            StoreEnd(ref cell, tables, headA - cell.InvertA, ref cell.AreaA, ref cell.WidthA);
            StoreEnd(ref cell, tables, headB - cell.InvertB, ref cell.AreaB, ref cell.WidthB);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreEnd(ref Cell cell, LineTables tables, T depth, ref Column area, ref Column width)
    {
        T relative = T.Max(depth, 0) * cell.InverseHeight;
        T.Lookup(tables, cell.Table, relative, out T areaBase, out T areaSlope, out _, out _);
        T.Store(ref area, (areaBase + areaSlope * relative) * cell.AreaScale);
        T.Store(ref width, T.Where(depth >= 0, areaSlope * cell.AreaScale * cell.InverseHeight));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Momentum(Grid grid, in StepWeights step, int from, int to)
    {
        Bundles<Cell> cells = grid.Cells;
        Unsafe.SkipInit(out Drive drive);
        for (int i = from; i < to; i += T.Count)
        {
            ref Cell cell = ref cells[i];
            FindDrive(ref cell, step, ref drive);
            FindFlow(ref cell, grid.Tables.Geometry, step.IsClassic ? ClassicReach : Reach, ref drive);
        }
    }

    /// <summary>The depths that the flow feels, and everything in the momentum equation that does not depend on the flow.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindDrive(ref Cell cell, in StepWeights step, ref Drive drive)
    {
        T zero = 0, one = 1, height = cell.Height, invertA = cell.InvertA, invertB = cell.InvertB;
        T rawA = cell.HeadA - invertA, rawB = cell.HeadB - invertB, sill = T.Max(invertA, invertB);
        T overA = cell.HeadA - sill, overB = cell.HeadB - sill;
        T floorA = cell.FallRatioA * T.Min(overB, height), floorB = cell.FallRatioB * T.Min(overA, height);
        T fallsA = floorA > T.Max(rawA, zero), fallsB = floorB > T.Max(rawB, zero);
        T depthA = T.Max(T.Max(rawA, zero), floorA), depthB = T.Max(T.Max(rawB, zero), floorB);
        T.Store(ref cell.DepthA, depthA);
        T.Store(ref cell.DepthB, depthB);
        drive.DepthAByA = T.Unless(fallsA, T.Where(rawA >= zero, one));
        drive.DepthBByB = T.Unless(fallsB, T.Where(rawB >= zero, one));
        drive.DepthAByB = T.Where(fallsA & (overB < height), cell.FallRatioA);
        drive.DepthBByA = T.Where(fallsB & (overA < height), cell.FallRatioB);

        // σ v′ (∂A/∂t) / A, over both ends.
        T areas = (T)cell.AreaA + cell.AreaB, lastAreas = (T)cell.LastAreaA + cell.LastAreaB;
        T inverseSum = one / (areas + lastAreas + Tiny), swell = inverseSum * cell.Sigma * cell.LastVelocity * (2 * step.Rate);
        drive.ForceByArea = swell * (lastAreas + lastAreas) * inverseSum;

        T memory = cell.Memory * (T)step.Gain;
        drive.Inertia = (cell.Inertia + memory) * step.Rate + cell.FallDamping;
        drive.Fall = invertA - invertB + (depthA - depthB);
        drive.Force = (T)Physics.Gravity * cell.InverseLength * drive.Fall + drive.Inertia * cell.LastVelocity
            + memory * cell.Acceleration + swell * (areas - lastAreas) + cell.Thrust;
    }

    /// <summary>Solves b v + f v|v| = r. The sign of r says which end, u, the water comes from; d is the other.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindFlow(ref Cell cell, LineTables tables, double reach, ref Drive drive)
    {
        T zero = 0, one = 1, half = 0.5, height = cell.Height, inverseHeight = cell.InverseHeight;
        T forward = drive.Force >= zero, sign = T.Select(forward, one, -one), force = T.Abs(drive.Force);
        T up = T.Select(forward, cell.DepthA, cell.DepthB), down = T.Select(forward, cell.DepthB, cell.DepthA);
        T upOpen = T.Where(up < height, one), downOpen = T.Where(down < height, one);
        T deepening = T.Min(down, height) - T.Min(up, height);

        // The section is taken at a share w of the way from u to d.
        T bedFall = T.Abs((T)cell.InvertA - cell.InvertB), surfaceFall = T.Abs(drive.Fall);
        T inverseFall = one / (T.Max(bedFall, surfaceFall) + Tiny), leaning = up * reach * inverseFall, w = T.Min(leaning, half);
        T byFall = T.Where(surfaceFall > bedFall, w * drive.Fall * sign * inverseFall);
        T shift = T.Where(leaning < half, deepening * inverseFall);
        T depthByUp = (one - w) * upOpen + shift * (reach - byFall), depthByDown = w * downOpen + shift * byFall;
        T depth = T.Min(up, height) + w * deepening;

        // Uphill, the water over the crest controls the flow. Downhill this bound follows from w.
        T overCrest = T.Select(forward, cell.HeadA, cell.HeadB) - T.Max(cell.InvertA, cell.InvertB);
        T bound = T.Max(overCrest, zero) * (1 + reach), crested = bound < depth, relative = T.Min(depth, bound) * inverseHeight + 1e-15;
        T.Lookup(tables, cell.Table, relative, out T areaBase, out T areaSlope, out T factorBase, out T factorSlope);
        T unitArea = areaBase + areaSlope * relative, factor = factorBase + factorSlope * relative;
        T inverse = one / (unitArea * factor), inverseArea = factor * inverse, areaOverFactor = unitArea * unitArea * inverse;
        T area = T.Where(overCrest > zero, unitArea * cell.AreaScale), spread = areaSlope * inverseArea * inverseHeight;
        T friction = cell.Friction * areaOverFactor * areaOverFactor;
        T frictionByDepth = (friction + friction) * (spread - factorSlope * unitArea * inverse * inverseHeight);

        // Where the flow deepens, convection may cancel at most half the friction: more would let it surge.
        T drag = friction + cell.Loss, convection = -deepening * cell.Convection, limited = convection < -half * drag;
        T resistance = drag + T.Max(convection, -half * drag);
        T root = T.Sqrt(drive.Inertia * drive.Inertia + resistance * force * 4), sum = drive.Inertia + root;
        T speed = (force + force) / sum;

        // The tangent of a square root overshoots. The secant to the flow that the last iteration aimed at does not, and it
        // becomes the tangent as the two meet.
        T aim = cell.Aim * sign * inverseArea / (cell.AreaScale + (T)Tiny);
        aim = T.Min(T.Abs(aim), speed * Tolerances.K(28, 4) + Tolerances.K(29, 0.5)) * T.Where(aim > zero, one);
        aim = T.Select(T.Min(upOpen, downOpen) > Tolerances.K(27, 2), speed, aim);
        T yield = area / (drive.Inertia + resistance * (speed + aim));

        T squared = speed * speed, pull = (T)Physics.Gravity * cell.InverseLength;
        T byDepth = unitArea * cell.AreaScale * spread * speed - yield * squared * frictionByDepth * T.Select(limited, half, one);
        T byDeepening = T.Unless(limited, squared * cell.Convection);
        drive.FlowByCrest = T.Where(crested & (overCrest > zero), sign * byDepth * (1 + reach));
        byDepth = T.Unless(crested | (overCrest < zero), byDepth);
        drive.FlowByUp = sign * (yield * (pull - byDeepening * upOpen) + byDepth * depthByUp);
        drive.FlowByDown = sign * (byDepth * depthByDown - yield * (pull - byDeepening * downOpen));
        drive.Forward = forward;
        drive.Yield = yield;
        T.Store(ref cell.Drag, drag);
        T.Store(ref cell.Spread, spread * T.Max(upOpen, downOpen));
        Limit(ref cell, ref drive, sign * speed, area);
    }

    /// <summary>Applies flap gates and flow limits, and turns the derivatives from depths to heads.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Limit(ref Cell cell, ref Drive drive, T velocity, T area)
    {
        T byDepthA = T.Select(drive.Forward, drive.FlowByUp, drive.FlowByDown);
        T byDepthB = T.Select(drive.Forward, drive.FlowByDown, drive.FlowByUp), byArea = drive.Yield * drive.ForceByArea;
        T byA = byDepthA * drive.DepthAByA + byDepthB * drive.DepthBByA + byArea * cell.WidthA;
        T byB = byDepthA * drive.DepthAByB + byDepthB * drive.DepthBByB + byArea * cell.WidthB;
        byA = T.Max(byA + T.Where(drive.Forward, drive.FlowByCrest), -(T)cell.WrongSlope);
        byB = T.Min(byB + T.Unless(drive.Forward, drive.FlowByCrest), cell.WrongSlope);
        T flow = velocity * area, above = flow > cell.MaxFlow, clipped = above | (flow < cell.MinFlow);
        if (T.Bits(clipped) != 0)
        {
            flow = T.Min(T.Max(flow, cell.MinFlow), cell.MaxFlow);
            velocity = T.Select(clipped, flow / area, velocity);
            byA = T.Select(clipped, T.Where(above, cell.MaxFlowByA), byA);
            byB = T.Unless(clipped, byB);
        }

        T.Store(ref cell.Flow, flow);
        T.Store(ref cell.Velocity, T.Where(area > 0, velocity));
        T.Store(ref cell.FlowByA, byA);
        T.Store(ref cell.FlowByB, byB);
    }

    /// <summary>What the parts of the momentum equation hand on to each other.</summary>
    private struct Drive
    {
        public T DepthAByA, DepthAByB, DepthBByA, DepthBByB;

        /// <summary>Of the water surface, from a to b.</summary>
        public T Fall;

        /// <summary>b, r, and how r grows with the area at either end.</summary>
        public T Inertia, Force, ForceByArea;

        /// <summary>∂q/∂r.</summary>
        public T Yield;
        public T Forward, FlowByUp, FlowByDown, FlowByCrest;
    }
}
