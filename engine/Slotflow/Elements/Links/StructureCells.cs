using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Scheme;
using Slotflow.Structures;

namespace Slotflow.Elements.Links;

/// <summary>Puts pumps, weirs, street inlets and the like into the equations, as cells that hold no water.</summary>
internal sealed class StructureCells
{
    /// <summary>The change of head over which a law's derivatives are taken, m.</summary>
    public const double Nudge = 1e-6;

    private readonly Grid grid;
    private readonly Structure[] laws;
    private readonly (double From, double To)[] inverts;

    public StructureCells(Grid grid)
    {
        (this.grid, StreetInlets) = (grid, new(grid));
        NetworkModel network = grid.Region.Network;
        laws =
        [
            .. Enumerable.Range(0, grid.Region.Structures.Length).Select(grid.Region.Structure),
            .. grid.Streets.Select(grid.Region.Conduit).Select(street => street.StreetInlet!.Drain(network, street)),
        ];
        inverts = Array.ConvertAll(laws, law => (network.Nodes[law.From].Invert, network.Nodes[law.To].Invert));
        Settings = [.. laws.Select(_ => 1.0)];
        for (int index = 0; index < laws.Length; index++)
        {
            ref Point from = ref grid.Points[grid.PointA[grid.FirstStructure + index]];
            if (network.Nodes[laws[index].From] is Chamber chamber
                && chamber.MaxDepth + chamber.SurchargeDepth < Pump.DryingDepth)
            {
                from.Ceiling.Value = Math.Max(from.Ceiling.Value, chamber.Invert + laws[index].NeededDepth);
            }
        }
    }

    public StreetInlets StreetInlets { get; }

    /// <summary>What each structure is set to during the step.</summary>
    public double[] Settings { get; }

    public Structure this[int index] => laws[index];

    /// <param name="law">See <see cref="HostStructure"/>; null gives the structure back its own.</param>
    public void SetLaw(int index, Func<double, double, double, double>? law)
    {
        Structure own = grid.Region.Structure(index);
        laws[index] = law is null ? own : new HostStructure(own, law) { StrokeTime = own.StrokeTime };
    }

    public StructureState StateOf(int index)
    {
        (int a, int b) = (grid.PointA[grid.FirstStructure + index], grid.PointB[grid.FirstStructure + index]);
        double volume = PointKernel<OneLane>.Volume(ref grid.Points[a], grid.Heads[a]).Value;
        return new(grid.Heads[a], grid.Heads[b], inverts[index].From, inverts[index].To, volume, Settings[index]);
    }

    public void Evaluate(int cellIndex, in StepWeights step)
    {
        int index = cellIndex - grid.FirstStructure;
        ref Cell cell = ref grid.Cells[cellIndex];
        ref Point from = ref grid.Points[grid.PointA[cellIndex]];
        (Structure law, StructureState state) = (laws[index], StateOf(index));
        if (cellIndex >= grid.FirstInlet)
        {
            // Every iteration has the street's present flow. The matrix leaves out how that moves with the heads up the street.
            state = state with { Inflow = StreetInlets.Approach(cellIndex - grid.FirstInlet) };
        }
        else if (law.FollowsInflow && grid.PointA[cellIndex] is int point)
        {
            state = state with { Inflow = Arriving(point, step.Length), FromTank = grid.Region.Node(point) is Tank };
        }

        double free = law.Flow(state), flow = Math.Clamp(free, cell.Law.MinFlow.Value, cell.Law.MaxFlow.Value), byA = 0, byB = 0;
        if (flow == free && state.Setting > 0)
        {
            double raised = state.FromVolume + Nudge * (from.Shaft.Value + from.TankArea.Value);
            byA = Math.Max(law.Flow(state with { FromHead = state.FromHead + Nudge, FromVolume = raised }) - free, 0) / Nudge;
            byB = Math.Min(law.Flow(state with { ToHead = state.ToHead + Nudge }) - free, 0) / Nudge;
        }

        cell.Now.Flow.Value = flow;
        if (state.Setting == 0)
        {
            // A flow that is switched has no trend.
            cell.Last.FlowTrend.Value = cell.Last.FlowBend.Value = 0;
        }

        int upstream = cell.Last.Flow.Value >= 0 ? grid.PointA[cellIndex] : grid.PointB[cellIndex];
        double available = grid.Points[upstream].LastVolume.Value / grid.EndsAt(upstream).Length;
        double weight = CellContinuity<OneLane>.WeighInTime(ref cell, step, available).Value * step.Length;
        cell.Taken.A.Value = cell.Taken.MeanFlow.Value * step.Length;
        cell.Taken.B.Value = -cell.Taken.A.Value;
        (cell.Taken.AByB.Value, cell.Taken.BByA.Value) = (weight * byB, -weight * byA);
        (cell.Now.FlowByA.Value, cell.Now.FlowByB.Value) = (byA, byB);
        cell.Taken.Tolerance.Value = Tolerances.OfPassedVolume<OneLane>(ref cell, available, step.Length).Value / 2;
    }

    /// <summary>
    /// What reaches a point, m³/s: from outside during the step, and from its links as they stood at the step's start. The matrix
    /// has no place for the links' present flows, and the node's own storage takes up the difference until the next step.
    /// </summary>
    private double Arriving(int point, double length)
    {
        double inflow = Math.Max(grid.Inflows[point], 0) / length;
        foreach (CellEnd end in grid.EndsAt(point))
        {
            inflow += Math.Max((end.IsA ? -1 : 1) * grid.Cells[end.Cell].Last.Flow.Value, 0);
        }

        return inflow;
    }
}
