namespace Slotflow.Sections;

/// <summary>
/// Sewers that are known by their widths at equal steps of depth, as shares of the greatest. The figures are those published
/// with EPA SWMM. Each method builds its outline anew, so a model pays only for the shapes it uses.
/// </summary>
internal static class PublishedShapes
{
    // The first and last steps are drawn as parabolas, in this many chords: inverts and crowns are round, not pointed.
    private const int Chords = 16;

    public static OutlineSection Gothic(double height) => WithArea(height, 0.6554,
    [
        0.286, 0.643, 0.762, 0.833, 0.905, 0.952, 0.976, 0.976, 1, 1, 0.976, 0.976, 0.952,
        0.905, 0.833, 0.762, 0.667, 0.524, 0.357,
    ]);

    public static OutlineSection Catenary(double height) => WithArea(height, 0.70277,
    [
        0.6667, 0.8222, 0.9111, 0.9778, 1, 1, 0.9889, 0.9778, 0.9556, 0.9333, 0.8889, 0.8444, 0.8,
        0.7556, 0.7, 0.6333, 0.5556, 0.4444, 0.3333,
    ]);

    public static OutlineSection SemiElliptical(double height) => WithArea(height, 0.785,
    [
        0.7, 0.98, 1, 1, 1, 0.99, 0.98, 0.96, 0.94, 0.91, 0.88, 0.84, 0.8,
        0.75, 0.7, 0.64, 0.56, 0.46, 0.34,
    ]);

    public static OutlineSection BasketHandle(double height) => WithArea(height, 0.7862,
    [
        0.49, 0.667, 0.82, 0.93, 1, 1, 1, 0.997, 0.994, 0.988, 0.982, 0.967, 0.948,
        0.928, 0.904, 0.874, 0.842, 0.798, 0.75, 0.697, 0.637, 0.567, 0.467, 0.342,
    ]);

    public static OutlineSection Semicircular(double height) => WithArea(height, 1.2697,
    [
        0.5488, 0.8537, 1, 1, 0.9939, 0.9878, 0.9756, 0.9634, 0.9451, 0.9207, 0.8902, 0.8537, 0.8171,
        0.7683, 0.7073, 0.6463, 0.5732, 0.4756, 0.3354,
    ]);

    private static ReadOnlySpan<double> ArchWidths =>
    [
        0.6272, 0.8521, 0.9243, 0.9645, 0.9846, 0.9964, 0.9988, 0.9917, 0.9811, 0.968, 0.9515, 0.9314,
        0.9101, 0.8864, 0.8592, 0.8284, 0.7917, 0.7527, 0.7065, 0.6544, 0.5953, 0.5231, 0.4355, 0.3195,
    ];

    public static OutlineSection Arch(double height, double span) =>
        new(height, Draw(ArchWidths, (float)(span / height) / ArchWidths.ToArray().Max()));

    /// <summary>A pipe arch from a maker's list, whose span is nominal but whose area (m²) is known.</summary>
    public static OutlineSection ArchOfArea(double height, double area) => WithArea(height, area / (height * height), ArchWidths);

    private static OutlineSection WithArea(double height, double unitArea, ReadOnlySpan<double> widths) =>
        new(height, Draw(widths, (float)unitArea / Draw(widths, 1).Area(1)));

    /// <param name="widths">Without the invert and the crown.</param>
    private static Outline Draw(ReadOnlySpan<double> widths, double scale)
    {
        double step = 1.0 / (widths.Length + 1), half = scale / 2;
        OutlinePen pen = new(0);
        for (double share = 1.0 / Chords; share < 1; share += 1.0 / Chords)
        {
            pen.LineTo(share * widths[0] * half, share * share * step);
        }

        for (int i = 0; i < widths.Length; i++)
        {
            pen.LineTo(widths[i] * half, (i + 1) * step);
        }

        for (double share = 1 - 1.0 / Chords; share >= 0; share -= 1.0 / Chords)
        {
            pen.LineTo(share * widths[^1] * half, 1 - share * share * step);
        }

        return pen.Close();
    }
}
