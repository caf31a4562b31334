using Slotflow.Sections;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>Reads the shapes in [XSECTIONS].</summary>
internal sealed class SectionReader(ReadContext context)
{
    private static readonly string[] Shapes =
    [
        "CIRCULAR", "RECT_CLOSED", "RECT_OPEN", "TRAPEZOIDAL", "TRIANGULAR", "DUMMY", "FORCE_MAIN", "FILLED_CIRCULAR",
        "PARABOLIC", "POWER", "RECT_TRIANGULAR", "RECT_ROUND", "MODBASKETHANDLE", "HORIZ_ELLIPSE", "VERT_ELLIPSE", "ARCH", "EGG",
        "HORSESHOE", "GOTHIC", "CATENARY", "SEMIELLIPTICAL", "BASKETHANDLE", "SEMICIRCULAR", "IRREGULAR", "CUSTOM", "STREET",
    ];

    /// <returns>Null only after recording an error.</returns>
    public CrossSection? Read(Row row)
    {
        int shape = row.Keyword(1, "shape", Shapes);
        CrossSection? section = shape < 0 ? null : Shapes[shape] switch
        {
            "CIRCULAR" => new CircularSection(Size(row, 2, "diameter")),
            "RECT_CLOSED" => new RectangularSection(Size(row, 2, "height"), Size(row, 3, "width"), Closed: true),
            "RECT_OPEN" => new RectangularSection(Size(row, 2, "height"), Size(row, 3, "width"), Closed: false, Walls(row)),
            "TRAPEZOIDAL" => Trapezoid(row),
            "TRIANGULAR" => Triangle(Size(row, 2, "height"), Size(row, 3, "top width")),
            string other => Refuse(row, other),
        };
        return row.Failed ? null : section;
    }

    /// <summary>SWMM gives a transect or a street one barrel, whatever the row says.</summary>
    public static int Barrels(Row row)
    {
        double barrels = row.Match(1, "IRREGULAR", "STREET") >= 0 ? 1 : row.Number(6, "number of barrels", 1);
        if (barrels is < 1 or > 10000)
        {
            row.Reject(6, "number of barrels", "must be from 1 to 10000.");
            return 1;
        }

        return (int)barrels;
    }

    private TrapezoidalSection Trapezoid(Row row)
    {
        TrapezoidalSection section = new(
            Size(row, 2, "height"), row.NotNegative(3, "bottom width") * context.Units.Length,
            row.NotNegative(4, "left slope"), row.NotNegative(5, "right slope"));
        if (section.FullArea == 0)
        {
            row.Error("the trapezoid has no area. Give it a bottom width or a side slope.");
        }

        return section;
    }

    private static TrapezoidalSection Triangle(double height, double width) =>
        new(height, 0, width / height / 2, width / height / 2);

    private static double Walls(Row row)
    {
        double removed = row.NotNegative(4, "number of walls left out", 0);
        if (removed > 2)
        {
            row.Reject(4, "number of walls left out", "must be 0, 1 or 2.");
        }

        return 2 - removed;
    }

    private static CrossSection? Refuse(Row row, string shape)
    {
        row.Refuse($"Slotflow does not model the shape {shape}.");
        return null;
    }

    private double Size(Row row, int field, string what) => row.Positive(field, what) * context.Units.Length;
}
