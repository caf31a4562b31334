namespace Slotflow.Swmm.Input;

/// <summary>The report times: whole steps from the start of the run, from the start of reporting to the end.</summary>
internal readonly record struct ReportClock(long FirstStep, long Count, int Step)
{
    public static ReportClock Of(ModelOptions options)
    {
        long first = Math.Max((long)Math.Ceiling(options.ReportStart / options.ReportStep), 1);
        return new(first, (long)(options.Duration / options.ReportStep) - first + 1, options.ReportStep);
    }

    /// <summary>Seconds from the start of the run, for periods from 0.</summary>
    public double TimeOf(long period) => (double)(FirstStep + period) * Step;
}
