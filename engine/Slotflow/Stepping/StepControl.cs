using Slotflow.Foundation;
using Slotflow.Mesh;
using Slotflow.Sections;

namespace Slotflow.Stepping;

/// <summary>Chooses the lengths of steps from their errors. Times and lengths are in seconds.</summary>
internal sealed class StepControl(RunOptions options)
{
    /// <summary>No step is longer, and all segments meet at each multiple of it.</summary>
    public const double Longest = 1800;

    /// <summary>A step this short is accepted whatever it comes to.</summary>
    private const double Shortest = 1.0 / 64;

    /// <summary>
    /// The second-order backward difference is stable while each step is at most about this many times the last.
    /// </summary>
    private const double Growth = 2;

    /// <summary>A step with this many times the error that was aimed at is taken again.</summary>
    private const double Unacceptable = 3;

    /// <summary>A step ends between these shares of the length that was wanted, wherever the time is roundest.</summary>
    private const double LeastShare = 0.62, MostShare = 1.25;

    /// <summary>
    /// Round times, from which the rest follow by halving. Rain records and flow patterns have their corners at such times.
    /// </summary>
    private static readonly double[] RoundTimes = [Longest, 900, 300];

    /// <summary>
    /// An error asks for no shorter step than this, nor than this share of a wave's time in a cell if that is less.
    /// </summary>
    private const double Finest = 2, CrossingShare = 0.25;

    /// <summary>An error at a new peak may ask for this share of that, since the peak of a jump depends on the step.</summary>
    private const double PeakShare = 0.25;

    /// <summary>A pressure wave that crosses less than a cell in a step trails ripples, so no tolerance asks for that.</summary>
    private const double SurgeCourant = 1;

    /// <summary>About the time that the water in a pipe takes to answer a pump's start.</summary>
    private const double FirstAfterSwitch = 8;

    /// <summary>
    /// A step that stands with this many times the error of the default tolerance has missed something, unless it is shorter than
    /// this and so merely spans a jump.
    /// </summary>
    private const double UnresolvedError = 20, UnresolvedLength = 16;

    /// <summary>The longest first step of a run, which has no trend to judge it by.</summary>
    public double First => Math.Min(Math.Sqrt(options.Tolerance), 1);

    /// <summary>
    /// No error estimate has yet seen the wave that a pump or a gate starts, so the step after a switch is short.
    /// </summary>
    private double AfterSwitch => FirstAfterSwitch * Math.Sqrt(options.Tolerance);

    /// <summary>
    /// The shortest step that an error may ask of a grid. What changes within a small share of the time that a wave takes to
    /// cross the median cell is a jump to that grid, and no step would follow it.
    /// </summary>
    public (double Anywhere, double AtPeaks) FinestFor(Grid grid, Slot slot)
    {
        double[] crossings = new double[grid.ConduitCells];
        for (int i = 0; i < crossings.Length; i++)
        {
            ref CellGeometry cell = ref grid.Cells[i].Geometry;
            double speed = (slot as WaveSpeedSlot)?.Speed ?? Math.Sqrt(Physics.Gravity * cell.Height.Value);
            crossings[i] = 1 / (cell.InverseLength.Value * speed);
        }

        Array.Sort(crossings);
        double crossing = crossings.Length > 0 ? crossings[crossings.Length / 2] : double.PositiveInfinity;
        (double finest, double share) = (Math.Min(CrossingShare * crossing, Finest), Math.Sqrt(options.Tolerance));
        (double anywhere, double atPeaks) = slot is WaveSpeedSlot
            ? (Math.Min(SurgeCourant * crossing, Finest), Math.Min(SurgeCourant * crossing, Finest))
            : (finest * share, finest * Math.Min(share, PeakShare * Math.Max(share, 1)));
        return (Math.Max(anywhere, Shortest), Math.Max(atPeaks, Shortest));
    }

    /// <summary>
    /// Where a step should end. Segments that want about the same length choose the same round time, so each finds the other's
    /// whole step ready. No sliver is left before the limit.
    /// </summary>
    /// <param name="limit">The step may not pass this time.</param>
    public double EndOf(double start, double wanted, double limit)
    {
        double left = limit - start;
        return options.FixedStep is not null ? (left < wanted * (1 + 1e-6) ? limit : start + wanted)
            : left <= MostShare * wanted ? limit
            : left < 2 * wanted ? Roundest(start + left / 3, start + Math.Min(2 * left / 3, MostShare * wanted))
            : Roundest(start + LeastShare * wanted, start + MostShare * wanted);
    }

    /// <summary>Turns the distance from the last trend into dt² times the second derivative, over the tolerance.</summary>
    /// <param name="lastLength">Zero on the first step.</param>
    public double ErrorScale(double length, double lastLength) =>
        2 * length / (length + (lastLength > 0 ? lastLength : length)) / options.Tolerance;

    /// <summary>The length to take a solved step again at; null if it can stand.</summary>
    public double? Retry(in SegmentStatus status, double length, bool failed)
    {
        if (failed)
        {
            return length > 1.5 * Shortest ? Math.Max(length / (options.FixedStep is null ? 4 : 2), Shortest) : null;
        }

        double shorter = Math.Min(
            Shortened(length, status.Error.Anywhere, status.Finest),
            Shortened(length, status.Error.AtPeaks, status.FinestAtPeaks));
        return options.FixedStep is null && shorter < length ? shorter : null;
    }

    /// <summary>Whether a step stands with an error that a shorter one would have mended.</summary>
    public bool IsUnresolved(in SegmentStatus status, double length) =>
        status.Error.Anywhere * options.Tolerance > UnresolvedError && length > Math.Max(UnresolvedLength, 1.5 * status.Finest);

    /// <summary>What to want after an accepted step. One that was cut short says little against what was wanted before.</summary>
    public double Next(in SegmentStatus status, double length, bool hasSwitched)
    {
        if (options.FixedStep is double fixedStep)
        {
            return Math.Min(Growth * status.Wanted, fixedStep);
        }

        double longest = hasSwitched ? AfterSwitch : Longest;
        double allowed =
            Math.Min(Allowed(status.Error.Anywhere, status.Finest), Allowed(status.Error.AtPeaks, status.FinestAtPeaks));
        return Math.Min(Math.Min(allowed, Math.Max(longest, status.Finest)), Math.Max(Growth * length, status.Wanted));

        double Allowed(double error, double finest) => Math.Max(length / Math.Sqrt(error + 1e-9), finest);
    }

    private static double Shortened(double length, double error, double finest) => error > Unacceptable && length > 1.5 * finest
        ? Math.Max(Math.Clamp(0.8 / Math.Sqrt(error), 1.0 / 8, 0.5) * length, finest)
        : length;

    private static double Roundest(double earliest, double latest)
    {
        for (int rung = 0; ; rung++)
        {
            double unit = rung < RoundTimes.Length ? RoundTimes[rung] : Math.ScaleB(RoundTimes[^1], RoundTimes.Length - 1 - rung);
            if (Math.Floor(latest / unit) * unit is double time && time >= earliest)
            {
                return time;
            }
        }
    }
}
