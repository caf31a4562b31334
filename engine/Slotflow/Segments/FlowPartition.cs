using Slotflow.Controls;
using Slotflow.Foundation;
using Slotflow.Network;
using Slotflow.Structures;

namespace Slotflow.Segments;

/// <summary>
/// Cuts a network into small segments along its flow, by preference where pipes fall steeply, so that backwater seldom crosses a
/// cut. The sewers that pumps and gates send waves down are kept apart from the quiet ones that join them. Each cut depends only
/// on the system that it lies in.
/// </summary>
internal sealed class FlowPartition
{
    /// <summary>Enough cells to pay for a segment's copies and bookkeeping, and few enough to share one time step.</summary>
    private const double QuietCells = 80;

    /// <summary>A wave covers only a few hundred metres, so the segments that it passes through are shorter.</summary>
    private const double PulsedCells = 32;

    /// <summary>A branch of fewer cells costs less to take along than to cut off.</summary>
    private const double FewestCells = 20;

    /// <summary>
    /// A unit of more cells is a system of stations that rules or mains tie. It is busy, so it takes no branch along.
    /// </summary>
    private const double TiedCells = 200;

    /// <summary>What a cut adds to the work of the segment below it, in cells.</summary>
    private const double CutCells = 6;

    /// <summary>How full a pulsed sewer is taken to run, to find how far its waves reach up the branches.</summary>
    private const double PulsedFilling = 0.6;

    /// <summary>The work at a segment's edge grows as the cube of its cuts. One with more is joined to a neighbour.</summary>
    private const int MostCuts = 14;

    private readonly NetworkModel network;
    private readonly Units units;
    private readonly DisjointSets pieces;

    /// <summary>For each unit, the main conduit that leaves it; negative if there is none.</summary>
    private readonly int[] outlets;

    /// <summary>For each unit, the level that waves from pumps and gates reach there, m; −∞ where there are none.</summary>
    private readonly double[] waveLevels;

    private FlowPartition(NetworkModel network, Units units)
    {
        (this.network, this.units, pieces) = (network, units, new(network.Nodes.Length));
        outlets = [.. Enumerable.Repeat(-1, network.Nodes.Length)];
        waveLevels = [.. Enumerable.Repeat(double.NegativeInfinity, network.Nodes.Length)];
    }

    /// <summary>A conduit that is level, rises or is a force main ties its ends too tightly for a cut.</summary>
    public static bool MayCut(NetworkModel network, Conduit conduit) =>
        network.Slope(conduit) > 0 && conduit.Friction is not { OnlyWhenFull: true };

    /// <param name="cellsOf">The count of cells in each link.</param>
    /// <returns>Each node's segment.</returns>
    public static int[] Of(NetworkModel network, Units units, RuleSet rules, Func<int, double> cellsOf)
    {
        FlowPartition partition = new(network, units);
        partition.FindOutlets();
        List<int> downwards = partition.OrderDownwards();
        partition.FollowWaves(downwards, rules);
        partition.Cut(downwards, cellsOf);
        while (partition.JoinMisfits(cellsOf))
        {
        }

        return partition.Number();
    }

    private Conduit Outlet(int unit) => (Conduit)network.Links[outlets[unit]];

    private int Below(int unit) => units.Of(Outlet(unit).To);

    private bool IsPulsed(int unit) => waveLevels[unit] > double.NegativeInfinity;

    private int PieceOf(int node) => pieces.FirstOf(units.Of(node));

    private void FindOutlets()
    {
        for (int link = 0; link < network.Links.Length; link++)
        {
            int unit = units.Of(network.Links[link].From);
            if (unit != units.Of(network.Links[link].To)
                && (outlets[unit] < 0 || Rank((Conduit)network.Links[link]).CompareTo(Rank(Outlet(unit))) < 0))
            {
                outlets[unit] = link;
            }
        }

        // An overflow leaves above the manhole's floor.
        static (double, double) Rank(Conduit conduit) => (conduit.FromOffset, -conduit.Section.Height);
    }

    /// <summary>Every unit, after all that drain to it. A ring is opened at its first unit.</summary>
    private List<int> OrderDownwards()
    {
        int[] all = [.. Enumerable.Range(0, outlets.Length).Where(node => units.Of(node) == node)];
        int[] waiting = new int[outlets.Length];
        foreach (int unit in all.Where(unit => outlets[unit] >= 0))
        {
            waiting[Below(unit)]++;
        }

        List<int> order = new(all.Length);
        Array.ForEach(Array.FindAll(all, unit => waiting[unit] == 0), Descend);
        foreach (int unit in all.Where(unit => waiting[unit] > 0))
        {
            (int below, outlets[unit]) = (Below(unit), -1);
            waiting[below]--;
            Descend(below);
        }

        return order;

        void Descend(int unit)
        {
            order.Add(unit);
            while (outlets[unit] >= 0 && --waiting[unit = Below(unit)] == 0)
            {
                order.Add(unit);
            }
        }
    }

    private void FollowWaves(List<int> downwards, RuleSet rules)
    {
        foreach (Link link in network.Links.OfType<Pump>().Concat(rules.LinksSet.Select(link => network.Links[link])))
        {
            waveLevels[units.Of(link.To)] = double.PositiveInfinity;
        }

        foreach (int unit in downwards.Where(unit => IsPulsed(unit) && outlets[unit] >= 0))
        {
            waveLevels[Below(unit)] = double.PositiveInfinity;
        }

        foreach (int unit in Enumerable.Reverse(downwards).Where(unit => !IsPulsed(unit) && outlets[unit] >= 0))
        {
            (Conduit outlet, int below) = (Outlet(unit), Below(unit));
            double height = (outlets[below] >= 0 && Outlet(below).From == outlet.To ? Outlet(below) : outlet).Section.Height;
            double level = Math.Min(waveLevels[below], network.Nodes[outlet.To].Invert + PulsedFilling * height);
            level = double.IsFinite(waveLevels[below]) ? waveLevels[below] : level;
            waveLevels[unit] = level > network.FromInvert(outlet) ? level : double.NegativeInfinity;
        }
    }

    private void Cut(List<int> downwards, Func<int, double> cellsOf)
    {
        double[] cells = CellsBy(units.Of, cellsOf), own = [.. cells];
        foreach (int unit in downwards.Where(unit => outlets[unit] >= 0))
        {
            (Conduit outlet, int below) = (Outlet(unit), Below(unit));

            // Backwater dies out within a fall of about the depth of flow, so a flatter pipe is cut only for a larger segment.
            double fall = (network.FromInvert(outlet) - network.Nodes[outlet.To].Invert) / outlet.Section.Height;
            double wanted = IsPulsed(below) && (!IsPulsed(unit) || own[below] > TiedCells)
                ? FewestCells
                : (IsPulsed(unit) ? PulsedCells : QuietCells) * Math.Clamp(0.8 / Math.Sqrt(Math.Max(fall, 0)), 0.7, 3);
            cells[below] += cells[unit] >= wanted ? CutCells : cells[unit];
            if (cells[unit] < wanted)
            {
                pieces.Join(unit, below);
            }
        }
    }

    /// <summary>Joins each piece that is too small, or has too many cuts, to the neighbour that it shares most with.</summary>
    /// <returns>Whether there was any.</returns>
    private bool JoinMisfits(Func<int, double> cellsOf)
    {
        double[] cells = CellsBy(PieceOf, cellsOf);
        bool[] pulsed = new bool[cells.Length], joined = new bool[cells.Length];
        for (int node = 0; node < cells.Length; node++)
        {
            pulsed[PieceOf(node)] |= IsPulsed(node);
        }

        ILookup<int, int> neighbours = network.Links.Select(link => (From: PieceOf(link.From), To: PieceOf(link.To)))
            .Where(cut => cut.From != cut.To).SelectMany(cut => new[] { cut, (From: cut.To, To: cut.From) })
            .ToLookup(cut => cut.From, cut => cut.To);
        foreach (IGrouping<int, int> piece in neighbours)
        {
            (int nearest, int shared) = piece.CountBy(other => other).MaxBy(other => other.Value);
            bool isTangled = piece.Count() > (shared > 1 ? MostCuts : 4 * MostCuts);
            if (!joined[piece.Key] && (isTangled || (cells[piece.Key] < FewestCells && !pulsed[piece.Key])))
            {
                pieces.Join(piece.Key, nearest);
                joined[piece.Key] = joined[nearest] = true;
            }
        }

        return joined.Contains(true);
    }

    private double[] CellsBy(Func<int, int> groupOf, Func<int, double> cellsOf)
    {
        double[] cells = new double[outlets.Length];
        for (int link = 0; link < network.Links.Length; link++)
        {
            cells[groupOf(network.Links[link].To)] += cellsOf(link);
        }

        return cells;
    }

    /// <summary>Nodes with no link cost next to nothing, and share one segment.</summary>
    private int[] Number()
    {
        int[] owners = new int[outlets.Length];
        for (int node = 0, loner = -1; node < owners.Length; node++)
        {
            if (units.EndsAt(node).IsEmpty)
            {
                pieces.Join(units.Of(node), loner = loner < 0 ? units.Of(node) : loner);
            }
        }

        for (int node = 0, count = 0; node < owners.Length; node++)
        {
            owners[node] = PieceOf(node) == node ? count++ : owners[PieceOf(node)];
        }

        return owners;
    }
}
