namespace Slotflow.Network;

/// <summary>Values joined by straight lines in time.</summary>
/// <param name="holdsEnds">Outside its times the series keeps its end values, as a level does; otherwise it is zero, as a flow
/// is.</param>
internal sealed class TimeSeries(Curve points, bool holdsEnds) : Signal
{
    // A corner is judged against the values around it, but ripples far below the series' range do not count.
    private readonly double leastSize = 0.1 * Range(points.Y, holdsEnds);

    public override double At(double time) =>
        holdsEnds || (time > points.X[0] && time <= points.X[^1]) || (time == 0 && points.X[0] == 0) ? points.At(time) : 0;

    public override double Integral(double from, double to) =>
        holdsEnds ? points.Integral(from, to) : points.Integral(Inside(from), Inside(to));

    public override double SmoothUntil(double from, double to, double tolerance)
    {
        // The margin keeps a step that ended on a corner from finding that corner again.
        const double Margin = 1e-3;
        ReadOnlySpan<double> times = points.X, values = points.Y;
        int first = points.PointsBefore(from + Margin);
        while (first < times.Length && times[first] < to - Margin)
        {
            double start = At(from + Margin), slope = (At(to) - start) / (to - from);
            double worst = tolerance * (holdsEnds ? leastSize : Math.Max(leastSize, Math.Abs(start)));
            double corner = to;
            for (int i = first; i < times.Length && times[i] < to - Margin; i++)
            {
                double stray = Math.Abs(values[i] - start - slope * (times[i] - from));
                (worst, corner) = stray > worst ? (stray, times[i]) : (worst, corner);
            }

            if (corner == to)
            {
                break;
            }

            to = corner;
        }

        return to;
    }

    private double Inside(double time) => Math.Clamp(time, points.X[0], points.X[^1]);

    private static double Range(ReadOnlySpan<double> values, bool holdsEnds)
    {
        double low = holdsEnds ? values[0] : 0, high = low;
        foreach (double value in values)
        {
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        return high - low;
    }
}
