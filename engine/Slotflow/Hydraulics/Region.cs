using Slotflow.Network;

namespace Slotflow.Hydraulics;

/// <summary>The part of a network that one grid covers. Each array holds indices into the network's nodes or links.</summary>
/// <param name="Nodes">Rising.</param>
internal sealed record Region(NetworkModel Network, int[] Nodes, int[] Conduits, int[] Structures)
{
    public static Region Whole(NetworkModel network) => new(
        network,
        [.. Enumerable.Range(0, network.Nodes.Length)],
        [.. Enumerable.Range(0, network.Links.Length).Where(link => network.Links[link] is Conduit)],
        [.. Enumerable.Range(0, network.Links.Length).Where(link => network.Links[link] is Structure)]);

    public Node Node(int point) => Network.Nodes[Nodes[point]];

    public Conduit Conduit(int index) => (Conduit)Network.Links[Conduits[index]];

    public Structure Structure(int index) => (Structure)Network.Links[Structures[index]];

    /// <returns>Negative for a node outside the region.</returns>
    public int PointOf(int node) => Nodes.Length == Network.Nodes.Length ? node : Array.BinarySearch(Nodes, node);

    public int[] PointsWhere(Func<Node, bool> wanted) => [.. Enumerable.Range(0, Nodes.Length).Where(point => wanted(Node(point)))];

    public int[] ConduitsWhere(Func<Conduit, bool> wanted) =>
        [.. Enumerable.Range(0, Conduits.Length).Where(index => wanted(Conduit(index)))];
}
