using Slotflow.Sections;

namespace Slotflow.Structures;

/// <summary>A trapezoid with sides of slope s, or a V when its crest has no length: Q = C L H^1.5 + Ce s H^2.5.</summary>
internal sealed record NotchWeir(string Name, int From, int To, double Offset, CrossSection Section, double Coefficient)
    : Weir(Name, From, To, Offset, Section, Coefficient)
{
    /// <summary>Ce, √m/s. Null where the sloping ends share the crest's coefficient, as those of a V do.</summary>
    public double? EndCoefficient { get; init; }

    protected override double Spill(double head, double submergence, in Overflow water)
    {
        double lift = Lift(water.Setting), length = Section.Width(lift), spread = (Section.Width(lift + head) - length) / 2;
        double coefficient = CoefficientAt(head), ratio = ThreeHalves(submergence);
        double middle = length > 0 ? coefficient * length * Villemonte(ratio) : 0;
        double ends = (EndCoefficient ?? coefficient) * spread * Villemonte(ratio * submergence);
        return (middle + ends) * ThreeHalves(head);
    }
}
