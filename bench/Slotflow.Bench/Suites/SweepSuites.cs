using BenchmarkDotNet.Attributes;
using Slotflow.Foundation.Simd;
using Slotflow.Foundation.Sparse;
using Slotflow.Scheme;
using Slotflow.Stepping;

namespace Slotflow.Bench.Suites;

/// <summary>The parts of one iteration, on an undivided network at the start of a step in the storm.</summary>
/// <remarks>BenchmarkDotNet derives from the suites, so they are public and unsealed.</remarks>
public abstract class SweepSuite
{
    [Params(Workload.Small, Workload.Large)]
    public int Conduits { get; set; }

    private protected Segment Whole { get; private set; } = null!;

    private protected StepWeights Step { get; } = StepWeights.For(new(), length: 60, lastLength: 60, tolerance: 1);

    [GlobalSetup]
    public virtual void Prepare()
    {
        Whole = Workload.MidStorm(Conduits, new() { Segments = 1 }).Segments.Local[0];
        Whole.Newton.Begin(Step);
        Whole.Assembler.FillMatrix();
    }
}

public class KernelSuite : SweepSuite
{
    [Benchmark(Baseline = true)]
    public void Vectors() => CellKernel<Singles>.Evaluate(Whole.Grid, Step, 0, Whole.Grid.FirstStructure);

    [Benchmark]
    public void Scalars() => CellKernel<OneLane>.Evaluate(Whole.Grid, Step, 0, Whole.Grid.FirstStructure);
}

public class AssemblySuite : SweepSuite
{
    [Benchmark]
    public void Residuals() => Whole.Assembler.BalanceAll(Step);

    [Benchmark]
    public void Matrix() => Whole.Assembler.FillMatrix();
}

/// <summary>Both factor the matrix and solve with it, in the same stored order.</summary>
public class FactorizationSuite : SweepSuite
{
    private LinearSolver solver = null!;
    private double[] solution = [];

    public override void Prepare()
    {
        base.Prepare();
        (solver, solution) = (new(Whole.Equations.Jacobian, []), new double[Whole.Equations.Residuals.Length]);
    }

    [Benchmark(Baseline = true)]
    public void InPlace() => solver.Solve(Whole.Equations.Residuals, solution);

    [Benchmark]
    public void CSparse() => solver.Solve(Whole.Equations.Residuals, solution, pivoting: true);
}
