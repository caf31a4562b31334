using System.Runtime.CompilerServices;
using Slotflow.Simd;

namespace Slotflow.Hydraulics;

/// <summary>
/// How far a step's heads and flows ended from the last step's trend, in units of what is allowed. That is also the error of
/// interpolating results in a straight line.
/// </summary>
/// <param name="Count">How many wet points and cells there are.</param>
internal readonly record struct StepError(double SumOfSquares, double Count, double Carried, double LargestFlow)
{
    /// <summary>No one place counts for more than this, so a jump in one corner does not set the step of a large network.</summary>
    private static readonly double Cap = Tolerances.K(4, 8);

    private static readonly double FlowShare = Tolerances.K(5, 0.02), DepthShare = Tolerances.K(6, 0.02);

    /// <summary>A flow counts as none below the full area times this, m/s.</summary>
    private static readonly double LeastSpeed = Tolerances.K(7, 0.01);

    /// <summary>m.</summary>
    private static readonly double LeastDepth = Tolerances.K(8, 0.05);

    public double RootMeanSquare => Count > 0 ? Math.Sqrt(SumOfSquares / Count) : 0;

    /// <summary>
    /// A wave keeps the error that it picks up in each cell on its way. This is the sum along a path, averaged over all paths
    /// by their flows: it sets the step in long channels, where the water travels for many steps.
    /// </summary>
    public double Accumulated => LargestFlow > 0 ? Carried / LargestFlow * Tolerances.K(21, 0.07) : 0;

    public double Size => Math.Max(RootMeanSquare, Accumulated);

    public static StepError operator +(StepError x, StepError y) => new(
        x.SumOfSquares + y.SumOfSquares, x.Count + y.Count, x.Carried + y.Carried, Math.Max(x.LargestFlow, y.LargestFlow));

    /// <param name="scale">Multiplies each error.</param>
    public static StepError Of(Grid grid, double length, double scale)
    {
        Lanes sum = 0, count = 0, carried = 0, largest = 0, cap = Cap, one = 1;
        for (int i = 0; i < grid.Cells.Count; i += Lanes.Count)
        {
            ref Cell cell = ref grid.Cells[i];
            Lanes flow = cell.Flow, size = Lanes.Max(Lanes.Abs(flow), cell.FlowScale), least = cell.FullArea * (Lanes)LeastSpeed;
            Lanes error = Lanes.Abs(flow - cell.LastFlow - cell.FlowTrend * (Lanes)length) * (scale / FlowShare) / (size + least);
            error = Lanes.Min(error, cap);
            sum += error * error;
            largest = Lanes.Max(largest, size);

            // The error, times the wave's frequency that it implies, times the water that is on its way through the cell.
            Lanes speed = Lanes.Max(Lanes.Abs(cell.Velocity), 0.3);
            carried += Lanes.Where(cell.Spread > (Lanes)0, error * Lanes.Sqrt(error) * Lanes.Abs(flow) / (speed * cell.InverseLength));
            count += Lanes.Where(size > least * 0.01, one);
        }

        for (int i = 0; i < grid.Points.Count; i += Lanes.Count)
        {
            ref Point point = ref grid.Points[i];
            Lanes head = Lanes.Load(grid.Heads, i), depth = Lanes.Max(head, point.LastHead) - point.Floor;
            Lanes error = Lanes.Abs(head - point.LastHead - point.HeadTrend * (Lanes)length) * (scale / DepthShare) / (depth + LeastDepth);
            error = Lanes.Min(error, cap);
            sum += error * error;
            count += Lanes.Where(depth > 1e-3, one);
        }

        double largestFlow = 0;
        Unsafe.SkipInit(out Column lanes);
        Lanes.Store(ref lanes, largest);
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            largestFlow = Math.Max(largestFlow, Unsafe.Add(ref lanes.Value, lane));
        }

        return new(Lanes.Sum(sum), Lanes.Sum(count), Lanes.Sum(carried) / length, largestFlow);
    }
}
