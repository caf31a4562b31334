using Slotflow.Foundation;
using Slotflow.Mesh;

namespace Slotflow.Segments;

/// <summary>A node on one segment's edge, as a tie between that segment and the node's owner.</summary>
/// <param name="HeadSlot">The node's, among the overlaps.</param>
internal readonly record struct Border(int Segment, int Owner, int HeadSlot)
{
    public int Other(int segment) => segment == Segment ? Owner : Segment;
}

/// <summary>
/// How the segments touch, and their order along the flow. Borders are numbered as the overlaps' assumptions are.
/// </summary>
internal sealed class Borders
{
    private readonly Border[] borders;
    private readonly Incidence byEither;

    public Borders(Layout layout, Overlaps overlaps)
    {
        Region[] regions = layout.Regions;
        borders =
        [
            .. regions.SelectMany((region, segment) => region.Nodes.Skip(region.FirstEdgeNode)
                .Select(node => new Border(segment, layout.OwnerOfNode(node), overlaps.SlotOfNode(node)))),
        ];
        byEither =
            new(regions.Length, 2 * borders.Length, side => side % 2 == 0 ? borders[side / 2].Segment : borders[side / 2].Owner);
        Neighbours = Array.ConvertAll(
            regions, region => region.Nodes.Skip(region.OwnedNodes).Select(layout.OwnerOfNode).Distinct().ToArray());
        ILookup<int, int> copiers = Neighbours.Index().SelectMany(some => some.Item.Select(owner => (owner, some.Index)))
            .ToLookup(copy => copy.owner, copy => copy.Index);
        Touching = [.. Neighbours.Select((owners, segment) => owners.Union(copiers[segment]).ToArray())];
        Levels = CountLevels(
            regions.Length,
            [
                .. regions[0].Network.Links.Select(link => (From: layout.OwnerOfNode(link.From), To: layout.OwnerOfNode(link.To)))
                    .Where(cut => cut.From != cut.To),
            ]);
    }

    public int Count => borders.Length;

    /// <summary>For each segment, those whose nodes it has copies of.</summary>
    public int[][] Neighbours { get; }

    /// <summary>For each segment, those and the ones that have copies of its own.</summary>
    public int[][] Touching { get; }

    /// <summary>For each segment, the length of the longest chain of segments that drain to it.</summary>
    public int[] Levels { get; }

    public Border this[int border] => borders[border];

    /// <summary>The borders of a segment, whichever side it is on.</summary>
    public Enumerator Of(int segment) => new(byEither[segment]);

    /// <summary>A ring of segments is opened at its first.</summary>
    private static int[] CountLevels(int count, (int From, int To)[] cuts)
    {
        Incidence leaving = new(count, cuts.Length, cut => cuts[cut].From);
        int[] levels = new int[count], waiting = new int[count];
        Array.ForEach(cuts, cut => waiting[cut.To]++);
        Stack<int> ready = new(Enumerable.Range(0, count).Where(segment => waiting[segment] == 0));
        for (int first = 0; first < count;)
        {
            if (ready.TryPop(out int segment))
            {
                foreach (int cut in leaving[segment])
                {
                    if (cuts[cut].To is int below && waiting[below] > 0)
                    {
                        levels[below] = Math.Max(levels[below], levels[segment] + 1);
                        Release(below, waiting[below] - 1);
                    }
                }
            }
            else if (waiting[first++] > 0)
            {
                Release(first - 1, 0);
            }
        }

        return levels;

        void Release(int segment, int left)
        {
            if ((waiting[segment] = left) == 0)
            {
                ready.Push(segment);
            }
        }
    }

    internal ref struct Enumerator(ReadOnlySpan<int> sides)
    {
        private readonly ReadOnlySpan<int> sides = sides;
        private int at = -1;

        public readonly int Current => sides[at] / 2;

        public readonly Enumerator GetEnumerator() => this;

        public bool MoveNext() => ++at < sides.Length;
    }
}
