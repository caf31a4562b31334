namespace Slotflow.Network;

/// <summary>Straight lines between points, level beyond the first and the last.</summary>
internal sealed class Curve
{
    private readonly double[] xs;
    private readonly double[] ys;
    private readonly double[] areas;

    /// <param name="x">Never falling. Two equal values make a jump.</param>
    public Curve(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        if (x.IsEmpty || x.Length != y.Length)
        {
            throw new ArgumentException("A curve needs at least one point, and as many y values as x values.");
        }

        xs = x.ToArray();
        ys = y.ToArray();
        areas = new double[xs.Length];
        for (int i = 1; i < xs.Length; i++)
        {
            if (!(xs[i] >= xs[i - 1]))
            {
                throw new ArgumentException($"The x values of a curve must not fall, but {xs[i]} follows {xs[i - 1]}.");
            }

            areas[i] = areas[i - 1] + (xs[i] - xs[i - 1]) * (ys[i] + ys[i - 1]) / 2;
        }
    }

    public ReadOnlySpan<double> X => xs;

    public ReadOnlySpan<double> Y => ys;

    /// <summary>At a jump, the value before it.</summary>
    public double At(double x) => At(x, PointsBefore(x));

    public double Integral(double from, double to) => AreaUpTo(to) - AreaUpTo(from);

    /// <summary>How many points lie strictly left of x.</summary>
    public int PointsBefore(double x)
    {
        int low = 0, high = xs.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = xs[middle] < x ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private double At(double x, int next) =>
        next == 0 ? ys[0]
        : next == xs.Length ? ys[^1]
        : ys[next - 1] + (ys[next] - ys[next - 1]) * (x - xs[next - 1]) / (xs[next] - xs[next - 1]);

    private double AreaUpTo(double x)
    {
        int next = PointsBefore(x), last = Math.Max(next - 1, 0);
        return areas[last] + (x - xs[last]) * (ys[last] + At(x, next)) / 2;
    }
}
