using System.Runtime.CompilerServices;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using static Slotflow.Scheme.Rounding;

namespace Slotflow.Scheme;

/// <summary>
/// What a cell takes from each of its points in a step. What one point gives for passing on, the other receives, so water is
/// conserved whatever the heads are.
/// </summary>
internal static class CellContinuity<T>
    where T : unmanaged, ILanes<T>, ICellLanes<T>
{
    /// <summary>The centred estimate of the mean flow stands unless it passes the backward difference's by this factor.</summary>
    private const double BackwardMargin = 1.3;

    /// <summary>
    /// History is trusted up to this second difference of the flow, as a share of its size, and not at twice that.
    /// </summary>
    private const double TrustedBend = 0.07;

    /// <summary>In two parts, each of which fits the processor's registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    public static unsafe void Evaluate(Bundles<Cell> cells, in StepWeights step, int from, int to)
    {
        Passed* batch = stackalloc Passed[CellKernel<T>.Batch / T.Count];
        for (int i = from, k = 0; i < to; i += T.Count, k++)
        {
            PassOn(ref cells[i], step, ref batch[k]);
        }

        for (int i = from, k = 0; i < to; i += T.Count, k++)
        {
            Store(ref cells[i], step.Length, ref batch[k]);
        }
    }

    /// <summary>Puts the water at the present heads on the cell's books.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RememberWater(ref Cell cell)
    {
        T.StoreSum(ref cell.Volume, OpenVolume(ref cell), SlotVolume(ref cell));
        T.Store(ref cell.Last.AreaA, cell.Now.AreaA);
        T.Store(ref cell.Last.AreaB, cell.Now.AreaB);
        T.Store(ref cell.Last.SlotA, cell.Now.SlotA);
        T.Store(ref cell.Last.SlotB, cell.Now.SlotB);
    }

    /// <summary>Of the wet area at end a since the last step, with the slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T GainA(ref Cell cell) => (T)cell.Now.AreaA - cell.Last.AreaA + ((T)cell.Now.SlotA - cell.Last.SlotA);

    /// <summary>The same at end b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T GainB(ref Cell cell) => (T)cell.Now.AreaB - cell.Last.AreaB + ((T)cell.Now.SlotB - cell.Last.SlotB);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MiddleDepth(ref Cell cell) =>
        (cell.Geometry.LengthA * T.Min(cell.Now.DepthA, cell.Geometry.Height)
            + cell.Geometry.LengthB * T.Min(cell.Now.DepthB, cell.Geometry.Height)) * cell.Geometry.InverseLength;

    /// <summary>
    /// λ dx / 4 at λ = 1, m. A cell that can fall freely has none, since the level beyond may drop without its storing less.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T WholeBox(ref Cell cell) => T.Unless(
        T.Min(cell.Geometry.SillA, cell.Geometry.SillB) < double.PositiveInfinity,
        T.Min(cell.Geometry.LengthA, cell.Geometry.LengthB) * 0.5);

    public static T MiddleArea(ref Cell cell, SingleTables tables) => AreaAt(ref cell, tables, MiddleDepth(ref cell));

    /// <summary>Without the slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AreaAt(ref Cell cell, SingleTables tables, T depth)
    {
        T relative = T.Min(depth * cell.Geometry.InverseHeight, UnderCrown);
        T.Lookup(tables, cell.Geometry.Table, relative, out T areaBase, out T areaSlope, out _, out _);
        return (areaBase + areaSlope * relative) * cell.Geometry.AreaScale;
    }

    /// <summary>
    /// Sets the mean flow over the step, q − (1 − θ)(q − q′). Unless the user fixed it, θ goes from 1/2 to 1 as far as it must
    /// for the flow to keep to its last trend, so that nothing overshoots after a jump or at a front.
    /// </summary>
    /// <param name="upstreamVolume">The most that the old flow may draw from its upstream point once that runs dry, m³.</param>
    /// <returns>How the mean flow grows with the flow.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T WeighInTime(ref Cell cell, in StepWeights step, T upstreamVolume)
    {
        T zero = 0, flow = cell.Now.Flow, lastFlow = cell.Last.Flow, weight = step.Lag, lag = weight * (flow - lastFlow);
        T most = upstreamVolume * step.Rate, none = double.PositiveInfinity;
        T low = -T.Select(lastFlow >= zero, most, none), high = T.Select(lastFlow >= zero, none, most);
        if (!step.IsFixed)
        {
            weight *= BackwardMargin;
            T backward = weight * (flow - cell.Last.MeanFlow), centred = (flow - lastFlow) * 0.5;
            T trend = cell.Last.FlowTrend * (T)step.Length, isCentred = T.Abs(centred) < T.Abs(backward);
            T agree = backward * centred > zero;
            lag = T.Where(agree, T.Select(isCentred, centred, backward));
            weight = T.Where(agree, T.Select(isCentred, 0.5, weight));
            T bend = cell.Last.FlowBend * (T)step.Length, bent = trend + bend;

            // Where the steps are too long for this cell's own flow, or it only trembles, its history is no guide.
            T trust = T.Min(T.Max(2 - T.Abs(bend) / (cell.Last.FlowScale * (T)TrustedBend + Tiny), zero), 1);
            low = T.Max(low, trust * T.Min(T.Min(trend, bent), zero));
            high = T.Min(high, trust * T.Max(T.Max(trend, bent), zero));
        }

        T.Store(ref cell.Taken.MeanFlow, flow - T.Min(T.Max(lag, low), high));
        return 1 - T.Where((lag >= low) & (lag <= high), weight);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void PassOn(ref Cell cell, in StepWeights step, ref Passed passed)
    {
        T shift = cell.Last.StorageShift, keptA = cell.Geometry.LengthA - T.Max(shift, 0);
        T keptB = cell.Geometry.LengthB + T.Min(shift, 0);
        T upstream = T.Select(cell.Last.Flow >= (T)0, keptA * cell.Last.AreaA, keptB * cell.Last.AreaB);
        T weight = WeighInTime(ref cell, step, upstream) * step.Length;

        // The box scheme's own term, which ties the storage of the two ends together. In a shorter step, inertia may leave
        // the flow that much less able to keep the matrix's signs.
        T box = T.Min(cell.Weights.MaxBox, T.Max(cell.Weights.BoxRate, 0) * (step.Length * (1 - step.Lag) * step.Shrinking));
        T volume = cell.Taken.MeanFlow * (T)step.Length, gainA = GainA(ref cell), gainB = GainB(ref cell);

        // The lower point pays for the upper one's gain out of what it is sent, so it can pay no more than that.
        T sent = T.Select(shift > 0, volume, -volume), paid = T.Abs(shift) * T.Select(shift > 0, gainA, gainB);
        T isTooMuch = paid > T.Max(sent, 0), isSpent = isTooMuch & (sent > 0);
        (shift, weight) = (T.Unless(isTooMuch, shift), T.Unless(isSpent, weight));
        T shiftA = box + T.Max(shift, 0), shiftB = box - T.Min(shift, 0);
        passed.Volume = T.Unless(isSpent, volume) + shiftB * gainB - shiftA * gainA;
        passed.ByA = weight * cell.Now.FlowByA - shiftA * cell.Now.WidthA;
        passed.ByB = weight * cell.Now.FlowByB + shiftB * cell.Now.WidthB;
    }

    /// <summary>Adds what end a stores to what is passed on. Point b gives exactly the rest of what the cell gains.</summary>
    /// <remarks>
    /// What an upper end keeps up at a free fall is booked to it as it rises, and the lower point pays only for rising above
    /// that. Otherwise a rising pool would push water into a full pipe above it, and the two would swing for ever.
    /// </remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Store(ref Cell cell, double length, ref Passed passed)
    {
        T lengthA = cell.Geometry.LengthA, lengthB = cell.Geometry.LengthB, areaA = cell.Now.AreaA, areaB = cell.Now.AreaB;
        T lastA = cell.Last.AreaA, lastB = cell.Last.AreaB, keptA = KeptAtA(ref cell), keptB = KeptAtB(ref cell);
        T gainA = T.Max(areaA, keptA) - T.Max(lastA, keptA) + ((T)cell.Now.SlotA - cell.Last.SlotA);
        T raisedB = T.Max(lastB, keptB) - T.Max(lastB, lastA - cell.Geometry.SillB);
        T open = OpenVolume(ref cell);
        T.Store(ref cell.Taken.A, lengthA * gainA + lengthB * raisedB + passed.Volume);
        T.StoreRest(ref cell.Taken.B, open, SlotVolume(ref cell), cell.Volume, cell.Taken.A);
        if (T.Bits((lengthB <= 0) & (lengthA > 0)) != 0)
        {
            // A point behind a gate holds none of the cell's water, and must not be handed its rounding.
            T.Store(ref cell.Taken.B, T.Select(lengthB <= 0, -passed.Volume, cell.Taken.B));
            T.StoreRest(ref cell.Taken.A, open, SlotVolume(ref cell), cell.Volume, cell.Taken.B);
        }

        T full = cell.Geometry.FullArea, widthA = cell.Now.WidthA, widthB = cell.Now.WidthB;
        T reachA = T.Where(areaA < full, lengthB * widthA), reachB = T.Where(areaB < full, lengthA * widthB);
        T keptByA = T.Where(keptB > areaB, reachA), keptByB = T.Where(keptA > areaA, reachB);
        T raisedByA = T.Where(keptB > lastB, reachA), raisedByB = T.Where(keptA > lastA, reachB);
        T ownA = T.Unless(keptA > areaA, lengthA * widthA), ownB = T.Unless(keptB > areaB, lengthB * widthB);
        T.Store(ref cell.Taken.BByA, keptByA - raisedByA - passed.ByA);
        T.Store(ref cell.Taken.AByB, keptByB - raisedByB + passed.ByB);
        T.Store(ref cell.Taken.SurfaceA, ownA + keptByA);
        T.Store(ref cell.Taken.SurfaceB, ownB + keptByB);

        T volume = lengthA * areaA + lengthB * areaB, surface = ownA + raisedByA + (ownB + raisedByB);
        T.Store(ref cell.Taken.Tolerance,
            (Tolerances.OfPassedVolume(ref cell, volume, length) + Tolerances.OfStoredVolume(volume, surface)) * 0.5);
    }

    /// <summary>
    /// A conduit that falls freely is not empty at its lower end, though the node's water is below it. This is the area at end a
    /// that the other keeps up, and whose volume is booked to the upper point.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T KeptAtA(ref Cell cell) => (T)cell.Now.AreaB - cell.Geometry.SillA;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T KeptAtB(ref Cell cell) => (T)cell.Now.AreaA - cell.Geometry.SillB;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OpenVolume(ref Cell cell) => cell.Geometry.LengthA * T.Max(cell.Now.AreaA, KeptAtA(ref cell))
        + cell.Geometry.LengthB * T.Max(cell.Now.AreaB, KeptAtB(ref cell));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SlotVolume(ref Cell cell) =>
        cell.Geometry.LengthA * (T)cell.Now.SlotA + cell.Geometry.LengthB * (T)cell.Now.SlotB;

    /// <summary>What passes from a to b in the step, m³, and its derivatives by the heads.</summary>
    private struct Passed
    {
        public T Volume, ByA, ByB;
    }
}
