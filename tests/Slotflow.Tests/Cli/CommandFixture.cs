using Slotflow.Cli;
using Slotflow.Tests.Swmm;

namespace Slotflow.Tests.Cli;

/// <summary>Runs command lines in a scratch folder that holds a sound model, a.inp, and nothing else.</summary>
internal abstract class CommandFixture
{
    protected const string Sound = SampleModel.Text + SampleModel.SteadyInflow + SampleModel.ReportAll;

    private ScratchShell shell = null!;

    protected static string Town => Path.Combine(TestContext.CurrentContext.TestDirectory, "Examples", "town.inp");

    protected Scratch Scratch => shell.Files;

    protected string Output => shell.Output;

    protected string Errors => shell.Errors;

    [SetUp]
    public void WriteModel()
    {
        shell = new();
        Scratch.Write("a.inp", Sound);
    }

    [TearDown]
    public void RemoveFiles() => shell.Dispose();

    protected ExitCode Run(string line, bool cancelled = false) => shell.Run(line, new(cancelled));

    protected void Succeed(string line) => Assert.That(Run(line), Is.EqualTo(ExitCode.Done), Errors);
}
