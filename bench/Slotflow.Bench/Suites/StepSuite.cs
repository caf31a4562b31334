using BenchmarkDotNet.Attributes;

namespace Slotflow.Bench.Suites;

/// <summary>Whole steps over the peak of the storm. Every iteration takes the very same steps.</summary>
public class StepSuite
{
    private const int Steps = 20;

    private Simulation simulation = null!;

    [Params(Workload.Small, Workload.Large)]
    public int Conduits { get; set; }

    [Params(1, 2)]
    public int Threads { get; set; }

    [IterationSetup]
    public void Rewind()
    {
        simulation = Workload.MidStorm(Conduits, new() { Threads = Threads });

        // One step fills the caches, as in a real run.
        simulation.Step();
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public void OneStep()
    {
        for (int step = 0; step < Steps; step++)
        {
            simulation.Step();
        }

        if (simulation.IsFinished)
        {
            throw new InvalidOperationException("The storm ended, so some steps did nothing. Take fewer.");
        }
    }
}
