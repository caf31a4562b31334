using Slotflow.Network;

namespace Slotflow.Mesh;

/// <summary>
/// Decides how the speed of the water passes each point. Inside a conduit, and between pipes of one size that lie on one invert
/// in a manhole, its momentum is conserved. Any other pipe at a manhole may keep the speed that arrives, but is never pushed by
/// it. A basin stills it. A manhole with an energy equation recovers speed by that, so no pipe is in line there.
/// </summary>
internal static class Joints
{
    /// <summary>The values of <see cref="CellGeometry.JointA"/> at an end that is not in line.</summary>
    public const double Manhole = 0, Basin = -1;

    /// <summary>
    /// Inverts and areas that differ by less than this share of the pipe's size are the same, but for rounding.
    /// </summary>
    private const double Alike = 1e-3;

    /// <summary>A tank with no larger plan area is a manhole, m². Many models describe all their manholes as tanks.</summary>
    private const double LargestManhole = 10;

    /// <summary>Whether water comes to rest in the node.</summary>
    public static bool IsBasin(Node node) =>
        node is Outfall || (node is Tank tank && tank.Shape.Area(tank.MaxDepth) > LargestManhole);

    /// <summary>Call once the point has its bench.</summary>
    public static void Fill(Grid grid, int point)
    {
        Node? node = point < grid.Region.Nodes.Length ? grid.Region.Node(point) : null;
        bool passes = node is null or Junction { Loss: null or CombiningManhole } && !grid.IsOnEdge(point);
        double bench = grid.Points[point].Bench.Value, least = 0, longest = 0;
        foreach (CellEnd end in grid.EndsAt(point))
        {
            least = Math.Max(least, AreaOnBench(grid, end, bench) * (1 - Alike));
        }

        foreach (CellEnd end in grid.EndsAt(point))
        {
            longest = AreaOnBench(grid, end, bench) > least ? Math.Max(longest, Length(grid, end)) : longest;
        }

        foreach (CellEnd end in grid.EndsAt(point))
        {
            double joint = node is not null && IsBasin(node) ? Basin
                : passes && AreaOnBench(grid, end, bench) > least ? Length(grid, end) / longest
                : Manhole;
            ref CellGeometry cell = ref grid.Cells[end.Cell].Geometry;
            (cell.JointA.Value, cell.JointB.Value) = end.IsA ? (joint, cell.JointB.Value) : (cell.JointA.Value, joint);
        }
    }

    private static double Length(Grid grid, CellEnd end) => 1 / grid.Cells[end.Cell].Geometry.InverseLength.Value;

    /// <summary>The full area of a conduit that lies on the bench; 0 for one that drops in, and for a structure.</summary>
    private static double AreaOnBench(Grid grid, CellEnd end, double bench)
    {
        ref CellGeometry cell = ref grid.Cells[end.Cell].Geometry;
        double drop = (end.IsA ? cell.InvertA.Value : cell.InvertB.Value) - bench;
        return end.Cell < grid.ConduitCells && drop < Alike * cell.Height.Value ? cell.FullArea.Value : 0;
    }
}
