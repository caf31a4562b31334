using BenchmarkDotNet.Attributes;
using Slotflow.Swmm;
using Slotflow.Swmm.Generator;

namespace Slotflow.Bench.Suites;

/// <summary>From an input file, on one thread: to a model, to a run that is ready to step, and to its files.</summary>
public class FileSuite
{
    private DirectoryInfo folder = null!;

    [Params(Workload.Small, 10_000)]
    public int Conduits { get; set; }

    [GlobalSetup]
    public void WriteModel()
    {
        folder = Directory.CreateTempSubdirectory("slotflow-bench-");
        File.WriteAllBytes(PathOf("inp"), [.. new City(Conduits).ToInput().SelectMany(piece => piece)]);
    }

    [GlobalCleanup]
    public void RemoveFiles() => folder.Delete(recursive: true);

    [Benchmark]
    public object Parse() => SwmmModel.Load(PathOf("inp"));

    [Benchmark]
    public object ParseAndBuild() => new Simulation(SwmmModel.Load(PathOf("inp")).Scenario);

    [Benchmark]
    public object WholeRun()
    {
        using SwmmRun run = new(SwmmModel.Load(PathOf("inp")), new(PathOf("rpt"), PathOf("out")));
        return run.RunToEnd();
    }

    private string PathOf(string extension) => Path.Combine(folder.FullName, "city." + extension);
}
