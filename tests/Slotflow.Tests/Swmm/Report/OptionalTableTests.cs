using static Slotflow.Tests.Swmm.SampleModel;

namespace Slotflow.Tests.Swmm.Report;

/// <summary>The tables that [REPORT] asks for. Whole rows are as SWMM 5.2.4 writes them for the same model.</summary>
internal sealed class OptionalTableTests
{
    private const string Input = "\n[REPORT]\nINPUT YES\n";

    [TestCase("  Number of nodes ........... 2")]
    [TestCase("  G                    R                              INTENSITY   60 min.")]
    [TestCase("  S                          1.00    100.00     50.00    1.0000 G                    J1")]
    [TestCase("  J1                   JUNCTION             10.00      3.00       0.0    Yes")]
    [TestCase("  O1                   OUTFALL               9.00      0.50       0.0")]
    [TestCase("  C1               J1               O1               CONDUIT          100.0    1.0000    0.0130")]
    [TestCase("  C1               CIRCULAR             0.50     0.20     0.12     0.50        1     0.38")]
    public void TheInputIsSummarizedOnlyWhenAsked(string row)
    {
        using (Assert.EnterMultipleScope())
        {
            Assert.That(Report(SteadyInflow + Land + Input), Does.Contain("\n" + row));
            Assert.That(Report(SteadyInflow + Land), Does.Not.Contain("\n" + row));
        }
    }

    // A plain gutter is a triangle, whose area grows as the square of the depth.
    [Test]
    public void AStreetIsListedByDepth() =>
        Assert.That(
            Report("[XSECTIONS]\nC1 STREET Half\n[STREETS]\nHalf 5 0.1 2 0.016 0 0 1" + Input),
            Does.Contain("Street Half\n  Area:  \n              0.0004     0.0016     0.0036     0.0064     0.0100 \n"));

    // Each is a triangle. The faulty twin of each is no error, since nothing uses it.
    [TestCase("Street", "[STREETS]\nSpare 5 0.1 2 0.016 0 0 1\nWrong -5 0.1 2 0.016")]
    [TestCase("Shape", "[CURVES]\nSpare SHAPE 0 0 1 1\nWrong SHAPE 0 -1 1 1")]
    [TestCase("Transect", "[TRANSECTS]\nNC 0 0 0.02\nX1 Spare 3 0 4\nGR 1 0 0 2 1 4\nX1 Wrong 1 0 4\nGR 1 0")]
    public void ASectionThatIsNotInUseIsListedToo(string kind, string added) =>
        Assert.That(
            Report(added + Input),
            Does.Contain($"{kind} Summary").And.Contain($"{kind} Spare\n  Area:  \n              0.0004     0.0016     0.0036 ")
                .And.Not.Contain("Wrong"));

    [Test]
    public void ActionsAreListedWithTheirTimesAndRules() =>
        Assert.That(
            Report("[CONTROLS]\nRULE Night\nIF SIMULATION TIME >= 0:20\nTHEN CONDUIT C1 STATUS = CLOSED\n[REPORT]\nCONTROLS YES"),
            Does.Contain("*\n   01/01/2025: 00:20:00 Link C1 setting changed to   0.00 by Control Night\n  \n"));

    // At 0.1 m³/s the pipe has a Froude number of 1.4 on its slope of 1%. At half the size it runs full.
    [TestCase("", "1.00  0.00  0.00  0.00  0.00  0.00  0.00")]
    [TestCase(SteadyInflow, "0.00  0.00  0.00  0.00  1.00  0.00  0.00")]
    [TestCase(SteadyInflow + "[XSECTIONS]\nC1 CIRCULAR 0.25", "0.00  0.00  0.00  1.00  0.00  0.00  0.00")]
    public void FlowIsClassified(string added, string shares) =>
        Assert.That(Report(added), Does.Contain($"\n  C1                      1.00   {shares}  0.00  0.00\n"));

    [TestCase("0 0.1 0.5 0.2 1 0.1", "All links are stable.")]
    [TestCase("0 0.1 0:10 0.2 0:20 0.1 0:30 0.2 0:40 0.1 0:50 0.2 1:00 0.1", "Link C1 (240)")]
    public void OnlyAFlowThatZigzagsIsUnstable(string series, string line) =>
        Assert.That(Report($"[INFLOWS]\nJ1 FLOW Q\n[TIMESERIES]\nQ {series}\n"), Does.Contain(line));

    [Test]
    public void ARainFileIsSummarized() =>
        Assert.That(
            Report("[RAINGAGES]\nG VOLUME 0:15 1 FILE rain.dat North MM\n[HYDROGRAPHS]\nU G\n[RDII]\nJ1 U 1"),
            Does.Contain("\n  North      01/01/2025   01/02/2025      15 min         2          0          0\n"));

    [Test]
    public void WithNoResultsFileTheSeriesGoIntoTheReport()
    {
        using Scratch scratch = new();
        string model = scratch.Write(
            "a.inp", SampleModel.Text
                + "[POLLUTANTS]\nSalt MG/L 0 0 0 0\n[DWF]\nJ1 FLOW 0.1\nJ1 Salt 7\n[REPORT]\nNODES J1\nLINKS ALL");
        new SwmmJob(model, scratch["a.rpt"]).Run();
        using (Assert.EnterMultipleScope())
        {
            Assert.That(scratch.Names, Is.EqualTo(["a.inp", "a.rpt"]));
            Assert.That(scratch.Read("a.rpt"), Does.Match(@"(?s)<<< Link C1 >>>.*Salt.*MG/L.* 01:00:00 +0\.100 [^\n]* 7\.000\n"));
        }
    }

    [TestCase("[XSECTIONS]\nC1 CIRCULAR 500 0 0 0", "Give its size in metres")]
    [TestCase("[LOSSES]\nC2 0 0 0 YES\n[JUNCTIONS]\nJ2 9 3\n[CONDUITS]\nC2 J1 J2 9 0.01 0 0\n[XSECTIONS]\nC2 EGG 1",
        "no way leads")]
    public void ARunTellsWhatWouldSpoilIt(string added, string warning)
    {
        using Scratch scratch = new();
        List<string> told = [];
        new SwmmJob(scratch.Write("a.inp", SampleModel.Text + added), scratch["a.rpt"]) { OnWarning = told.Add }.Run();
        Assert.That((string[])[string.Concat(told), scratch.Read("a.rpt")], Is.All.Contains(warning));
    }

    private static string Report(string added)
    {
        using Scratch scratch = new();
        scratch.Write("rain.dat", "North 2025 1 1 0 0 1\nNorth 2025 1 2 0 0 1");
        scratch.Run(scratch.Load(added));
        return scratch.Read("run.rpt");
    }
}
