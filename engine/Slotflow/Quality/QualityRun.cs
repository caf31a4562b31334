using System.Runtime.InteropServices;
using Slotflow.Elements;
using Slotflow.Elements.Boundaries;
using Slotflow.Foundation;
using Slotflow.Hydrology;
using Slotflow.Hydrology.Washoff;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Network.Pollutants;
using Slotflow.Results;
using Slotflow.Setup;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>
/// The pollutants in the network during one run. They follow the hydraulics, in intervals of their own and over the whole network
/// at once, so they do not depend on how it is split. Every process of a cluster does the same work.
/// </summary>
internal sealed class QualityRun
{
    /// <summary>
    /// Flows are taken as steady within an interval. It is this long for each metre of the longest cell, s, so that its finest
    /// pieces are shorter than the time that sewage takes to cross a cell, and the two are refined together.
    /// </summary>
    private const double IntervalPerMetre = 3, ShortestInterval = 10, LongestInterval = 300;

    /// <summary>The share of a concentration by which a train's straight lines may miss it, at the longest interval.</summary>
    private const double Tolerance = 0.04;

    private readonly Scenario scenario;
    private readonly ICluster? cluster;
    private readonly TransportParts parts;
    private readonly PollutantSources sources;
    private readonly LandLoads? land;
    private readonly NodeMixing nodes;
    private readonly CellTransport cells;
    private readonly Sweep sweep;
    private readonly QualitySampler sampler;
    private readonly int groups;
    private readonly double interval;

    /// <summary>The last interval, s. It has no length while there are no trains to read.</summary>
    private double from, to;

    /// <param name="segments">Those of this process.</param>
    public QualityRun(
        Scenario scenario, RunOptions options, TransportMesh mesh, Runoff? runoff,
            IEnumerable<(Grid, GridElements, Laterals)> segments)
    {
        (this.scenario, cluster, WaterQuality quality, NetworkModel network) =
            (scenario, options.Cluster, scenario.Quality, scenario.Network);
        groups = Slug.GroupsFor(quality.Pollutants.Length);
        interval = Math.Clamp(IntervalPerMetre * options.CellLength, ShortestInterval, LongestInterval);
        Logs = [.. segments.Select(segment => new VolumeLog(segment.Item1, segment.Item2, segment.Item3, mesh, interval))];
        bool leaks = scenario.Evaporation is not null || network.Nodes.Any(node => node is Tank { Soil: not null })
            || network.Links.Any(link => link is Conduit { Seepage: > 0 });

        // A cell makes an outflow and a history for each way that water passes it, and copies two inflows if it leaks.
        double tolerance = Tolerance * Math.Min(options.Tolerance, 1) * interval / LongestInterval;
        Trains trains = new(mesh.Nodes + mesh.Cells * (leaks ? 6 : 4), groups, tolerance);
        MassLedger ledger = new(groups, mesh.Nodes, network.Links.Length);
        parts = new(mesh, new(mesh, leaks), trains, new(quality.Pollutants, interval, ledger), ledger);
        sources = new(network, quality, parts);
        land = runoff is null ? null : new(runoff, quality, sources, parts);
        (nodes, cells) = (new(parts, sources, network, quality), new(parts));
        (sweep, sampler) = (new(parts, nodes, cells), new(parts, nodes, cells, quality.Pollutants.Length));
        Fill();
    }

    /// <summary>For each segment, the observer that it must show its steps.</summary>
    public VolumeLog[] Logs { get; }

    /// <summary>Null where there are no subcatchments.</summary>
    public LandQuality? Washoff => land?.Washoff;

    /// <summary>The number of the interval that goes on from a time. The end of a slab cuts an interval in two.</summary>
    public static long IntervalAt(double time, double interval) => (long)(time / interval + 1e-9);

    /// <summary>Catches up with the hydraulics. It must have, before they or the land go on.</summary>
    public void CatchUp(double time)
    {
        Advance(time, time);
        foreach (VolumeLog log in Logs)
        {
            log.Clear();
        }
    }

    /// <summary>Adds concentrations to a snapshot of the water. Times should rise: an interval that has passed is gone.</summary>
    /// <param name="reached">How far the hydraulics have come.</param>
    public void Sample(double time, double reached, Snapshot into)
    {
        // The processes of a cluster must advance together, and only the first knows what is wanted.
        if (into.NodeQuality.Length > 0 || cluster is not null)
        {
            Advance(Math.Min(time, reached), reached);
        }

        if (into.NodeQuality.Length > 0)
        {
            sampler.Read(to > from && parts.KeepsHistories ? Math.Clamp((time - from) / (to - from), 0, 1) : 1, into);
        }
    }

    /// <param name="reached">How far the hydraulics have come.</param>
    public QualitySummary Summarize(double reached)
    {
        Advance(reached, reached);
        double[] stored = Stored();
        return new(
            [.. Enumerable.Range(0, scenario.Quality.Substances).Select(pollutant =>
                parts.Ledger.Balance(pollutant, stored[pollutant]))],
            Substances(parts.Ledger.Carried, parts.Mesh.LinkPlaces),
            Substances(parts.Ledger.Discharged, parts.Mesh.NodePlaces))
        {
            Land = land?.Washoff?.Summarize(),
        };
    }

    /// <summary>
    /// For another run's <see cref="WaterQuality.InitialState"/>, once it has caught up. A conduit gives its mean.
    /// </summary>
    public QualityState Export()
    {
        TransportMesh mesh = parts.Mesh;
        var links = new Quad[scenario.Network.Links.Length * groups];
        for (int link = 0; link < scenario.Network.Links.Length; link++)
        {
            int first = mesh.FirstCellOf(link), last = first + mesh.CellCountOf(link);
            double volume = parts.Volumes[(mesh.Nodes + first)..(mesh.Nodes + last)].Sum();
            for (int at = first * groups; volume > 0 && at < last * groups; at++)
            {
                links[mesh.LinkPlaces[link] * groups + at % groups] += cells.Contents[at].Mean
                    * (parts.Volumes[mesh.Nodes + at / groups] / volume);
            }
        }

        return new(Substances(nodes.Contents, mesh.NodePlaces), Substances(links, mesh.LinkPlaces),
            [.. Enumerable.Range(0, mesh.Nodes).Select(node => nodes.ResidenceTime(mesh.NodePlaces[node]))]);
    }

    /// <summary>
    /// Call once it has caught up, and after the hydraulics have been stored or restored. A run that was stored before there
    /// were pollutants starts them afresh.
    /// </summary>
    public void SaveOrRestore(IStateStore store, double time)
    {
        (from, to) = time == to ? (from, to) : (time, time);
        if (store.Version < 2)
        {
            Fill();
            return;
        }

        store.SaveOrRestore("quality.Volume", parts.Volumes);
        store.SaveOrRestoreRecords<Slug>("quality.Cell", cells.Contents);
        double[] owed = Array.ConvertAll(parts.Mesh.Faces, face => face.Owed);
        store.SaveOrRestore("quality.Owed", owed);
        for (int face = 0; face < owed.Length; face++)
        {
            parts.Mesh.Faces[face].Owed = owed[face];
        }

        nodes.SaveOrRestore(store);
        parts.Ledger.SaveOrRestore(store);
        land?.SaveOrRestore(store);
    }

    /// <summary>Gives the water that the network holds now its initial concentrations.</summary>
    private void Fill()
    {
        (TransportMesh mesh, WaterQuality quality) = (parts.Mesh, scenario.Quality);
        parts.Volumes.AsSpan().Clear();
        Array.ForEach(Logs, log => log.AddStored(parts.Volumes));
        cluster?.Merge(MemoryMarshal.AsBytes(parts.Volumes.AsSpan()));
        Quad[] initial = Reactions.Gather(quality.Pollutants, pollutant => pollutant.Initial);
        for (int node = 0; node < mesh.Nodes; node++)
        {
            Given(quality.InitialState?.Nodes, node).CopyTo(nodes.Contents, mesh.NodePlaces[node] * groups);
        }

        for (int link = 0; link < scenario.Network.Links.Length; link++)
        {
            Quad[] given = Given(quality.InitialState?.Links, link);
            for (int at = mesh.FirstCellOf(link) * groups; at < (mesh.FirstCellOf(link) + mesh.CellCountOf(link)) * groups; at++)
            {
                cells.Contents[at] = new(given[at % groups], Quad.Zero);
            }
        }

        foreach ((int pollutant, double load) in Stored().Index())
        {
            parts.Ledger.Of(MassRow.InitialStored, pollutant) = load;
        }

        Quad[] Given(double[]? values, int element)
        {
            values?.AsSpan(element * quality.Substances, quality.Substances).CopyTo(MassLedger.Values(initial));
            return initial;
        }
    }

    private void Advance(double time, double reached)
    {
        while (to < time)
        {
            bool isRouted = IsRouted((to + reached) / 2);
            long number = IntervalAt(to, interval);
            (from, to) = isRouted ? (to, Math.Min((number + 1) * interval, reached)) : (reached, reached);
            if (isRouted)
            {
                parts.KeepsHistories = to > time;
                parts.Hydraulics.Read(Logs, number, cluster);
                sources.Evaluate(from, to);
                land?.Deliver(from, to);
                sweep.Run(to - from);
                land?.HandOverDischarges();
            }
        }
    }

    // Between events everything stands still, and no step of the network spans an event's start or end.
    private bool IsRouted(double time)
    {
        foreach ((double start, double end) in scenario.Events)
        {
            if (time < end)
            {
                return time >= start;
            }
        }

        return scenario.Events.IsEmpty;
    }

    /// <summary>By pollutant, the load in all the water.</summary>
    private double[] Stored()
    {
        var sums = new Quad[groups];
        for (int at = 0; at < nodes.Contents.Length; at++)
        {
            sums[at % groups] += nodes.Stored(at / groups, at % groups);
        }

        for (int at = 0; at < cells.Contents.Length; at++)
        {
            sums[at % groups] += cells.Contents[at].Mean * parts.Volumes[parts.Mesh.Nodes + at / groups];
        }

        return [.. MassLedger.Values(sums)];
    }

    /// <summary>From groups for each element to a value for each substance.</summary>
    private double[] Substances(Quad[] byPlace, Numbering places) =>
        places.InModelOrder(MassLedger.Values(byPlace), groups * Slug.Width, scenario.Quality.Substances);
}
