using Slotflow.Hydrology.Climate;
using Slotflow.Hydrology.Rain;
using Slotflow.Swmm.Input.Series;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input.Weather;

/// <summary>Reads [EVAPORATION].</summary>
internal sealed class EvaporationReader(ReadContext context, Adjustments adjustments)
{
    private enum Kind
    {
        Constant,
        Monthly,
        Series,
        Temperature,
        File,
        Recovery,
        DryOnly,
    }

    public bool OnlyWhenDry { get; private set; }

    public MonthlyFactors Recovery { get; private set; }

    /// <inheritdoc cref="Hydrology.Watershed.EvaporatesOnlyByArchive"/>
    public bool OnlyByArchive { get; private set; }

    /// <returns>The potential evaporation with its monthly adjustments, m/s; null if there is none.</returns>
    public StepSeries? Read()
    {
        (Row Row, Kind Kind)? source = null;
        foreach (Row row in context.Rows(Section.Evaporation))
        {
            var kind = (Kind)row.Keyword(
                0, "keyword", "CONSTANT", "MONTHLY", "TIMESERIES", "TEMPERATURE", "FILE", "RECOVERY", "DRY_ONLY");
            OnlyWhenDry = kind == Kind.DryOnly ? row.YesNo(1, "choice") : OnlyWhenDry;
            Recovery = kind == Kind.Recovery ? Adjustments.Pattern(context, row, 1) : Recovery;
            source = kind is >= Kind.Constant and <= Kind.File ? (row, kind) : source;
        }

        List<(double Time, double Value)> steps = Adjusted(source is var (from, how) ? Rates(from, how) : []);
        return !steps.Exists(step => step.Value > 0) ? null
            : GaugeReader.Bounded(steps, source?.Row ?? context.Rows(Section.Adjustments)[0], "evaporation");
    }

    /// <summary>Each rate, in the file's units, and when it begins. The first also holds before its time.</summary>
    private List<(double Time, double Value)> Rates(Row row, Kind kind)
    {
        switch (kind)
        {
            case Kind.Constant:
                return [(0, row.Number(1, "rate"))];
            case Kind.Monthly:
                double[] rates = Adjustments.Monthly(row, signed: true);
                return [.. MonthsOfRun().Select(month => (month.Time, rates[month.Index]))];
            case Kind.Series:
                return context.Series.Find(row, 1) is SeriesTable series ? [.. series.Times.Zip(series.Values)] : [];
            default:
                ClimateFile? climate = ClimateFile.Open(context, row);
                OnlyByArchive = climate is { IsArchive: true } && !Adjusted([]).Exists(step => step.Value > 0);
                return climate is null ? []
                    : kind == Kind.File ? climate.PanRates(row.Count > 1 ? new([.. Adjustments.Monthly(row)]) : default)
                    : climate.RatesFromTemperature(adjustments.Temperature);
        }
    }

    private List<(double Time, double Value)> Adjusted(List<(double Time, double Value)> rates)
    {
        List<(double Time, double Value)> steps = [];
        double rate = rates.Count > 0 ? rates[0].Value : 0;
        int next = 0;
        foreach ((double start, double end, int month) in MonthsOfRun())
        {
            double InSI(double value) => Math.Max(value + adjustments.Evaporation[month], 0) * context.Units.EvaporationRate;
            steps.Add((start, InSI(rate)));
            for (; next < rates.Count && rates[next].Time < end; next++)
            {
                rate = rates[next].Value;
                steps.Add((Math.Max(rates[next].Time, start), InSI(rate)));
            }
        }

        return steps;
    }

    private IEnumerable<(double Time, double End, int Index)> MonthsOfRun() =>
        MonthlyFactors.MonthsOf(context.Options.Start, context.Options.Duration);
}
