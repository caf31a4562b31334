using Slotflow.Network;
using Slotflow.Sections;

namespace Slotflow.Structures;

/// <summary>A setting below 1 lifts the crest, and leaves the top of the opening where it is.</summary>
/// <param name="Coefficient">√m/s.</param>
internal abstract record Weir(string Name, int From, int To, double Offset, CrossSection Section, double Coefficient)
    : WallOpening(Name, From, To, Offset, Section)
{
    /// <summary>Where given, the coefficient against the head on the crest.</summary>
    public Curve? CoefficientByHead { get; init; }

    /// <summary>Otherwise water above the top of the opening adds nothing to the flow.</summary>
    public bool CanSurcharge { get; init; } = true;

    public override string? Fault => Coefficient >= 0 ? base.Fault : "its discharge coefficient must be zero or more.";

    protected double CoefficientAt(double head) => CoefficientByHead?.At(head) ?? Coefficient;

    protected override double Lift(double setting) => (1 - setting) * Section.Height;

    protected override double Discharge(in Overflow water) =>
        CanSurcharge ? base.Discharge(water) : GatedSpill(Math.Min(water.Head, water.Setting * Section.Height), water);

    protected override double GateArea(double head, double setting) =>
        Section.Area(Lift(setting) + head) - Section.Area(Lift(setting));
}
