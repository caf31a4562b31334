using OxyPlot;

namespace Slotflow.Reports.Page;

/// <summary>
/// Where OxyPlot draws. Its own SVG writer gives every plot the same ids for clipping, which clash on one page, and it can
/// measure only Latin letters.
/// </summary>
internal sealed class InlineSvg(Markup page) : ClippingRenderContext
{
    // From Unicode's area for private use.
    private const char Brace = '\uE000';

    /// <summary>Keeps OxyPlot from reading "_{" or "^{" in a name as mathematics.</summary>
    public static string Literal(string name) => name.Replace('{', Brace);

    /// <summary>A close guess, in font sizes. East Asian letters are square.</summary>
    public static double WidthOf(string text) => text.Sum(letter => letter >= '\u2E80' ? 1 : char.IsUpper(letter) ? 0.68 : 0.56);

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin) => Draw(points, closed: false, OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray, LineJoin lineJoin) => Draw(points, closed: true, fill, stroke, thickness, dashArray);

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        if (!string.IsNullOrEmpty(text))
        {
            string anchor = halign == HorizontalAlignment.Left ? "start" : halign == HorizontalAlignment.Right ? "end" : "middle";
            double drop = fontSize * (valign == VerticalAlignment.Top ? 0.95 : valign == VerticalAlignment.Middle ? 0.35 : -0.25);
            page.Add($"<text transform=\"translate({p.X} {p.Y})rotate({rotate})\" y=\"{drop}\" text-anchor=\"{anchor}\" ")
                .Add($"font-size=\"{fontSize}\" fill=\"{Css(fill)}\">{text.Replace(Brace, '{')}</text>");
        }
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(fontSize * WidthOf(text), 1.2 * fontSize);

    // An inner picture clips what it holds, and needs no id.
    protected override void SetClip(OxyRect clippingRectangle)
    {
        (double x, double y) = (clippingRectangle.Left, clippingRectangle.Top);
        (double width, double height) = (clippingRectangle.Width, clippingRectangle.Height);
        page.Add($"<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\">");
    }

    protected override void ResetClip() => page.Add($"</svg>");

    public static string Css(OxyColor colour) =>
        colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}{(colour.A < 255 ? $"{colour.A:x2}" : "")}" : "none";

    private void Draw(IList<ScreenPoint> points, bool closed, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        bool isStroked = stroke.IsVisible() && thickness > 0;
        if (points.Count < 2 || !(isStroked || fill.IsVisible()))
        {
            return;
        }

        page.Add($"<path d=\"M");
        foreach (ScreenPoint point in points)
        {
            page.Add($"{point.X},{point.Y} ");
        }

        page.Add($"{(closed ? "z" : "")}\" fill=\"{Css(fill)}\"");
        if (isStroked)
        {
            page.Add($" stroke=\"{Css(stroke)}\" stroke-width=\"{thickness}\"");
        }

        if (isStroked && dashes is [double dash, double gap, ..])
        {
            page.Add($" stroke-dasharray=\"{dash * thickness} {(gap + 2) * thickness}\"");
        }

        page.Add($"/>");
    }
}
