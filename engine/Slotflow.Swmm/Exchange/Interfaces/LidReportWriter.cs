using System.Globalization;
using System.Text.Unicode;
using Slotflow.Hydrology;
using Slotflow.Hydrology.Lid;
using Slotflow.Swmm.Output;

namespace Slotflow.Swmm.Exchange.Interfaces;

/// <summary>
/// Streams one LID unit's detailed report in SWMM's columns: a row for each of the land's steps, but only the first and the last
/// of a dry spell.
/// </summary>
internal sealed class LidReportWriter : ILandFileWriter
{
    // A unit is dry while no flow is over 0.001 in/h, m/s.
    private const double LeastFlow = 0.001 * Units.Inch / Units.Hour;

    private const int Values = (int)LidTraceRow.StorageLevel + 1;

    private readonly SwmmModel model;
    private readonly LandFrames trace;
    private readonly int column;
    private readonly PendingFile file;

    /// <summary>The last row, in the file's units.</summary>
    private readonly double[] row = new double[Values];
    private double reached;
    private bool wasDry = true, isWritten = true;

    public LidReportWriter(SwmmModel model, LidUnits lids, int column, PendingFile file)
    {
        (this.model, trace, this.column, this.file) = (model, lids.Trace, column, file);
        LidUsage unit = model.Scenario.Watershed.Process<LidModel>()!.Units[lids.Traced[column]];
        (string rate, string depth) = model.Units.IsUS ? ("in/hr", "inches") : ("mm/hr", "mm");
        string[] lines =
        [
            "SWMM5 LID Report File", "", "Project:  " + model.Title.FirstOrDefault(""),
            $"LID Unit: {unit.Control.Name} in Subcatchment {model.SubcatchmentNames[unit.Subcatchment]}", "",
            Line("", "Elapsed Total Total Surface Pavement Soil Storage Surface Drain Surface Pavement Soil Storage"),
            Line("", "Time Inflow Evap Infil Perc Perc Exfil Runoff OutFlow Level Level Moisture Level"),
            Line("Date        Time", $"Hours {string.Join(' ', Enumerable.Repeat(rate, 8))} {depth} {depth} Content {depth}"),
            Line("----------- --------", string.Join(' ', Enumerable.Repeat("---------", Values + 1))),
        ];
        file.Write(model.Encoding.GetBytes(string.Join(Environment.NewLine, lines)));

        static string Line(string first, string titles) =>
            $"{first,-20}" + string.Concat(titles.Split(' ').Select(t => $"\t{t,10}"));
    }

    public void CatchUp(double time)
    {
        for (double end; (end = trace.After(reached, out _)) > reached && end <= time;)
        {
            bool isDry = true;
            for (int k = 0; k < (int)LidTraceRow.SurfaceLevel; k++)
            {
                isDry &= trace.At(end, k, column) < LeastFlow;
            }

            if (!isDry)
            {
                Finish();
            }

            for (int k = 0; k < Values; k++)
            {
                row[k] = trace.At(end, k, column) / (k < (int)LidTraceRow.SurfaceLevel ? model.Units.RainRate
                    : k == (int)LidTraceRow.SoilMoisture ? 1 : model.Units.RainDepth);
            }

            (reached, isWritten) = (end, false);
            if (!(isDry && wasDry))
            {
                Finish();
            }

            wasDry = isDry;
        }
    }

    /// <summary>Writes the last row, if that is still to be done.</summary>
    public void Finish()
    {
        if (isWritten)
        {
            return;
        }

        Span<byte> text = stackalloc byte[400];
        DateTime moment = model.Options.Start.AddSeconds(Math.Round(reached));
        Utf8.TryWrite(
            text, CultureInfo.InvariantCulture,
            $"{Environment.NewLine} {moment:MM/dd/yyyy HH:mm:ss}\t{reached / Units.Hour,10:F3}",
            out int length);
        file.Write(text[..length]);
        foreach (double value in row)
        {
            Utf8.TryWrite(text, CultureInfo.InvariantCulture, $"\t{value,10:F4}", out length);
            file.Write(text[..length]);
        }

        isWritten = true;
    }
}
