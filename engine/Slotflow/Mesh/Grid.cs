using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slotflow.Foundation;
using Slotflow.Foundation.Profiling;
using Slotflow.Foundation.Simd;
using Slotflow.Network;
using Slotflow.Sections;

namespace Slotflow.Mesh;

/// <summary>
/// The cells and points of a region, and how they join. A conduit has an odd number of cells. The middle ones come first, in
/// the conduits' order, and the nodes come first among the points, so that results are read off without an index.
/// </summary>
internal sealed class Grid
{
    /// <summary>About the most links whose cells and points fit in a last-level cache. It changes no result.</summary>
    private const int CachedLinks = 20_000;

    /// <summary>The same for the cache of one processor, in cells.</summary>
    private const int CachedCells = 800;

    /// <summary>The grid fits a cache, but the rest of the network will have pushed it out between its steps.</summary>
    private readonly bool isEvicted;

    /// <summary>For each conduit, how many inner points those before it have; that is also their count of outer cells.</summary>
    private readonly int[] innerBefore;
    private readonly Incidence ends;

    public Grid(Region region, SectionTables tables, CellPlan plan)
    {
        (Region, Tables, Plan) = (region, tables, plan);
        innerBefore = new int[region.Conduits.Length + 1];
        for (int conduit = 0; conduit < region.Conduits.Length; conduit++)
        {
            innerBefore[conduit + 1] = checked(innerBefore[conduit] + (int)plan.CellsOf(region.Conduits[conduit]) - 1);
        }

        PointCount = region.Nodes.Length + innerBefore[^1];
        ConduitCells = region.Conduits.Length + innerBefore[^1];
        FirstStructure = Column.Pad(ConduitCells);
        Streets = [.. Enumerable.Range(0, region.OwnedConduits).Where(index => region.Conduit(index).StreetInlet is not null)];
        IsBeyondCache = CellCount > CachedLinks;
        isEvicted = CellCount <= CachedCells && region.Network.Links.Length > CachedLinks;
        Cells = new(CellCount);
        Points = new(PointCount);
        (PointA, PointB) = (new int[Cells.Count], new int[Cells.Count]);
        (Heads, Inflows, Arrivals) = (new double[Points.Count], new double[Points.Count], new Arrival[PointCount + 1]);
        Join();
        ends = new(PointCount, 2 * CellCount, index => IsPadding(new CellEnd(index).Cell) ? -1 : PointAt(new(index)));
    }

    public Region Region { get; }

    public SectionTables Tables { get; }

    public CellPlan Plan { get; }

    public Bundles<Cell> Cells { get; }

    public Bundles<Point> Points { get; }

    /// <summary>The grid is too large for a last-level cache, so each phase finds the cells in main memory.</summary>
    public bool IsBeyondCache { get; }

    public int PointCount { get; }

    public int ConduitCells { get; }

    /// <summary>The structures' cells follow the conduits', from the start of a bundle.</summary>
    public int FirstStructure { get; }

    public int OwnedCells => Region.OwnedConduits + innerBefore[Region.OwnedConduits];

    /// <summary>With the padding that lies between the conduits' cells and the structures'.</summary>
    public int CellCount => FirstInlet + Streets.Length;

    /// <summary>
    /// The conduits that have street inlets. These are structures that are no links, and their cells come last.
    /// </summary>
    public int[] Streets { get; }

    public int FirstInlet => FirstStructure + Region.Structures.Length;

    public int[] PointA { get; }

    public int[] PointB { get; }

    /// <summary>The present iterate.</summary>
    public double[] Heads { get; }

    /// <summary>What enters each point from outside during the step, less what is drawn off, m³.</summary>
    public double[] Inflows { get; }

    /// <summary>For each point, and one to spare.</summary>
    public Arrival[] Arrivals { get; }

    /// <summary>
    /// The least odd count of cells no longer than <paramref name="cellLength"/>, whatever units rounded the length.
    /// </summary>
    public static double CellsFor(double length, double cellLength) =>
        2 * Math.Max(Math.Ceiling((length / cellLength - 1) / 2 - 1e-6), 0) + 1;

    public int CellCountOf(int conduit) => innerBefore[conduit + 1] - innerBefore[conduit] + 1;

    /// <param name="k">From 0 at the conduit's first node.</param>
    public int CellOf(int conduit, int k)
    {
        int middle = CellCountOf(conduit) / 2;
        return k == middle ? conduit : Region.Conduits.Length + innerBefore[conduit] + (k < middle ? k : k - 1);
    }

    /// <summary>The middle cell of one of the network's links; negative if it lies outside the region.</summary>
    public int CellOfLink(int link) =>
        Array.BinarySearch(Region.Structures, link) is >= 0 and int index ? FirstStructure + index : Region.ConduitOf(link);

    public int LastCellOf(int conduit) => CellOf(conduit, CellCountOf(conduit) - 1);

    /// <summary>The cell ends that meet at a point.</summary>
    public ReadOnlySpan<CellEnd> EndsAt(int point) => MemoryMarshal.Cast<int, CellEnd>(ends[point]);

    public int PointAt(CellEnd end) => end.IsA ? PointA[end.Cell] : PointB[end.Cell];

    /// <summary>The point at the other end of the cell.</summary>
    public int Across(CellEnd end) => PointAt(end.Opposite);

    public int ConduitOf(int cell) => cell < Region.Conduits.Length ? cell : OwnerOfInner(cell - Region.Conduits.Length);

    /// <summary>The node at a point, or the conduit around it.</summary>
    public Element ElementAt(int point) => point < Region.Nodes.Length
        ? new(false, Region.Nodes[point])
        : new(true, Region.Conduits[OwnerOfInner(point - Region.Nodes.Length)]);

    public Element ElementOfCell(int cell) =>
        new(true, cell >= FirstInlet ? Region.Conduits[Streets[cell - FirstInlet]]
            : cell >= FirstStructure ? Region.Structures[cell - FirstStructure]
            : Region.Conduits[ConduitOf(cell)]);

    /// <summary>False for a copy of another region's point.</summary>
    public bool Owns(int point) =>
        point < Region.OwnedNodes || (uint)(point - Region.Nodes.Length) < innerBefore[Region.OwnedConduits];

    public bool IsOnEdge(int point) => point >= Region.FirstEdgeNode && point < Region.Nodes.Length;

    /// <summary>Asks for the memory of the elements a little further on, in a pass over vectors of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadAhead<T>(in Bundles<T> bundles, int index)
        where T : unmanaged
    {
        if (IsBeyondCache)
        {
            bundles.Prefetch(index + 4 * Column.Width);
        }
    }

    /// <summary>Asks for the memory of all its cells and points at once, if they will have left the cache.</summary>
    public void Prefetch()
    {
        for (int i = 0; isEvicted && i < Math.Max(Cells.Count, Points.Count); i += Column.Width)
        {
            Cells.Prefetch(i);
            Points.Prefetch(i);
        }
    }

    /// <summary>Forgets that anything was changing.</summary>
    public void ClearTrends()
    {
        for (int i = 0; i < Cells.Count; i += Lanes.Count)
        {
            ref Cell cell = ref Cells[i];
            Lanes.Store(ref cell.Last.FlowTrend, 0);
            Lanes.Store(ref cell.Last.FlowBend, 0);
            Lanes.Store(ref cell.Last.Acceleration, 0);
        }

        for (int i = 0; i < Points.Count; i += Lanes.Count)
        {
            Lanes.Store(ref Points[i].HeadTrend, 0);
        }
    }

    /// <summary>What a point has given and did not have, if it is dry, m³.</summary>
    public double DebtWhenDry(int point) =>
        Points[point].LastHead.Value <= Points[point].Floor.Value && Points[point].Floor.Value < Points[point].Ceiling.Value
            ? Math.Max(-Points[point].Unplaced.Value, 0)
            : 0;

    /// <summary>Gives back what a dry point was asked for and did not have, up to <paramref name="drawn"/>.</summary>
    /// <returns>The volume that was really drawn, m³.</returns>
    public double Cover(int point, double drawn)
    {
        ref Point at = ref Points[point];
        double missing = Heads[point] <= at.Floor.Value ? Math.Clamp(-at.Unplaced.Value, 0, drawn) : 0;
        at.Unplaced.Value += missing;
        return drawn - missing;
    }

    private bool IsPadding(int cell) => cell >= ConduitCells && cell < FirstStructure;

    private int OwnerOfInner(int inner)
    {
        (int low, int high) = (0, innerBefore.Length - 1);
        while (high - low > 1)
        {
            int middle = (low + high) >>> 1;
            (low, high) = innerBefore[middle] <= inner ? (middle, high) : (low, middle);
        }

        return low;
    }

    private void Join()
    {
        for (int conduit = 0; conduit < Region.Conduits.Length; conduit++)
        {
            int count = CellCountOf(conduit), inner = Region.Nodes.Length + innerBefore[conduit];
            for (int k = 0; k < count; k++)
            {
                PointA[CellOf(conduit, k)] = k == 0 ? Region.PointOf(Region.Conduit(conduit).From) : inner + k - 1;
                PointB[CellOf(conduit, k)] = k == count - 1 ? Region.PointOf(Region.Conduit(conduit).To) : inner + k;
            }
        }

        for (int index = 0; index < Region.Structures.Length; index++)
        {
            PointA[FirstStructure + index] = Region.PointOf(Region.Structure(index).From);
            PointB[FirstStructure + index] = Region.PointOf(Region.Structure(index).To);
        }

        for (int index = 0; index < Streets.Length; index++)
        {
            Conduit street = Region.Conduit(Streets[index]);
            PointA[FirstInlet + index] = Region.PointOf(StreetInlet.BypassOf(Region.Network, street));
            PointB[FirstInlet + index] = Region.PointOf(street.StreetInlet!.Sewer);
        }
    }
}
