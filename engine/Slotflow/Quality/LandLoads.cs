using System.Runtime.Intrinsics;
using Slotflow.Hydrology;
using Slotflow.Hydrology.Washoff;
using Slotflow.Network;
using Slotflow.Network.Pollutants;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>
/// Passes loads between the land and the network: runoff, groundwater and RDII one way, and outfalls the other.
/// </summary>
internal sealed class LandLoads
{
    private readonly Runoff runoff;
    private readonly LandQuality? land;
    private readonly PollutantSources sources;
    private readonly MassLedger ledger;
    private readonly Numbering places;
    private readonly int groups;
    private readonly double[] byNode;
    private readonly LandFeeds[] feeds;

    /// <summary>For each of the runoff's sources: its row of the balance, and its concentrations if they are constant.</summary>
    private readonly (MassRow Row, Quad[] Concentrations)[] kinds;

    /// <summary>By channel: the flow in a step, and the volume so far. The rest are by channel and then by group.</summary>
    private readonly double[] flows, volumes;
    private readonly Quad[] loads, opening, closing;

    /// <summary>What each outfall that discharges onto land had discharged by the last interval, by route and by group.</summary>
    private readonly Quad[] handedOver;

    public LandLoads(Runoff runoff, WaterQuality quality, PollutantSources sources, TransportParts parts)
    {
        (this.runoff, this.sources, ledger, places) = (runoff, sources, parts.Ledger, parts.Mesh.NodePlaces);
        (land, groups, byNode) =
            (runoff.Process<LandQuality>(), Slug.GroupsFor(quality.Pollutants.Length), new double[sources.Drawn.Length]);
        feeds = Array.ConvertAll(runoff.Sources, source =>
            new LandFeeds(source, Array.ConvertAll(source.Feeds, feed => feed with { Node = places[feed.Node] }), 0));
        kinds = [.. runoff.Sources.Select(source => KindOf(source.Kind, quality))];
        int channels = land?.Outlets.Channels ?? 0;
        (flows, volumes) = (new double[channels], new double[channels]);
        (loads, opening, closing) = (new Quad[channels * groups], new Quad[channels * groups], new Quad[channels * groups]);
        handedOver = new Quad[runoff.Watershed.OutfallRoutes.Length * groups];
    }

    public LandQuality? Washoff => land;

    /// <summary>Adds the land's water and loads in an interval to the sources.</summary>
    public void Deliver(double from, double to)
    {
        for (int source = 0; source < kinds.Length; source++)
        {
            byNode.AsSpan().Clear();
            feeds[source].AddVolumes(from, to, byNode);
            (MassRow row, Quad[] concentrations) = kinds[source];
            for (int node = byNode.AsSpan().IndexOfAnyExcept(0); (uint)node < (uint)byNode.Length; node++)
            {
                sources.AddWater(node, byNode[node]);
                for (int group = 0; byNode[node] > 0 && group < concentrations.Length; group++)
                {
                    sources.AddFromLand(node, group, new(concentrations[group] * byNode[node], Quad.Zero), row);
                }
            }
        }

        if (land is not null && Integrate(land.Outlets, from, to))
        {
            DeliverRunoff(land.Outlets);
        }
    }

    /// <summary>Gives the land what outfalls have discharged onto it since the last call.</summary>
    public void HandOverDischarges()
    {
        for (int route = 0; land is not null && route < runoff.Watershed.OutfallRoutes.Length; route++)
        {
            (int node, int subcatchment) = runoff.Watershed.OutfallRoutes[route];
            Span<double> total = MassLedger.Values(ledger.Discharged.AsSpan(places[node] * groups, groups));
            Span<double> given = MassLedger.Values(handedOver.AsSpan(route * groups, groups));
            for (int pollutant = 0; pollutant < land.Outlets.Pollutants; pollutant++)
            {
                land.Receive(subcatchment, pollutant, total[pollutant] - given[pollutant]);
            }

            total.CopyTo(given);
        }
    }

    public void SaveOrRestore(Foundation.IStateStore store) =>
        store.SaveOrRestore("quality.HandedOver", MassLedger.Values(handedOver));

    private static (MassRow, Quad[]) KindOf(SystemFlows kind, WaterQuality quality) =>
        kind.RdiiInflow > 0 ? (MassRow.Rdii, Reactions.Gather(quality.Pollutants, pollutant => pollutant.InRdii))
        : kind.GroundwaterInflow > 0
            ? (MassRow.Groundwater, Reactions.Gather(quality.Pollutants, pollutant => pollutant.InGroundwater))
        : (MassRow.WetWeather, []);

    /// <returns>False if nothing flows.</returns>
    private bool Integrate(RunoffLoads outlets, double from, double to)
    {
        bool flowed = false;
        for (double end; (end = Math.Min(outlets.EndOfStep(from), to)) > from; from = end)
        {
            outlets.SampleFlows((from + end) / 2, flows);
            if (!flows.AsSpan().ContainsAnyExcept(0))
            {
                continue;
            }

            if (!flowed)
            {
                loads.AsSpan().Clear();
                volumes.AsSpan().Clear();
                flowed = true;
            }

            outlets.ReadConcentrations(from, MassLedger.Values(closing), groups * Slug.Width);
            foreach (Feed feed in outlets.Feeds)
            {
                double volume = flows[feed.Channel] * (end - from);
                for (int at = feed.Channel * groups; at < (feed.Channel + 1) * groups; at++)
                {
                    loads[at] += closing[at] * volume;
                    opening[at] = volumes[feed.Channel] == 0 ? closing[at] : opening[at];
                }

                volumes[feed.Channel] += volume;
            }
        }

        return flowed;
    }

    private void DeliverRunoff(RunoffLoads outlets)
    {
        foreach ((int channel, int node, _) in outlets.Feeds)
        {
            for (int group = 0, at = channel * groups; volumes[channel] > 0 && group < groups; group++, at++)
            {
                // The line through the mean that stays between the first and the last step's concentrations.
                (Quad first, Quad last) = (opening[at] * volumes[channel], closing[at] * volumes[channel]);
                Slug load = new Slug(loads[at], (last - first) * 0.5).Within(Vector256.MinNative(first, last),
                    Vector256.MaxNative(first, last));
                sources.AddFromLand(places[node], group, load, MassRow.WetWeather);
            }
        }
    }
}
