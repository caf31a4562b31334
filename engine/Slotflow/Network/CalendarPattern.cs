using System.Collections.Immutable;

namespace Slotflow.Network;

/// <summary>The product of factors for the month, the day of the week and the hour. A missing factor is 1.</summary>
/// <param name="start">The date and time at which the run starts.</param>
internal sealed class CalendarPattern(DateTime start) : Signal
{
    private const double Hour = 3600;

    private readonly double startOfDay = start.TimeOfDay.TotalSeconds;
    private readonly int firstWeekday = (int)start.DayOfWeek;

    /// <summary>From January.</summary>
    public ImmutableArray<double> Monthly { get; init; } = [];

    /// <summary>From Sunday.</summary>
    public ImmutableArray<double> Daily { get; init; } = [];

    /// <summary>From midnight.</summary>
    public ImmutableArray<double> Hourly { get; init; } = [];

    /// <summary>Where given, it replaces <see cref="Hourly"/> on Saturday and Sunday.</summary>
    public ImmutableArray<double> Weekend { get; init; } = [];

    public override double At(double time) => Factor(time > 0 ? (long)Math.Ceiling((time + startOfDay) / Hour) - 1 : HourAt(0));

    public override double Integral(double from, double to)
    {
        double sum = 0;
        for (long hour = HourAt(from); StartOf(hour) < to; hour++)
        {
            sum += Factor(hour) * (Math.Min(to, StartOf(hour + 1)) - Math.Max(from, StartOf(hour)));
        }

        return sum;
    }

    public override double SmoothUntil(double from, double to, double tolerance)
    {
        for (long hour = HourAt(from) + 1; StartOf(hour) < to; hour++)
        {
            if (Math.Abs(Factor(hour) - Factor(hour - 1)) > tolerance * Math.Abs(Factor(hour - 1)))
            {
                return StartOf(hour);
            }
        }

        return to;
    }

    private long HourAt(double time) => (long)Math.Floor((time + startOfDay) / Hour);

    private double StartOf(long hour) => hour * Hour - startOfDay;

    private double Factor(long hour)
    {
        long day = (long)Math.Floor(hour / 24.0);
        int weekday = (int)(((firstWeekday + day) % 7 + 7) % 7);
        bool weekend = !Weekend.IsEmpty && (DayOfWeek)weekday is DayOfWeek.Saturday or DayOfWeek.Sunday;
        return (Monthly.IsEmpty ? 1 : Pick(Monthly, start.Date.AddTicks(hour * TimeSpan.TicksPerHour).Month - 1))
            * Pick(Daily, weekday) * Pick(weekend ? Weekend : Hourly, (int)(hour - 24 * day));
    }

    private static double Pick(ImmutableArray<double> factors, int index) => index < factors.Length ? factors[index] : 1;
}
