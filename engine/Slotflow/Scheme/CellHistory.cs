using System.Runtime.CompilerServices;
using Slotflow.Foundation;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Sections;
using static Slotflow.Scheme.Rounding;

namespace Slotflow.Scheme;

/// <summary>Turns an accepted step into the cells' history, and freezes the weights of the next one.</summary>
internal static class CellHistory<T>
    where T : unmanaged, ILanes<T>, ICellLanes<T>
{
    /// <summary>
    /// τ at a filling front, in the times that a wave takes to cross the cell. A cell stops the water in the next one dead as it
    /// fills, unless the front is spread over several.
    /// </summary>
    private const double FrontCrossings = 6;

    /// <summary>The same for a bore far below the crown, which needs only enough to stop it overshooting.</summary>
    private const double OpenCrossings = 2.5;

    /// <summary>A cell holds a bore if the water slows along it by this share of the wave speed. A rising pool is none.</summary>
    private const double BoreSpeed = 0.25;

    /// <summary>
    /// How fast τ falls once a front has passed, s/s. Any faster, and the inertia that it owes would come as a blow.
    /// </summary>
    private const double SmoothingDecay = 0.15;

    /// <summary>
    /// The τ that a pipe keeps once it has filled, s, unless a wave speed is set. It stills the slot's false ringing.
    /// </summary>
    private const double FilledSmoothing = 0.75;

    /// <summary>
    /// A cell is a front where its shallower end has less than this share of the other's depth, and smooth at twice it.
    /// </summary>
    private const double FrontShare = 0.25;

    /// <summary>The evenness below which a cell that is full at one end is not so at the other.</summary>
    private const double Level = 0.99;

    /// <summary>The lower point pays for no more than this many times its own gain. Up to 2, a wave makes no new peaks.</summary>
    private const double MostLead = 1.5;

    /// <summary>An area that changes more slowly than this share of itself a second shows no wave.</summary>
    private const double LeastGain = 2e-4;

    /// <summary>
    /// What fades is dropped below this. It would end as a subnormal number, on which some processors are slow.
    /// </summary>
    private const double Faded = 1e-12;

    /// <summary>φ before there is any flow to have a critical depth, so that water can start to fall.</summary>
    private const double LeastFallRatio = 0.2;

    /// <summary>A peak of flow stops counting towards a cell's flow scale over this many seconds.</summary>
    private const double ScaleMemory = 6 * 3600;

    public static void Advance(Grid grid, in StepWeights step)
    {
        double filled = grid.Tables.HasWaveSpeed ? 0 : FilledSmoothing;
        for (int i = 0; i < grid.Cells.Count; i += T.Count)
        {
            grid.ReadAhead(grid.Cells, i);
            ref Cell cell = ref grid.Cells[i];
            RememberFlow(ref cell, step);
            if (i >= grid.FirstStructure)
            {
                continue;
            }

            if (step.IsClassic)
            {
                ClassicMomentum<T>.Remember(ref cell, step);
                RememberVelocity(ref cell, step);
                ClassicMomentum<T>.FreezeWeights(ref cell);
            }
            else
            {
                RememberVelocity(ref cell, step);
                FreezeWeights(ref cell, step, filled);
            }

            CellContinuity<T>.RememberWater(ref cell);
            FollowCriticalDepth(ref cell, grid.Tables, step.IsClassic);
        }
    }

    /// <summary>Gives up the terms that can upset Newton's method, for the rest of the step.</summary>
    public static void DropConvection(ref Cell cell, bool classic)
    {
        T.Store(ref cell.Weights.BoxRate, -1);
        T.Store(ref cell.Last.StorageShift, 0);
        if (classic)
        {
            T.Store(ref cell.Weights.Convection, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RememberFlow(ref Cell cell, in StepWeights step)
    {
        T flow = cell.Now.Flow, trend = (flow - cell.Last.Flow) * step.Rate;
        T former = cell.Last.FlowScale * (T)Math.Max(1 - step.Length / ScaleMemory, 0);
        T scale = T.Max(T.Abs(flow), T.Where(former > Faded, former));
        T last = cell.Last.FlowTrend;

        // A flow that has turned twice running only trembles, and the corners of the limits on θ would keep that up.
        T trembles = (trend * last < 0) & (last * (last - cell.Last.FlowBend) < 0);
        T.Store(ref cell.Last.FlowTrend, trend);
        T.Store(ref cell.Last.FlowBend, T.Select(trembles, trend * (1 / Tiny), trend - last));
        T.Store(ref cell.Last.FlowScale, scale);
        T.Store(ref cell.Last.PeakFlow, T.Max(cell.Last.PeakFlow, T.Abs(flow)));
        T.Store(ref cell.Last.Flow, flow);
        T.Store(ref cell.Last.MeanFlow, cell.Taken.MeanFlow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RememberVelocity(ref Cell cell, in StepWeights step)
    {
        T velocity = T.Where(T.Max(cell.Now.DepthA, cell.Now.DepthB) > Tolerances.Damp, cell.Now.Velocity);
        T memory = cell.Weights.Memory * (T)step.Gain, rate = (1 + memory) * step.Rate, time = cell.Weights.SmoothingTime;
        T acceleration = (rate * (velocity - cell.Last.SmoothedVelocity) - memory * cell.Last.Acceleration) / (1 + rate * time);
        T smoothed = velocity - time * acceleration;
        T.Store(ref cell.Last.Acceleration, step.IsFixed ? acceleration : (smoothed - cell.Last.SmoothedVelocity) * step.Rate);
        T.Store(ref cell.Last.Velocity, velocity);
        T.Store(ref cell.Last.SmoothedVelocity, smoothed);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FreezeWeights(ref Cell cell, in StepWeights step, double filled)
    {
        T zero = 0, one = 1, velocity = cell.Last.Velocity, spread = cell.Now.Spread, height = cell.Geometry.Height;
        T depthA = T.Min(cell.Now.DepthA, height), depthB = T.Min(cell.Now.DepthB, height);
        T evenness = T.Min(depthA, depthB) / (T.Max(depthA, depthB) + Tolerances.Damp);
        T smooth = T.Min(T.Max(evenness * (1 / FrontShare) - one, zero), one);
        T boxRate = smooth
            * T.Max(T.Min(cell.Now.FlowByA, -(T)cell.Now.FlowByB), zero) / (T.Max(cell.Now.WidthA, cell.Now.WidthB) + Tiny);
        T.Store(ref cell.Weights.BoxRate, boxRate);
        T.Store(ref cell.Weights.MaxBox, smooth * CellContinuity<T>.WholeBox(ref cell));

        // Convection is a step old, which amplifies waves. A share of 2 Fr / (1 + Fr) of the first-order difference cancels that.
        T froude = T.Sqrt(velocity * velocity * spread * (1 / Physics.Gravity)), last = cell.Weights.SmoothingTime;
        T.Store(ref cell.Weights.Memory, smooth * T.Max(one - froude, zero) / (one + froude));
        T.Store(ref cell.Weights.SmoothingTime,
            T.Max(T.Max(FrontTime(ref cell, depthA, depthB, step.Rate), last - SmoothingDecay * step.Length),
                T.Where(T.Max(depthA, depthB) >= height, T.Select(evenness < Level, filled, T.Min(last, filled)))));

        // A steep cell carries the flow of its upper depth, which flattens a wave unless the lower point pays for what the upper
        // half stores (Muskingum's weighting). It pays only as far as it gains too, so the wave makes no dips or new peaks.
        T forward = velocity >= zero, gainA = (T)cell.Now.AreaA - cell.Last.AreaA, gainB = (T)cell.Now.AreaB - cell.Last.AreaB;
        T upper = T.Select(forward, gainA, gainB), noise = ((T)cell.Now.AreaA + cell.Now.AreaB) * (LeastGain * step.Length);
        T drop = cell.Now.Drop, squared = upper * upper;
        T fall = T.Max(T.Select(forward, drop, -drop), zero);
        T excess = T.Max(fall - T.Select(forward, depthA, depthB), zero);
        T share = T.Min(T.Max(gainA * gainB * MostLead, zero), squared) * excess / ((squared + noise * noise) * fall + Tiny);
        T half = T.Min(cell.Geometry.LengthA, cell.Geometry.LengthB), shift = share * T.Select(forward, half, -half);
        T.Store(ref cell.Last.StorageShift, T.Where(share > Faded, (shift + cell.Last.StorageShift) * 0.5));
    }

    /// <summary>
    /// The τ that a bore in the cell asks for: by its height, its nearness to the crown and how fast it fills the cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FrontTime(ref Cell cell, T depthA, T depthB, double rate)
    {
        T perHeight = cell.Geometry.InverseHeight, slowness = T.Sqrt(perHeight * (1 / Physics.Gravity));
        T fill = T.Max(depthA, depthB) * perHeight, squared = fill * fill;
        T stored = T.Max((T)cell.Taken.A + cell.Taken.B, 0) * (2 * rate / BoreSpeed);
        T filling = T.Min(stored * slowness / ((T)cell.Now.AreaA + cell.Now.AreaB + Tiny), 1);
        T crossing = ((T)cell.Geometry.LengthA + cell.Geometry.LengthB) * slowness;
        return crossing * T.Abs(depthA - depthB) * perHeight * filling
            * (squared * squared * (FrontCrossings - OpenCrossings) + OpenCrossings);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FollowCriticalDepth(ref Cell cell, SectionTables tables, bool classic)
    {
        T flow = cell.Now.Flow, height = cell.Geometry.Height;
        T measure = T.Sqrt(T.Abs(flow) / (T.Sqrt(height * (16 * Physics.Gravity)) * cell.Geometry.FullArea));
        T.Lookup(tables.CellDepths, cell.Geometry.Table, measure, out T depthBase, out T depthSlope, out _, out _);
        T canFall = classic ? T.Min(cell.Geometry.SillA, cell.Geometry.SillB) < double.PositiveInfinity : height > 0;
        T growth = depthSlope * measure * height, depth = depthBase * height + growth;
        T area = CellContinuity<T>.AreaAt(ref cell, tables.CellGeometry, depth);
        T.Store(ref cell.Last.CriticalSpeed, T.Abs(flow) / (area + Tiny));
        FallTowards(ref cell, depth, growth * 0.5, canFall);
    }

    /// <summary>Has the cell's lower end keep a depth that goes with its flow, if the water beyond lies lower.</summary>
    /// <param name="growth">q times the depth's derivative by q, m.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void FallTowards(ref Cell cell, T depth, T growth, T canFall)
    {
        T forward = cell.Now.Flow >= (T)0, speed = T.Abs(cell.Now.Velocity) + Tiny;
        T fall = T.Select(forward, cell.Now.Drop, -(T)cell.Now.Drop), pull = (T)Physics.Gravity * cell.Geometry.InverseLength;
        T upper = T.Select(forward, cell.Now.LevelA, cell.Now.LevelB) + T.Min(fall, 0);
        T lower = T.Select(forward, cell.Now.LevelB, cell.Now.LevelA);
        upper = T.Min(T.Max(upper, Tolerances.Damp), cell.Geometry.Height);
        T inverse = 1 / (upper * speed), ratio = depth * speed * inverse;

        // A steep cell runs at its upper depth whatever the flow does, so nothing pushes back.
        T steep = (ratio >= 1) & (pull * fall > cell.Now.Drag * speed * speed * 0.5);
        T damping = T.Where(canFall & (ratio > LeastFallRatio) & (T.Min(depth, upper) > lower), pull * growth * upper * inverse);
        ratio = T.Min(T.Max(ratio, LeastFallRatio), 1);
        T ratioA = T.Select(forward, LeastFallRatio, ratio), ratioB = T.Select(forward, ratio, LeastFallRatio);
        T.Store(ref cell.Weights.FallRatioA, T.Where(canFall, ratioA));
        T.Store(ref cell.Weights.FallRatioB, T.Where(canFall, ratioB));
        T.Store(ref cell.Weights.Damping, T.Unless(steep, damping));
    }
}
