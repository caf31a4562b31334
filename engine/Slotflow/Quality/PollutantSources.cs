using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Slotflow.Network;
using Slotflow.Network.Pollutants;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>
/// The water and the loads that reach the nodes from outside in one interval. Both come from the same integrals, so that
/// their ratio is the concentration that was given.
/// </summary>
internal sealed class PollutantSources
{
    private readonly Trains trains, joiner;
    private readonly MassLedger ledger;
    private readonly InflowTerms terms;
    private readonly int groups;
    private readonly Signal[] signals;
    private readonly double[] integrals;
    private readonly (int Node, int Signal, double Scale)[] flows;
    private readonly Dictionary<int, PollutantInflow[]> backflows;

    private readonly Slug[] weighted;
    private (double From, double To) interval;

    public PollutantSources(NetworkModel network, WaterQuality quality, TransportParts parts)
    {
        (trains, ledger, groups, int nodes) = (parts.Trains, parts.Ledger, parts.Trains.Groups, network.Nodes.Length);
        (Entering, Drawn, Lines, Pieces) = (new double[nodes], new double[nodes], new Slug[nodes * groups], new byte[nodes]);
        Numbering places = parts.Mesh.NodePlaces;
        terms = new(network, quality, places);
        (joiner, weighted) = (new(0, 1, trains.Tolerance), new Slug[Trains.MostPieces * groups]);
        Dictionary<Signal, int> indices = [];
        flows = [.. network.Inflows.Select(inflow => (places[inflow.Node], IndexOf(inflow.Signal), inflow.Scale))];
        (signals, integrals) = ([.. indices.Keys], new double[indices.Count]);
        backflows = quality.Backflows.GroupBy(inflow => places[inflow.Node]).ToDictionary(all => all.Key, all => all.ToArray());

        int IndexOf(Signal signal) => indices.TryAdd(signal, indices.Count) ? indices.Count - 1 : indices[signal];
    }

    /// <inheritdoc cref="InflowTerms.HaveDoses"/>
    public bool HaveDoses => terms.HaveDoses;

    /// <summary>By node, m³.</summary>
    public double[] Entering { get; }

    /// <summary>What negative inflows ask of each node, m³.</summary>
    public double[] Drawn { get; }

    /// <summary>The loads that run in one straight line, by node and then by group. The rest are in more pieces.</summary>
    public Slug[] Lines { get; }

    /// <summary>By node, the most pieces that any of its loads has.</summary>
    public byte[] Pieces { get; }

    /// <summary>
    /// Starts an interval with the network's own inflows, and books their loads. The land's are added afterwards.
    /// </summary>
    public void Evaluate(double from, double to)
    {
        interval = (from, to);
        Entering.AsSpan().Clear();
        Drawn.AsSpan().Clear();
        for (int i = 0; i < signals.Length; i++)
        {
            integrals[i] = signals[i].Integral(from, to);
        }

        foreach ((int node, int signal, double scale) in flows)
        {
            AddWater(node, scale * integrals[signal]);
        }

        for (int i = 0; i < terms.Series.Length; i++)
        {
            terms.Series[i].Evaluate(from, to, joiner);
            for (int group = 0; group < groups; group++)
            {
                ledger[terms.Rows[i], group] += terms.Totals[i * groups + group] * terms.Series[i].Load;
            }
        }

        terms.Sum(Lines, Pieces);
    }

    /// <param name="volume">Negative if it is drawn off, m³.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddWater(int node, double volume) => (volume > 0 ? Entering : Drawn)[node] += Math.Abs(volume);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddFromLand(int node, int group, Slug load, MassRow row)
    {
        Lines[node * groups + group] += load;
        ledger[row, group] += load.Mean;
    }

    public Quad LoadAt(int node, int group)
    {
        Quad load = Lines[node * groups + group].Mean;
        ReadOnlySpan<int> all = terms.SeriesAt(node);
        for (int term = 0; term < all.Length; term++)
        {
            LoadSeries series = terms.Series[all[term]];
            load += terms.WeightsFrom(node)[term * groups + group] * (series.Pieces > 1 ? series.Load : 0);
        }

        return load;
    }

    /// <summary>Sets the concentrations of all that enters a node to what its own loads give.</summary>
    /// <param name="perVolume">The inverse of all that water, 1/m³.</param>
    public void Begin(Span<Slug> inflow, int node, double perVolume)
    {
        for (int group = 0; group < groups; group++)
        {
            inflow[group] = Lines[node * groups + group] * perVolume;
        }

        if (inflow.Length > groups)
        {
            trains.Refine(inflow, 1, inflow.Length / groups);
            AddRough(inflow, Pieces[node] > 1 ? terms.SeriesAt(node) : [], terms.WeightsFrom(node), perVolume);
        }
    }

    /// <summary>Adds the load of a volume, m³, that came back in through an outfall. It is booked here.</summary>
    /// <inheritdoc cref="Begin"/>
    public void AddBackflow(Span<Slug> inflow, int node, double volume, double perVolume)
    {
        foreach (PollutantInflow given in backflows.GetValueOrDefault(node, []))
        {
            double mean = given.Scale * given.Signal.Integral(interval.From, interval.To) / (interval.To - interval.From);
            double load = volume * Math.Max(mean, 0);
            ledger.Of(MassRow.External, given.Pollutant) += load;
            for (int at = given.Pollutant / Slug.Width; at < inflow.Length; at += groups)
            {
                inflow[at] += new Slug(Quad.Zero.WithElement(given.Pollutant % Slug.Width, load * perVolume), Quad.Zero);
            }
        }
    }

    private void AddRough(Span<Slug> inflow, ReadOnlySpan<int> series, ReadOnlySpan<Quad> weights, double perVolume)
    {
        for (int term = 0; term < series.Length; term++)
        {
            if (terms.Series[series[term]].Slugs is { Length: > 1 } slugs)
            {
                for (int piece = 0, at = 0; piece < slugs.Length; piece++)
                {
                    for (int group = 0; group < groups; group++)
                    {
                        weighted[at++] = slugs[piece] * weights[term * groups + group];
                    }
                }

                trains.AddTo(inflow, weighted.AsSpan(0, slugs.Length * groups), perVolume);
            }
        }
    }
}
