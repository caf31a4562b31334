using System.Numerics.Tensors;
using Slotflow.Balance;
using Slotflow.Elements;
using Slotflow.Elements.Boundaries;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;

namespace Slotflow.Quality;

/// <summary>
/// Notes the volumes that one segment's steps move, until the transport has caught up. Each interval has an entry, in the
/// grid's own layout, and a step that spans several is shared among them by time.
/// </summary>
internal sealed class VolumeLog : IStepObserver
{
    /// <summary>Enough for a slab at the usual interval. The first entry is kept for a step that is to be shared.</summary>
    private const int UsualEntries = 7;

    private readonly Grid grid;
    private readonly GridElements elements;
    private readonly Laterals laterals;
    private readonly TransportMesh mesh;
    private readonly double interval;

    /// <summary>Where an entry's columns start. The first two hold what the cells took at their ends a and b.</summary>
    private readonly int spills, depths, added, evaporated, seeped, width;

    /// <summary>
    /// The cells whose ends a, and those whose ends b, stand for faces; and those faces' places in the network.
    /// </summary>
    private readonly (int Cell, int Face)[] upperEnds, lowerEnds;

    /// <summary>The element that holds each point's water; negative for a copy. An inner point's is the cell above it.</summary>
    private readonly int[] holders;
    private double[] entries;

    /// <summary>The number of the first interval that has an entry, and how many have one.</summary>
    private (long First, int Count) logged;

    public VolumeLog(Grid grid, GridElements elements, Laterals laterals, TransportMesh mesh, double interval)
    {
        (this.grid, this.elements, this.laterals, this.mesh, this.interval) = (grid, elements, laterals, mesh, interval);
        Region region = grid.Region;
        int nodes = Column.Pad(region.Nodes.Length), leaking = elements.Leakage.IsEmpty ? 0 : grid.PointCount;
        (spills, depths, added) = (2 * grid.Cells.Count, 2 * grid.Cells.Count + nodes, 2 * grid.Cells.Count + 2 * nodes);
        (evaporated, seeped, width) = (added + nodes, added + nodes + leaking, added + nodes + 2 * leaking);
        entries = GC.AllocateUninitializedArray<double>(UsualEntries * width);
        holders = new int[grid.PointCount];
        holders.AsSpan().Fill(-1);
        for (int point = 0; point < region.OwnedNodes; point++)
        {
            holders[point] = mesh.NodePlaces[region.Nodes[point]];
        }

        lowerEnds = new (int, int)[region.OwnedConduits];
        List<(int, int)> upper = [.. region.Structures.Select((link, i) => (grid.FirstStructure + i, mesh.FirstFaceOf(link)))];
        for (int conduit = 0; conduit < region.OwnedConduits; conduit++)
        {
            int link = region.Conduits[conduit], last = grid.CellCountOf(conduit) - 1;
            lowerEnds[conduit] = (grid.CellOf(conduit, last), mesh.FirstFaceOf(link) + last + 1);
            for (int k = 0; k <= last; k++)
            {
                int cell = grid.CellOf(conduit, k);
                upper.Add((cell, mesh.FirstFaceOf(link) + k));
                holders[grid.PointB[cell]] = k < last ? mesh.Nodes + mesh.FirstCellOf(link) + k : holders[grid.PointB[cell]];
            }
        }

        upper.AddRange(
            from copy in Enumerable.Range(region.OwnedConduits, region.Conduits.Length - region.OwnedConduits)
            where grid.Owns(grid.PointA[grid.CellOf(copy, 0)])
            select (grid.CellOf(copy, 0), mesh.Faces.Length + Array.BinarySearch(mesh.Cuts, region.Conduits[copy])));
        upper.AddRange(grid.Streets.Select((street, i) => (grid.FirstInlet + i, mesh.InletFaceOf(region.Conduits[street]))));
        upperEnds = [.. upper];
    }

    /// <summary>Adds the water that each owned element holds now, m³.</summary>
    public void AddStored(double[] volumes)
    {
        AcceptedStep now = new(grid, 0, 0, []);
        for (int conduit = 0; conduit < grid.Region.OwnedConduits; conduit++)
        {
            for (int k = 0; k < grid.CellCountOf(conduit); k++)
            {
                volumes[mesh.Nodes + mesh.FirstCellOf(grid.Region.Conduits[conduit])
                    + k] += now.CellVolume(grid.CellOf(conduit, k));
            }
        }

        for (int point = 0; point < grid.Region.OwnedNodes; point++)
        {
            volumes[holders[point]] += now.PointVolume(point);
        }
    }

    public void Observe(in AcceptedStep step)
    {
        long number = QualityRun.IntervalAt(step.Start, interval);
        if (step.End <= (number + 1) * interval)
        {
            Add(step, EntryFor(number));
            return;
        }

        entries.AsSpan(0, width).Clear();
        Add(step, 0);
        for (double from = step.Start, to; from < step.End; from = to, number++)
        {
            (to, int entry) = (Math.Min((number + 1) * interval, step.End), EntryFor(number));
            Span<double> sums = entries.AsSpan(entry, width);
            TensorPrimitives.MultiplyAdd<double>(entries.AsSpan(0, width), (to - from) / (step.End - step.Start), sums, sums);
        }
    }

    /// <summary>Gives what it has of the interval with this number.</summary>
    public void AddTo(IntervalVolumes whole, long number)
    {
        if (number < logged.First || number >= logged.First + logged.Count)
        {
            return;
        }

        ReadOnlySpan<double> entry = entries.AsSpan(EntryFor(number), width);
        Pass(entry, 1, upperEnds, whole.Passed);
        Pass(entry[grid.Cells.Count..], -1, lowerEnds, whole.Passed);
        Scatter(entry.Slice(spills, grid.Region.OwnedNodes), whole.Spilled);
        Scatter(entry.Slice(depths, grid.Region.OwnedNodes), whole.DepthTime);
        Scatter(entry.Slice(added, grid.Region.OwnedNodes), whole.Added);
        Scatter(entry[evaporated..seeped], whole.Evaporated);
        Scatter(entry[seeped..], whole.Seeped);
    }

    public void Clear() => logged = default;

    private static void Add(double[] values, int at, Lanes more) => Lanes.Store(values, at, Lanes.Load(values, at) + more);

    private static void Pass(ReadOnlySpan<double> taken, double sign, (int Cell, int Face)[] ends, double[] passed)
    {
        foreach ((int cell, int face) in ends)
        {
            passed[face] += sign * taken[cell];
        }
    }

    private void Add(in AcceptedStep step, int entry)
    {
        (double[] values, double length, int cells) = (entries, step.End - step.Start, grid.Cells.Count);
        for (int i = 0; i < cells; i += Lanes.Count)
        {
            Add(values, entry + i, grid.Cells[i].Taken.A);
            Add(values, entry + cells + i, grid.Cells[i].Taken.B);
        }

        for (int i = 0; i < grid.Region.OwnedNodes; i += Lanes.Count)
        {
            Add(values, entry + spills + i, step.Spills(i));
            Add(values, entry + depths + i, (Lanes.Load(grid.Heads, i) - grid.Points[i].Floor) * length);
        }

        for (int point = 0; point < laterals.Added.Length; point++)
        {
            values[entry + added + point] += laterals.Added[point] * length;
        }

        elements.Sources.AddEntered(values.AsSpan(entry + added));
        elements.Leakage.AddLost(values.AsSpan(entry + evaporated), values.AsSpan(entry + seeped));
    }

    private void Scatter(ReadOnlySpan<double> byPoint, double[] whole)
    {
        for (int point = byPoint.IndexOfAnyExcept(0); (uint)point < (uint)byPoint.Length; point++)
        {
            if (holders[point] >= 0)
            {
                whole[holders[point]] += byPoint[point];
            }
        }
    }

    /// <returns>Where the entry for the interval with this number starts.</returns>
    private int EntryFor(long number)
    {
        logged.First = logged.Count == 0 ? number : logged.First;
        while (number >= logged.First + logged.Count)
        {
            int start = ++logged.Count * width;
            if (start == entries.Length)
            {
                Array.Resize(ref entries, 2 * start);
            }

            entries.AsSpan(start, width).Clear();
        }

        return (int)(1 + number - logged.First) * width;
    }
}
