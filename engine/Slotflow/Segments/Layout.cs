using Slotflow.Controls;
using Slotflow.Elements.Manholes;
using Slotflow.Foundation;
using Slotflow.Mesh;
using Slotflow.Network;

namespace Slotflow.Segments;

/// <summary>A network's segments: what each owns, and the conduits of its neighbours that it has copies of.</summary>
internal sealed class Layout
{
    /// <summary>In version 1, a segment had about this many cells, and a network of fewer than three such was whole.</summary>
    private const double Version1Cells = 2000, Version1LeastSegments = 3;

    /// <summary>The work at a segment's edge grows as the cube of its points.</summary>
    private const int LongestSeam = 250;

    private readonly NetworkModel network;
    private int[] owners = [];

    /// <param name="isVersion1">Cuts the network as a checkpoint of version 1 has it, with no regard to its rules.</param>
    public Layout(NetworkModel network, RuleSet rules, RunOptions options, bool isVersion1 = false)
    {
        (this.network, Cells, IsVersion1) = (network, new(network, options.CellLength), isVersion1);
        int? count = options.FactorEveryIteration || network.Nodes.IsEmpty ? 1
            : options.Segments ?? (isVersion1 ? Version1Count() : null);

        // A loss at a manhole depends on all the flows there, so both ends of a cut conduit need all their links.
        int overlap = ManholeLosses.NeedDoubleOverlap(network) ? 2 : options.Overlap;
        Region[]? regions = count == 1 ? null
            : count is int given ? SplitEqually(isVersion1 ? RuleSet.None : rules, given, overlap)
            : SplitAlongFlow(rules, overlap);
        (owners, Regions) = regions is { Length: > 1 } ? (owners, regions) : ([], [Region.Whole(network)]);
    }

    public CellPlan Cells { get; }

    public Region[] Regions { get; }

    public bool IsVersion1 { get; }

    public int OwnerOfNode(int node) => owners.Length == 0 ? 0 : owners[node];

    /// <summary>A conduit's water follows the level below it, so it belongs with its second node.</summary>
    public int OwnerOfLink(int link) => OwnerOfNode(IsVersion1 ? network.Links[link].From : network.Links[link].To);

    private int Version1Count() =>
        Enumerable.Range(0, network.Links.Length).Sum(Cells.CellsOf) / Version1Cells is >= Version1LeastSegments and double wanted
            ? 2 * (int)Math.Ceiling(wanted / 2)
            : 1;

    private Region[] SplitAlongFlow(RuleSet rules, int overlap)
    {
        Units units = new(network, rules, conduit => FlowPartition.MayCut(network, conduit));
        return Split(units, FlowPartition.Of(network, units, rules, Cells.CellsOf), overlap);
    }

    /// <returns>Null if the cuts are too many to be worth it, as in a dense mesh.</returns>
    private Region[]? SplitEqually(RuleSet rules, int count, int overlap)
    {
        // A node that runs dry can pass a debt on across a cut only in the direction of the conduit, so that must not rise.
        Units units = new(network, rules, conduit => IsVersion1 || network.Slope(conduit) >= 0);
        for (EqualPartition partition = new(network, units); count > 1; count /= 4)
        {
            Region[] regions = Split(units, partition.Into(count, Cells.CellsOf), overlap);
            if (regions.All(region => region.SeamPoints.Length <= LongestSeam))
            {
                return regions;
            }
        }

        return null;
    }

    private Region[] Split(Units units, int[] given, int overlap)
    {
        int count = (owners = given).Max() + 1;
        Incidence members = new(count, owners.Length, node => owners[node]);
        Region[] regions = [.. Enumerable.Range(0, count).Select(segment => Cover(units, [.. members[segment]], overlap))];
        ILookup<int, int> donors =
            regions.SelectMany(region => region.Nodes.Skip(region.FirstEdgeNode)).Distinct().Order().ToLookup(OwnerOfNode);
        return [.. regions.Select((region, segment) => region with { Donors = [.. donors[segment].Select(region.PointOf)] })];
    }

    private Region Cover(Units units, int[] owned, int overlap)
    {
        int segment = owners[owned[0]];
        List<int> conduits = [], structures = [], ghosts = [];
        SortedSet<int> shared = [];
        int[] ring = owned;
        for (int depth = 0; depth < overlap; depth++)
        {
            ghosts.AddRange(depth == 0 ? [] : ring);
            SortedSet<int> next = [];
            foreach (int node in ring)
            {
                foreach (LinkEnd end in units.EndsAt(node))
                {
                    int other = units.Across(end);
                    if (owners[other] != segment && (depth == 0 || Array.BinarySearch(ring, other) < 0))
                    {
                        next.Add(other);
                    }

                    if (OwnerOfLink(end.Link) != segment)
                    {
                        shared.Add(end.Link);
                    }
                    else if (depth == 0 && end.IsFrom == IsVersion1)
                    {
                        (network.Links[end.Link] is Conduit ? conduits : structures).Add(end.Link);
                    }
                }
            }

            ring = [.. next];
        }

        conduits.Sort();
        structures.Sort();
        return new(network, [.. owned, .. ghosts, .. ring], [.. conduits, .. shared], [.. structures])
        {
            OwnedNodes = owned.Length,
            OwnedConduits = conduits.Count,
            FirstEdgeNode = owned.Length + ghosts.Count,
        };
    }
}
