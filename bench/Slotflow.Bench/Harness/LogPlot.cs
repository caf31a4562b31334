using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Slotflow.Bench.Harness;

/// <summary>Lines on logarithmic axes, as SVG.</summary>
internal sealed class LogPlot(string title, string across, string up)
{
    /// <summary>The factor by which an axis reaches past its points.</summary>
    private const double Margin = 2;

    private static readonly (OxyColor Colour, MarkerType Marker)[] Styles =
    [
        (OxyColor.Parse("#1f6fb5"), MarkerType.Circle), (OxyColor.Parse("#c62828"), MarkerType.Square),
        (OxyColor.Parse("#1b8468"), MarkerType.Triangle),
    ];

    private readonly List<LineSeries> lines = [];

    /// <summary>Points that a logarithmic axis has no place for are left out.</summary>
    public LogPlot With(string name, IEnumerable<DataPoint> points)
    {
        (OxyColor colour, MarkerType marker) = Styles[lines.Count];

        // Without a font to measure, OxyPlot takes text for narrower than it is, and would cut the legend's last letters.
        string label = name + new string('\u00A0', name.Length / 2);
        LineSeries line = new() { Title = label, Color = colour, MarkerFill = colour, MarkerType = marker, MarkerSize = 4 };
        line.Points.AddRange(points.Where(point => point is { X: > 0, Y: > 0 }));
        lines.Add(line);
        return this;
    }

    public string ToSvg(string hardware)
    {
        PlotModel model = new()
        {
            Title = $"{title} ({hardware})",
            TitleFontSize = 12,
            DefaultFont = "Arial",
            Background = OxyColors.White,
            Padding = new(16),
        };
        DataPoint[] points = [.. lines.SelectMany(line => line.Points).DefaultIfEmpty(new(1, 1))];
        model.Axes.Add(AxisFor(across, AxisPosition.Bottom, [.. points.Select(point => point.X)]));
        model.Axes.Add(AxisFor(up, AxisPosition.Left, [.. points.Select(point => point.Y)]));
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendPadding = 16,
        });
        lines.FindAll(line => line.Points.Count > 0).ForEach(model.Series.Add);
        return SvgExporter.ExportToString(model, 760, 500, isDocument: true).ReplaceLineEndings("\n");
    }

    private static LogarithmicAxis AxisFor(string name, AxisPosition position, double[] values) => new()
    {
        Title = name,
        Position = position,
        Minimum = values.Min() / Margin,
        Maximum = values.Max() * Margin,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColors.Gainsboro,
        AxisTitleDistance = 10,
        StringFormat = "#,0.######",
    };
}
