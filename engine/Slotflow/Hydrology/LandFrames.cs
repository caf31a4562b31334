namespace Slotflow.Hydrology;

/// <summary>
/// A process's values at the ends of the land's latest steps, with straight lines between. The land runs ahead of the pipes,
/// which read these when they get there. Reading changes nothing, so threads may share it.
/// </summary>
/// <param name="capacity">A power of two.</param>
internal sealed class LandFrames(int rows, int columns, int capacity)
{
    private readonly Table values = new(rows * capacity, columns);
    private readonly double[] times = new double[capacity];
    private readonly double[] latest = [0];

    public IEnumerable<double[]> State => [values.Cells, times, latest];

    /// <summary>Of a row, with its padding.</summary>
    public int Width => values.Width;

    /// <summary>All the rows of <see cref="this[int]"/>, one after another.</summary>
    public Span<double> LatestRows => Rows(Latest);

    private long Latest => (long)latest[0];

    /// <summary>
    /// A row for the end of the step being taken, which begins as zeros; before any step, for the start of the run.
    /// </summary>
    public Span<double> this[int row] => Row(Latest, row);

    public void Append(double time)
    {
        latest[0]++;
        times[Slot(Latest)] = time;
        Rows(Latest).Clear();
    }

    public double At(double time, int row, int column) => Between(StepOf(time), time, row, column);

    /// <summary>Writes a row at a time, as far as there is room.</summary>
    public void Sample(double time, int row, Span<double> into)
    {
        long frame = StepOf(time);
        double share = ShareOf(frame, time);
        ReadOnlySpan<double> before = Row(Math.Max(frame - 1, 0), row), after = Row(frame, row);
        for (int column = 0; column < Math.Min(columns, into.Length); column++)
        {
            into[column] = (1 - share) * before[column] + share * after[column];
        }
    }

    /// <summary>Exact for the straight lines.</summary>
    public double Integral(double from, double to, int row, int column)
    {
        double sum = 0;
        for (long frame = StepOf(from); frame <= Latest && from < to; frame++)
        {
            double end = Math.Min(to, times[Slot(frame)]);
            sum += end > from ? (end - from) * Between(frame, (from + end) / 2, row, column) : 0;
            from = Math.Max(from, end);
        }

        return sum;
    }

    /// <summary>
    /// The first frame after a time, or else the latest: its time, and its rows, each <see cref="Width"/> long.
    /// </summary>
    public double After(double time, out ReadOnlySpan<double> found)
    {
        long frame = StepOf(Math.BitIncrement(time));
        found = Rows(frame);
        return times[Slot(frame)];
    }

    private int Slot(long frame) => (int)(frame & (capacity - 1));

    private Span<double> Row(long frame, int row) => values[Slot(frame) * rows + row];

    private Span<double> Rows(long frame) => values.Cells.AsSpan(Slot(frame) * rows * Width, rows * Width);

    /// <summary>The frame that ends the step in which a time lies.</summary>
    private long StepOf(double time)
    {
        long low = Math.Min(Math.Max(Latest - capacity + 2, 1), Latest), high = Latest;
        while (low < high)
        {
            long middle = (low + high) / 2;
            (low, high) = times[Slot(middle)] < time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private double Between(long frame, double time, int row, int column)
    {
        double share = ShareOf(frame, time);
        return (1 - share) * Row(Math.Max(frame - 1, 0), row)[column] + share * Row(frame, row)[column];
    }

    /// <summary>How far a time lies through the step that a frame ends.</summary>
    private double ShareOf(long frame, double time)
    {
        double start = times[Slot(Math.Max(frame - 1, 0))], length = times[Slot(frame)] - start;
        return length > 0 ? Math.Clamp((time - start) / length, 0, 1) : 1;
    }
}
