using Slotflow.Simd;

namespace Slotflow.Hydraulics;

/// <summary>
/// How far a step's heads and flows ended from the last step's trend, in units of what is allowed. That is also the error of
/// interpolating results in a straight line.
/// </summary>
/// <param name="Count">How many wet points and cells there are.</param>
internal readonly record struct StepError(double SumOfSquares, double Count)
{
    /// <summary>No one place counts for more than this, so a jump in one corner does not set the step of a large network.</summary>
    private static readonly double Cap = Tolerances.K(4, 8);

    private static readonly double FlowShare = Tolerances.K(5, 0.015), DepthShare = Tolerances.K(6, 0.02);

    /// <summary>A flow counts as none below the full area times this, m/s.</summary>
    private static readonly double LeastSpeed = Tolerances.K(7, 0.01);

    /// <summary>m.</summary>
    private static readonly double LeastDepth = Tolerances.K(8, 0.05);

    public double Size => Count > 0 ? Math.Pow(SumOfSquares / Count, Tolerances.K(21, 0) > 0 ? 0.25 : 0.5) : 0;

    public static StepError operator +(StepError x, StepError y) => new(x.SumOfSquares + y.SumOfSquares, x.Count + y.Count);

    /// <param name="scale">Multiplies each error.</param>
    public static StepError Of(Grid grid, double length, double scale)
    {
        Lanes sum = 0, count = 0, cap = Cap, one = 1;
        for (int i = 0; i < grid.Cells.Count; i += Lanes.Count)
        {
            ref Cell cell = ref grid.Cells[i];
            Lanes flow = cell.Flow, size = Lanes.Max(Lanes.Abs(flow), cell.FlowScale), least = cell.FullArea * (Lanes)LeastSpeed;
            Lanes error = Lanes.Abs(flow - cell.LastFlow - cell.FlowTrend * (Lanes)length) * (scale / FlowShare) / (size + least);
            error = Lanes.Min(error, cap);
            error *= Tolerances.K(21, 0) > 0 ? error : one;
            sum += error * error;
            count += Lanes.Where(size > least * 0.01, one);
        }

        for (int i = 0; i < grid.Points.Count; i += Lanes.Count)
        {
            ref Point point = ref grid.Points[i];
            Lanes head = Lanes.Load(grid.Heads, i), depth = Lanes.Max(head, point.LastHead) - point.Floor;
            Lanes error = Lanes.Abs(head - point.LastHead - point.HeadTrend * (Lanes)length) * (scale / DepthShare) / (depth + LeastDepth);
            error = Lanes.Min(error, cap);
            error *= Tolerances.K(21, 0) > 0 ? error : one;
            sum += error * error;
            count += Lanes.Where(depth > 1e-3, one);
        }

        return new(Lanes.Sum(sum), Lanes.Sum(count));
    }
}
