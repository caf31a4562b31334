using Slotflow.Foundation;
using Slotflow.Mesh;
using Slotflow.Scheme;

namespace Slotflow.Newton;

/// <summary>
/// The points worth another iteration: those that have not converged, and those that their corrections would unsettle. After
/// one iteration that is a small part of a large network.
/// </summary>
internal readonly struct Patch(Grid grid, Equations equations)
{
    /// <summary>A neighbour joins when the expected move would use up this share of its tolerance.</summary>
    private const double Concern = 0.5;

    /// <summary>Lists them in the workspace.</summary>
    /// <returns>False if it would take more than <paramref name="limit"/> points.</returns>
    public bool Grow(ReadOnlySpan<int> unsettled, int limit, Workspace work)
    {
        (IndexSet members, float[] moves) = (work.PatchMembers, work.PatchMoves);
        members.Clear();
        foreach (int point in unsettled)
        {
            members.Add(point);
            moves[point] = (float)(Math.Abs(equations.Residuals[point]) / Stiffness(point, CellEnd.None));
        }

        for (int next = 0; next < members.Count && members.Count <= limit; next++)
        {
            int point = members.Items[next];
            foreach (CellEnd end in grid.EndsAt(point))
            {
                int other = grid.Across(end);
                ref Cell cell = ref grid.Cells[end.Cell];
                double volume = moves[point] * Math.Abs(end.IsA ? cell.Taken.BByA.Value : cell.Taken.AByB.Value);
                if (volume > Concern * equations.ResidualTolerances[other] && members.Add(other))
                {
                    moves[other] = (float)((volume + Math.Abs(equations.Residuals[other])) / Stiffness(other, end.Opposite));
                }
            }
        }

        return members.Count <= limit;
    }

    /// <summary>The volume that moves a head by a metre, if the neighbours tied to it both ways move along.</summary>
    /// <param name="fixedEnd">An end whose far point does not move along.</param>
    private double Stiffness(int point, CellEnd fixedEnd)
    {
        double stiffness = equations.OwnDiagonals[point];
        foreach (CellEnd end in grid.EndsAt(point))
        {
            ref Cell cell = ref grid.Cells[end.Cell];
            double tie = end == fixedEnd ? 0 : Math.Max(-Math.Max(cell.Taken.AByB.Value, cell.Taken.BByA.Value), 0);
            stiffness += Math.Max((end.IsA ? cell.Taken.AByA : cell.Taken.BByB) - tie, 0);
        }

        return stiffness;
    }
}
