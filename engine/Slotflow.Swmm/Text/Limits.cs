namespace Slotflow.Swmm.Text;

/// <summary>How much Slotflow reads, far above any real use. docs/limits.md states each.</summary>
internal static class Limits
{
    /// <summary>In bytes, for the model and for each side file.</summary>
    public const int FileSize = 1 << 30;

    /// <summary>In one file. <see cref="NameTable"/> relies on it.</summary>
    public const int Lines = 100_000_000;

    /// <summary>In bytes, without the row's comment.</summary>
    public const int RowLength = 1 << 20;

    /// <summary>Of nodes, of links and of subcatchments.</summary>
    public const int Elements = 10_000_000;

    public const int Cells = 30_000_000;

    /// <summary>Sections that differ in more than their size. Each has tables of about 43 kB.</summary>
    public const int Shapes = 100_000;

    /// <summary>Where the user fixes the time step.</summary>
    public const double Steps = 1e10;

    /// <summary>In seconds.</summary>
    public const double Duration = 200 * 366 * Units.Day;

    public const long ReportTimes = 100_000_000;

    /// <summary>In bytes.</summary>
    public const double ResultsSize = 1e12;

    /// <summary>Reading stops at this many.</summary>
    public const int Errors = 10_000;

    /// <summary>For any number. Files write 1e20 and the like for "no limit", but products must stay finite.</summary>
    public const double Magnitude = 1e30;
}

/// <summary>The sizes that a quantity can have, in SI. A value beyond them is a slip, and no run could follow it.</summary>
/// <param name="Least">The least size but zero.</param>
/// <param name="Text">The range in words.</param>
internal sealed record Plausible(double Least, double Most, string Text)
{
    /// <summary>Also for depths and offsets.</summary>
    public static Plausible Level { get; } = new(0, 1e5, "within 100 km of zero");

    /// <summary>Of a section or a tank.</summary>
    public static Plausible Size { get; } = new(1e-6, 1e5, "from 0.001 mm to 100 km");

    public static Plausible Length { get; } = new(1e-6, 1e7, "from 0.001 mm to 10,000 km");

    public static Plausible Area { get; } = new(0, 1e13, "up to 10 million square km");

    public static Plausible Flow { get; } = new(0, 1e9, "up to 1e9 m3/s");

    public static Plausible Roughness { get; } = new(1e-6, 1e3, "from 0.000001 to 1,000");

    /// <summary>A coefficient, a slope or a multiplier.</summary>
    public static Plausible Factor { get; } = new(0, 1e9, "up to 1e9");

    public static Plausible Exponent { get; } = new(0, 20, "up to 20");

    public bool Holds(double value) => value == 0 || (Math.Abs(value) >= Least && Math.Abs(value) <= Most);

    /// <param name="value">What the field gives or implies, in SI.</param>
    /// <returns>The value; 1, with an error, if it is out of range.</returns>
    public double Check(Row row, int field, string what, double value)
    {
        if (Holds(value))
        {
            return value;
        }

        row.Reject(field, what, $"is beyond belief: Slotflow takes values {Text}. Check it and its units.");
        return 1;
    }
}
