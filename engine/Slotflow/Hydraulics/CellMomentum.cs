using System.Runtime.CompilerServices;
using Slotflow.Simd;

namespace Slotflow.Hydraulics;

/// <summary>
/// A cell's flow from the heads at its ends, and its derivatives. The momentum equation is b v + f v|v| = r. The sign of r says
/// which end, u, the water comes from; d is the other.
/// </summary>
[SkipLocalsInit]
internal static class CellMomentum<T>
    where T : unmanaged, ILanes<T>
{
    private const double Tiny = 1e-30;

    /// <summary>w stays 1/2 until the cell falls by its upstream depth. The classic scheme guards only a dry end.</summary>
    private const double Reach = 0.5, ClassicReach = 10;

    /// <summary>Each part runs over the whole batch, so that the divisions and roots of neighbouring cells overlap.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static unsafe void Evaluate(Bundles<Cell> cells, LineTables tables, in StepWeights step, int from, int to)
    {
        Terms* batch = stackalloc Terms[CellKernel<T>.Batch / T.Count];
        double reach = step.IsClassic ? ClassicReach : Reach;
        for (int i = from, k = 0; i < to; i += T.Count, k++)
        {
            FindForce(ref cells[i], step, ref batch[k]);
        }

        for (int i = from, k = 0; i < to; i += T.Count, k++)
        {
            FindDepth(ref cells[i], reach, ref batch[k]);
        }

        for (int i = from, k = 0; i < to; i += T.Count, k++)
        {
            FindDrag(ref cells[i], tables, ref batch[k]);
        }

        for (int i = from, k = 0; i < to; i += T.Count, k++)
        {
            FindSpeed(ref cells[i], ref batch[k]);
        }

        for (int i = from, k = 0; i < to; i += T.Count, k++)
        {
            FindFlow(ref cells[i], ref batch[k]);
        }
    }

    /// <summary>The depths that the flow feels, b and r.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindForce(ref Cell cell, in StepWeights step, ref Terms terms)
    {
        T zero = 0, one = 1, height = cell.Height, invertA = cell.InvertA, invertB = cell.InvertB;
        T rawA = cell.HeadA - invertA, rawB = cell.HeadB - invertB, wetA = T.Max(rawA, zero), wetB = T.Max(rawB, zero);
        T sill = T.Max(invertA, invertB), overA = cell.HeadA - sill, overB = cell.HeadB - sill;
        T floorA = cell.FallRatioA * T.Min(overB, height), floorB = cell.FallRatioB * T.Min(overA, height);
        T fallsA = floorA > wetA, fallsB = floorB > wetB, depthA = T.Max(wetA, floorA), depthB = T.Max(wetB, floorB);
        T.Store(ref cell.DepthA, depthA);
        T.Store(ref cell.DepthB, depthB);
        terms.DepthAByA = T.Unless(fallsA, T.Where(rawA >= zero, one));
        terms.DepthBByB = T.Unless(fallsB, T.Where(rawB >= zero, one));
        terms.DepthAByB = T.Where(fallsA & (overB < height), cell.FallRatioA);
        terms.DepthBByA = T.Where(fallsB & (overA < height), cell.FallRatioB);

        // σ v′ (∂A/∂t) / A, over both ends.
        T areas = (T)cell.AreaA + cell.AreaB, lastAreas = (T)cell.LastAreaA + cell.LastAreaB;
        T inverseSum = one / (areas + lastAreas + Tiny), swell = (T)(2 * step.Rate) * cell.Sigma * cell.LastVelocity * inverseSum;
        terms.ForceByArea = swell * (lastAreas + lastAreas) * inverseSum;

        T memory = cell.Memory * (T)step.Gain, inertia = (cell.Inertia + memory) * step.Rate + cell.FallDamping;
        T fall = invertA - invertB + (depthA - depthB);
        T force = (T)Physics.Gravity * cell.InverseLength * fall + inertia * cell.LastVelocity
            + memory * cell.Acceleration + cell.Thrust + swell * (areas - lastAreas);
        terms.Inertia = inertia;
        terms.Fall = fall;
        terms.Force = T.Abs(force);
        terms.Forward = force >= zero;
        terms.OverCrest = T.Select(force >= zero, overA, overB);
    }

    /// <summary>The depth at which the section is taken: a share w of the way from u to d.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindDepth(ref Cell cell, double reach, ref Terms terms)
    {
        T zero = 0, one = 1, half = 0.5, height = cell.Height, forward = terms.Forward;
        T up = T.Select(forward, cell.DepthA, cell.DepthB), down = T.Select(forward, cell.DepthB, cell.DepthA);
        T upOpen = T.Where(up < height, one), downOpen = T.Where(down < height, one);
        T deepening = T.Min(down, height) - T.Min(up, height);
        T bedFall = T.Abs((T)cell.InvertA - cell.InvertB), surfaceFall = T.Abs(terms.Fall);
        T inverseFall = one / (T.Max(bedFall, surfaceFall) + Tiny), leaning = up * reach * inverseFall, w = T.Min(leaning, half);
        T byFall = T.Where(surfaceFall > bedFall, w * T.Select(forward, terms.Fall, -terms.Fall) * inverseFall);
        T shift = T.Where(leaning < half, deepening * inverseFall), depth = T.Min(up, height) + w * deepening;

        // Uphill, the water over the crest controls the flow. Downhill this bound follows from w.
        T bound = T.Max(terms.OverCrest, zero) * (1 + reach), crested = (bound < depth) | (terms.OverCrest < zero);
        terms.DepthByUp = T.Unless(crested, (one - w) * upOpen + shift * (reach - byFall));
        terms.DepthByDown = T.Unless(crested, w * downOpen + shift * byFall);
        terms.DepthByCrest = T.Where(crested & (terms.OverCrest > zero), 1 + reach);
        terms.RelativeDepth = T.Min(depth, bound) * cell.InverseHeight + 1e-15;
        terms.Deepening = deepening;
        terms.UpOpen = upOpen;
        terms.DownOpen = downOpen;
    }

    /// <summary>The area, and f without convection.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindDrag(ref Cell cell, LineTables tables, ref Terms terms)
    {
        T relative = terms.RelativeDepth, inverseHeight = cell.InverseHeight, scale = cell.AreaScale + (T)Tiny;
        T.Lookup(tables, cell.Table, relative, out T areaBase, out T areaSlope, out T factorBase, out T factorSlope);
        T unitArea = areaBase + areaSlope * relative, factor = factorBase + factorSlope * relative, area = unitArea * scale;
        T inverse = 1 / (area * factor), inverseArea = factor * inverse, inverseFactor = area * inverse;
        T spread = areaSlope * inverseHeight * scale * inverseArea, ratio = unitArea * inverseFactor;
        T friction = cell.Friction * ratio * ratio;

        // Conveyance falls just under a roof. That slope is left out, since it would turn Newton's method the wrong way.
        terms.FrictionByDepth = (friction + friction) * (spread - T.Max(factorSlope, 0) * inverseHeight * inverseFactor);
        terms.Width = unitArea * cell.AreaScale * spread;
        terms.Area = T.Where(terms.OverCrest > 0, unitArea * cell.AreaScale);
        terms.AimedSpeed = T.Max(T.Select(terms.Forward, cell.Aim, -(T)cell.Aim) * inverseArea, 0);
        terms.Drag = friction + cell.Loss;
        spread = T.Where(terms.OverCrest > Tolerances.Damp, spread * T.Max(terms.UpOpen, terms.DownOpen));
        T.Store(ref cell.Spread, ref cell.Drag, spread, terms.Drag);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindSpeed(ref Cell cell, ref Terms terms)
    {
        // Where the flow deepens, convection may cancel at most half the friction: more would let it surge.
        T drag = terms.Drag, convection = -terms.Deepening * cell.Convection, least = drag * -0.5;
        T resistance = drag + T.Max(convection, least), inertia = terms.Inertia, twice = terms.Force + terms.Force;
        T speed = twice / (inertia + T.Sqrt(inertia * inertia + (resistance + resistance) * twice));

        // The tangent of a square root overshoots. The secant to the flow that the last iteration aimed at does not, and it
        // becomes the tangent as the two meet.
        terms.Yield = terms.Area / (inertia + resistance * (speed + T.Min(terms.AimedSpeed, speed * 4 + 0.5)));
        terms.Speed = speed;
        terms.IsLimited = convection < least;
    }

    /// <summary>Gathers the derivatives by the heads, and applies flap gates and flow limits.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindFlow(ref Cell cell, ref Terms terms)
    {
        T forward = terms.Forward, yield = terms.Yield, squared = terms.Speed * terms.Speed;
        T pull = (T)Physics.Gravity * cell.InverseLength, byDeepening = T.Unless(terms.IsLimited, squared * cell.Convection);
        T byDepth = terms.Width * terms.Speed - yield * squared * terms.FrictionByDepth * T.Select(terms.IsLimited, 0.5, 1);
        T byUp = yield * (pull - byDeepening * terms.UpOpen) + byDepth * terms.DepthByUp;
        T byDown = byDepth * terms.DepthByDown - yield * (pull - byDeepening * terms.DownOpen);
        T byDepthA = T.Select(forward, byUp, -byDown), byDepthB = T.Select(forward, byDown, -byUp);
        T byArea = yield * terms.ForceByArea, byCrest = byDepth * terms.DepthByCrest;
        T byA = byDepthA * terms.DepthAByA + byDepthB * terms.DepthBByA + byArea * cell.WidthA + T.Where(forward, byCrest);
        T byB = byDepthA * terms.DepthAByB + byDepthB * terms.DepthBByB + byArea * cell.WidthB - T.Unless(forward, byCrest);

        T velocity = T.Where(terms.Area > 0, T.Select(forward, terms.Speed, -terms.Speed)), flow = velocity * terms.Area;
        T above = flow > cell.MaxFlow, clipped = above | (flow < cell.MinFlow);
        if (T.Bits(clipped) != 0)
        {
            flow = T.Min(T.Max(flow, cell.MinFlow), cell.MaxFlow);
            velocity = T.Select(clipped, flow / terms.Area, velocity);
            byA = T.Select(clipped, T.Where(above, cell.MaxFlowByA), byA);
            byB = T.Unless(clipped, byB);
        }

        T.Store(ref cell.Flow, flow);
        T.Store(ref cell.Velocity, velocity);
        T.Store(ref cell.FlowByA, ref cell.FlowByB, T.Max(byA, -(T)cell.WrongSlope), T.Min(byB, cell.WrongSlope));
    }

    /// <summary>What the parts hand on to each other. "XByY" is the derivative of X by Y.</summary>
    private struct Terms
    {
        public T DepthAByA, DepthAByB, DepthBByA, DepthBByB;

        /// <summary>b and |r|.</summary>
        public T Inertia, Force, ForceByArea, Forward;

        /// <summary>The fall of the water surface from a to b, and the head at u above the higher invert.</summary>
        public T Fall, OverCrest;

        /// <summary>1 where the end is not full, and else 0.</summary>
        public T UpOpen, DownOpen;
        public T RelativeDepth, Deepening, DepthByUp, DepthByDown, DepthByCrest;
        public T Area, Width, Drag, FrictionByDepth, AimedSpeed;

        /// <summary>|v|, and ∂q/∂r.</summary>
        public T Speed, Yield, IsLimited;
    }
}
