using System.Collections.Immutable;
using Slotflow.Hydrology;
using Slotflow.Hydrology.Rdii;
using Slotflow.Hydrology.Surface;
using Slotflow.Network;
using Slotflow.Swmm.Exchange.Interfaces;
using Slotflow.Swmm.Input.NodesAndLinks;
using Slotflow.Swmm.Input.Weather;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input.Land;

/// <summary>Reads the rain, the climate, the subcatchments and their processes, and the unit hydrographs.</summary>
internal static class WatershedReader
{
    /// <summary>Subcatchments are indexed like <see cref="ReadContext.Subcatchments"/>, and gauges like their rows.</summary>
    /// <returns>The watershed, and the potential evaporation in m/s.</returns>
    public static (Watershed Watershed, Signal? Evaporation) Read(
        ReadContext context, NetworkModel network, IReadOnlyList<OutfallRoute> routes)
    {
        Adjustments adjustments = new(context);
        GaugeReader gauges = new(context, adjustments.Rain);
        ImmutableArray<Subcatchment> subcatchments = new SubcatchmentReader(context, gauges, adjustments).Read();
        (ImmutableArray<UnitHydrograph> hydrographs, ImmutableArray<Sewershed> sewersheds) =
            new RdiiReader(context, gauges).Read();
        EvaporationReader evaporation = new(context, adjustments);
        Watershed watershed = new()
        {
            Gauges = gauges.Read(),
            Subcatchments = subcatchments,
            Hydrographs = hydrographs,
            Sewersheds = sewersheds,
            OutfallRoutes = [.. routes.Select(r => new LandOutfall(r.Node, context.Subcatchments.Find(r.Row, r.Field)))],
            Evaporation = evaporation.Read(),
            EvaporatesOnlyWhenDry = evaporation.OnlyWhenDry,
            EvaporatesOnlyByArchive = evaporation.OnlyByArchive,
            Conductivity = adjustments.Conductivity,
            Recovery = evaporation.Recovery,
            WetStep = Math.Min(context.Options.WetStep, gauges.ShortestInterval),
            DryStep = context.Options.DryStep,
        };
        watershed = WithProcesses(context, network, watershed, adjustments);
        watershed = context.Files.Unfingerprinted(() => WithInterfaces(context, watershed));
        return (watershed, watershed.Evaporation);
    }

    private static Watershed WithInterfaces(ReadContext context, Watershed watershed)
    {
        if (context.Interfaces.Rdii is Row rdii && context.Options is { IgnoreRdii: false, IgnoreRainfall: false }
            && !context.Skips(rdii, "RDII"))
        {
            watershed = watershed with { RecordedRdii = new RdiiInterface(context, rdii).Read() };
        }

        return context.Interfaces.Runoff is Row runoff && !watershed.Subcatchments.IsEmpty && !context.Skips(runoff, "runoff")
            ? RunoffInterface.Use(context, runoff, watershed)
            : watershed;
    }

    private static Watershed WithProcesses(
        ReadContext context, NetworkModel network, Watershed watershed, Adjustments adjustments)
    {
        TemperatureReader climate = new(context);
        watershed = context.Files.Unfingerprinted(() =>
        {
            Watershed aired = watershed with { Air = climate.ReadAir(adjustments.Temperature, SnowReader.IsUsed(context)) };
            return aired.With(new SnowReader(context, climate).Read(aired));
        });
        watershed = watershed.With(LidReader.Read(context, watershed));
        return watershed.With(new GroundwaterReader(context, network).Read(watershed));
    }
}
