namespace Slotflow.Hydrology.Washoff;

/// <summary>
/// Flows that leave the land, with their concentrations, kept until the pipes reach that time. A frame holds the flow at the end
/// of a step, m³/s, and the concentrations during it.
/// </summary>
internal sealed class RunoffLoads(Feed[] feeds, int channels, int pollutants, LandSetup land)
{
    /// <summary>With a row for each pollutant, and then one for the flows.</summary>
    private readonly LandFrames frames = land.KeepFrames(pollutants + 1, channels);

    public int Channels => channels;

    /// <summary>The channels that drain to nodes.</summary>
    public Feed[] Feeds => feeds;

    public int Pollutants => pollutants;

    public void Record(int channel, double flow, ReadOnlySpan<double> concentrations)
    {
        Span<double> rows = frames.LatestRows;
        rows[pollutants * frames.Width + channel] = flow;
        for (int pollutant = 0; pollutant < pollutants; pollutant++)
        {
            rows[pollutant * frames.Width + channel] = concentrations[pollutant];
        }
    }

    /// <summary>When the step that follows a time ends; no later than that time if the land has gone no further.</summary>
    public double EndOfStep(double time) => frames.After(time, out _);

    /// <summary>Each channel's concentration of a pollutant, in the step that follows a time.</summary>
    public ReadOnlySpan<double> Concentrations(double time, int pollutant)
    {
        frames.After(time, out ReadOnlySpan<double> rows);
        return rows.Slice(pollutant * frames.Width, channels);
    }

    /// <summary>Writes the concentrations in the step that follows a time, by channel and then by pollutant.</summary>
    /// <param name="stride">From one channel's to the next's.</param>
    public void ReadConcentrations(double time, Span<double> into, int stride)
    {
        frames.After(time, out ReadOnlySpan<double> rows);
        for (int pollutant = 0; pollutant < pollutants; pollutant++)
        {
            ReadOnlySpan<double> row = rows.Slice(pollutant * frames.Width, channels);
            for (int channel = 0; channel < row.Length; channel++)
            {
                into[channel * stride + pollutant] = row[channel];
            }
        }
    }

    /// <summary>Writes the concentration with which each of the first channels reached a time; zero if nothing flows.</summary>
    public void Sample(double time, int pollutant, Span<double> concentrations)
    {
        ReadOnlySpan<double> row = pollutant < pollutants ? Concentrations(Math.BitDecrement(time), pollutant) : [];
        SampleFlows(time, concentrations);
        for (int channel = 0; channel < concentrations.Length; channel++)
        {
            concentrations[channel] = !row.IsEmpty && concentrations[channel] > 0 ? row[channel] : 0;
        }
    }

    /// <summary>Writes the flow of each of the first channels at a time, m³/s.</summary>
    public void SampleFlows(double time, Span<double> flows) => frames.Sample(time, pollutants, flows);
}
