namespace Slotflow.Swmm.Report;

/// <summary>How a report names and rounds a model's units.</summary>
internal static class ReportUnits
{
    extension(Units units)
    {
        public string LengthName => units.IsUS ? "Feet" : "Meters";

        public string VolumeName => units.IsUS ? "ft3" : "m3";

        public string ReportVolumeName => units.IsUS ? "10^6 gal" : "10^6 ltr";

        public string LandVolumeName => units.IsUS ? "acre-feet" : "hectare-m";

        public int FlowDecimals => units.FlowUnit is FlowUnit.MGD or FlowUnit.CMS ? 3 : 2;
    }

    /// <param name="flow">m³/s.</param>
    public static ReportText Flow(this ReportText text, double flow, Units units, int width = 9) =>
        text.Fixed(flow / units.Flow, width, units.FlowDecimals);

    /// <summary>Any time at all shows as at least 0.01 hours.</summary>
    public static ReportText Hours(this ReportText text, double seconds, int width) =>
        text.Fixed(seconds > 0 ? Math.Max(seconds / Units.Hour, 0.01) : 0, width, 2);

    public static ReportText Percent(this ReportText text, double part, double whole, int width, int decimals) =>
        text.Fixed(whole > 0 ? 100 * part / whole : 0, width, decimals);
}
