using Slotflow.Sections;

namespace Slotflow.Structures;

/// <summary>A crest along the flow, after Engels: Q = C L^0.83 H^1.67. Water that flows back meets a transverse weir.</summary>
internal sealed record SideWeir(string Name, int From, int To, double Offset, CrossSection Section, double Coefficient)
    : TransverseWeir(Name, From, To, Offset, Section, Coefficient)
{
    protected override double Spill(double head, double submergence, in Overflow water)
    {
        double free = water.Forward
            ? CoefficientAt(head) * head * head * Math.Sqrt(head) * Math.Pow(Length(head) / head, 0.83)
            : base.Spill(head, 0, water);
        return submergence > 0 ? free * Villemonte(Math.Pow(submergence, 5.0 / 3)) : free;
    }
}
