using System.Text;
using Slotflow.Results;
using Slotflow.Tests.Hydraulics;

namespace Slotflow.Tests.Segments;

/// <summary>
/// A well of area A with inflow I and a pump Q between two levels fills in A Δh / I and empties in A Δh / (Q − I).
/// </summary>
internal sealed class PumpSwitchTests
{
    [Test]
    public void APumpSwitchesAtItsLevels([Values(0, 1200)] int otherConduits)
    {
        // It fills for 1,000 s and empties for 250 s. It starts at its stop level, so five hours hold 14 runs.
        History run = Runs.Record(Station(area: 10, otherConduits), 5, 10);
        PumpSummary pump = run.Summary.Links[run.Link("P")].Pumping!.Value;
        double[] depths = run.Depths("W");
        using (Assert.EnterMultipleScope())
        {
            Assert.That(depths.Max(), Is.InRange(1.95, 2.003));
            Assert.That(depths.Min(), Is.InRange(0.997, 1.05));
            Assert.That(depths[^1], Is.EqualTo(1.5).Within(0.01));
            Assert.That(pump.Starts, Is.EqualTo(14));
            Assert.That(pump.RunningTime, Is.EqualTo(14 * 250).Within(1).Percent);
            Assert.That(pump.MeanFlow, Is.EqualTo(0.05).Within(1).Percent);
            Assert.That(run.Flows("P").Max(), Is.EqualTo(0.05).Within(1e-6));
        }
    }

    [Test]
    public void APumpThatCyclesEveryHalfMinuteDoesNotSetTheStepOfALargeNetwork()
    {
        History run = Runs.Record(Station(area: 0.24, 1200), 5, 600);
        PumpSummary pump = run.Summary.Links[run.Link("P")].Pumping!.Value;
        using (Assert.EnterMultipleScope())
        {
            Assert.That(run.Summary.Solver.MeanStep, Is.GreaterThan(60));
            Assert.That(run.Depths("W"), Is.All.InRange(0.99, 2.01));
            Assert.That(pump.Volume, Is.EqualTo(0.01 * 18000).Within(0.25));
            Assert.That(pump.Starts, Is.EqualTo(600).Within(2));
        }
    }

    private static string Station(double area, int otherConduits)
    {
        StringBuilder model = new(FormattableString.Invariant($"""
            [STORAGE]
            W 0 4 1 FUNCTIONAL 0 0 {area}
            [OUTFALLS]
            O 5 FREE
            [PUMPS]
            P W O K OFF 2 1
            [CURVES]
            K Pump2 5 0.05
            [DWF]
            W FLOW 0.01

            """));
        for (int i = 0; i < otherConduits; i++)
        {
            model.Append(FormattableString.Invariant(
                $"[JUNCTIONS]\nJ{i} 1 2\n[OUTFALLS]\nO{i} 0 FREE\n[CONDUITS]\nC{i} J{i} O{i} 50 0.013 0 0\n[XSECTIONS]\nC{i} CIRCULAR 0.3 0 0 0\n[DWF]\nJ{i} FLOW 0.01\n"));
        }

        return model.ToString();
    }
}
