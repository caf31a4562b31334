using System.Runtime.CompilerServices;
using Slotflow.Foundation;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using static Slotflow.Scheme.Rounding;

namespace Slotflow.Scheme;

/// <summary>
/// A cell's flow from the heads at its ends, and its derivatives. The momentum equation is b v + f v|v| = r. The sign of r says
/// which end, u, the water comes from; d is the other.
/// </summary>
[SkipLocalsInit]
internal static class CellMomentum<T>
    where T : unmanaged, ILanes<T>, ICellLanes<T>
{
    /// <summary>Keeps a dry section's area above zero, so that ratios of it are finite. A share of the height.</summary>
    private const double LeastRelativeDepth = 1e-15;

    /// <summary>The same for the cells that only pad a bundle, and have no size, m².</summary>
    private const double LeastScale = 1e-12;

    /// <summary>Shallower water, m, is the rounding of a head. Its flow would be a subnormal number, which is slow.</summary>
    private const double LeastCrest = 1e-10;

    /// <summary>
    /// The secant ends at no more than this many times the speed, plus this many m/s, lest it stall the iteration.
    /// </summary>
    private const double SecantFactor = 4, SecantMargin = 0.5;

    /// <summary>w stays 1/2 until the cell falls by its upstream depth. The classic scheme guards only a dry end.</summary>
    private const double Reach = 0.5, ClassicReach = 10;

    /// <summary>Each part runs over the whole batch, so that the divisions and roots of neighbouring cells overlap.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static unsafe void Evaluate(Bundles<Cell> cells, SingleTables tables, in StepWeights step, int from, int to)
    {
        Terms* batch = stackalloc Terms[CellKernel<T>.Batch / T.Count];
        double reach = step.IsClassic ? ClassicReach : Reach;
        for (int i = from, k = 0; i < to; i += T.Count, k++)
        {
            FindForce(ref cells[i], step, ref batch[k]);
        }

        for (int i = from, k = 0; step.IsClassic && i < to; i += T.Count, k++)
        {
            AddClassicTerms(ref cells[i], tables, step, ref batch[k]);
        }

        for (int i = from, k = 0; i < to; i += T.Count, k++)
        {
            FindDepth(ref cells[i], reach, ref batch[k]);
        }

        for (int i = from, k = 0; i < to; i += T.Count, k++)
        {
            FindDrag(ref cells[i], tables, ref batch[k]);
        }

        for (int i = from, k = 0; step.IsClassic && i < to; i += T.Count, k++)
        {
            OffsetClassicDrag(ref cells[i], ref batch[k]);
        }

        for (int i = from, k = 0; i < to; i += T.Count, k++)
        {
            FindSpeed(ref batch[k]);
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
        T zero = 0, one = 1, height = cell.Geometry.Height, drop = cell.Now.Drop;
        T rawA = cell.Now.LevelA, rawB = cell.Now.LevelB, wetA = T.Max(rawA, zero), wetB = T.Max(rawB, zero);
        T overA = rawA + T.Min(drop, zero), overB = rawB - T.Max(drop, zero);
        T floorA = cell.Weights.FallRatioA * T.Min(overB, height), floorB = cell.Weights.FallRatioB * T.Min(overA, height);
        T fallsA = floorA > wetA, fallsB = floorB > wetB, depthA = T.Max(wetA, floorA), depthB = T.Max(wetB, floorB);
        T.Store(ref cell.Now.DepthA, depthA);
        T.Store(ref cell.Now.DepthB, depthB);
        terms.DepthAByA = T.Unless(fallsA, T.Where(rawA >= zero, one));
        terms.DepthBByB = T.Unless(fallsB, T.Where(rawB >= zero, one));
        terms.DepthAByB = T.Where(fallsA & (overB < height), cell.Weights.FallRatioA);
        terms.DepthBByA = T.Where(fallsB & (overA < height), cell.Weights.FallRatioB);

        // Inertia acts on the smoothed velocity ṽ, where v = ṽ + τ ∂ṽ/∂t. A short step needs no further damping.
        T memory = cell.Weights.Memory * (T)step.Gain, rate = (one + memory) * step.Rate;
        T smoothing = one / (one + rate * cell.Weights.SmoothingTime), inertia = rate * smoothing;
        T damping = T.Max(cell.Weights.Damping - inertia, zero), byArea = damping * cell.Weights.SpeedByArea;
        T wasForward = cell.Last.Velocity >= zero, byAreaA = T.Where(wasForward, byArea), byAreaB = byArea - byAreaA;
        T fall = T.Select((depthA > rawA) | (depthB > rawB), drop + (depthA - depthB), cell.Now.Fall);
        terms.Force = (T)Physics.Gravity * cell.Geometry.InverseLength * fall + cell.Law.Thrust + cell.Weights.Convection
            + inertia * cell.Last.SmoothedVelocity + memory * smoothing * cell.Last.Acceleration + damping * cell.Last.Velocity
            + byAreaA * ((T)cell.Now.AreaA - cell.Last.AreaA) + byAreaB * ((T)cell.Now.AreaB - cell.Last.AreaB);
        (terms.ForceByA, terms.ForceByB) = (byAreaA * cell.Now.WidthA, byAreaB * cell.Now.WidthB);
        (terms.Inertia, terms.Drag, terms.Fall, terms.OverA, terms.OverB) =
            (inertia + damping, cell.Law.Loss, fall, overA, overB);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddClassicTerms(ref Cell cell, SingleTables tables, in StepWeights step, ref Terms terms)
    {
        T inertia = (1 + cell.Weights.Memory * (T)step.Gain) * step.Rate;
        ClassicTerms<T> classic = ClassicMomentum<T>.Terms(ref cell, tables, step, inertia);
        (terms.Force, terms.Drag) = (terms.Force - cell.Weights.Convection + classic.Force, terms.Drag + classic.Drag);
        terms.ForceByA =
            classic.ByAreaA * cell.Now.WidthA + classic.ByDepthA * terms.DepthAByA + classic.ByDepthB * terms.DepthBByA;
        terms.ForceByB =
            classic.ByAreaB * cell.Now.WidthB + classic.ByDepthA * terms.DepthAByB + classic.ByDepthB * terms.DepthBByB;
        terms.Steadying = classic.Drag;
    }

    /// <summary>Cancels <see cref="ClassicTerms{T}.Drag"/> at the last iteration's flow.</summary>
    private static void OffsetClassicDrag(ref Cell cell, ref Terms terms)
    {
        T speed = T.Where(terms.Area > 0, terms.LinearizedSpeed);
        terms.Force = T.Abs(terms.Force) + terms.Steadying * speed * speed;
        terms.FrictionByDepth += T.Where(terms.Area > 0, terms.Steadying * 2 * terms.Width / terms.Area);
        T.Store(ref cell.Now.Drag, terms.Drag - terms.Steadying);
    }

    /// <summary>The depth at which the section is taken: a share w of the way from u to d.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindDepth(ref Cell cell, double reach, ref Terms terms)
    {
        T zero = 0, one = 1, most = cell.Weights.MaxLean, height = cell.Geometry.Height, forward = terms.Force >= zero;
        (terms.Forward, terms.OverCrest) = (forward, T.Select(forward, terms.OverA, terms.OverB));
        T up = T.Select(forward, cell.Now.DepthA, cell.Now.DepthB), down = T.Select(forward, cell.Now.DepthB, cell.Now.DepthA);
        T upOpen = T.Where(up < height, one), downOpen = T.Where(down < height, one);
        T deepening = T.Min(down, height) - T.Min(up, height);
        T bedFall = T.Abs(cell.Now.Drop), surfaceFall = T.Abs(terms.Fall);
        T inverseFall = one / (T.Max(bedFall, surfaceFall) + Tiny), leaning = up * reach * inverseFall, w = T.Min(leaning, most);
        T byFall = T.Where(surfaceFall > bedFall, w * T.Select(forward, terms.Fall, -terms.Fall) * inverseFall);
        T shift = T.Where(leaning < most, deepening * inverseFall), depth = T.Min(up, height) + w * deepening;

        // Uphill, the water over the crest controls the flow. Downhill this bound follows from w.
        T bound = T.Max(terms.OverCrest, zero) * (1 + reach), crested = (bound < depth) | (terms.OverCrest < zero);
        terms.DepthByUp = T.Unless(crested, (one - w) * upOpen + shift * (reach - byFall));
        terms.DepthByDown = T.Unless(crested, w * downOpen + shift * byFall);
        terms.DepthByCrest = T.Where(crested & (terms.OverCrest > zero), 1 + reach);
        terms.RelativeDepth = T.Min(T.Min(depth, bound) * cell.Geometry.InverseHeight + LeastRelativeDepth, UnderCrown);
        terms.IsOpen = T.Max(upOpen, downOpen);
    }

    /// <summary>The area, and f.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindDrag(ref Cell cell, SingleTables tables, ref Terms terms)
    {
        T relative = terms.RelativeDepth, inverseHeight = cell.Geometry.InverseHeight;
        T.Lookup(tables, cell.Geometry.Table, relative, out T areaBase, out T areaSlope, out T factorBase, out T factorSlope);
        T unitArea = areaBase + areaSlope * relative, inverseFactor = 1 / (factorBase + factorSlope * relative);
        T scale = cell.Geometry.AreaScale + (T)LeastScale, inverseArea = 1 / (unitArea * scale);
        T spread = areaSlope * inverseHeight * scale * inverseArea, ratio = unitArea * inverseFactor;
        T friction = cell.Law.Friction * ratio * ratio;

        // Conveyance falls just under a roof. That slope is left out, since it would turn Newton's method the wrong way.
        T growth = T.Max(factorSlope, 0) * inverseHeight * inverseFactor - spread;
        T carrying = unitArea * cell.Geometry.AreaScale;
        T.Store(ref cell.Taken.SpeedGrowth, T.Max(growth, 0));
        terms.FrictionByDepth = friction * growth * -2;
        terms.Width = carrying * spread;
        terms.Area = T.Where(terms.OverCrest > LeastCrest, carrying);
        terms.LinearizedSpeed =
            T.Max(T.Select(terms.Forward, cell.Now.LinearizedFlow, -(T)cell.Now.LinearizedFlow) * inverseArea, 0);
        terms.Drag = friction + terms.Drag;
        spread = T.Where(terms.OverCrest > Tolerances.Damp, spread * terms.IsOpen);
        T.Store(ref cell.Now.Spread, spread);
        T.Store(ref cell.Now.Drag, terms.Drag);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindSpeed(ref Terms terms)
    {
        T resistance = terms.Drag, inertia = terms.Inertia, twice = T.Abs(terms.Force) * 2;
        T speed = twice / (inertia + T.Sqrt(inertia * inertia + (resistance + resistance) * twice));

        // The tangent of a square root overshoots. The secant to the flow on the last iteration's line does not, and it
        // becomes the tangent as the two meet.
        terms.FlowByForce =
            terms.Area / (inertia + resistance * (speed + T.Min(terms.LinearizedSpeed, speed * SecantFactor + SecantMargin)));
        terms.Speed = speed;
    }

    /// <summary>Gathers the derivatives by the heads, and applies flap gates and flow limits.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindFlow(ref Cell cell, ref Terms terms)
    {
        T forward = terms.Forward, byForce = terms.FlowByForce, squared = terms.Speed * terms.Speed;
        T pull = (T)Physics.Gravity * cell.Geometry.InverseLength * byForce;
        T byDepth = terms.Width * terms.Speed - byForce * squared * terms.FrictionByDepth;
        T byUp = byDepth * terms.DepthByUp + pull, byDown = byDepth * terms.DepthByDown - pull;
        T byDepthA = T.Select(forward, byUp, -byDown), byDepthB = T.Select(forward, byDown, -byUp);
        T byCrest = byDepth * terms.DepthByCrest;
        T byA = byDepthA * terms.DepthAByA + byDepthB * terms.DepthBByA + byForce * terms.ForceByA + T.Where(forward, byCrest);
        T byB = byDepthA * terms.DepthAByB + byDepthB * terms.DepthBByB + byForce * terms.ForceByB - T.Unless(forward, byCrest);

        T velocity = T.Where(terms.Area > 0, T.Select(forward, terms.Speed, -terms.Speed)), flow = velocity * terms.Area;
        T above = flow > cell.Law.MaxFlow, clipped = above | (flow < cell.Law.MinFlow);
        if (T.Bits(clipped) != 0)
        {
            flow = T.Min(T.Max(flow, cell.Law.MinFlow), cell.Law.MaxFlow);
            velocity = T.Select(clipped, flow / terms.Area, velocity);
            byA = T.Select(clipped, T.Where(above, T.Max(cell.Law.MaxFlowByA, 0)), byA);
            byB = T.Select(clipped, T.Unless(above, T.Min(cell.Law.MaxFlowByA, 0)), byB);
        }

        T.Store(ref cell.Now.Flow, flow);
        T.Store(ref cell.Now.Velocity, velocity);
        T plain = cell.Weights.BoxRate < (T)0;
        T.Store(ref cell.Now.FlowByA, T.Unless(plain & (byA < 0), byA));
        T.Store(ref cell.Now.FlowByB, T.Unless(plain & (byB > 0), byB));
    }

    /// <summary>What the parts hand on to each other. "XByY" is the derivative of X by Y.</summary>
    private struct Terms
    {
        public T DepthAByA, DepthAByB, DepthBByA, DepthBByB;

        /// <summary>b and r.</summary>
        public T Inertia, Force, ForceByA, ForceByB, Forward;

        /// <summary>The fall of the water surface from a to b, and the heads at a, b and u above the higher invert.</summary>
        public T Fall, OverA, OverB, OverCrest;

        /// <summary>1 where either end is not full, and else 0.</summary>
        public T IsOpen;
        public T RelativeDepth, DepthByUp, DepthByDown, DepthByCrest;
        public T Area, Width, Drag, Steadying, FrictionByDepth, LinearizedSpeed;

        /// <summary>|v|, and ∂q/∂r.</summary>
        public T Speed, FlowByForce;
    }
}
