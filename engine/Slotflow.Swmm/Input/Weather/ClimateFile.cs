using Slotflow.Hydrology.Climate;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input.Weather;

/// <summary>The days of the run, from a climate file.</summary>
internal sealed class ClimateFile(ReadContext context, List<ClimateFile.Day> days)
{
    // Hargreaves' formula is meant for the mean temperatures of several days.
    private const int MeanOfDays = 7;

    // The latitude where [TEMPERATURE] gives none, degrees.
    private const double UsualLatitude = 40;

    /// <summary>Each day of the run, from that of its start.</summary>
    public IReadOnlyList<Day> Days => days;

    /// <inheritdoc cref="ClimateLayouts.IsArchive"/>
    public bool IsArchive { get; private init; }

    /// <param name="user">The row of [EVAPORATION] that needs the file.</param>
    /// <returns>Null, with an error or a warning, if there is no file that can be read.</returns>
    public static ClimateFile? Open(ReadContext context, Row user)
    {
        if (LastRow(context, "FILE") is not Row named)
        {
            user.Error("it needs a climate file. Name one in a FILE row of [TEMPERATURE].");
            return null;
        }

        DateTime first = named.Has(2) ? named.Date(2, "start date") : context.Options.Start.Date;
        if (context.Files.Open(named, 1) is not InputFile file)
        {
            return null;
        }

        List<Day> days = ReadDays(context, file, first, named);
        return named.Failed ? null : new(context, days) { IsArchive = ClimateLayouts.IsArchive(file, context.Units) };
    }

    /// <summary>Each day's evaporation in the model's units, and when the day begins.</summary>
    public List<(double Time, double Value)> PanRates(MonthlyFactors coefficients) =>
        days.ConvertAll(day => (TimeOf(day), day.Pan * coefficients[day.Date.Month - 1]));

    /// <inheritdoc cref="PanRates"/>
    /// <param name="warming">Added in each month, in the model's degrees.</param>
    public List<(double Time, double Value)> RatesFromTemperature(double[] warming)
    {
        double latitude = LastRow(context, "SNOWMELT")?.Number(5, "latitude") ?? UsualLatitude;
        (double zero, double degree) = (context.Units.Freezing, context.Units.Degree);
        return [.. days.Select((day, index) =>
        {
            List<Day> week = days[Math.Max(0, index + 1 - MeanOfDays)..(index + 1)];
            double mean = week.Average(each => (each.High + each.Low) / 2 + warming[each.Date.Month - 1]);
            double range = week.Average(each => Math.Abs(each.High - each.Low));
            double rate = Hargreaves.Evaporation((mean - zero) * degree, range * degree, latitude, day.Date.DayOfYear);
            return (TimeOf(day), rate / context.Units.EvaporationRate);
        })];
    }

    private static Row? LastRow(ReadContext context, string keyword)
    {
        Row? last = null;
        foreach (Row row in context.Rows(Section.Temperature))
        {
            last = row.StartsWith(0, keyword) ? row : last;
        }

        return last;
    }

    // A day or a value that is missing repeats the one before.
    private static List<Day> ReadDays(ReadContext context, InputFile file, DateTime first, Row named)
    {
        Dictionary<(DateTime Day, ClimateElement Element), double> values = ClimateLayouts.Read(file, named, context.Units);
        List<Day> days = [];
        DateTime start = context.Options.Start;
        Day day = new() { Wind = double.NaN };
        for (int i = 0; i * Units.Day < context.Options.Duration + start.TimeOfDay.TotalSeconds; i++)
        {
            DateTime read = first.AddDays(Math.Min(i, (DateTime.MaxValue - first).Days));
            double Value(ClimateElement element, double before) => values.GetValueOrDefault((read, element), before);
            days.Add(day = new(
                start.Date.AddDays(i), Value(ClimateElement.High, day.High), Value(ClimateElement.Low, day.Low),
                Value(ClimateElement.Pan, day.Pan), Value(ClimateElement.Wind, day.Wind)));
        }

        if (!values.Keys.Any(key => key.Day >= first && (key.Day - first).Days < days.Count))
        {
            named.Reject(1, "file", "has no day of the run. Give the date in the file at which to begin, after its name.");
        }

        return days;
    }

    private double TimeOf(Day day) => (day.Date - context.Options.Start).TotalSeconds;

    /// <summary>In the model's units.</summary>
    /// <param name="Wind">In miles an hour whatever the model's units, as in SWMM; NaN until the file gives one.</param>
    internal readonly record struct Day(DateTime Date, double High, double Low, double Pan, double Wind);
}
