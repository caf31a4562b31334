using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slotflow.Foundation;
using Slotflow.Results;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

internal enum MassRow
{
    DryWeather,
    WetWeather,
    Groundwater,
    Rdii,
    External,
    Outflow,
    Flooding,
    Seepage,
    Reacted,
    InitialStored,

    /// <summary>Left where water dried out. It counts as stored.</summary>
    Residue,
}

/// <summary>The loads that have entered and left the network so far, and those that passed each link and outfall.</summary>
internal sealed class MassLedger(int groups, int nodes, int links)
{
    private readonly Quad[] totals = new Quad[((int)MassRow.Residue + 1) * groups];

    /// <summary>In either direction, by the link's place and then by group.</summary>
    public Quad[] Carried { get; } = new Quad[links * groups];

    /// <summary>What left by an outfall or flooded from any other node, by node and then by group.</summary>
    public Quad[] Discharged { get; } = new Quad[nodes * groups];

    public ref Quad this[MassRow row, int group]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref totals[(int)row * groups + group];
    }

    public static Span<double> Values(Span<Quad> groups) => MemoryMarshal.Cast<Quad, double>(groups);

    public ref double Of(MassRow row, int pollutant) => ref Values(totals)[(int)row * groups * Slug.Width + pollutant];

    /// <param name="stored">The load in the water now.</param>
    public PollutantBalance Balance(int pollutant, double stored) => new()
    {
        DryWeatherInflow = Of(MassRow.DryWeather, pollutant),
        WetWeatherInflow = Of(MassRow.WetWeather, pollutant),
        GroundwaterInflow = Of(MassRow.Groundwater, pollutant),
        RdiiInflow = Of(MassRow.Rdii, pollutant),
        ExternalInflow = Of(MassRow.External, pollutant),
        Outflow = Of(MassRow.Outflow, pollutant),
        Flooding = Of(MassRow.Flooding, pollutant),
        Seepage = Of(MassRow.Seepage, pollutant),
        Reacted = Of(MassRow.Reacted, pollutant),
        InitialStored = Of(MassRow.InitialStored, pollutant),
        FinalStored = stored + Of(MassRow.Residue, pollutant),
    };

    public void SaveOrRestore(IStateStore store)
    {
        store.SaveOrRestore("quality.Totals", Values(totals));
        store.SaveOrRestore("quality.Carried", Values(Carried));
        store.SaveOrRestore("quality.Discharged", Values(Discharged));
    }
}
