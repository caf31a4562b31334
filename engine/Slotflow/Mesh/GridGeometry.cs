using Slotflow.Foundation;
using Slotflow.Network;
using Slotflow.Sections;

namespace Slotflow.Mesh;

/// <summary>Gives a grid's cells and points the sizes of the network's links and nodes.</summary>
internal static class GridGeometry
{
    /// <summary>The least share of a manhole's plan area that stays open beside its pipes and benching.</summary>
    private const double OpenShare = 0.05;

    /// <summary>The share of a manhole's plan area that still stores water once it presses on a sealed cover.</summary>
    private const double SealedShare = 0.01;

    public static void Fill(Grid grid)
    {
        for (int i = 0; i < grid.Cells.Count; i++)
        {
            // These keep the arithmetic finite in cells that are padding or structures.
            ref Cell cell = ref grid.Cells[i];
            cell.Geometry.Height.Value = cell.Geometry.InverseHeight.Value = cell.Geometry.FullArea.Value = 1;
            cell.Geometry.Trickle.Value = StepTolerances.StructureTrickle;
            cell.Weights.FallRatioA.Value = cell.Weights.FallRatioB.Value = cell.Weights.MaxLean.Value = 0.5;
            cell.Geometry.SillA.Value = cell.Geometry.SillB.Value = double.PositiveInfinity;
        }

        for (int conduit = 0; conduit < grid.Region.Conduits.Length; conduit++)
        {
            FillConduit(grid, conduit);
        }

        for (int index = 0; index < grid.Region.Structures.Length; index++)
        {
            ref Cell cell = ref grid.Cells[grid.FirstStructure + index];
            (cell.Law.MinFlow.Value, cell.Law.MaxFlow.Value) =
                FlowRange(grid.Region.Network, grid.Region.Structure(index), true, true, true);
        }

        for (int point = 0; point < grid.Points.Count; point++)
        {
            grid.Points[point].PondLevel.Value = double.PositiveInfinity;
            if (point < grid.PointCount)
            {
                FillPoint(grid, point);
            }
        }
    }

    /// <summary>
    /// What flap gates and a flow limit leave of a cell's flow. They act at the middle, whose flow is the link's, and a gate at
    /// its own end too. In every cell they would trap water between them.
    /// </summary>
    public static (double Min, double Max) FlowRange(NetworkModel network, Link link, bool first, bool middle, bool last)
    {
        double limit = middle && link is Conduit conduit ? conduit.FlowLimit : double.PositiveInfinity;
        return (
            (middle || last) && IsGatedAtEnd(network, link) ? 0 : -limit,
            (middle || first) && network.Nodes[link.From] is Outfall { HasFlapGate: true } ? 0 : limit);
    }

    /// <summary>The cell's <see cref="CellLaw.Friction"/> for a Manning's n.</summary>
    public static double Friction(double roughness, double height) =>
        Physics.Gravity * roughness * roughness / (height * Math.Cbrt(height));

    /// <summary>In all barrels when just full, with the conveyance that the slot gives them, m³/s.</summary>
    public static double FullFlow(this SectionTables tables, NetworkModel network, Conduit conduit) =>
        conduit.Barrels * tables[conduit.Section].FullFlow(conduit.Roughness, network.Slope(conduit));

    private static bool IsGatedAtEnd(NetworkModel network, Link link) =>
        link.HasFlapGate || network.Nodes[link.To] is Outfall { HasFlapGate: true };

    private static void FillConduit(Grid grid, int index)
    {
        (NetworkModel network, Conduit conduit) = (grid.Region.Network, grid.Region.Conduit(index));
        SectionTable table = grid.Tables[conduit.Section];
        int count = grid.CellCountOf(index);
        double length = conduit.Length / count, height = table.Height, friction = Friction(conduit.Roughness, height);
        double start = network.FromInvert(conduit), end = network.ToInvert(conduit), rise = (end - start) / count;
        bool isMain = grid.Plan.IsMain(grid.Region.Conduits[index]);
        double trickle = StepTolerances.Trickle(grid.Tables.FullFlow(network, conduit), conduit.Barrels * table.FullArea, isMain);
        for (int k = 0; k < count; k++)
        {
            ref Cell cell = ref grid.Cells[grid.CellOf(index, k)];
            bool first = k == 0, last = k == count - 1;
            cell.Geometry.Table.Value = table.Start;
            (cell.Geometry.InvertA.Value, cell.Geometry.InvertB.Value) = (start + k * rise, last ? end : start + (k + 1) * rise);
            (cell.Geometry.Height.Value, cell.Geometry.InverseHeight.Value, cell.Geometry.InverseLength.Value) =
                (height, 1 / height, 1 / length);
            (cell.Geometry.AreaScale.Value, cell.Geometry.FullArea.Value) =
                (conduit.Barrels * height * height, conduit.Barrels * table.FullArea);
            (cell.Geometry.Trickle.Value, cell.Law.Friction.Value) = (trickle, friction);
            cell.Law.Loss.Value = ((first ? conduit.EntryLoss : 0) + (last ? conduit.ExitLoss : 0) + conduit.AverageLoss / count)
                / (2 * length);
            (cell.Law.MinFlow.Value, cell.Law.MaxFlow.Value) = FlowRange(network, conduit, first, k == count / 2, last);

            // Water beyond a shut gate is not in the pipe.
            bool gatedA = first && network.Nodes[conduit.From] is Outfall { HasFlapGate: true };
            double lengthA = last && IsGatedAtEnd(network, conduit) ? length : gatedA ? 0 : length / 2;
            (cell.Geometry.LengthA.Value, cell.Geometry.LengthB.Value) = (lengthA, length - lengthA);

            // Nor does it keep up any area at the other end.
            if (first && lengthA < length && (conduit.FromOffset > 0 || network.Nodes[conduit.From] is Outfall))
            {
                cell.Geometry.SillA.Value = conduit.Barrels * grid.Tables.Area(table, Math.Max(-rise, 0));
            }

            if (last && lengthA > 0 && (conduit.ToOffset > 0 || network.Nodes[conduit.To] is Outfall))
            {
                cell.Geometry.SillB.Value = conduit.Barrels * grid.Tables.Area(table, Math.Max(rise, 0));
            }
        }
    }

    private static void FillPoint(Grid grid, int index)
    {
        double bench = double.PositiveInfinity, crown = bench, pipeSurface = 0;
        foreach (CellEnd end in grid.EndsAt(index))
        {
            if (end.Cell < grid.ConduitCells)
            {
                ref Cell cell = ref grid.Cells[end.Cell];
                double invert = end.IsA ? cell.Geometry.InvertA.Value : cell.Geometry.InvertB.Value;
                (bench, crown) = (Math.Min(bench, invert), Math.Min(crown, invert + cell.Geometry.Height.Value));
                double length = end.IsA ? cell.Geometry.LengthA.Value : cell.Geometry.LengthB.Value;
                pipeSurface += length * cell.Geometry.FullArea.Value / cell.Geometry.Height.Value;
            }
        }

        ref Point point = ref grid.Points[index];
        Node? node = index < grid.Region.Nodes.Length ? grid.Region.Node(index) : null;
        double floor = point.Floor.Value = node?.Invert ?? bench;
        (point.Bench.Value, point.Crown.Value) = double.IsFinite(bench) ? (bench, crown) : (floor, floor);
        grid.Arrivals[index] = new(0, 0, grid.IsOnEdge(index) && !Joints.IsBasin(node!) ? float.PositiveInfinity : 0);
        Joints.Fill(grid, index);
        point.Ceiling.Value = node switch
        {
            null or Junction { PondedArea: > 0 } => double.PositiveInfinity,
            Chamber chamber => floor + chamber.MaxDepth + chamber.SurchargeDepth,
            _ => floor,
        };
        if (node is Junction junction)
        {
            point.Shaft.Value = junction.ShaftArea;
            point.Benched.Value = Math.Min(pipeSurface, (1 - OpenShare) * junction.ShaftArea);
            if (junction.PondedArea > 0)
            {
                (point.PondLevel.Value, point.Pond.Value) =
                    (floor + junction.MaxDepth, Math.Max(junction.PondedArea - junction.ShaftArea, 0));
            }
            else if (junction.SurchargeDepth > 0)
            {
                point.PondLevel.Value = Math.Max(floor + junction.MaxDepth, point.Crown.Value);
                point.Pond.Value = -(1 - SealedShare) * junction.ShaftArea;
            }
        }
    }
}
