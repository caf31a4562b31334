namespace Slotflow.Hydrology;

/// <param name="Rain">Intensity, m/s.</param>
internal sealed record RainGauge(string Name, StepSeries Rain)
{
    private const double Hour = 3600;

    /// <summary>The rain that falls from <paramref name="time"/> on, m/s.</summary>
    public double Intensity(double time) => Rain.From(time).Value;

    /// <summary>The rain of the last whole <paramref name="hours"/>, which are counted from the start of the run, m.</summary>
    public double PastRain(double time, int hours)
    {
        double end = Math.Floor(time / Hour) * Hour;
        return Rain.Integral(Math.Max(0, end - hours * Hour), end);
    }
}
