using Slotflow.Bench.Harness;
using Slotflow.Bench.Suites;

return args switch
{
    ["suites", .. string[] rest] => SuiteRunner.Run(rest),
    ["results", .. string[] rest] => new ResultsCommand().Parse(rest).Invoke(),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        suites [BenchmarkDotNet's options]   Time the parts of the engine.
        results --help                       Run Slotflow beside SWMM, and rewrite perf-results/.
        """);
    return 2;
}
