using Slotflow.Foundation.Simd;
using Slotflow.Mesh;

namespace Slotflow.Balance;

/// <summary>
/// A step of one grid that has been accepted, as volumes and the flows between them. Cells and points hold water, and it passes
/// between them at the cells' ends. At every point that the grid owns, the volume and the unplaced volume together have changed
/// by the inflow and what the cells delivered, less the spill and any leakage.
/// </summary>
/// <param name="spills">What each point lost over its rim or through its outfall, m³.</param>
internal readonly struct AcceptedStep(Grid grid, double start, double end, double[] spills)
{
    public Grid Grid => grid;

    /// <summary>Seconds from the start of the run.</summary>
    public double Start => start;

    /// <inheritdoc cref="Start"/>
    public double End => end;

    /// <summary>What entered a point from outside the pipes, less what was drawn off, m³.</summary>
    public double Inflow(int point) => grid.Inflows[point];

    /// <summary>What flooded from a point or left by its outfall, m³; negative for backflow through an outfall.</summary>
    public double Spill(int point) => spills[point];

    /// <summary>The same for a vector of points.</summary>
    public Lanes Spills(int first) => Lanes.Load(spills, first);

    /// <summary>What the cell gave to the point at this end, m³; negative if it took water from it.</summary>
    public double Delivered(CellEnd at) => -(at.IsA ? grid.Cells[at.Cell].Taken.A.Value : grid.Cells[at.Cell].Taken.B.Value);

    /// <summary>The water in a cell at the end of the step, m³. It has changed by minus what its two ends delivered.</summary>
    public double CellVolume(int cell) => grid.Cells[cell].Volume.Value;

    /// <summary>The water in a point's own shaft, tank or pond at the end of the step, m³.</summary>
    public double PointVolume(int point) => grid.Points[point].LastVolume.Value;

    /// <summary>What is booked to a point but not yet under its level, m³.</summary>
    public double Unplaced(int point) => grid.Points[point].Unplaced.Value;
}

/// <summary>Follows one segment through a run. Segments call their observers on different threads.</summary>
internal interface IStepObserver
{
    void Observe(in AcceptedStep step);
}
