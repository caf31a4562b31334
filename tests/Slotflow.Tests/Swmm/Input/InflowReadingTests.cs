using Slotflow.Network;
using Slotflow.Swmm;

namespace Slotflow.Tests.Swmm.Input;

internal sealed class InflowReadingTests
{
    private const string SeriesInflow = "[INFLOWS]\nJ1 FLOW \"a storm\" FLOW 1 2\n[TIMESERIES]\n";

    [TestCase("\"a storm\" 0:10 1\n\"A STORM\" 0:20 3")]
    [TestCase("\"a storm\" 1/1/2025 0:40 1 0:50 3")]
    [TestCase("\"a storm\" 12/31/24 24:40 1\n\"a storm\" 2025-01-01 0.8333333333333334 3")]
    public void ASeriesIsScaledAndIsZeroOutsideItsTimes(string rows)
    {
        SwmmModel model = SampleModel.With("[OPTIONS]\nSTART_TIME 0:30\n" + SeriesInflow + rows);

        Assert.That((Flow(model, 500), Flow(model, 900), Flow(model, 1300)), Is.EqualTo((0.0, 4.0, 0.0)).Within(1e-9));
    }

    [TestCase("data/storm.dat", "data\\storm.dat")]
    [TestCase("storm one.dat", "\"C:\\Users\\someone\\STORM ONE.DAT\"")]
    public void ASeriesFileIsFoundFromAnotherMachinesPath(string name, string path)
    {
        using Scratch scratch = new();
        string file = scratch.Write(name, $";{new string('x', 5000)}\r\n01/01/2025 00:10 1\r\n\r\n0:20 3 ;peak\r\n");
        SwmmModel model = scratch.Load($"{SeriesInflow}\"a storm\" FILE {path}");

        Assert.That(Flow(model, 900), Is.EqualTo(4).Within(1e-9));
        Assert.That(model.InputPaths[1], Is.EqualTo(file).IgnoreCase);
    }

    [Test]
    public void AnErrorInASeriesFileNamesThatFile()
    {
        using Scratch scratch = new();
        scratch.Write("storm.dat", "0:10 1\n0:20 1,5");

        Assert.That(
            () => scratch.Load(SeriesInflow + "\"a storm\" FILE storm.dat"),
            Throws.Exception.Message.Contains("storm.dat:2: error: the value '1,5' is not a number"));
    }

    // 1 January 2025 is a Wednesday.
    [TestCase(0.5, 2 * 5 * 3)]
    [TestCase(1.5, 2 * 5 * 4)]
    [TestCase(2.5, 2 * 5)]
    [TestCase(72.5, 2 * 7)]
    public void PatternsMultiplyInAnyOrder(double hours, double flow) =>
        Assert.That(
            Flow(
                SampleModel.With("""
                    [DWF]
                    J1 FLOW 1 W H "M" D
                    [PATTERNS]
                    M MONTHLY 2
                    D DAILY 1 1 1 5
                    H HOURLY 3
                    H 4
                    W WEEKEND 7
                    """),
                hours * 3600),
            Is.EqualTo(flow));

    [Test]
    public void ALaterRowReplacesAnEarlierOneAndPollutantsBringNoFlow()
    {
        SwmmModel model = SampleModel.With("""
            [POLLUTANTS]
            FLOWRIDE MG/L 0 0 0 0
            [DWF]
            J1 FLOW 1
            J1 FLOW 2
            J1 FLOWRIDE 100
            [INFLOWS]
            J1 FLOW "" FLOW 1 1 10
            J1 FLOW "" FLOW 1 1 20
            """);

        Assert.That(
            model.Scenario.Network.Inflows.Select(inflow => (inflow.Kind, inflow.Scale)),
            Is.EquivalentTo([(InflowKind.DryWeather, 2.0), (InflowKind.External, 20.0)]));
    }

    [TestCase("[DWF]\nJ1 FLOW 1 A\nO1 FLOW 2 B\n[PATTERNS]\nA HOURLY 2 3\nB HOURLY 2 3 1", 1)]
    [TestCase("[DWF]\nJ1 FLOW 1 A\nO1 FLOW 2 B\n[PATTERNS]\nA HOURLY 2 3\nB WEEKEND 2 3", 2)]
    [TestCase("[DWF]\nJ1 FLOW 1 A\nO1 FLOW 2\n[PATTERNS]\nA DAILY 1 1", 1)]
    [TestCase("[INFLOWS]\nJ1 FLOW A\nO1 FLOW B FLOW 1 5\n[TIMESERIES]\nA 0 1 1 2\nB 0 1 1 2", 1)]
    [TestCase("[INFLOWS]\nJ1 FLOW A\nO1 FLOW B\n[TIMESERIES]\nA 0 1 1 2\nB 0 1 1 3", 2)]
    public void EqualSignalsAreShared(string inflows, int signals) =>
        Assert.That(
            SampleModel.With(inflows).Scenario.Network.Inflows.DistinctBy(inflow => inflow.Signal).Count(), Is.EqualTo(signals));

    [Test]
    public void EventsAreSortedJoinedAndCutToTheRun() =>
        Assert.That(
            SampleModel.With("""
                [EVENTS]
                1/1/2025 0:50 1/2/2025 0:00
                1/1/2025 0:10 1/1/2025 0:30
                1/1/2025 0:05 1/1/2025 0:20
                1/1/2024 0:00 1/2/2024 0:00
                """).Scenario.Events,
            Is.EqualTo([(300.0, 1800.0), (3000.0, 3600.0)]));

    private static double Flow(SwmmModel model, double time) =>
        model.Scenario.Network.Inflows.Sum(inflow => inflow.Scale * inflow.Signal.At(time));
}
