using Slotflow.Sections;
using Slotflow.Swmm.Input.Series;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input.CrossSections;

/// <summary>Reads the shapes in [XSECTIONS].</summary>
internal sealed class SectionReader(ReadContext context)
{
    /// <summary>More barrels than this are a slip, such as a field out of place.</summary>
    private const int MostBarrels = 10000;

    /// <summary>An arc may pass the section's height by this share of it, which is the round-off of a half circle.</summary>
    private const double RoundOff = 1e-6;

    private static readonly string[] Shapes =
    [
        "CIRCULAR", "RECT_CLOSED", "RECT_OPEN", "TRAPEZOIDAL", "TRIANGULAR", "DUMMY", "FORCE_MAIN", "FILLED_CIRCULAR",
        "PARABOLIC", "POWER", "RECT_TRIANGULAR", "RECT_ROUND", "MODBASKETHANDLE", "HORIZ_ELLIPSE", "VERT_ELLIPSE", "ARCH", "EGG",
        "HORSESHOE", "GOTHIC", "CATENARY", "SEMIELLIPTICAL", "BASKETHANDLE", "SEMICIRCULAR", "IRREGULAR", "CUSTOM", "STREET",
    ];

    // A dummy conduit has this only until it is made a structure.
    private static readonly CircularSection NoSection = new(1);

    private readonly HashSet<CrossSection> distinct = [];
    private readonly Dictionary<double, CircularSection> circles = [];
    private readonly Dictionary<int, OutlineSection> standardShapes = [];
    private readonly Dictionary<CurveTable, OutlineSection> customShapes = [];
    private readonly Definitions<Channel> streets =
        new("street", context.Rows(Section.Streets), rows => StreetReader.Read(rows, context.Units));

    private TransectReader? transects;

    /// <returns>One object for all equal sections; null only after recording an error.</returns>
    public CrossSection? Read(Row row)
    {
        int shape = row.Keyword(1, "shape", Shapes);
        CrossSection? section = shape < 0 ? null : Shapes[shape] switch
        {
            "CIRCULAR" or "FORCE_MAIN" => Circle(Size(row, 2, "diameter")),
            "RECT_CLOSED" => new RectangularSection(Height(row), Size(row, 3, "width"), Closed: true),
            "RECT_OPEN" => new RectangularSection(Height(row), Size(row, 3, "width"), Closed: false, Walls(row)),
            "TRAPEZOIDAL" => Trapezoid(row),
            "TRIANGULAR" => Triangle(Height(row), Size(row, 3, "top width")),
            "PARABOLIC" => new PowerSection(Height(row), Size(row, 3, "top width"), 2),
            "POWER" => new PowerSection(Height(row), Size(row, 3, "top width"), row.Positive(4, "exponent")),
            "FILLED_CIRCULAR" => Silted(row),
            "RECT_TRIANGULAR" => BoxOnTriangle(row),
            "RECT_ROUND" => BoxWithArc(row, DrawnShapes.BoxOnArc),
            "MODBASKETHANDLE" => BoxWithArc(row, DrawnShapes.BoxUnderArc),
            "HORIZ_ELLIPSE" => Ellipse(row, upright: false),
            "VERT_ELLIPSE" => Ellipse(row, upright: true),
            "ARCH" => Arch(row),
            "EGG" => Standard(row, shape, DrawnShapes.Egg),
            "HORSESHOE" => Standard(row, shape, DrawnShapes.Horseshoe),
            "GOTHIC" => Standard(row, shape, PublishedShapes.Gothic),
            "CATENARY" => Standard(row, shape, PublishedShapes.Catenary),
            "SEMIELLIPTICAL" => Standard(row, shape, PublishedShapes.SemiElliptical),
            "BASKETHANDLE" => Standard(row, shape, PublishedShapes.BasketHandle),
            "SEMICIRCULAR" => Standard(row, shape, PublishedShapes.Semicircular),
            "CUSTOM" => Custom(row),
            "DUMMY" => NoSection,
            _ => ChannelOf(row)?.Section,
        };
        return row.Failed || section is null ? null
            : distinct.TryGetValue(section, out CrossSection? equal) ? equal
            : Admit(section, row);
    }

    private CrossSection? Admit(CrossSection section, Row row)
    {
        if (Plausible.Size.Holds(section.Height) && Plausible.Length.Holds(section.MaxWidth) && section.FullArea > 0)
        {
            distinct.Add(section);
            return section;
        }

        row.Error("the section's height or width is beyond belief. Check its numbers and their units.");
        return null;
    }

    /// <summary>The transect or street that a row names; null for any other shape, or after an error.</summary>
    public Channel? ChannelOf(Row row) => row.Match(1, "IRREGULAR", "STREET") switch
    {
        0 => (transects ??= new(context)).Find(row, 2),
        1 => streets.Find(row, 2),
        _ => null,
    };

    /// <summary>
    /// Every shape, transect and street that the model defines, in use or not. One that is wrong has no section.
    /// </summary>
    public IEnumerable<(string Kind, string Name, CrossSection? Section)> Defined()
    {
        foreach (Row row in context.File.RowsInOrder(Section.Curves).Where(row => row.StartsWith(1, "SHAPE")))
        {
            yield return ("Shape", row.Text(0), Shape(row, 0));
        }

        foreach (Row row in context.File.RowsInOrder(Section.Transects).Where(row => row.StartsWith(0, "X1")))
        {
            yield return ("Transect", row.Text(1), (transects ??= new(context)).Find(row, 1)?.Section);
        }

        foreach (Row row in context.File.RowsInOrder(Section.Streets))
        {
            yield return ("Street", row.Text(0), streets.Find(row, 0)?.Section);
        }
    }

    /// <summary>SWMM gives a transect or a street one barrel, whatever the row says.</summary>
    public static int Barrels(Row row)
    {
        double barrels = row.Match(1, "IRREGULAR", "STREET") >= 0 ? 1 : row.Number(6, "number of barrels", 1);
        if (barrels is < 1 or > MostBarrels)
        {
            row.Reject(6, "number of barrels", $"must be from 1 to {MostBarrels}.");
            return 1;
        }

        return (int)barrels;
    }

    // Nearly all pipes are round, so these are not even made twice.
    private CircularSection Circle(double diameter) => circles.GetValueOrDefault(diameter) ?? (circles[diameter] = new(diameter));

    private TrapezoidalSection Trapezoid(Row row)
    {
        TrapezoidalSection section = new(
            Height(row), row.NotNegative(3, "bottom width") * context.Units.Length,
            row.NotNegative(4, "left slope"), row.NotNegative(5, "right slope"));
        if (section.FullArea == 0)
        {
            row.Error("the trapezoid has no area. Give it a bottom width or a side slope.");
        }

        return section;
    }

    private static TrapezoidalSection Triangle(double height, double width) =>
        new(height, 0, width / height / 2, width / height / 2);

    // A weir's row may hold unused side slopes in this field.
    private double Walls(Row row)
    {
        const string What = "number of walls left out";
        bool isConduit = context.Links.RowOf(context.Links.IndexOf(row, 0)).Section == Section.Conduits;
        double removed = isConduit ? row.NotNegative(4, What, 0) : 0;
        if (removed > 2)
        {
            row.Reject(4, What, "must be 0, 1 or 2.");
        }

        return 2 - removed;
    }

    private OutlineSection? Silted(Row row)
    {
        double diameter = Size(row, 2, "diameter"), silt = row.NotNegative(3, "depth of silt") * context.Units.Length;
        if (silt >= diameter)
        {
            row.Reject(3, "depth of silt", "fills the pipe. Make it less than the diameter.");
        }

        return row.Failed ? null : DrawnShapes.Silted(diameter, silt);
    }

    private OutlineSection BoxOnTriangle(Row row)
    {
        double height = Height(row), span = Size(row, 3, "width"), rise = Size(row, 4, "height of the triangle");
        if (rise > height)
        {
            row.Reject(4, "height of the triangle", "is more than that of the section. Lower it, or raise the section's.");
        }

        return DrawnShapes.BoxOnTriangle(height, span, rise);
    }

    // As in SWMM, a radius too small to span the box stands for a half circle.
    private OutlineSection BoxWithArc(Row row, Func<double, double, double, OutlineSection> draw)
    {
        double height = Height(row), span = Size(row, 3, "width");
        double radius = Math.Max(row.Number(4, "radius", 0) * context.Units.Length, span / 2);
        if (DrawnShapes.Rise(span, radius) > height * (1 + RoundOff))
        {
            row.Error("the arc is taller than the section. Give it a larger radius, or the section a larger height.");
        }

        return draw(height, span, radius);
    }

    private CrossSection Ellipse(Row row, bool upright)
    {
        if (SizeCode(row, PipeSizes.Ellipses) is int code)
        {
            return PipeSizes.Ellipse(code, upright);
        }

        // SWMM takes the area and the hydraulic radius from one axis alone.
        EllipticalSection ellipse = new(Height(row), Size(row, 3, "width"));
        double axis = upright ? ellipse.Span : ellipse.Height;
        return Unlisted(row, ellipse, 1.2692 * axis * axis, 0.3061 * axis);
    }

    private CrossSection Arch(Row row)
    {
        if (SizeCode(row, PipeSizes.Arches) is int code)
        {
            return PipeSizes.Arch(code);
        }

        (double rise, double span) = (Height(row), Size(row, 3, "width"));
        return Unlisted(row, PublishedShapes.Arch(rise, span), 0.7879 * rise * span, 0.2991 * rise);
    }

    /// <summary>Warns where a pipe is far from the standard proportions, which SWMM gives to all.</summary>
    private static CrossSection Unlisted(Row row, CrossSection section, double swmmArea, double swmmRadius)
    {
        // A share of the full flow or the area: more than the choice of a roughness would hide.
        const double Far = 0.1;
        double flow = section.SectionFactor(section.Height) / (swmmArea * Math.Cbrt(swmmRadius * swmmRadius));
        if (Math.Max(Math.Abs(flow - 1), Math.Abs(section.FullArea / swmmArea - 1)) > Far && !row.Failed)
        {
            row.Warn("the pipe has its true span and rise, and so an area or a full flow over 10% from SWMM's, "
                + "since SWMM gives every ellipse and arch the standard proportions.");
        }

        return section;
    }

    /// <summary>The code stands in place of the height where there is no width, and otherwise after the width.</summary>
    private static int? SizeCode(Row row, int codes)
    {
        int field = row.Number(3, "width", 0) == 0 ? 2 : 4;
        double code = Math.Floor(row.Number(field, "size code", 0));
        if (field == 4 && row.Number(4, "size code", 0) <= 0)
        {
            return null;
        }

        if (code < 1 || code > codes)
        {
            row.Reject(field, "size code", $"must be from 1 to {codes}. For another size, give a height, a width and 0.");
        }

        return (int)Math.Clamp(code, 1, codes);
    }

    private OutlineSection Standard(Row row, int shape, Func<double, OutlineSection> draw) =>
        (standardShapes.GetValueOrDefault(shape) ?? (standardShapes[shape] = draw(1))) with { Height = Height(row) };

    private OutlineSection? Custom(Row row) =>
        Height(row) is double height && Shape(row, 3) is OutlineSection unit ? unit with { Height = height } : null;

    /// <summary>The shape that a field names, 1 m high.</summary>
    private OutlineSection? Shape(Row row, int field)
    {
        if (context.Curves.Find(row, field) is not CurveTable curve)
        {
            return null;
        }

        if (curve.Kind != CurveKind.Shape)
        {
            row.Reject(field, "curve", "is not a SHAPE curve. Name one that is, or correct its type.");
        }
        else if (curve.X[0] is < 0 or >= 1 || curve.Y.Min() < 0 || curve.Y.Max() == 0)
        {
            curve.Row.Error(
                "a shape's depths must start from 0 to below 1, and its widths be positive, as shares of its height.");
        }

        if (row.Failed || curve.Row.Failed)
        {
            return null;
        }

        return customShapes[curve] = customShapes.GetValueOrDefault(curve) ?? DrawnShapes.Custom(1, curve.X, curve.Y);
    }

    private double Height(Row row) => Size(row, 2, "height");

    private double Size(Row row, int field, string what) =>
        Plausible.Size.Check(row, field, what, row.Positive(field, what) * context.Units.Length);
}
