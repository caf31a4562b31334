using Slotflow.Design;

namespace Slotflow.Formulas;

/// <summary>How an inverted siphon meets its canal.</summary>
public enum SiphonEnds
{
    /// <summary>Streamlined transitions.</summary>
    Streamlined,

    /// <summary>Broken-back transitions.</summary>
    BrokenBack,

    /// <summary>Tanks, with barrel in place of the closed transitions.</summary>
    Tanks,
}

/// <summary>An inverted siphon in a canal, by the US Bureau of Reclamation's method as Han gives it.</summary>
public sealed record Siphon
{
    /// <summary>The design flow, m³/s.</summary>
    public required double Flow { get; init; }

    /// <summary>Manning's n of every part.</summary>
    public required double Roughness { get; init; }

    /// <summary>A <see cref="Shape.Channel"/> whose height is the depth of the canal's water.</summary>
    public required Shape Canal { get; init; }

    /// <summary>Of the barrel, m.</summary>
    public required double Diameter { get; init; }

    /// <summary>Of the barrel, m.</summary>
    public required double Length { get; init; }

    /// <summary>Streamlined by default.</summary>
    public SiphonEnds Ends { get; init; }

    /// <summary>Of the open transition from the canal to a square as wide as the barrel, m.</summary>
    public double InletLength { get; init; }

    /// <summary>Of the open transition back to the canal, m.</summary>
    public double OutletLength { get; init; }

    /// <summary>Of each of the two closed transitions between the square and the barrel, m.</summary>
    public double ClosedLength { get; init; }

    /// <summary>The velocity heads lost in all bends together. Han takes 0.027 for a bend of 15°, and 0.058 for 30°.</summary>
    public double BendLoss { get; init; }

    /// <summary>The share of the losses that is added to them; 0.1 by default.</summary>
    public double Margin { get; init; } = 0.1;

    /// <summary>The fall that the canal must give the siphon, with the margin, m.</summary>
    public double HeadNeeded() => Checked().HeadNeeded;

    /// <summary>The least barrel that needs no more than this head (m), with the same lengths, m; NaN if there is none.</summary>
    public double DiameterFor(double head) => Checked().DiameterFor(Guard.Positive(head));

    private Design.Siphon Checked() => new(
        Guard.Positive(Flow), Guard.Positive(Roughness),
        Guard.Given(Canal).Section as Sections.TrapezoidalSection ?? throw new ArgumentException("The canal must be a channel."),
        Guard.Positive(Diameter), Guard.Positive(Length))
    {
        Ends = (Design.SiphonEnds)Guard.Defined(Ends),
        InletLength = Guard.NotNegative(InletLength),
        OutletLength = Guard.NotNegative(OutletLength),
        ClosedLength = Guard.NotNegative(ClosedLength),
        Bends = [new SiphonBend(0, Guard.NotNegative(BendLoss))],
        Margin = Guard.NotNegative(Margin),
    };
}
