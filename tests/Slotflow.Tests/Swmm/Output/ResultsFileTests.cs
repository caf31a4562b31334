using System.Text;
using Slotflow.Swmm;

namespace Slotflow.Tests.Swmm.Output;

internal sealed class ResultsFileTests
{
    private const string Ramp = "[INFLOWS]\nJ1 FLOW S\n[TIMESERIES]\nS 0 0 1 0.12\n" + SampleModel.ReportAll;

    private static readonly DateTime Start = new(2025, 1, 1);

    [Test]
    public void TheHeaderIsSwmms()
    {
        ResultsFile file = Run("[OPTIONS]\nFLOW_UNITS GPM\n" + SampleModel.ReportAll);

        Assert.That(file.Opening, Is.EqualTo([516114522, 52004, 1, 0, 2, 1, 0]));
        Assert.That(file.Closing[3..], Is.EqualTo([6, 0, 516114522]));
        Assert.That(file.Widths, Is.EqualTo([8, 6, 5, 15]));
        Assert.That(file.Names, Is.EqualTo(new string[][] { [], ["J1", "O1"], ["C1"] }));
        Assert.That(file.Properties, Is.EqualTo(new double[][][] { [], [[0, 10, 3], [1, 9, 0.5]], [[0, 0, 0, 0.5, 100]] }));
        Assert.That((file.Start, file.Step), Is.EqualTo((Start, 600)));
    }

    [Test]
    public void ASteadyFlowIsWrittenInTheFilesUnits()
    {
        ResultsFile.Period last = Run("[OPTIONS]\nFLOW_UNITS GPM\n[DWF]\nJ1 FLOW 90\n" + SampleModel.ReportAll).Periods[^1];
        (float[] manhole, float[] pipe) = (last.Nodes[0], last.Links[0]);
        float[] flows = [manhole[3], manhole[4], pipe[0], last.System[5], last.System[9], last.System[11]];
        double area = pipe[4] * Math.PI * 0.5 * 0.5 / 4;

        Assert.That(manhole[1], Is.EqualTo(10 + manhole[0]).Within(1e-5));
        Assert.That(flows, Is.All.EqualTo(90).Within(0.5));
        Assert.That(pipe[2] * area * 448.831, Is.EqualTo(90).Within(2).Percent);
        Assert.That(last.System[12], Is.EqualTo(manhole[2] + last.Nodes[1][2] + pipe[3]).Within(1e-4));
    }

    [TestCase("0:00", 1)]
    [TestCase("0:20", 2)]
    [TestCase("0:25", 3)]
    public void ReportTimesAreWholeStepsFromTheStart(string reportStart, int first)
    {
        ResultsFile file = Run($"[OPTIONS]\nREPORT_START_DATE 1/1/2025\nREPORT_START_TIME {reportStart}\n{Ramp}");
        int[] steps = [.. Enumerable.Range(first, 7 - first)];

        Assert.That(file.Start, Is.EqualTo(Start.AddMinutes(10 * (first - 1))));
        Assert.That(file.Periods.Select(period => (period.Date - Start).TotalMinutes / 10), Is.EqualTo(steps).Within(1e-5));
        Assert.That(file.Periods.Select(period => period.Nodes[0][3]), Is.EqualTo(steps.Select(i => 0.02 * i)).Within(1e-6));
    }

    [Test]
    public void AveragesAreMeansOverEachReportStep() =>
        Assert.That(
            Run(Ramp + "AVERAGES YES").Periods.Select(period => period.Nodes[0][3]),
            Is.EqualTo([0.01, 0.03, 0.05, 0.07, 0.09, 0.11]).Within(1e-6));

    [TestCase(new byte[] { 0xB3, 0x5C, 0xA0, 0x81, 0xFF })]
    [TestCase(new byte[] { 0xED, 0x95, 0x9C, 0xC2, 0xA0, 0x41 })]
    public void NamesKeepTheirBytes(byte[] bytes)
    {
        using Scratch scratch = new();
        string name = Encoding.Latin1.GetString(bytes), text = (SampleModel.Text + SampleModel.ReportAll).Replace("J1", name);
        scratch.Run(SwmmModel.Load(scratch.Write("model.inp", Encoding.Latin1.GetBytes(text))));

        Assert.That(new ResultsFile(scratch["run.out"]).Names[1][0], Is.EqualTo(name));
        Assert.That(File.ReadAllText(scratch["run.rpt"], Encoding.Latin1), Does.Contain(name.PadRight(21) + "JUNCTION"));
    }

    [Test]
    public void ARunThatIsCutShortLeavesEarlierResultsAndNothingElse()
    {
        using Scratch scratch = new();
        using CancellationTokenSource cancellation = new();
        SwmmModel model = scratch.Load(Ramp + "[FILES]\nSAVE HOTSTART state.hsf\nSAVE OUTFLOWS flows.txt");
        using (SwmmRun run = new(model, new(scratch.Write("run.rpt", "report"), scratch.Write("run.out", "results"))))
        {
            Assert.Throws<OperationCanceledException>(() => run.RunToEnd(_ => cancellation.Cancel(), cancellation.Token));
        }

        Assert.That(string.Join(' ', scratch.Names), Is.EqualTo("model.inp run.out run.rpt"));
        Assert.That((scratch.Read("run.rpt"), scratch.Read("run.out")), Is.EqualTo(("report", "results")));
    }

    private static ResultsFile Run(string added)
    {
        using Scratch scratch = new();
        scratch.Run(SampleModel.With(added));
        return new(scratch["run.out"]);
    }
}
