using System.Collections.Immutable;
using Slotflow.Network;
using Slotflow.Swmm.Input.CrossSections;
using Slotflow.Swmm.Report;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>Gathers what INPUT YES repeats. The rows' own readers find their faults, so this records none.</summary>
internal static class EchoReader
{
    private static readonly string[] NamedShapes = ["CUSTOM", "IRREGULAR", "STREET"];
    private static readonly string[] RainFormats = ["INTENSITY", "VOLUME", "CUMULATIVE"];

    public static InputEcho Read(ReadContext context, NetworkModel network)
    {
        RowsByName xsections = new(context.Rows(Section.XSections), context.Links, required: false);
        string[] shapes = new string[network.Links.Length];
        Dictionary<int, string> pumpTypes = [];
        for (int i = 0; i < shapes.Length; i++)
        {
            int kind = xsections[i]?.Match(1, NamedShapes) ?? -1;
            shapes[i] =
                xsections[i] is not Row row ? "" : kind < 0 ? row.Text(1).ToUpperInvariant() : row.Text(kind == 0 ? 3 : 2);
            if (context.Links.RowOf(i) is { Section: Section.Pumps } pump)
            {
                pumpTypes[i] = pump.Has(3) ? "TYPE" + context.Curves.Find(pump, 3)?.Kind.ToString()[^1] : "IDEAL";
            }
        }

        return new(
            [.. context.File.RowsInOrder(Section.RainGages).Select(Gauge)],
            [.. context.File.RowsInOrder(Section.Pollutants).Select(Pollutant)],
            [.. context.File.RowsInOrder(Section.LandUses).Select(LandUse)],
            [.. shapes],
            context.File.Diagnostics.Muted(() => NamedSections(context)),
            pumpTypes);
    }

    private static ImmutableArray<NamedSection> NamedSections(ReadContext context) =>
    [
        .. new SectionReader(context).Defined().Where(named => named.Section is not null)
            .DistinctBy(named => (named.Kind, named.Name.ToUpperInvariant()))
            .Select(named => new NamedSection(named.Kind, named.Name, named.Section!)),
    ];

    private static GaugeEcho Gauge(Row row) => new(
        row.Text(0), row.Text(5), row.StartsWith(4, "FILE") ? null : RainFormats[Math.Max(row.Match(1, RainFormats), 0)],
        Field.TryTime(row[2], out double seconds) ? Math.Round(seconds) : 0);

    // Older files have no concentration in RDII before the decay.
    private static PollutantEcho Pollutant(Row row) => new(
        row.Text(0), row.Text(1).ToUpperInvariant(), Number(row, 2), Number(row, 3), Number(row, row.TryNumber(5, out _) ? 5 : 4),
        row.Has(7) ? row.Text(7) : null, Number(row, 8));

    private static LandUseEcho LandUse(Row row) => new(row.Text(0), Number(row, 1), Number(row, 2), Number(row, 3));

    private static double Number(Row row, int field) => row.TryNumber(field, out double value) ? value : 0;
}
