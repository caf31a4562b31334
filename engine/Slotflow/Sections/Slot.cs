namespace Slotflow.Sections;

/// <summary>
/// Preissmann's slot: a narrow gap above the crown, in which the water stands at its pressure head. It stores water and
/// carries none. By default it is 1% as wide as a round pipe of the same area. Lengths here are over the section's height.
/// </summary>
internal record Slot
{
    public static Slot Default { get; } = new();

    /// <summary>Above this relative depth the width no longer changes.</summary>
    public virtual double Top => 1;

    /// <summary>The width from <see cref="Top"/> up. It is rounded so that the units of the input cannot split a table.</summary>
    public virtual double RelativeWidth(CrossSection section) =>
        (float)(0.01 * Math.Sqrt(4 * section.UnitShape.FullArea / Math.PI));

    /// <summary>What the slot holds between the crown and a relative depth.</summary>
    public virtual double RelativeArea(CrossSection unitShape, double width, double depth) => width * (depth - 1);

    /// <summary>The section factor under pressure, which is also the most that the section has at any depth.</summary>
    public virtual double FullFactor(CrossSection unitShape) => unitShape.SectionFactor(1);
}
