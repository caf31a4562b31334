using System.Globalization;
using Slotflow.Swmm.Input.Csv;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input.Weather;

internal enum ClimateElement
{
    High,
    Low,
    Pan,
    Wind,
}

/// <summary>
/// Reads the four layouts of climate file: SWMM's own rows, NOAA's GHCN-Daily and DSI-3200, and Environment Canada's DLY.
/// Temperatures and evaporation come out in the model's units, and wind in miles an hour.
/// </summary>
internal sealed class ClimateLayouts
{
    private const double Millimetre = 0.001, MilesPerKilometre = 1 / 1.609344, HoursPerDay = 24;

    // What each archive writes for a missing value, or more.
    private const double MissingInGhcn = 9999, MissingOnTape = 99999;

    private static readonly string[] GhcnElements = ["TMAX", "TMIN", "EVAP", "WDMV", "AWND"];

    private readonly Units units;

    private ClimateLayouts(Units units) => this.units = units;

    private enum GhcnUnits
    {
        MetricTenths,
        Metric,
        US,
    }

    private Dictionary<(DateTime Day, ClimateElement Element), double> Values { get; } = [];

    /// <summary>Whether a file that could be read has one of the archives' layouts, and not SWMM's own.</summary>
    public static bool IsArchive(InputFile file, Units units) =>
        file.Rows() is [Row first, ..] && !new ClimateLayouts(units).ReadOwn(first);

    /// <param name="named">The FILE row of [TEMPERATURE], on which a file in no known layout is refused.</param>
    public static Dictionary<(DateTime Day, ClimateElement Element), double> Read(InputFile file, Row named, Units units)
    {
        ClimateLayouts reader = new(units);
        if (file.Rows() is not [Row first, ..] rows)
        {
            return [];
        }

        string opening = first.WholeLine;
        if (opening.Contains("DATE", StringComparison.Ordinal) && GhcnElements.Any(opening.Contains))
        {
            reader.ReadGhcn(file, opening, named);
            return reader.Values;
        }

        Func<Row, bool>? read = new Func<Row, bool>[] { reader.ReadOwn, reader.ReadTape, reader.ReadCanadian }
            .FirstOrDefault(layout => layout(first));
        if (read is null)
        {
            named.Reject(1, "file", "is in no layout that Slotflow reads. Write rows of station, year, month, day, high, low, "
                + "pan evaporation and wind, or use a GHCN-Daily, DSI-3200 or Canadian DLY file.");
            return [];
        }

        foreach (Row row in rows[1..])
        {
            if (!read(row))
            {
                row.Error("the row is not laid out like the file's first, with a station and a date. Correct it or remove it.");
            }
        }

        return reader.Values;
    }

    private bool ReadOwn(Row row)
    {
        if (!Field.TryDate(row[1], row[2], row[3], row.File.NearYear, out DateTime day))
        {
            return false;
        }

        foreach (ClimateElement element in Enum.GetValues<ClimateElement>().Where(element => row.Has(4 + (int)element)))
        {
            Values[(day, element)] = row.Number(4 + (int)element, "value");
        }

        return true;
    }

    // A month of one element. Each day has twelve columns: day, hour, signed value and two flags, of which the second is 0 or 1
    // for a sound value. The units are °F, hundredths of an inch, and miles of wind in the day.
    private bool ReadTape(Row row)
    {
        const int FirstGroup = 30, GroupWidth = 12;
        FixedLine line = new(row.WholeLine);
        if (line.Cut(0, 3) is not "DLY" || line.Date(17, 21) is null)
        {
            return false;
        }

        int element = Array.IndexOf(GhcnElements, line.Cut(11, 4).ToString(), 0, 4);
        for (int at = FirstGroup; element >= 0 && at < line.Length; at += GroupWidth)
        {
            if (line.Date(17, 21, at) is DateTime day && line.Cut(at + 11, 1) is "0" or "1"
                && line.Signed(at + 4, 6) is > -MissingOnTape and < MissingOnTape and double value)
            {
                Add(day, element, element == (int)ClimateElement.Pan ? value / 100 : value, GhcnUnits.US);
            }
        }

        return true;
    }

    // A month of one element. Each day has seven columns: a signed value in tenths, and a flag.
    private bool ReadCanadian(Row row)
    {
        const int FirstGroup = 16, GroupWidth = 7, High = 1, Low = 2, Pan = 151;
        FixedLine line = new(row.WholeLine);
        if (line.Date(7, 11) is not DateTime month || line.Whole(13, 3) is not (> 0 and int code))
        {
            return false;
        }

        int element = Array.IndexOf([High, Low, Pan], code);
        for (int day = 0; element >= 0 && day < DateTime.DaysInMonth(month.Year, month.Month); day++)
        {
            if (line.Signed(FirstGroup + day * GroupWidth, 6) is > -MissingOnTape and < MissingOnTape and double value)
            {
                Add(month.AddDays(day), element, value, GhcnUnits.MetricTenths);
            }
        }

        return true;
    }

    // Climate Data Online gives the same table as fixed columns that start under their headings, or as CSV.
    private void ReadGhcn(InputFile file, string heading, Row named)
    {
        GhcnUnits given = named.Has(3) ? (GhcnUnits)named.Keyword(3, "temperature unit", "C10", "C", "F")
            : units.IsUS ? GhcnUnits.US : GhcnUnits.Metric;
        string[] wanted = ["DATE", .. GhcnElements];
        bool isCsv = heading.Contains(',', StringComparison.Ordinal);
        string[] names = CsvLine.Of(file, ',').First().Cells;
        int[] columns = Array.ConvertAll(
            wanted, name => isCsv ? Array.IndexOf(names, name) : heading.IndexOf(name, StringComparison.Ordinal));
        foreach (CsvLine line in CsvLine.Of(file, isCsv ? ',' : '\n').Skip(1).Where(line => line[0] is not ['-', ..]))
        {
            string[] cells = Array.ConvertAll(columns, at => isCsv ? line[at] : new FixedLine(line[0]).Word(at));
            if (!DateTime.TryParseExact(cells[0], ["yyyyMMdd", "yyyy-MM-dd"], CultureInfo.InvariantCulture, default, out var day))
            {
                line.Row.Error("the row has no date under DATE. Write it as 2025-12-31 or 20251231.");
                continue;
            }

            // The day's run of wind comes last, since it counts before the mean speed.
            foreach (int element in (int[])[0, 1, 2, 4, 3])
            {
                if (double.TryParse(cells[1 + element], CultureInfo.InvariantCulture, out double value)
                    && Math.Abs(value) < MissingInGhcn)
                {
                    Add(day, element, value, given);
                }
            }
        }
    }

    /// <param name="element">Its place in <see cref="GhcnElements"/>.</param>
    private void Add(DateTime day, int element, double value, GhcnUnits given)
    {
        bool isUS = given == GhcnUnits.US;
        double whole = given == GhcnUnits.MetricTenths ? value / 10 : value;
        Values[(day, (ClimateElement)Math.Min(element, (int)ClimateElement.Wind))] = GhcnElements[element] switch
        {
            "TMAX" or "TMIN" => isUS == units.IsUS ? whole : isUS ? (whole - 32) / 1.8 : 32 + 1.8 * whole,
            "EVAP" => whole * (isUS ? Units.Inch : Millimetre) / units.RainDepth,
            "WDMV" => value * (isUS ? 1 : MilesPerKilometre) / HoursPerDay,
            _ => whole * (isUS ? 1 : MilesPerKilometre * Units.Hour / 1000),
        };
    }
}
