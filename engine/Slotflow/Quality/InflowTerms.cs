using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slotflow.Foundation;
using Slotflow.Network;
using Slotflow.Network.Pollutants;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>
/// A model's pollutant inflows, arranged for speed. A <i>term</i> is one <see cref="LoadSeries"/> at one node, with a weight for
/// each pollutant.
/// </summary>
internal sealed class InflowTerms
{
    private readonly int groups;
    private readonly int[] firstTerms;
    private readonly List<int> seriesOfTerms;
    private readonly List<Quad> weights;

    /// <summary>By series: its load if that is one line, or else nothing; and its pieces.</summary>
    private readonly (double Mean, double Slope, byte Pieces)[] lines;

    public InflowTerms(NetworkModel network, WaterQuality quality, Numbering places)
    {
        int nodes = places.Order.Length;
        (groups, firstTerms) = (Slug.GroupsFor(quality.Pollutants.Length), new int[nodes + 1]);

        // Pollutants that share their signals share a term, so there are seldom more than two for each flow.
        seriesOfTerms = new(Math.Min(quality.Inflows.Length, 2 * network.Inflows.Length));
        weights = new(seriesOfTerms.Capacity * groups);
        Incidence inflowsAt = new(nodes, quality.Inflows.Length, index => places[quality.Inflows[index].Node]);
        Dictionary<Key, int> indices = [];
        List<Quad> totals = [];
        for (int node = 0; node < nodes; node++)
        {
            foreach (int index in inflowsAt[node])
            {
                (_, int pollutant, double scale, Signal signal, int flow) = quality.Inflows[index];
                Inflow? carrier = flow < 0 ? null : network.Inflows[flow];
                double size = carrier?.Scale ?? 1;
                MassRow row = carrier?.Kind == InflowKind.DryWeather ? MassRow.DryWeather : MassRow.External;
                Key key = new(carrier?.Signal ?? ConstantSignal.One, size < 0, signal, row);
                if (!indices.TryGetValue(key, out int series))
                {
                    indices[key] = series = indices.Count;
                    Grow(totals);
                }

                Lane(weights, TermFor(node, series), pollutant) += scale * Math.Abs(size);
                Lane(totals, series, pollutant) += scale * Math.Abs(size);
                HaveDoses |= carrier is null;
            }

            firstTerms[node + 1] = seriesOfTerms.Count;
        }

        Series = [.. indices.Keys.Select(key => new LoadSeries(key.Flow, key.IsNegated ? -1 : 1, key.Concentration))];
        (Rows, Totals) = ([.. indices.Keys.Select(key => key.Row)], [.. totals]);
        lines = new (double, double, byte)[Series.Length];
    }

    /// <summary>Some loads come with no water.</summary>
    public bool HaveDoses { get; }

    public LoadSeries[] Series { get; }

    /// <summary>Where each series is booked.</summary>
    public MassRow[] Rows { get; }

    /// <summary>The sum of its weights at all nodes, by series and then by group.</summary>
    public Quad[] Totals { get; }

    /// <summary>The series of a node's terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> SeriesAt(int node) =>
        CollectionsMarshal.AsSpan(seriesOfTerms)[firstTerms[node]..firstTerms[node + 1]];

    /// <summary>By term and then by group, from the node's first term on.</summary>
    public ReadOnlySpan<Quad> WeightsFrom(int node) => CollectionsMarshal.AsSpan(weights)[(firstTerms[node] * groups)..];

    /// <summary>Sums each node's terms that are one line in this interval, and finds the most pieces of any.</summary>
    public void Sum(Span<Slug> sums, Span<byte> pieces)
    {
        for (int i = 0; i < lines.Length; i++)
        {
            lines[i] = Series[i].Slugs is [Slug line] ? (line.Mean[0], line.Slope[0], (byte)1) : (0, 0, (byte)Series[i].Pieces);
        }

        ReadOnlySpan<int> series = CollectionsMarshal.AsSpan(seriesOfTerms), firsts = firstTerms;
        ReadOnlySpan<Quad> all = CollectionsMarshal.AsSpan(weights);
        for (int group = 0, stride = groups; group < stride; group++)
        {
            for (int node = 0, term = 0; node < pieces.Length; node++)
            {
                (Quad mean, Quad slope, int any) = (Quad.Zero, Quad.Zero, 1);
                for (int end = firsts[node + 1]; term < end; term++)
                {
                    ref (double Mean, double Slope, byte Pieces) line = ref lines[series[term]];
                    Quad weight = all[term * stride + group];
                    (mean, slope, any) = (mean + weight * line.Mean, slope + weight * line.Slope, Math.Max(any, line.Pieces));
                }

                (sums[node * stride + group], pieces[node]) = (new(mean, slope), (byte)any);
            }
        }
    }

    private int TermFor(int node, int series)
    {
        int term = seriesOfTerms.IndexOf(series, firstTerms[node]);
        if (term < 0)
        {
            term = seriesOfTerms.Count;
            seriesOfTerms.Add(series);
            Grow(weights);
        }

        return term;
    }

    private void Grow(List<Quad> list)
    {
        for (int group = 0; group < groups; group++)
        {
            list.Add(Quad.Zero);
        }
    }

    private ref double Lane(List<Quad> list, int item, int pollutant) =>
        ref MassLedger.Values(CollectionsMarshal.AsSpan(list))[item * groups * Slug.Width + pollutant];

    private readonly record struct Key(Signal Flow, bool IsNegated, Signal Concentration, MassRow Row);
}
