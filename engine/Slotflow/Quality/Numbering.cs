using Slotflow.Foundation;
using Slotflow.Network;

namespace Slotflow.Quality;

/// <summary>
/// The places of some of a model's items in the transport's arrays. Those follow the water down the network, so that a sweep
/// reads them from end to end however the model was written.
/// </summary>
internal sealed class Numbering
{
    private readonly int[] places;

    /// <param name="places">By the model's index.</param>
    public Numbering(int[] places)
    {
        (this.places, Order) = (places, new int[places.Length]);
        for (int index = 0; index < places.Length; index++)
        {
            Order[places[index]] = index;
        }
    }

    /// <summary>The model's index at each place.</summary>
    public int[] Order { get; }

    public int this[int index] => places[index];

    /// <summary>Each node follows the branches that drain to it, one whole branch after another.</summary>
    public static Numbering OfNodes(NetworkModel network)
    {
        int count = network.Nodes.Length, placed = 0;
        Incidence inlets = new(count, network.Links.Length, link => network.Links[link].To);
        (int[] places, bool[] isMet, bool[] hasOutlet) = (new int[count], new bool[count], new bool[count]);
        foreach (Link link in network.Links)
        {
            hasOutlet[link.From] = true;
        }

        Stack<(int Node, int Inlet)> path = [];
        foreach (int end in Enumerable.Range(0, count).Where(node => !hasOutlet[node]).Concat(Enumerable.Range(0, count)))
        {
            for (Meet(end); path.TryPop(out (int Node, int Inlet) at);)
            {
                if (at.Inlet == inlets[at.Node].Length)
                {
                    places[at.Node] = placed++;
                    continue;
                }

                path.Push((at.Node, at.Inlet + 1));
                Meet(network.Links[inlets[at.Node][at.Inlet]].From);
            }
        }

        return new(places);

        void Meet(int node)
        {
            if (!isMet[node])
            {
                isMet[node] = true;
                path.Push((node, 0));
            }
        }
    }

    /// <summary>Links are in the order of the nodes that they leave.</summary>
    public static Numbering OfLinks(NetworkModel network, Numbering nodes)
    {
        Incidence outlets = new(network.Nodes.Length, network.Links.Length, link => network.Links[link].From);
        (int[] places, int placed) = (new int[network.Links.Length], 0);
        foreach (int node in nodes.Order)
        {
            foreach (int link in outlets[node])
            {
                places[link] = placed++;
            }
        }

        return new(places);
    }

    /// <param name="values">By place, with <paramref name="width"/> for each.</param>
    /// <param name="kept">How many of each item's values are wanted.</param>
    public double[] InModelOrder(ReadOnlySpan<double> values, int width, int kept)
    {
        double[] ordered = new double[places.Length * kept];
        for (int index = 0; index < places.Length; index++)
        {
            values.Slice(places[index] * width, kept).CopyTo(ordered.AsSpan(index * kept));
        }

        return ordered;
    }
}
