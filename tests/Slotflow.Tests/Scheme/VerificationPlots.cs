using System.Diagnostics;
using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Slotflow.Swmm;
using Slotflow.Tests.Api;
using Slotflow.Tests.Simulations;
using Slotflow.Tests.Swmm;

namespace Slotflow.Tests.Scheme;

/// <summary>The plots of docs/verification.md: Slotflow, SWMM, and the answers that a case states.</summary>
[Explicit("Redraws the plots. The environment variable SWMM must name SWMM's program.")]
internal sealed class VerificationPlots
{
    [Test]
    public void DrawTheJump()
    {
        const double PipeLength = 5;
        const int Break = 30;
        Case jump = new("rapid-jump-at-break");
        static double Distance(int node) => (node - Break) * PipeLength;
        int[] nodes = [.. Enumerable.Range(20, 51)];
        Draw(
            "jump.svg", "Distance below the break of slope, m", "Depth, m",
            nodes.Select(node => new DataPoint(Distance(node), jump.Ours($"N{node}")[^1])),
            nodes.Select(node => new DataPoint(Distance(node), jump.Theirs($"N{node}")[^1])),
            "Exact", jump.Depths.Where(words => words[4] == "final")
                .Select(words => new ScatterPoint(Distance((int)Number(words[2][1..])), Number(words[5]))));
    }

    [Test]
    public void DrawTheFillingExperiment()
    {
        const string Gauge = "N20";
        const int Seconds = 16;
        Case filling = new("rapid-filling-experiment");
        static IEnumerable<DataPoint> Line(double[] depths) =>
            depths.Take(Seconds).Select((depth, i) => new DataPoint(i + 1, depth));
        Draw(
            "filling.svg", "Time, s", "Pressure head at the gauge, m", Line(filling.Ours(Gauge)), Line(filling.Theirs(Gauge)),
            "Measured", filling.Depths.Where(words => words[2] == Gauge)
                .Select(words => new ScatterPoint(Number(words[4]), Number(words[5]))));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static void Draw(
        string file, string across, string up, IEnumerable<DataPoint> ours, IEnumerable<DataPoint> theirs,
        string known, IEnumerable<ScatterPoint> answers)
    {
        PlotModel plot = new() { Culture = CultureInfo.InvariantCulture, Background = OxyColors.White, DefaultFont = "Arial" };
        plot.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, Title = across });
        plot.Axes.Add(new LinearAxis { Title = up, Minimum = 0, MaximumPadding = 0.15, AxisTitleDistance = 14 });
        plot.Legends.Add(new Legend { LegendPosition = LegendPosition.LeftTop, LegendLineSpacing = 6 });
        plot.Series.Add(new LineSeries { Title = Roomy("SWMM"), Color = OxyColors.DarkOrange, ItemsSource = theirs.ToArray() });
        plot.Series.Add(new LineSeries { Title = Roomy("Slotflow"), Color = OxyColors.RoyalBlue, ItemsSource = ours.ToArray() });
        ScatterSeries dots = new()
        {
            Title = Roomy(known),
            MarkerType = MarkerType.Circle,
            MarkerFill = OxyColors.Black,
            MarkerSize = 4
        };
        dots.Points.AddRange(answers);
        plot.Series.Add(dots);
        File.WriteAllText(
            Path.Combine(Samples.InCheckout("docs/images"), file),
            SvgExporter.ExportToString(plot, 760, 380, isDocument: false).ReplaceLineEndings("\n") + "\n");
    }

    private sealed class Case
    {
        private readonly History run;
        private readonly ResultsFile peer;

        public Case(string name)
        {
            string path = Path.Combine(TestContext.CurrentContext.TestDirectory, "Cases", name + ".inp");
            SwmmModel model = SwmmModel.Load(path);
            run = Runs.Record(model.Scenario, model.Options.ReportStep);
            Depths = [.. File.ReadLines(path).Select(line => line.Split(' ')).Where(words => words is [";expect", "node", ..])];

            string? program = Environment.GetEnvironmentVariable("SWMM");
            Assume.That(program, Is.Not.Null, "SWMM does not name a program.");
            DirectoryInfo folder = Directory.CreateTempSubdirectory();
            string results = Path.Combine(folder.FullName, "peer.out");
            using (Process swmm = Process.Start(program!, [path, Path.Combine(folder.FullName, "peer.rpt"), results]))
            {
                swmm.WaitForExit();
                Assert.That(swmm.ExitCode, Is.Zero);
            }

            peer = new(results);
            folder.Delete(recursive: true);
        }

        /// <summary>The words of each line that states a depth.</summary>
        public string[][] Depths { get; }

        public double[] Ours(string node) => run.Depths(node);

        public double[] Theirs(string node) =>
            [.. peer.Periods.Select(period => (double)period.Nodes[Array.IndexOf(peer.Names[1], node)][0])];
    }

    /// <summary>The legend is clipped to OxyPlot's own measure of its text, which is narrower than a browser's.</summary>
    private static string Roomy(string title) => title + new string('\u00a0', 8);
}
