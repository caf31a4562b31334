using Slotflow.Elements;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Scheme;
using Slotflow.Sections;

namespace Slotflow.Newton;

/// <summary>The heads and flows that a run starts from.</summary>
internal static class InitialConditions
{
    /// <summary>The depth at a free fall and the flow over it settle on each other in this many rounds.</summary>
    private const int SettlingRounds = 4;

    /// <summary>Each node's depth. A manhole with none of its own takes the mean normal depth of the flows through it.</summary>
    public static NetworkState Of(NetworkModel network, SectionTables tables)
    {
        NetworkState state = new(
            new double[network.Nodes.Length], new double[network.Links.Length], new double[network.Links.Length],
            [.. network.Links.Select(link => link is Structure structure ? structure.InitialSetting : 1)]);
        int[] flowing = new int[network.Nodes.Length];
        for (int i = 0; i < network.Links.Length; i++)
        {
            if (network.Links[i] is Conduit { InitialFlow: not 0 } conduit)
            {
                state.LinkFlow[i] = conduit.InitialFlow;
                state.LinkDepth[i] =
                    tables.NormalDepth(tables[conduit.Section], conduit.InitialFlow / tables.FullFlow(network, conduit));
                Count(conduit.From, state.LinkDepth[i] + conduit.FromOffset, conduit.InitialFlow > 0 || conduit.FromOffset == 0);
                Count(conduit.To, state.LinkDepth[i] + conduit.ToOffset, conduit.InitialFlow < 0 || conduit.ToOffset == 0);
            }
        }

        for (int i = 0; i < network.Nodes.Length; i++)
        {
            state.NodeDepth[i] = network.Nodes[i] switch
            {
                Junction { InitialDepth: 0 } => state.NodeDepth[i] / Math.Max(flowing[i], 1),
                Chamber chamber => chamber.InitialDepth,
                _ => 0,
            };
        }

        return state;

        void Count(int node, double depth, bool setsLevel)
        {
            state.NodeDepth[node] += setsLevel ? depth : 0;
            flowing[node] += setsLevel ? 1 : 0;
        }
    }

    /// <summary>Sets the heads and the links' settings.</summary>
    public static void Apply(Grid grid, GridElements elements, NetworkState state)
    {
        foreach (int link in grid.Region.Structures.Concat(grid.Region.Conduits.Where(link => state.LinkSetting[link] == 0)))
        {
            elements.Set(link, state.LinkSetting[link]);
        }

        elements.Outfalls.SetStages(0);
        for (int i = 0; i < grid.Region.Nodes.Length; i++)
        {
            ref Point point = ref grid.Points[i];
            double head = grid.Region.Node(i).Invert + state.NodeDepth[grid.Region.Nodes[i]];
            grid.Heads[i] = Math.Clamp(head, point.Floor.Value, point.Ceiling.Value);
        }

        for (int conduit = 0; conduit < grid.Region.Conduits.Length; conduit++)
        {
            if (grid.CellCountOf(conduit) > 1)
            {
                int link = grid.Region.Conduits[conduit];
                SetInnerHeads(grid, conduit, state.LinkFlow[link] == 0 ? 0 : state.LinkDepth[link]);
                Backwater.Bend(grid, conduit, state.LinkFlow[link]);
            }
        }
    }

    /// <summary>Gives the grid the history of having stood like this, with these flows.</summary>
    public static void StartFlows(Grid grid, GridElements elements, NetworkState state, in StepWeights instant)
    {
        for (int round = grid.Region.Conduits.Any(link => state.LinkFlow[link] != 0) ? SettlingRounds : 1; round > 0; round--)
        {
            CellKernel<Singles>.Evaluate(grid, instant, 0, grid.FirstStructure);
            SetFlows(grid, state);
            elements.AdvanceCells(instant);
        }

        for (int i = 0; i < grid.Points.Count; i += Lanes.Count)
        {
            ref Point point = ref grid.Points[i];
            Lanes.Store(ref point.LastHead, Lanes.Load(grid.Heads, i));
            Lanes.Store(ref point.LastVolume, PointKernel<Lanes>.Volume(ref point, point.LastHead));
        }

        grid.ClearTrends();
    }

    /// <summary>Puts the flows in place of those that the kernel has just found, and keeps its areas.</summary>
    private static void SetFlows(Grid grid, NetworkState state)
    {
        for (int conduit = 0; conduit < grid.Region.Conduits.Length; conduit++)
        {
            for (int k = 0; k < grid.CellCountOf(conduit); k++)
            {
                ref Cell cell = ref grid.Cells[grid.CellOf(conduit, k)];
                double flow =
                    Math.Clamp(state.LinkFlow[grid.Region.Conduits[conduit]], cell.Law.MinFlow.Value, cell.Law.MaxFlow.Value);
                double area = CellContinuity<OneLane>.MiddleArea(ref cell, grid.Tables.CellGeometry).Value;
                cell.Now.Flow.Value = cell.Taken.MeanFlow.Value = area > 0 ? flow : 0;
                cell.Now.Velocity.Value = area > 0 ? flow / area : 0;
                cell.Taken.B.Value = -(cell.Taken.A.Value = cell.Now.Flow.Value * StepWeights.Instant.Length);
            }
        }
    }

    private static void SetInnerHeads(Grid grid, int conduit, double flowingDepth)
    {
        int count = grid.CellCountOf(conduit), firstCell = grid.CellOf(conduit, 0), lastCell = grid.LastCellOf(conduit);
        ref Cell first = ref grid.Cells[firstCell], last = ref grid.Cells[lastCell];
        (double invertA, double invertB) = (first.Geometry.InvertA.Value, last.Geometry.InvertB.Value);
        double depthA = first.Geometry.LengthA.Value > 0 ? Math.Max(grid.Heads[grid.PointA[firstCell]] - invertA, 0) : 0;
        double depthB = last.Geometry.LengthB.Value > 0 ? Math.Max(grid.Heads[grid.PointB[lastCell]] - invertB, 0) : 0;
        (depthA, depthB) = (depthA > 0 ? depthA : flowingDepth, depthB > 0 ? depthB : flowingDepth);
        (double headA, double headB) = (invertA + depthA, invertB + depthB);
        bool isPool = (depthA == 0 && headB <= invertA) || (depthB == 0 && headA <= invertB);
        for (int k = 1; k < count; k++)
        {
            int point = grid.PointA[grid.CellOf(conduit, k)];
            double floor = grid.Points[point].Floor.Value;
            grid.Heads[point] = isPool
                ? Math.Max(Math.Min(headA, headB), floor)
                : floor + double.Lerp(depthA, depthB, (double)k / count);
        }
    }
}
