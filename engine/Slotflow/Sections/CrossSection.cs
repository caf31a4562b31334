using System.Globalization;
using System.Text;

namespace Slotflow.Sections;

/// <summary>The true geometry of one barrel, in metres. Depths run from 0 to <see cref="Height"/>.</summary>
internal abstract record CrossSection(double Height)
{
    /// <summary>The same shape at a height of 1. Sections whose unit shapes are equal share one table.</summary>
    public abstract CrossSection UnitShape { get; }

    public double FullArea => Area(Height);

    /// <summary>Whether the section has a roof.</summary>
    public abstract bool IsClosed { get; }

    /// <summary>A depth at which the section is as wide as it gets.</summary>
    public virtual double WidestDepth => Height;

    public double MaxWidth => Width(WidestDepth);

    /// <summary>Of the water's surface. At a flat floor or roof, the width of the floor or roof.</summary>
    public abstract double Width(double depth);

    /// <summary>The integral of <see cref="Width"/>.</summary>
    public abstract double Area(double depth);

    /// <summary>The plan width of the wetted bed, through which water seeps.</summary>
    public double BedWidth(double depth) => Width(Math.Min(depth, WidestDepth));

    /// <summary>At <see cref="Height"/> this includes the roof of a closed section.</summary>
    public abstract double WettedPerimeter(double depth);

    /// <summary>A R^(2/3), which is Manning's conveyance times n.</summary>
    public virtual double SectionFactor(double depth)
    {
        double area = Area(depth);
        return area > 0 ? area * Math.Pow(area / WettedPerimeter(depth), 2.0 / 3) : 0;
    }

    // The default would print the unit shape, and its unit shape, without end.
    protected virtual bool PrintMembers(StringBuilder builder)
    {
        builder.Append(CultureInfo.InvariantCulture, $"Height = {Height}");
        return true;
    }

    /// <summary>A length over the height, rounded so that the units of the input cannot split a table.</summary>
    protected double Ratio(double length) => (float)(length / Height);
}
