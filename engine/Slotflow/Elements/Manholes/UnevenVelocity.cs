using Slotflow.Mesh;
using Slotflow.Scheme;

namespace Slotflow.Elements.Manholes;

/// <summary>
/// The momentum coefficient β. In velocity form, ∂(β Q²/A)/∂x is β times the plain convection, and accelerates the water by
/// (β − 1) v (∂A/∂t) / A besides.
/// </summary>
internal sealed class UnevenVelocity(Grid grid)
{
    private readonly (int Cell, double Beta)[] cells =
    [
        .. from index in grid.Region.ConduitsWhere(conduit => conduit.MomentumCoefficient != 1)
           from k in Enumerable.Range(0, grid.CellCountOf(index))
           select (grid.CellOf(index, k), grid.Region.Conduit(index).MomentumCoefficient),
    ];

    /// <summary>Call once for each time that the weights are frozen.</summary>
    public void Update(in StepWeights step)
    {
        foreach ((int index, double beta) in cells)
        {
            ref Cell cell = ref grid.Cells[index];
            double volume = cell.Volume.Value, gained = cell.Taken.A.Value + cell.Taken.B.Value;
            double swelling = step.IsClassic || volume <= 0 ? 0 : Math.Max(gained / volume, -1) * step.Rate;
            cell.Weights.Convection.Value =
                beta * cell.Weights.Convection.Value + (beta - 1) * cell.Last.Velocity.Value * swelling;
            cell.Weights.Damping.Value *= beta;
        }
    }
}
