using Slotflow.Hydraulics;

namespace Slotflow;

/// <summary>How to read a SWMM model.</summary>
public sealed record LoadOptions
{
    /// <summary>Warn of the processes that are not modelled, such as groundwater, in place of refusing the model.</summary>
    public bool SkipUnsupported { get; init; }

    /// <summary>The paths of files that hold Slotflow's own sections. Each overrides the model and the files before it.</summary>
    public IReadOnlyList<string> ExtensionFiles { get; init; } = [];
}

/// <summary>Numerical settings. The defaults suit any network, and later releases may tune them.</summary>
public sealed record RunOptions
{
    private static readonly SolverOptions Defaults = new();

    /// <summary>The most threads for one run, 1 by default. Only large networks use more, and the results are the same.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Scales the error allowed in a step, from 0.0001 to 100. It is 1 by default; 0.1 is ten times stricter.</summary>
    public double Tolerance { get; init; } = Defaults.Tolerance;

    /// <summary>The longest cell that conduits are split into, m.</summary>
    public double CellLength { get; init; } = Defaults.CellLength;

    /// <summary>A fixed time step, s. The default, null, lets the error choose each step.</summary>
    public double? FixedStep { get; init; }

    internal static SolverOptions ToSolver(RunOptions? options) => options is null ? Defaults : Defaults with
    {
        Threads = options.Threads,
        Tolerance = options.Tolerance,
        CellLength = options.CellLength,
        FixedStep = options.FixedStep,
    };
}
