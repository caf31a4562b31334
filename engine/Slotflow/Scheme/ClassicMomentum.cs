using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using static Slotflow.Scheme.Rounding;

namespace Slotflow.Scheme;

/// <summary>
/// The textbook momentum equation, ∂Q/∂t + ∂(β Q²/A)/∂x + g A (∂H/∂x + Sf) = 0, centred in the cell and weighted by θ. Divided by
/// the mean area, it is the kernel's quadratic in v. The end flows are q ∓ D, where continuity gives D.
/// </summary>
internal static class ClassicMomentum<T>
    where T : unmanaged, ILanes<T>, ICellLanes<T>
{
    /// <summary>An end shallower than this share of the other is dry, and its Q²/A means nothing.</summary>
    private const double DryShare = 0.05;

    /// <summary>Nor does it in a smaller area than this, m², where its square would overflow.</summary>
    private const double LeastArea = 1e-9;

    /// <summary>What turns the kernel's velocity form without convection into this one.</summary>
    /// <param name="inertia">The kernel's b, 1/s.</param>
    public static ClassicTerms<T> Terms(ref Cell cell, SingleTables tables, in StepWeights step, T inertia)
    {
        (T areaA, T widthA) = Section(ref cell, tables, cell.Now.DepthA);
        (T areaB, T widthB) = Section(ref cell, tables, cell.Now.DepthB);
        T wet = T.Min(areaA, areaB) > T.Max(areaA, areaB) * (DryShare * DryShare) + LeastArea;
        (areaA, areaB) = (T.Select(wet, areaA, 1), T.Select(wet, areaB, 1));
        T area = (areaA + areaB) * 0.5, scale = T.Where(wet, (T)cell.Weights.Convection * cell.Geometry.InverseLength / area);
        T flow = cell.Now.LinearizedFlow, half = HalfDifference(ref cell, step);
        T speedA = (flow - half) / areaA, speedB = (flow + half) / areaB;
        T flux = (speedA * (flow - half) - speedB * (flow + half)) * scale, byMean = -flux / (area + area);
        T past = inertia * cell.Last.Velocity + cell.Weights.Memory * (T)step.Gain * cell.Last.Acceleration;
        T dilution = Dilution(ref cell), byVolume = (speedA + speedB) * scale * ((1 + step.Gain) * step.Rate);
        T byAreas = T.Where(cell.Weights.Convection > (T)0, -past * dilution / ((T)cell.Now.AreaA + cell.Now.AreaB + Tiny));
        return new(
            flux + past * (dilution - 1),
            byAreas + byVolume * cell.Geometry.LengthA,
            byAreas + byVolume * cell.Geometry.LengthB,
            (byMean - speedA * speedA * scale) * widthA,
            (byMean + speedB * speedB * scale) * widthB,
            T.Abs(1 / areaB - 1 / areaA) * scale * area * area);
    }

    /// <summary>Call before the cell's velocity and areas are remembered.</summary>
    public static void Remember(ref Cell cell, in StepWeights step)
    {
        T dilution = Dilution(ref cell);
        T.Store(ref cell.Last.HalfFlowDifference, T.Where(cell.Weights.Convection > (T)0, HalfDifference(ref cell, step)));
        T.Store(ref cell.Last.SmoothedVelocity, cell.Last.SmoothedVelocity * dilution);
        T.Store(ref cell.Last.Acceleration, cell.Last.Acceleration * dilution);
    }

    /// <summary>Every weight is whole, except at a dry end.</summary>
    public static void FreezeWeights(ref Cell cell)
    {
        T depthA = T.Min(cell.Now.DepthA, cell.Geometry.Height), depthB = T.Min(cell.Now.DepthB, cell.Geometry.Height);
        T wet = T.Where(T.Min(depthA, depthB) > (T.Max(depthA, depthB) + Tolerances.Damp) * DryShare, 1);
        T.Store(ref cell.Weights.Memory, wet);
        T.Store(ref cell.Weights.Convection, wet);
        T.Store(ref cell.Weights.BoxRate, 1 / Tiny);
        T.Store(ref cell.Weights.MaxBox, wet * CellContinuity<T>.WholeBox(ref cell));
    }

    /// <summary>The area that carries the flow, which leaves out the slot, and its width.</summary>
    private static (T Area, T Width) Section(ref Cell cell, SingleTables tables, T depth)
    {
        T relative = T.Min(depth * cell.Geometry.InverseHeight, UnderCrown), scale = cell.Geometry.AreaScale;
        T.Lookup(tables, cell.Geometry.Table, relative, out T areaBase, out T areaSlope, out _, out _);
        return ((areaBase + areaSlope * relative) * scale,
            T.Where(relative < UnderCrown, areaSlope * scale * cell.Geometry.InverseHeight));
    }

    /// <summary>D at the end of the step, from θ D + (1 − θ) D′ = −ΔV / (2 dt).</summary>
    private static T HalfDifference(ref Cell cell, in StepWeights step) =>
        (cell.Geometry.LengthA * CellContinuity<T>.GainA(ref cell) + cell.Geometry.LengthB * CellContinuity<T>.GainB(ref cell))
            * (-(1 + step.Gain) * step.Rate / 2)
        - cell.Last.HalfFlowDifference * (T)step.Gain;

    /// <summary>A′ / A, which turns the last step's flow into a velocity in the present area.</summary>
    private static T Dilution(ref Cell cell)
    {
        T areas = (T)cell.Now.AreaA + cell.Now.AreaB;
        return T.Select((cell.Weights.Convection > (T)0) & (areas > 0), ((T)cell.Last.AreaA + cell.Last.AreaB) / areas, 1);
    }
}

/// <summary>An acceleration, and its derivatives by the stored areas and by the depths that the flow feels.</summary>
/// <param name="Drag">
/// The flux is taken at the last iteration's flow. A drag of its size on the difference from that flow steadies the iteration.
/// </param>
internal readonly record struct ClassicTerms<T>(T Force, T ByAreaA, T ByAreaB, T ByDepthA, T ByDepthB, T Drag);
