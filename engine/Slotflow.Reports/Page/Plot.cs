using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using Slotflow.Reports.Tables;

namespace Slotflow.Reports.Page;

/// <summary>The colours of the plots. The style sheet has the same ones for the map.</summary>
internal static class Palette
{
    public static readonly OxyColor Water = Hex(0x1f6fb5), Filled = Hex(0xa9d1f2), Flood = Hex(0xc62828), Green = Hex(0x1b8468);
    public static readonly OxyColor Ink = Hex(0x27313b), Grey = Hex(0x66727f), Rule = Hex(0xe6eaee);
    public static readonly OxyColor Earth = Hex(0x8a6d3b), Soil = Hex(0xf3ecdf);

    public static OxyColor Pale(OxyColor colour) => OxyColor.FromAColor(36, colour);

    private static OxyColor Hex(uint rgb) => OxyColor.FromUInt32(0xff000000 | rgb);
}

/// <summary>An OxyPlot figure in the page's style, with a key above it. Points are in the units that are shown.</summary>
internal sealed class Plot(string title)
{
    public const int LabelSize = 11;

    private const string RightAxis = "right";

    private readonly List<(string Label, OxyColor Colour, bool IsDashed)> key = [];

    private readonly PlotModel model = new()
    {
        Culture = System.Globalization.CultureInfo.InvariantCulture,
        DefaultFontSize = 12,
        TextColor = Palette.Grey,
        PlotAreaBorderColor = Palette.Grey,
        PlotAreaBorderThickness = new(0, 0, 0, 1),
        Padding = new(2, 8, 6, 2),
    };

    /// <summary>A line under the title.</summary>
    public string Note { get; set; } = "";

    public void Add(Axis axis)
    {
        (axis.TicklineColor, axis.MinorTickSize, axis.MajorTickSize) = (Palette.Grey, 0, axis.IsHorizontal() ? 4 : 0);
        (axis.MajorGridlineColor, axis.TitleFontSize, axis.AxisTitleDistance) = (Palette.Rule, 12, 10);
        axis.LabelFormatter ??= value =>
            Wording.Number(value, (int)Math.Clamp(-Math.Floor(Math.Log10(axis.ActualMajorStep * 1.01)), 0, 9));
        model.Axes.Add(axis);
    }

    /// <param name="low">In SI, as is <paramref name="high"/>.</param>
    public void AddValueAxis(string name, Measure measure, double low, double high, bool right = false) => Add(new LinearAxis
    {
        Title = $"{name}, {measure.Symbol}",
        Position = right ? AxisPosition.Right : AxisPosition.Left,
        Key = right ? RightAxis : null,
        MajorGridlineStyle = right ? LineStyle.None : LineStyle.Solid,
        Minimum = low / measure.Size,
        Maximum = high / measure.Size,
        IntervalLength = 30,
    });

    /// <param name="label">For the key; null for none.</param>
    /// <param name="points">An undefined one breaks the line.</param>
    public void Line(string? label, OxyColor colour, IEnumerable<DataPoint> points, double thickness = 1.8, bool dashed = false)
    {
        LineSeries line = new() { StrokeThickness = thickness, LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid };
        Add(line, label, colour, points);
    }

    /// <summary>A line that is shaded down to zero.</summary>
    public void Area(string label, OxyColor colour, IEnumerable<DataPoint> points, bool right = false)
    {
        AreaSeries area = new() { StrokeThickness = 1.8, Fill = Palette.Pale(colour), Color2 = OxyColors.Transparent };
        area.YAxisKey = right ? RightAxis : null;
        Add(area, label, colour, points);
    }

    /// <summary>Lies under the lines.</summary>
    public void Shape(OxyColor fill, OxyColor outline, params IEnumerable<DataPoint> corners)
    {
        PolygonAnnotation shape = new() { Fill = fill, Stroke = outline, StrokeThickness = 1 };
        shape.Layer = AnnotationLayer.BelowSeries;
        shape.Points.AddRange(corners);
        model.Annotations.Add(shape);
    }

    /// <param name="hangs">It goes below the point, and not above it.</param>
    public void Label(string text, DataPoint at, OxyColor colour, bool hangs = false, HorizontalAlignment side = default) =>
        model.Annotations.Add(new TextAnnotation
        {
            Text = InlineSvg.Literal(text),
            TextPosition = at,
            TextColor = colour,
            FontSize = LabelSize,
            StrokeThickness = 0,
            Offset = new(0, hangs ? 2 : -3),
            TextHorizontalAlignment = side,
            TextVerticalAlignment = hangs ? VerticalAlignment.Top : VerticalAlignment.Bottom,
        });

    public void Write(Markup page, int width, int height)
    {
        page.Add($"<figure><figcaption><b>{title}</b> <span class=\"key\">");
        foreach ((string label, OxyColor colour, bool isDashed) in key)
        {
            string style = isDashed ? "dashed" : "solid";
            page.Add($"<span><i style=\"border-top:2px {style} {InlineSvg.Css(colour)}\"></i>{label}</span>");
        }

        page.Add($"</span><small>{Note}</small></figcaption>");
        Markup drawing = new();
        IPlotModel plot = model;
        plot.Update(updateData: true);
        plot.Render(new InlineSvg(drawing), new(0, 0, width, height));

        // OxyPlot catches its own failures. One bad figure must not cost the user a long run.
        if (model.GetLastPlotException() is Exception failure)
        {
            page.Add($"<p class=\"undrawn\">This plot could not be drawn: {failure.Message}</p></figure>\n");
            return;
        }

        page.Add($"<svg class=\"plot\" role=\"img\" aria-label=\"{title}\" viewBox=\"0 0 {width} {height}\">");
        page.AddTrusted(drawing.ToString());
        page.Add($"</svg></figure>\n");
    }

    private void Add(LineSeries series, string? label, OxyColor colour, IEnumerable<DataPoint> points)
    {
        (series.Color, series.MinimumSegmentLength) = (colour, 0);
        series.Points.AddRange(points);
        model.Series.Add(series);
        if (label is not null)
        {
            key.Add((label, colour, series.LineStyle == LineStyle.Dash));
        }
    }
}

/// <summary>An axis with labels of its own at chosen places.</summary>
internal sealed class MarkedAxis : LinearAxis
{
    private readonly Dictionary<double, string> labels;

    public MarkedAxis(IEnumerable<(double At, string Label)> marks)
    {
        labels = marks.DistinctBy(mark => mark.At).ToDictionary(mark => mark.At, mark => InlineSvg.Literal(mark.Label));
        LabelFormatter = at => labels.GetValueOrDefault(at, "");
    }

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
        (majorLabelValues, majorTickValues, minorTickValues) = ([.. labels.Keys], [.. labels.Keys], []);
}
