using System.Text;
using Slotflow.Controls;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input.Rules;

/// <summary>What a side of a premise measures, which says how a value that it is compared with is written.</summary>
internal enum Measure
{
    Number,
    Length,
    Volume,
    Flow,
    Velocity,
    RainRate,
    RainDepth,
    Status,
    Time,
    Timer,
    Date,
    DayOfWeek,
    DayOfYear,
    Month,
}

/// <summary>A side of a premise, in SI units.</summary>
internal sealed record Operand(Term Term, Measure Measure)
{
    /// <summary>A value with which no premise holds.</summary>
    public static Operand Missing { get; } = new(new Constant(double.NaN), Measure.Number);

    /// <summary>The size of the unit in which expressions see the value, and other variables are compared with it.</summary>
    public double Unit(Units units) => Measure switch
    {
        Measure.Length or Measure.Velocity => units.Length,
        Measure.Volume => units.Volume,
        Measure.Flow => units.Flow,
        Measure.RainRate => units.RainRate,
        Measure.RainDepth => units.RainDepth,
        Measure.Time or Measure.Timer => Units.Day,
        _ => 1,
    };

    public Term Times(double factor) => factor == 1 ? Term : new UnaryTerm(value => value * factor, Term);

    /// <summary>Reads a value to compare the operand with, in SI units.</summary>
    public double ReadValue(Row row, int field, Units units) => Measure switch
    {
        Measure.Status => ReadStatus(row, field),
        Measure.Time or Measure.Timer => row.Time(field, "time"),
        Measure.Date => (row.Date(field, "date") - DateTime.FromOADate(0)).TotalDays,
        Measure.DayOfWeek => Counted(row, field, "day of the week", 7),
        Measure.Month => Counted(row, field, "month", 12),

        // A month and day are counted as in a common year.
        Measure.DayOfYear => Field.TryDate(Encoding.ASCII.GetBytes(row.Text(field) + "/2001"), 2001, out DateTime day)
            ? day.DayOfYear
            : Counted(row, field, "day of the year", 366),
        _ => row.Number(field, "value") * Unit(units),
    };

    public static double ReadStatus(Row row, int field) =>
        row.Keyword(field, "status", "OFF", "ON", "CLOSED", "OPEN") is 1 or 3 ? 1 : 0;

    private static double Counted(Row row, int field, string what, int last)
    {
        if (!row.TryNumber(field, out double value) || value < 1 || value > last)
        {
            row.Reject(field, what, $"must be a number from 1 to {last}.");
        }

        return value;
    }
}
