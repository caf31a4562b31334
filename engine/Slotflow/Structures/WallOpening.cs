using Slotflow.Sections;

namespace Slotflow.Structures;

/// <summary>An opening in an upright wall: a weir while the water is below its top, and an orifice above that.</summary>
internal abstract record WallOpening(string Name, int From, int To, double Offset, CrossSection Section)
    : Regulator(Name, From, To, Offset)
{
    // The two laws differ at the top under submergence or behind a gate. One turns into the other over this share of the height.
    private const double Blend = 0.1;

    public override double Crown => Offset + Section.Height;

    public override string? Fault =>
        Section.Height > 0 && Section.FullArea > 0 ? base.Fault : "its opening must have a height and an area.";

    /// <summary>The weir's law, m³/s.</summary>
    protected abstract double Spill(double head, double submergence, in Overflow water);

    /// <summary>The area in which the velocity through a flap gate is reckoned, m².</summary>
    protected abstract double GateArea(double head, double setting);

    protected override double Discharge(in Overflow water)
    {
        double top = water.Setting * Section.Height;
        if (water.Head >= top)
        {
            return Spill(top, 0, water) * OrificeShare(water.Head - Math.Max(water.Tail, top / 2), top, water);
        }

        double flow = GatedSpill(water.Head, water), weight = 1 - (top - water.Head) / (Blend * top);
        if (weight <= 0)
        {
            return flow;
        }

        double drop = top * Math.Min(1 - water.Submergence, 0.5);
        return double.Lerp(flow, Spill(water.Head, 0, water) * OrificeShare(drop, top, water), weight);
    }

    protected override double WaterDepth(in Overflow water) => Math.Min(water.Head, water.Setting * Section.Height);

    protected double GatedSpill(double head, in Overflow water) =>
        Spill(HasFlapGate ? FlapGate.HeadLeft(head, GateVelocity(head, water)) : head, water.Submergence, water);

    /// <summary>The orifice's flow over the weir's when just full, at which the drop to its centre is half its height.</summary>
    private double OrificeShare(double drop, double top, in Overflow water)
    {
        double squared = 2 * drop / top;
        return Math.Sqrt(
            HasFlapGate ? 2 * FlapGate.HeadLeft(drop, GateVelocity(top, water) * Math.Sqrt(squared)) / top : squared);
    }

    private double GateVelocity(double head, in Overflow water) =>
        GateArea(head, water.Setting) is > 0 and double area ? Spill(head, 0, water) / area : 0;
}
