using Slotflow.Mesh;

namespace Slotflow.Segments;

/// <summary>Keeps one segment's copies the same as their originals, while it steps together with their owners.</summary>
internal sealed class Halo
{
    private readonly Grid grid;
    private readonly Overlaps overlaps;
    private readonly (Copy[] Points, Copy[] Cells) given, taken;

    public Halo(int segment, Grid grid, Overlaps overlaps)
    {
        (this.grid, this.overlaps, Region region) = (grid, overlaps, grid.Region);
        given = Find(overlaps.SharedNodes[segment], overlaps.SharedConduits[segment]);
        taken = Find(region.Nodes.Skip(region.OwnedNodes), region.Conduits.Skip(region.OwnedConduits));
        Copies = [.. taken.Points.Select(point => point.Index)];
    }

    /// <summary>The points that others own.</summary>
    public int[] Copies { get; }

    public void GiveHeads()
    {
        foreach ((int point, int slot, _) in given.Points)
        {
            overlaps.Heads.Values[slot] = grid.Heads[point];
        }
    }

    /// <summary>Takes those of the owners in its own group.</summary>
    public void TakeHeads(GroupMembership group)
    {
        foreach ((int point, int slot, int owner) in taken.Points)
        {
            grid.Heads[point] = group.Contains(owner) ? overlaps.Heads.Values[slot] : grid.Heads[point];
        }
    }

    public void GiveState()
    {
        foreach ((int point, int slot, _) in given.Points)
        {
            overlaps.Points.Values[slot].Read(grid, point);
        }

        foreach ((int cell, int slot, _) in given.Cells)
        {
            overlaps.Cells.Values[slot].Read(ref grid.Cells[cell]);
        }
    }

    /// <inheritdoc cref="TakeHeads"/>
    public void TakeState(GroupMembership group)
    {
        foreach ((int point, int slot, int owner) in taken.Points)
        {
            if (group.Contains(owner))
            {
                overlaps.Points.Values[slot].Write(grid, point);
            }
        }

        foreach ((int cell, int slot, int owner) in taken.Cells)
        {
            if (group.Contains(owner))
            {
                overlaps.Cells.Values[slot].Write(ref grid.Cells[cell]);
            }
        }
    }

    private (Copy[] Points, Copy[] Cells) Find(IEnumerable<int> nodes, IEnumerable<int> conduits)
    {
        List<Copy> points = [], cells = [];
        foreach (int node in nodes)
        {
            points.Add(new(grid.Region.PointOf(node), overlaps.SlotOfNode(node), overlaps.Layout.OwnerOfNode(node)));
        }

        foreach (int link in conduits)
        {
            (int conduit, int owner) = (grid.Region.ConduitOf(link), overlaps.Layout.OwnerOfLink(link));
            (int firstPoint, int firstCell) = overlaps.SlotsOfConduit(link);
            for (int k = 0; k < grid.CellCountOf(conduit); k++)
            {
                cells.Add(new(grid.CellOf(conduit, k), firstCell + k, owner));
                if (k > 0)
                {
                    points.Add(new(grid.PointA[grid.CellOf(conduit, k)], firstPoint + k - 1, owner));
                }
            }
        }

        return ([.. points], [.. cells]);
    }

    /// <summary>A point or a cell of the grid, its slot among the overlaps, and the segment that owns it.</summary>
    private readonly record struct Copy(int Index, int Slot, int Owner);
}

/// <summary>Tells which segments step together with one.</summary>
/// <param name="leaders">For each segment, the first of its group.</param>
internal readonly struct GroupMembership(int[] leaders, int segment)
{
    public bool Contains(int other) => leaders[other] == leaders[segment];
}
