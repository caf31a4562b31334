using Slotflow.Hydrology;
using Slotflow.Hydrology.Groundwater;
using Slotflow.Hydrology.Lid;
using Slotflow.Hydrology.Recorded;
using Slotflow.Hydrology.Snow;
using Slotflow.Hydrology.Washoff;
using Slotflow.Network;

namespace Slotflow.Setup;

/// <summary>
/// A model as release 0.1.0 ran it. A checkpoint of version 1 holds no water for what that release skipped, and its land is laid
/// out without it, so the run goes on without it. Pollutants move no water, and start afresh.
/// </summary>
internal static class Version1Scenario
{
    public static Scenario Of(Scenario scenario)
    {
        (NetworkModel network, Watershed land) = (scenario.Network, scenario.Watershed);
        IEnumerable<Link> links =
            network.Links.Select(link =>
                link is Conduit { StreetInlet: not null } street ? street with { StreetInlet = null } : link);
        return scenario with
        {
            Network = HasInlets(network) ? new(network.Nodes, [.. links], network.Inflows) : network,
            Evaporation = land.EvaporatesOnlyByArchive ? null : scenario.Evaporation,
            Watershed = land with
            {
                Processes = land.Processes.RemoveAll(process => process is not WashoffModel),
                RecordedRdii = null,
                Evaporation = land.EvaporatesOnlyByArchive ? null : land.Evaporation,
            },
        };
    }

    /// <returns>One that names what <see cref="Of"/> leaves out, or none.</returns>
    public static string[] Warnings(Scenario scenario)
    {
        Watershed land = scenario.Watershed;
        string?[] skipped =
        [
            HasInlets(scenario.Network) ? "street inlets" : null,
            land.Process<LidModel>() is null ? null : "LID controls",
            land.Process<GroundwaterModel>() is null ? null : "groundwater",
            land.Process<SnowModel>() is null ? null : "snow",
            land.Process<RecordedRunoffModel>() is null ? null : "the runoff interface file",
            land.RecordedRdii is null ? null : "the RDII interface file",
            land.EvaporatesOnlyByArchive ? "evaporation from the climate file" : null,
        ];
        return string.Join(", ", skipped.OfType<string>()) is [_, ..] names
            ? [$"warning: the checkpoint's run began in release 0.1.0, and goes on without what that skipped: {names}. "
                + "Start the run again to have the whole model."]
            : [];
    }

    private static bool HasInlets(NetworkModel network) => network.Links.Any(link => link is Conduit { StreetInlet: not null });
}
