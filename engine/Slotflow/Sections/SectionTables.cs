using Slotflow.Foundation;
using Slotflow.Foundation.Simd;

namespace Slotflow.Sections;

/// <summary>
/// The tables of a network's sections, one for each shape at unit height. Against relative depth, <see cref="Geometry"/> gives
/// the stored area, slot included, and the section factor. <see cref="Depths"/> inverts them, for critical and normal depth.
/// </summary>
internal sealed class SectionTables
{
    /// <summary>
    /// A shape that starts with no width, as on silt, has a crack of this share of its size there, so that no area is zero.
    /// </summary>
    private const double Crack = 1e-6;

    /// <summary>
    /// The share of the height at which a round pipe's conveyance is near its peak, and the roof starts to count.
    /// </summary>
    private const double RoofDepth = 0.91;

    private static readonly int CrownRow = LineTables.RowOf(1);

    private static readonly int RoofRow = LineTables.RowOf(RoofDepth);

    private readonly Dictionary<CrossSection, SectionTable> bySection = [];

    public SectionTables(IEnumerable<CrossSection> sections, Slot slot)
    {
        WaveSpeed = (slot as WaveSpeedSlot)?.Speed;
        int lastRow = LineTables.RowOf(slot.Top), length = LineTables.RowLength * (lastRow + 1);
        Dictionary<(CrossSection Shape, double SlotWidth), int> starts = [];
        foreach (CrossSection section in sections)
        {
            if (!bySection.ContainsKey(section))
            {
                (CrossSection, double) key = KeyOf(section, slot);
                starts.TryAdd(key, checked(starts.Count * length));
                bySection[section] = new(starts[key], section.Height, 0, 0);
            }
        }

        // Padding cells read the first table, so there is one even with no conduit.
        Geometry = new(new double[Math.Max(starts.Count, 1) * length], lastRow);
        Depths = new(new double[Geometry.Values.Length], CrownRow);
        foreach (((CrossSection shape, double slotWidth), int start) in starts)
        {
            Tabulate(shape, slot, slotWidth, start);
        }

        (CellGeometry, CellDepths) =
            (new(WithoutFullAreas(length), lastRow), new(Array.ConvertAll(Depths.Values, Round), CrownRow));
        foreach ((CrossSection section, SectionTable table) in bySection.ToArray())
        {
            ReadOnlySpan<double> crown = Geometry.Row(table.Start, 1);
            bySection[section] = table with { UnitFullArea = crown[0] + crown[1], UnitFullFactor = crown[2] + crown[3] };
        }
    }

    /// <summary>Whether the user has said how fast pressure waves travel.</summary>
    public bool HasWaveSpeed => WaveSpeed is not null;

    /// <summary>That speed, m/s.</summary>
    public double? WaveSpeed { get; }

    public LineTables Geometry { get; }

    /// <summary>
    /// Relative critical depth against √(Q / (4 A √(g D))), and relative normal depth against √(K / K full), where A and D are
    /// the full area and the height. Both are near straight lines in those measures.
    /// </summary>
    public LineTables Depths { get; }

    /// <summary><see cref="Geometry"/> for the cells' kernels. From the crown up, its area is that of the slot alone.</summary>
    public SingleTables CellGeometry { get; }

    /// <summary><see cref="Depths"/> for the cells' kernels.</summary>
    public SingleTables CellDepths { get; }

    public SectionTable this[CrossSection section] => bySection[section];

    /// <summary>Sections with the same key share a table.</summary>
    public static (CrossSection Shape, double SlotWidth) KeyOf(CrossSection section, Slot slot) =>
        (section.UnitShape, slot.RelativeWidth(section));

    /// <summary>In one barrel, m², with the slot.</summary>
    public double Area(in SectionTable table, double depth)
    {
        ReadOnlySpan<double> row = Geometry.Row(table.Start, depth / table.Height);
        return (row[0] * table.Height + row[1] * depth) * table.Height;
    }

    /// <param name="flow">In one barrel, m³/s.</param>
    public double CriticalDepth(in SectionTable table, double flow)
    {
        double x = Math.Sqrt(Math.Abs(flow) / (4 * table.FullArea * Math.Sqrt(Physics.Gravity * table.Height)));
        ReadOnlySpan<double> row = Depths.Row(table.Start, x);
        return table.Height * (row[0] + row[1] * x);
    }

    /// <param name="shareOfFullFlow">The flow over Manning's flow when just full.</param>
    public double NormalDepth(in SectionTable table, double shareOfFullFlow)
    {
        double x = Math.Sqrt(Math.Min(Math.Abs(shareOfFullFlow), 1));
        ReadOnlySpan<double> row = Depths.Row(table.Start, x);
        return table.Height * (row[2] + row[3] * x);
    }

    private static float Round(double value) => (float)value;

    private float[] WithoutFullAreas(int length)
    {
        float[] values = Array.ConvertAll(Geometry.Values, Round);
        for (int start = 0; start < values.Length; start += length)
        {
            ReadOnlySpan<double> crown = Geometry.Row(start, 1);
            for (int at = start + LineTables.RowLength * CrownRow; at < start + length; at += LineTables.RowLength)
            {
                values[at] = Round(Geometry.Values[at] - crown[0] - crown[1]);
            }
        }

        return values;
    }

    private void Tabulate(CrossSection shape, Slot slot, double slotWidth, int start)
    {
        int knots = Geometry.LastRow + 2;
        Span<double> areas = stackalloc double[knots], factors = stackalloc double[knots];
        double fullArea = shape.FullArea, fullFactor = slot.FullFactor(shape);
        double crack = Crack * Math.Min(fullArea, 1), crackFactor = crack * Math.Cbrt(crack * crack / 4);
        for (int i = 1; i < knots; i++)
        {
            double depth = LineTables.Knot(i);
            areas[i] = i <= CrownRow
                ? Math.Max(shape.Area(depth), crack * depth)
                : fullArea + slot.RelativeArea(shape, slotWidth, depth);
            factors[i] = Math.Max(Factor(shape, factors, i, fullFactor), crackFactor * Math.Min(depth, 1));
        }

        Fill(Geometry.Values.AsSpan(start), areas, factors);
        Span<double> critical = stackalloc double[CrownRow + 1], normal = stackalloc double[CrownRow + 1];
        for (int i = 1; i <= CrownRow; i++)
        {
            int above = Math.Min(i + 1, CrownRow);
            double width = (areas[above] - areas[i - 1]) / (LineTables.Knot(above) - LineTables.Knot(i - 1));
            critical[i] = Math.Max(Math.Sqrt(areas[i] * Math.Sqrt(areas[i] / width) / (4 * fullArea)), critical[i - 1]);
            normal[i] = Math.Sqrt(factors[i] / fullFactor);
        }

        Invert(critical, areas[..(CrownRow + 2)]);
        Invert(normal, factors[..(CrownRow + 2)]);
        Fill(Depths.Values.AsSpan(start), areas[..(CrownRow + 2)], factors[..(CrownRow + 2)]);
    }

    /// <summary>
    /// The true section factor, which never falls as a flood plain wets. Under a roof it is above the full pipe's, and it comes
    /// down to that in a straight line: all at once, it would be a step that no iteration could settle on.
    /// </summary>
    private static double Factor(CrossSection shape, ReadOnlySpan<double> below, int row, double full)
    {
        if (row <= RoofRow)
        {
            return Math.Max(shape.SectionFactor(LineTables.Knot(row)), below[row - 1]);
        }

        return row >= CrownRow ? full
            : below[RoofRow] > full ? double.Lerp(below[RoofRow], full, (double)(row - RoofRow) / (CrownRow - RoofRow))
            : Math.Clamp(shape.SectionFactor(LineTables.Knot(row)), below[row - 1], full);
    }

    /// <summary>For each knot, the depth at which a rising function of depth reaches it; the crown if it never does.</summary>
    private static void Invert(ReadOnlySpan<double> byDepth, Span<double> depths)
    {
        for (int i = 1, above = 1; i < depths.Length; i++)
        {
            double wanted = LineTables.Knot(i);
            while (above < byDepth.Length && byDepth[above] < wanted)
            {
                above++;
            }

            depths[i] = above == byDepth.Length || wanted >= 1 ? 1 : double.Lerp(
                LineTables.Knot(above - 1), LineTables.Knot(above),
                (wanted - byDepth[above - 1]) / (byDepth[above] - byDepth[above - 1]));
        }
    }

    private static void Fill(Span<double> rows, ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        for (int i = 0; i + 1 < first.Length; i++)
        {
            double x = LineTables.Knot(i), run = LineTables.Knot(i + 1) - x;
            Span<double> row = rows.Slice(LineTables.RowLength * i, LineTables.RowLength);
            (row[1], row[3]) = ((first[i + 1] - first[i]) / run, (second[i + 1] - second[i]) / run);
            (row[0], row[2]) = (first[i] - row[1] * x, second[i] - row[3] * x);
        }
    }
}

/// <summary>Where a section's table starts, and what scales it to one barrel.</summary>
internal readonly record struct SectionTable(int Start, double Height, double UnitFullArea, double UnitFullFactor)
{
    public double FullArea => UnitFullArea * Height * Height;

    /// <summary>Manning's flow when just full, m³/s.</summary>
    public double FullFlow(double roughness, double slope) =>
        UnitFullFactor * Height * Height * Math.Cbrt(Height * Height) * Math.Sqrt(Math.Abs(slope)) / roughness;
}
