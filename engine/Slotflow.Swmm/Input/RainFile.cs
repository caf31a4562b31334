using System.Text;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>Reads a gauge's file: rows of station, year, month, day, hour, minute and value, or an NCDC layout.</summary>
internal static class RainFile
{
    // The layout is told from the first few rows, since a file may open with headings.
    private const int OpeningRows = 5;

    /// <param name="gauge">Its row in [RAINGAGES].</param>
    /// <returns>Null, with an error, if the file cannot be read.</returns>
    public static RainRecord? Read(ReadContext context, Row gauge, RainFormat format, double interval)
    {
        double unit = gauge.Keyword(7, "rain unit", "IN", "MM") == 0 ? Units.Inch : 0.001;
        DateTime start = context.Options.Start;
        double from = gauge.Has(8) ? (gauge.Date(8, "start date") - start).TotalSeconds : double.NegativeInfinity;
        if (gauge.Failed || context.Files.Open(gauge, 5) is not InputFile file)
        {
            return null;
        }

        RowList rows = file.Rows();
        for (int first = 0; first < Math.Min(rows.Length, OpeningRows); first++)
        {
            RainRecord? record = TryTime(rows[first], start, out _)
                ? new(format, interval, unit, ReadStation(rows[first..], gauge, start))
                : NcdcRainFile.TryRead(rows, first, start);
            if (record is not null)
            {
                record.Readings.RemoveAll(reading => reading.Time < from);
                return record;
            }
        }

        gauge.Reject(5, "file", "is in no layout that Slotflow reads; it does not read Environment Canada's (HLY, FIF). " +
            "Write rows of station, year, month, day, hour, minute and value.");
        return null;
    }

    private static List<(double Time, double Value)> ReadStation(RowList rows, Row gauge, DateTime start)
    {
        List<(double Time, double Value)> readings = [];
        byte[] station = gauge[6].ToArray();
        foreach (Row row in rows)
        {
            if (!row[0].SequenceEqual(station) && !Ascii.EqualsIgnoreCase(row[0], station))
            {
                continue;
            }

            if (!TryTime(row, start, out double time) || !row.TryNumber(6, out double value))
            {
                row.Warn("a row that is not a station, year, month, day, hour, minute and value is skipped.");
            }
            else if (readings.Count > 0 && time <= readings[^1].Time)
            {
                row.Error("this reading is not after the one before it. Put the station's rows in order.");
                break;
            }
            else
            {
                readings.Add((time, value));
            }
        }

        if (readings.Count == 0)
        {
            gauge.Reject(6, "station", "has no readings in the file. Give the name in the file's first column.");
        }

        return readings;
    }

    private static bool TryTime(Row row, DateTime start, out double time)
    {
        time = 0;
        if (row.Count < 7 || !Field.TryDate(row[1], row[2], row[3], row.File.NearYear, out DateTime day)
            || !row.TryNumber(4, out double hour) || !row.TryNumber(5, out double minute))
        {
            return false;
        }

        time = (day - start).TotalSeconds + hour * Units.Hour + minute * 60;
        return true;
    }
}
