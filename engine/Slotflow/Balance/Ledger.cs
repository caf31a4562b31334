using Slotflow.Elements;
using Slotflow.Elements.Boundaries;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Scheme;

namespace Slotflow.Balance;

/// <summary>Books the accepted steps of what one grid owns: what came in, what left, and what is still to be placed.</summary>
internal sealed class Ledger(Grid grid, GridElements elements, Laterals laterals, int[] copies)
{
    /// <summary>What each point lost over its rim or through its outfall in the last step, m³.</summary>
    public double[] Spills { get; } = new double[grid.Points.Count];

    /// <summary>What has entered and left so far.</summary>
    public SystemFlows Volumes { get; set; }

    /// <param name="inflows">The totals of the step's lateral inflows.</param>
    /// <returns>The unplaced volume, m³.</returns>
    public double Book(double[] residuals, in StepWeights step, SystemFlows inflows)
    {
        Lanes spilled = 0, unplaced = 0, overdrawn = 0;
        for (int i = 0; i < grid.Points.Count; i += Lanes.Count)
        {
            grid.ReadAhead(grid.Points, i);
            Lanes spill = PointKernel<Lanes>.Commit(grid, residuals, step, i);
            Lanes.Store(Spills, i, spill);
            spilled += spill;
            ref Point point = ref grid.Points[i];
            unplaced += point.Unplaced;
            overdrawn |= (point.Unplaced < (Lanes)(-Tolerances.LeastResidual)) & (point.LastHead <= (Lanes)point.Floor);
        }

        (double flooded, double left, double returned, double owed) = (Lanes.Sum(spilled), 0, 0, Lanes.Sum(unplaced));
        foreach (int point in copies)
        {
            (flooded, owed, Spills[point]) = (flooded - Spills[point], owed - grid.Points[point].Unplaced.Value, 0);
        }

        foreach (int point in elements.Outfalls.Points)
        {
            (flooded, left, returned) =
                (flooded - Spills[point], left + Math.Max(Spills[point], 0), returned + Math.Max(-Spills[point], 0));
        }

        double drawn = inflows.Outflow > 0 ? laterals.Drawn(step.Length) : 0;
        (SystemFlows lost, double spared) = elements.Leakage.Settle(step.Length);
        Volumes += lost + inflows with
        {
            ExternalInflow = inflows.ExternalInflow + returned,
            Outflow = drawn + left,
            Flooding = Math.Max(flooded, 0),
        };
        if (!elements.Sources.IsEmpty)
        {
            Volumes += elements.Sources.Settle(Spills, step.Length);
        }

        if (Lanes.Bits(overdrawn) != 0)
        {
            PassDebtsOn();
        }

        return owed + spared + inflows.Outflow - drawn;
    }

    /// <summary>The water under the levels, m³. It owes nothing to the books.</summary>
    public double StoredVolume()
    {
        double volume = 0;
        for (int conduit = 0; conduit < grid.Region.OwnedConduits; conduit++)
        {
            for (int k = 0; k < grid.CellCountOf(conduit); k++)
            {
                volume += grid.Cells[grid.CellOf(conduit, k)].Volume.Value;
            }
        }

        for (int point = 0; point < grid.Region.OwnedNodes; point++)
        {
            volume += grid.Points[point].LastVolume.Value;
        }

        return volume;
    }

    /// <summary>The water that is on the books and not under the levels, m³.</summary>
    public double UnplacedVolume() =>
        Enumerable.Range(0, grid.PointCount).Where(grid.Owns).Sum(point => grid.Points[point].Unplaced.Value);

    /// <summary>
    /// A point that has run dry cannot make good what it passed on and did not have, so the debt follows that water downhill.
    /// </summary>
    private void PassDebtsOn()
    {
        for (int point = 0; point < grid.PointCount; point++)
        {
            if (grid.Owns(point) && grid.DebtWhenDry(point) is > 0 and double debt)
            {
                int lowest = point;
                foreach (CellEnd end in grid.EndsAt(point))
                {
                    int other = grid.Across(end);
                    lowest = lowest == point || grid.Heads[other] < grid.Heads[lowest] ? other : lowest;
                }

                // Across a cut, it is taken from what the next step gives.
                grid.Points[point].Unplaced.Value += debt;
                grid.Points[grid.Owns(lowest) ? lowest : point].Unplaced.Value -= debt;
            }
        }
    }
}
