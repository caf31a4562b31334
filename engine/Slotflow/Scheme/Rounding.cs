namespace Slotflow.Scheme;

/// <summary>What single precision asks of the cells' kernels.</summary>
internal static class Rounding
{
    /// <summary>Keeps a divisor above zero. Its square is still a normal number, on which no processor is slow.</summary>
    public const double Tiny = 1e-18;

    /// <summary>Newton's method can bring no residual under a smaller share of its usual tolerance.</summary>
    public const double LeastToleranceScale = 1e-3;

    /// <summary>The greatest relative depth at which the tables give the section itself, and not the slot.</summary>
    public const double UnderCrown = 1 - 1.0 / (1 << 24);
}
