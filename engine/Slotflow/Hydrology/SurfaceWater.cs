using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Slotflow.Hydrology.Reservoir;
using static Slotflow.Hydrology.Terrain;
using Lanes = System.Numerics.Vector<double>;

namespace Slotflow.Hydrology;

/// <summary>The weather of one step.</summary>
/// <param name="Settling">The time in which water in transit is handed on: the step's length, had nothing cut it short.</param>
/// <param name="Rain">By gauge, m/s.</param>
/// <param name="Evaporation">Potential, m/s.</param>
/// <param name="EvaporationInRain">The same, where rain is falling.</param>
internal readonly record struct SurfaceStep(
    double Duration, double Settling, double[] Rain, double Evaporation, double EvaporationInRain);

/// <summary>Volumes of one step, summed over all subcatchments, m³.</summary>
/// <param name="Bend">How far straight lines between the step's ends miss the volumes shed.</param>
internal readonly record struct SurfaceActivity(double Shed, double Bend, double Evaporated, double Infiltrated);

/// <summary>The water on and in the land, and one step of its balance.</summary>
internal sealed class SurfaceWater
{
    /// <summary>The rows of a frame: runoff at the end of the step (m³/s), and the step's mean losses (m/s).</summary>
    public const int RunoffRow = 0, EvaporationRow = 1, InfiltrationRow = 2, FrameRows = 3;

    // Depth has a row for each part (m). The outlet, and the route across another part, each have a flow (m³/s) and, in
    // the next row, the water in transit (m³). The totals are m³.
    private const int Depth = 0, Outlet = 3, Route = 5, Transit = 1, PeakRunoff = 7;
    private const int TotalRain = 8, TotalRunon = 9, TotalEvaporation = 10, TotalInfiltration = 11;
    private const int TotalRunoff = 12, TotalShed = 13;
    private const int Rain = 0, Runon = 1, Infiltration = 2;
    private const int SoilValues = 6;

    private readonly Terrain terrain;
    private readonly Table land;
    private readonly Table state;
    private readonly Table supply;
    private readonly double[] soilStates;
    private readonly Soil?[] soils;
    private readonly int[] gauges;

    public SurfaceWater(Terrain terrain, ReadOnlySpan<SubcatchmentState> initial)
    {
        (this.terrain, land) = (terrain, terrain.Values);
        gauges = [.. terrain.Subcatchments.Select(each => each.Gauge)];
        soils = [.. terrain.Subcatchments.Select((each, i) => land[PartArea + Pervious, i] > 0 ? each.Soil : null)];
        state = new(TotalShed + Parts, soils.Length);
        supply = new(3, soils.Length);
        soilStates = new double[SoilValues * soils.Length];
        for (int i = 0; i < soils.Length; i++)
        {
            SoilState dry = terrain.Subcatchments[i].Soil?.Dry ?? default;
            SubcatchmentState given = initial.IsEmpty ? new() { Soil = dry } : initial[i];
            (state[Depth + Smooth, i], state[Depth + Impervious, i]) = (given.SmoothDepth, given.ImperviousDepth);
            (state[Depth + Pervious, i], SoilStates[i]) = (given.PerviousDepth, given.Soil);
            state[Outlet, i] = land[Area, i] > 0 ? given.Runoff : 0;
        }
    }

    public IEnumerable<double[]> State => [state.Cells, soilStates];

    /// <summary>m³/s.</summary>
    public ReadOnlySpan<double> Runoff => state[Outlet];

    private Span<SoilState> SoilStates => MemoryMarshal.Cast<double, SoilState>(soilStates.AsSpan());

    public SubcatchmentState Export(int i) =>
        new(state[Depth + Smooth, i], state[Depth + Impervious, i], state[Depth + Pervious, i], state[Outlet, i], SoilStates[i]);

    public SubcatchmentTotals Totals(int i) => new()
    {
        Rain = state[TotalRain, i],
        Runon = state[TotalRunon, i],
        Evaporation = state[TotalEvaporation, i],
        Infiltration = state[TotalInfiltration, i],
        ImperviousRunoff = state[TotalShed + Smooth, i] + state[TotalShed + Impervious, i],
        PerviousRunoff = state[TotalShed + Pervious, i],
        Runoff = state[TotalRunoff, i],
        PeakRunoff = state[PeakRunoff, i],
        Stored = Ponded(Smooth, i) + Ponded(Impervious, i) + Ponded(Pervious, i)
            + state[Outlet + Transit, i] + state[Route + Transit, i],
    };

    /// <summary>Adds a flow (m³/s) to what runs onto a subcatchment in the next step.</summary>
    public void AddRunon(int subcatchment, double flow) => supply[Runon, subcatchment] += flow;

    public SurfaceActivity Step(in SurfaceStep step, Table frames, int row)
    {
        // Land gets the flow with which its neighbour ended the last step. So order does not matter, and loops can be run.
        foreach ((int from, int to) in terrain.Cascades)
        {
            AddRunon(to, state[Outlet, from]);
        }

        Infiltrate(step);
        Sums sums = default;
        for (int i = 0; i < state.Width; i += Lanes.Count)
        {
            StepLanes(i, step, frames, row, ref sums);
        }

        supply[Runon].Clear();
        return new(Vector.Sum(sums.Shed), Vector.Sum(sums.Bend), Vector.Sum(sums.Evaporated), Vector.Sum(sums.Infiltrated));
    }

    private double Ponded(int part, int i) => state[Depth + part, i] * land[PartArea + part, i];

    private void Infiltrate(in SurfaceStep step)
    {
        Span<SoilState> states = SoilStates;
        for (int i = 0; i < soils.Length; i++)
        {
            double rain = supply[Rain, i] = step.Rain[gauges[i]];
            if (soils[i] is Soil soil)
            {
                double runon = supply[Runon, i] * land[PerArea, i] + state[Route, i] * land[Receives + Pervious, i];
                double depth = state[Depth + Pervious, i];
                SoilStep offer = new(step.Duration, rain, runon, depth, land[Conductivity, i], terrain.Recovery);
                supply[Infiltration, i] = soil.Infiltrate(ref states[i], offer);
            }
        }
    }

    private void StepLanes(int i, in SurfaceStep step, Table frames, int row, ref Sums sums)
    {
        Lanes rain = supply.Lanes(Rain, i), runon = supply.Lanes(Runon, i), perArea = land.Lanes(PerArea, i);
        Lanes evaporation = step.Duration * Vector.ConditionalSelect(
            Vector.GreaterThan(rain, Lanes.Zero), new Lanes(step.EvaporationInRain), new Lanes(step.Evaporation));
        Yield yield = default;
        for (int part = 0; part < Parts; part++)
        {
            StepPart(part, i, rain + runon * perArea, evaporation, step.Duration, ref yield);
        }

        HandOn(Route, i, yield.RoutedFlow, yield.RoutedVolume, Lanes.One, step, ref sums);
        state.Lanes(TotalRunoff, i) += HandOn(Outlet, i, yield.Flow, yield.Volume, land.Lanes(Lag, i), step, ref sums);
        Recoup(Route, i, ref yield);
        Recoup(Outlet, i, ref yield);
        state.Lanes(PeakRunoff, i) = Vector.MaxNative(state.Lanes(PeakRunoff, i), state.Lanes(Outlet, i));
        state.Lanes(TotalRain, i) += rain * land.Lanes(Area, i) * step.Duration;
        state.Lanes(TotalRunon, i) += runon * step.Duration;
        state.Lanes(TotalEvaporation, i) += yield.Evaporated;
        state.Lanes(TotalInfiltration, i) += yield.Infiltrated;
        sums.Evaporated += yield.Evaporated;
        sums.Infiltrated += yield.Infiltrated;
        frames.Lanes(row + RunoffRow, i) = state.Lanes(Outlet, i);
        frames.Lanes(row + EvaporationRow, i) = yield.Evaporated * perArea * (1 / step.Duration);
        frames.Lanes(row + InfiltrationRow, i) = yield.Infiltrated * perArea * (1 / step.Duration);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StepPart(int part, int i, Lanes inflow, Lanes evaporation, double duration, ref Yield yield)
    {
        Lanes area = land.Lanes(PartArea + part, i), depth = state.Lanes(Depth + part, i);
        if (area == Lanes.Zero)
        {
            return;
        }

        Lanes arrived = (inflow + state.Lanes(Route, i) * land.Lanes(Receives + part, i)) * duration;
        Lanes evaporated = Vector.MinNative(depth, evaporation);
        Lanes infiltrated = part == Pervious ? supply.Lanes(Infiltration, i) * duration : Lanes.Zero;
        (Lanes shed, Lanes rate) = Drain(
            depth - land.Lanes(Storage + part, i),
            (arrived - evaporated - infiltrated) * (1 / duration),
            land.Lanes(Alpha + part, i),
            new Lanes(duration));

        // Losses were set as if nothing ran off. Where the surface dries within the step, they get only what is left.
        shed = Vector.MinNative(shed, depth + arrived);
        depth = depth + arrived - shed;
        evaporated = Vector.MinNative(evaporated, depth);
        infiltrated = Vector.MinNative(infiltrated, depth - evaporated);
        state.Lanes(Depth + part, i) = depth - evaporated - infiltrated;
        state.Lanes(TotalShed + part, i) += shed * area;

        Lanes routed = area * land.Lanes(RoutedShare + part, i);
        yield.Flow += rate * (area - routed);
        yield.Volume += shed * (area - routed);
        yield.RoutedFlow += rate * routed;
        yield.RoutedVolume += shed * routed;
        yield.Evaporated += evaporated * area;
        yield.Infiltrated += infiltrated * area;
    }

    /// <summary>
    /// Receivers see only the flows at the ends of steps, which do not add up to quite the volume shed. The difference is
    /// water in transit. It is left alone while it is no more than the lag of a step explains, which keeps the peaks, and
    /// is made good as the flow recedes, which keeps the volume.
    /// </summary>
    /// <returns>The volume that the receiver gets in this step, m³.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes HandOn(int path, int i, Lanes flow, Lanes volume, Lanes lag, in SurfaceStep step, ref Sums sums)
    {
        Lanes before = state.Lanes(path, i), opening = lag * before * step.Duration, closing = (Lanes.One - lag) * step.Duration;
        Lanes transit = state.Lanes(path + Transit, i) + volume - opening;
        Lanes foreseen = transit - closing * flow, stepful = flow * step.Settling;
        Lanes explained = Vector.ClampNative(foreseen, (lag - Lanes.One) * stepful, (lag + new Lanes(0.5)) * stepful);
        flow += (foreseen - explained) * (1 / step.Settling);
        flow = Unless(Vector.LessThan(flow, land.Lanes(Area, i) * Trickle), flow);
        state.Lanes(path, i) = flow;
        state.Lanes(path + Transit, i) = transit - closing * flow;
        sums.Shed += volume;
        sums.Bend += Vector.Abs(volume - (before + flow) * (step.Duration / 2));
        return opening + closing * flow;
    }

    /// <summary>Water handed on in advance, with no flow left to make it good, cannot also soak in or evaporate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Recoup(int path, int i, ref Yield yield)
    {
        ref Lanes transit = ref state.Lanes(path + Transit, i);
        Lanes advanced = Unless(Vector.GreaterThan(state.Lanes(path, i), Lanes.Zero), Positive(-transit));
        Lanes fromSoil = Vector.MinNative(advanced, yield.Infiltrated);
        Lanes fromAir = Vector.MinNative(advanced - fromSoil, yield.Evaporated);
        yield.Infiltrated -= fromSoil;
        yield.Evaporated -= fromAir;
        transit += fromSoil + fromAir;
    }

    private struct Yield
    {
        public Lanes Flow, Volume, RoutedFlow, RoutedVolume, Evaporated, Infiltrated;
    }

    private struct Sums
    {
        public Lanes Shed, Bend, Evaporated, Infiltrated;
    }
}
