using Slotflow.Cli;
using Slotflow.Swmm.Generator;

namespace Slotflow.Tests.Cli;

internal sealed class ScaleCommandTests
{
    private ScratchShell shell = null!;

    [SetUp]
    public void Generate()
    {
        shell = new();
        shell.Run("generate --conduits 100 a.inp");
    }

    [TearDown]
    public void RemoveFiles() => shell.Dispose();

    [Test]
    public void AFileIsReplacedOnlyByForce()
    {
        const string Line = "generate --conduits 7 --seed 3 --storm-cover 0.5 a.inp";

        Assert.That((shell.Run(Line), shell.Run(Line + " --force")), Is.EqualTo((ExitCode.CannotWrite, ExitCode.Done)));
        Assert.That(
            File.ReadAllBytes(shell.Files["a.inp"]),
            Is.EqualTo(new City(7, 3) { StormCover = 0.5 }.ToInput().SelectMany(piece => piece)));
    }

    [TestCase("generate --conduits 0 b.inp", "number of conduits")]
    [TestCase("generate --conduits 2000000000 b.inp", "number of conduits")]
    [TestCase("generate --storm-cover NaN b.inp", "cover")]
    [TestCase("run --threads 0 a.inp", "threads")]
    [TestCase("run --segments 0 a.inp", "segments")]
    [TestCase("run --overlap 3 a.inp", "overlap")]
    public void ASettingOutOfRangeIsRefused(string line, string named)
    {
        Assert.That(shell.Run(line), Is.EqualTo(ExitCode.BadUsage));
        Assert.That(shell.Errors, Does.Contain(named));
    }

    [TestCase("run --profile --segments 3 --step 600 a.inp")]
    [TestCase("--profile --segments 3 --step 600 a.inp a.rpt")]
    public void TheProfileGivesPhasesStepsAndElements(string line)
    {
        shell.Run(line);

        Assert.That(
            shell.Output,
            Does.Contain("Cells: 100; segments: 3,").And.Contain("600.00 s most").And.Match(@"Total +[\d.]+ +100.0%"));
    }

    [Test]
    public void TheProfileNamesWhatLimitsTheStep()
    {
        shell.Run("run --profile a.inp");

        Assert.That(shell.Output, Does.Match(@"Limiting element +Steps\n  (Link [CL]|Node J)1_\d+ +[1-9]"));
    }

    [Test]
    public void ThreadsDoNotChangeTheResults()
    {
        shell.Run("--threads 1 --segments 4 --overlap 2 a.inp one.rpt one.out");
        shell.Run("--threads 3 --segments 4 --overlap 2 a.inp three.rpt three.out");

        Assert.That(File.ReadAllBytes(shell.Files["three.out"]), Is.EqualTo(File.ReadAllBytes(shell.Files["one.out"])));
    }
}
