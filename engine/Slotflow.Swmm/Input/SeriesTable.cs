using Slotflow.Network;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>A time series from the model or from a file of its own: at least one point, with the times rising.</summary>
/// <param name="Row">Its first row in the model.</param>
/// <param name="Times">Seconds from the start of the run.</param>
/// <param name="Values">In the file's units.</param>
internal sealed record SeriesTable(Row Row, double[] Times, double[] Values)
{
    public Curve ToCurve(double unit) => new(Times, unit == 1 ? Values : Array.ConvertAll(Values, value => value * unit));

    public static SeriesTable? Read(RowList rows, DateTime start, SideFiles files)
    {
        Points points = new(start);
        foreach (Row row in rows)
        {
            bool read = row.Is(1, "FILE") ? files.Open(row, 2) is InputFile file && points.AddAll(file) : points.Add(row, 1);
            if (!read)
            {
                return null;
            }
        }

        if (points.Times.Count == 0)
        {
            rows[0].Error("the series has no values. Add rows of a date (optional), a time and a value.");
            return null;
        }

        return new(rows[0], [.. points.Times], [.. points.Values]);
    }

    private sealed class Points(DateTime start)
    {
        // Times count from the start of the run until a date is given, and from the last date's midnight after that.
        private double origin;

        public List<double> Times { get; } = [];

        public List<double> Values { get; } = [];

        public bool AddAll(InputFile file)
        {
            foreach (Row row in file.Rows())
            {
                if (!Add(row, 0))
                {
                    return false;
                }
            }

            return true;
        }

        public bool Add(Row row, int field)
        {
            for (; field < row.Count && !row.Failed; field += 2)
            {
                if (Field.LooksLikeDate(row[field]))
                {
                    origin = (row.Date(field++, "date") - start).TotalSeconds;
                }

                double time = origin + row.Time(field, "time");
                if (field + 1 == row.Count && row.Section == Section.TimeSeries && field > 1)
                {
                    row.Warn("a time with no value after it is skipped.");
                    break;
                }

                if (Times.Count > 0 && time <= Times[^1])
                {
                    row.Reject(field, "time", "is not after the one before it. Put the rows in order, with dates month first.");
                }

                Times.Add(time);
                Values.Add(row.Number(field + 1, "value"));
            }

            return !row.Failed;
        }
    }
}
