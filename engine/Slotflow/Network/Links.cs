using Slotflow.Sections;

namespace Slotflow.Network;

/// <summary>Joins two nodes, by their indices. Flow is positive from <paramref name="From"/> to <paramref name="To"/>.</summary>
internal abstract record Link(string Name, int From, int To)
{
    /// <summary>Stops negative flow.</summary>
    public bool HasFlapGate { get; init; }

    /// <summary>What is wrong with a kind of link that the builder does not check itself, and how to mend it.</summary>
    public virtual string? Fault => null;
}

/// <param name="Length">Along the pipe, m.</param>
/// <param name="Roughness">Manning's n.</param>
internal sealed record Conduit(string Name, int From, int To, double Length, double Roughness, CrossSection Section)
    : Link(Name, From, To)
{
    /// <summary>Laminar flow in a pipe has 4/3. Much more would make flow critical before convection has faded out.</summary>
    public const double MaxMomentumCoefficient = 1.4;

    /// <summary>The height of the conduit's invert above that of its first node, m.</summary>
    public double FromOffset { get; init; }

    /// <summary>The height of the conduit's invert above that of its second node, m.</summary>
    public double ToOffset { get; init; }

    /// <summary>How much of each offset is silt that lies in the pipe, and not a drop, m.</summary>
    public double Silt { get; init; }

    public int Barrels { get; init; } = 1;

    /// <summary>In all barrels together, m³/s.</summary>
    public double InitialFlow { get; init; }

    /// <summary>In all barrels together and in either direction, m³/s.</summary>
    public double FlowLimit { get; init; } = double.PositiveInfinity;

    /// <summary>Velocity heads lost at the first node's end.</summary>
    public double EntryLoss { get; init; }

    /// <summary>Velocity heads lost at the second node's end.</summary>
    public double ExitLoss { get; init; }

    /// <summary>Velocity heads lost along the length.</summary>
    public double AverageLoss { get; init; }

    /// <summary>The rate at which water soaks through the <see cref="CrossSection.BedWidth"/> of each barrel, m/s.</summary>
    public double Seepage { get; init; }

    /// <summary>Where given, it limits the flow that enters at the first node.</summary>
    public ConduitInlet? Inlet { get; init; }

    /// <summary>Null for Manning's law with <see cref="Roughness"/>.</summary>
    public ConduitFriction? Friction { get; init; }

    /// <summary>β in ∂(β Q²/A)/∂x: above 1 as far as the velocity is uneven over the section.</summary>
    public double MomentumCoefficient { get; init; } = 1;

    public override string? Fault =>
        !(Seepage >= 0 && double.IsFinite(Seepage)) ? "its seepage rate must be zero or more."
        : MomentumCoefficient is not (>= 1 and <= MaxMomentumCoefficient) ? "its momentum coefficient must be from 1 to 1.4."
        : null;
}
