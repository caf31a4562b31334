using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Scheme;

namespace Slotflow.Elements.Links;

/// <summary>Gives conduits with another friction law than Manning's the n that fits their last velocity and depth.</summary>
internal sealed class FrictionLaws(Grid grid)
{
    /// <summary>A cell counts as running from about one part in this many of its recent peak speed.</summary>
    private const double RestingRatio = 10;

    private readonly (int Index, Conduit Conduit, double PerRoughness)[] conduits =
    [
        .. from index in grid.Region.ConduitsWhere(conduit => conduit.Friction is not null)
           let conduit = grid.Region.Conduit(index)
           select (index, conduit, GridGeometry.Friction(1, conduit.Section.Height)),
    ];

    /// <remarks>Full cells have much the same speed, so they share the n of the middle one if that is full.</remarks>
    public void Update()
    {
        foreach ((int index, Conduit conduit, double perRoughness) in conduits)
        {
            ref Cell middle = ref grid.Cells[index];
            double shared = middle.Law.Friction.Value = perRoughness * SquaredRoughness(conduit, ref middle);
            for (int k = 0, count = grid.CellCountOf(index); k < count; k++)
            {
                ref Cell cell = ref grid.Cells[grid.CellOf(index, k)];
                cell.Law.Friction.Value = k == count / 2 || (IsFull(ref cell) && IsFull(ref middle))
                    ? shared
                    : perRoughness * SquaredRoughness(conduit, ref cell);
            }
        }
    }

    /// <summary>At the cell's middle, from K = A R^(2/3).</summary>
    public static double HydraulicRadius(Grid grid, ref Cell cell)
    {
        double depth = CellContinuity<OneLane>.MiddleDepth(ref cell).Value * cell.Geometry.InverseHeight.Value + 1e-9;
        ReadOnlySpan<double> row = grid.Tables.Geometry.Row(cell.Geometry.Table.Value, depth);
        double power = (row[2] + row[3] * depth) / (row[0] + row[1] * depth);
        return cell.Geometry.Height.Value * power * Math.Sqrt(power);
    }

    private static bool IsFull(ref Cell cell) =>
        Math.Min(cell.Now.DepthA.Value, cell.Now.DepthB.Value) >= cell.Geometry.Height.Value;

    private double SquaredRoughness(Conduit conduit, ref Cell cell)
    {
        double roughness = !conduit.Friction!.OnlyWhenFull || cell.Now.Spread.Value == 0
            ? conduit.Friction.Roughness(Speed(ref cell), HydraulicRadius(grid, ref cell))
            : conduit.Roughness;
        return roughness * roughness;
    }

    /// <summary>
    /// A main at rest has no friction to speak of, so it keeps the n of its last run, ready for its pump's next start.
    /// </summary>
    private static double Speed(ref Cell cell)
    {
        double speed = Math.Abs(cell.Now.Velocity.Value);
        return Math.Max(speed, cell.Last.FlowScale.Value / cell.Geometry.FullArea.Value - RestingRatio * speed);
    }
}
