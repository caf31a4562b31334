using Slotflow.Foundation;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Newton;
using Slotflow.Results;
using Slotflow.Setup;
using Slotflow.Swmm;

namespace Slotflow.Tests.Simulations;

/// <summary>Situations that have gone wrong for users of other engines.</summary>
internal sealed class KnownFaultTests
{
    /// <summary>
    /// A 1 m pipe half full of silt: at depth y above it, the water's area and width are those of a circle's upper half.
    /// </summary>
    [TestCase("FREE")]
    [TestCase("NORMAL")]
    public void ASiltedPipeDischargesAtItsDepthAboveTheSilt(string outfall)
    {
        const double Depth = 0.2, Slope = 0.001;
        double angle = Math.Asin(2 * Depth), area = (angle + Math.Sin(angle) * Math.Cos(angle)) / 4, width = Math.Cos(angle);
        double flow = outfall == "FREE"
            ? area * Math.Sqrt(Physics.Gravity * area / width)
            : area * Math.Pow(area / (1 + angle), 2.0 / 3) * Math.Sqrt(Slope) / 0.013;
        History run = Runs.Record(FormattableString.Invariant($"""
            [JUNCTIONS]
            A {500 * Slope} 3
            [OUTFALLS]
            O 0 {outfall}
            [CONDUITS]
            P A O 500 0.013 0 0
            [XSECTIONS]
            P FILLED_CIRCULAR 1 0.5 0 0
            [DWF]
            A FLOW {flow}
            """));
        Assert.That(run.Depths("O")[^1], Is.EqualTo(0.5 + Depth).Within(0.001));
    }

    /// <summary>A channel 1 m wide whose floor is 0.5 m above the invert. The two walls of the gap below it are wetted.</summary>
    [TestCase("CUSTOM 2 Silted 0 0", "[CURVES]\nSilted SHAPE 0 0 0.25 0 0.250001 0.5 1 0.5")]
    [TestCase("IRREGULAR Slit", "[TRANSECTS]\nNC 0.013 0.013 0.013\nX1 Slit 7 0 1 0 0 0 0 0\n"
        + "GR 2 0 0.5 0 0.5 0.5 0 0.5 0.5 0.5\nGR 0.5 1 2 1")]
    public void ASectionWithNoWidthAtItsInvertFlowsAtNormalDepth(string shape, string definition)
    {
        const double Depth = 0.4, Slope = 0.001;
        double flow = Depth * Math.Pow(Depth / (1 + 2 * Depth + 2 * 0.5), 2.0 / 3) * Math.Sqrt(Slope) / 0.013;
        History run = Runs.Record(FormattableString.Invariant($"""
            [JUNCTIONS]
            A {500 * Slope} 3
            [OUTFALLS]
            O 0 NORMAL
            [CONDUITS]
            P A O 500 0.013 0 0
            [XSECTIONS]
            P {shape}
            [DWF]
            A FLOW {flow}
            {definition}
            """));
        Assert.That(run.Depths("A")[^1], Is.EqualTo(0.5 + Depth).Within(0.002));
    }

    /// <summary>
    /// The flow outgrows the channel, so the outfall stays at its top, 2 m. Manning's formula for the full section gives the rest.
    /// </summary>
    [TestCase(0)]
    [TestCase(0.002)]
    public void ANormalOutfallPassesMoreThanItsConduitsFullFlow(double fall)
    {
        History run = Runs.Record(FormattableString.Invariant($"""
            [JUNCTIONS]
            A {fall} 2.3
            [OUTFALLS]
            O 0 NORMAL
            [CONDUITS]
            P A O 200 0.03 0 0
            [XSECTIONS]
            P RECT_OPEN 2 8 0 0
            [INFLOWS]
            A FLOW Rising
            [TIMESERIES]
            Rising 0 0 1 1 2 20 3 20
            """), hours: 2.25);
        double friction = 200 * Math.Pow(20 * 0.03 / (16 * Math.Pow(16.0 / 12, 2.0 / 3)), 2);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(run.Flows("P")[^1], Is.EqualTo(20).Within(0.5).Percent);
            Assert.That(fall + run.Depths("A")[^1], Is.EqualTo(2 + friction).Within(0.005));
            Assert.That(run.Depths("O")[^1], Is.EqualTo(2).Within(0.001));
            Assert.That(run.Depths("O")[30], Is.LessThanOrEqualTo(fall + run.Depths("A")[30]));
        }
    }

    /// <summary>7.2 m³ over a tank's 4 m² and a channel's 20 m².</summary>
    [Test]
    public void AConduitFromANodeToItselfStoresWater([Values(1, 2)] int segments)
    {
        const string Sections = """
            [STORAGE]
            T 0 3 0 FUNCTIONAL 0 0 4
            [JUNCTIONS]
            A 5 2
            B 4 2
            [CONDUITS]
            Loop T T 20 0.013 0 0
            P A B 50 0.013 0 0
            Q B T 50 0.013 0 2
            Dry A A 5 0.013 0 0.1
            [XSECTIONS]
            Loop RECT_OPEN 2 1 0 0
            P CIRCULAR 0.3 0 0 0
            Q CIRCULAR 0.3 0 0 0
            Dry CIRCULAR 0.3 0 0 0
            [DWF]
            T FLOW 0.001
            """;
        History run = Runs.Record(Runs.Parse(Sections), 60, new() { Segments = segments });
        using (Assert.EnterMultipleScope())
        {
            Assert.That(run.Depths("T")[^1], Is.EqualTo(0.3).Within(0.001));
            Assert.That(Runs.Model(Sections).Warnings.Select(warning => warning.Message), Has.One.Contains("only stores water"));
        }
    }

    /// <summary>The smoothing time and the flow scale fade in a dry pipe. Neither may sink into subnormal numbers.</summary>
    [Test]
    public void WhatFadesReachesZero()
    {
        Simulation simulation = new(Runs.Parse("""
            [JUNCTIONS]
            A 5 2
            B 5 2
            [OUTFALLS]
            O 0 NORMAL
            Z 0 FREE
            [CONDUITS]
            Steep A O 50 0.013 0 0
            Dry B Z 50 0.013 0 0
            [XSECTIONS]
            Steep CIRCULAR 0.5 0 0 0
            Dry CIRCULAR 0.5 0 0 0
            [DWF]
            A FLOW 0.1
            """, hours: 240), new() { Segments = 1 });
        Grid grid = simulation.AdvanceTo(600).Segments.Local[0].Grid;
        int dry = grid.CellOf(1, 0);
        grid.Cells[dry].Weights.SmoothingTime.Value = grid.Cells[dry].Last.FlowScale.Value = 1;
        simulation.AdvanceTo(240 * 3600);
        Assert.That((grid.Cells[dry].Weights.SmoothingTime.Value, grid.Cells[dry].Last.FlowScale.Value), Is.EqualTo((0.0, 0.0)));
    }

    [Test]
    public void ADividerOfNegativeDepthIsAsDeepAsItsPipe()
    {
        SwmmModel model = Runs.Model(
            "[DIVIDERS]\nD 1 P OVERFLOW -9\n[OUTFALLS]\nO 0 FREE\n[CONDUITS]\nP D O 50 0.013 0 0\n[XSECTIONS]\nP CIRCULAR 0.6 0 0 0");
        using (Assert.EnterMultipleScope())
        {
            Assert.That(model.Scenario.Network.Nodes.OfType<Junction>().Single().MaxDepth, Is.EqualTo(0.6));
            Assert.That(model.Warnings.Select(warning => warning.Message), Has.One.Contains("negative"));
        }
    }

    /// <summary>7.2 m³ in a shaft of 2 m².</summary>
    [TestCase("FUNCTIONAL 0 0 0")]
    [TestCase("FUNCTIONAL 0 0 0.01")]
    [TestCase("TABULAR None\n[CURVES]\nNone STORAGE 0 0 5 0")]
    public void ATankWithNoAreaFillsAsAManhole(string shape)
    {
        string sections = $"[DWF]\nT FLOW 0.001\n[OPTIONS]\nMIN_SURFAREA 2\n[STORAGE]\nT 0 5 0 {shape}";
        using (Assert.EnterMultipleScope())
        {
            Assert.That(Runs.Record(sections).Depths("T")[^1], Is.EqualTo(3.6).Within(0.001));
            Assert.That(Runs.Model(sections).Warnings.Select(warning => warning.Message), Has.One.Contains("next to no area"));
        }
    }

    [Test]
    public void ATankThatNarrowsAtItsTopNeverLosesVolumeAsItFills()
    {
        History run = Runs.Record("""
            [STORAGE]
            T 0 3 0 TABULAR Dome 2
            [CURVES]
            Dome Storage 0 20 1 20 2 1
            [DWF]
            T FLOW 0.01
            """);
        (double[] depths, double[] volumes) = (run.Depths("T"), run.Series(state => state.NodeVolume, 0));
        using (Assert.EnterMultipleScope())
        {
            Assert.That(depths, Is.Ordered);
            Assert.That(volumes, Is.Ordered);
            Assert.That(depths[^1], Is.EqualTo(5).Within(1e-9));
            Assert.That(run.Summary.Balance.ErrorPercent, Is.EqualTo(0).Within(0.001));
        }
    }

    /// <summary>Each is given 36 m³ in an hour, and its depth is that of the same volume by its own formula.</summary>
    [Test]
    public void TanksOfSeveralShapesFillAlikeInAnyOrderAndUnits([Values] bool reversed, [Values] bool inFeet)
    {
        double m = inFeet ? 1 / 0.3048 : 1;
        string[] tanks =
        [
            FormattableString.Invariant($"Cone 0 {9 * m} 0 CONICAL {2 * m} {2 * m} 0.5"),
            FormattableString.Invariant($"Pyramid 0 {9 * m} 0 PYRAMIDAL {3 * m} {2 * m} 1"),
            FormattableString.Invariant($"Power 0 {9 * m} 0 FUNCTIONAL {5 * Math.Sqrt(m)} 1.5 0"),
        ];
        IEnumerable<string> inflows =
            tanks.Select(tank => FormattableString.Invariant($"{tank.Split(' ')[0]} FLOW {0.01 * m * m * m}"));
        History run = Runs.Record(
            $"[STORAGE]\n{string.Join('\n', reversed ? Enumerable.Reverse(tanks) : tanks)}\n[DWF]\n{string.Join('\n', inflows)}",
            1, 3600, inFeet ? "FLOW_UNITS CFS" : "");
        (double cone, double pyramid, double power) = (run.Depths("Cone")[0], run.Depths("Pyramid")[0], run.Depths("Power")[0]);
        double[] volumes =
        [
            Math.PI * (Math.Pow(1 + cone / 2, 3) - 1) * 2 / 3,
            6 * pyramid + 5 * pyramid * pyramid + 4 * Math.Pow(pyramid, 3) / 3,
            2 * Math.Pow(power, 2.5),
        ];
        Assert.That(volumes, Is.All.EqualTo(36).Within(0.001));
    }

    [Test]
    public void FloodingFromUnbalancedLevelsIsTheSumOverTheNodes()
    {
        RunSummary summary = Runs.Record("""
            [STORAGE]
            T 10 10 9 FUNCTIONAL 0 0 50
            [JUNCTIONS]
            A 9 1
            B 8 1.5 1.5
            [OUTFALLS]
            O 7.9 FREE
            [CONDUITS]
            TA T A 20 0.013 0 0
            AB A B 50 0.013 0 0
            BO B O 50 0.013 0 0
            [XSECTIONS]
            TA CIRCULAR 0.8 0 0 0
            AB CIRCULAR 0.6 0 0 0
            BO CIRCULAR 0.2 0 0 0
            """).Summary;
        using (Assert.EnterMultipleScope())
        {
            Assert.That(summary.Nodes.Count(node => node.FloodVolume > 1), Is.EqualTo(2));
            Assert.That(summary.Nodes.Sum(node => node.FloodVolume), Is.EqualTo(summary.Balance.Volumes.Flooding).Within(1e-9));
            Assert.That(summary.Balance.ErrorPercent, Is.EqualTo(0).Within(0.001));
        }
    }

    [TestCase("NO", "[CONDUITS]\nL A O 350 0.013 0 0\n[XSECTIONS]\nL CIRCULAR 0.5 0 0 0\n[LOSSES]\nL 0 0 0 YES")]
    [TestCase("YES", "[CONDUITS]\nL A O 350 0.013 0 0\n[XSECTIONS]\nL CIRCULAR 0.5 0 0 0")]
    [TestCase("NO", "[WEIRS]\nL A O TRANSVERSE 0.2 1.8 YES 0 0\n[XSECTIONS]\nL RECT_OPEN 1 1 0 0")]
    [TestCase("NO", "[ORIFICES]\nL A O SIDE 0 0.6 YES 0\n[XSECTIONS]\nL CIRCULAR 0.3 0 0 0")]
    [TestCase("YES", "[ORIFICES]\nL A O SIDE 0 0.6 NO 0\n[XSECTIONS]\nL CIRCULAR 0.3 0 0 0")]
    public void AFlapGateHoldsBackTheTide(string outfallGate, string link)
    {
        History run = Runs.Record(
            $"[STORAGE]\nA 0.3 5 0 FUNCTIONAL 0 0 100\n[OUTFALLS]\nO 0 TIMESERIES Tide {outfallGate}\n{link}\n[DWF]\nA FLOW 0.01\n"
            + "[TIMESERIES]\nTide 0 0\nTide 1 3\nTide 2 3\nTide 3 0", 4);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(run.Flows("L").Min(), Is.GreaterThanOrEqualTo(-1e-12));
            Assert.That(run.Flows("L")[^1], Is.GreaterThan(0.005));
            Assert.That(run.Summary.Balance.Volumes.ExternalInflow, Is.EqualTo(0).Within(1e-6));
            Assert.That(run.Depths("A").Max(), Is.LessThan(1.2), "it holds no more than its own inflow");
        }
    }

    [Test]
    public void WaterBeyondAGateFillsNothingOfAPipeThatStartsAboveItsManhole()
    {
        History run = Runs.Record(
            """
            [JUNCTIONS]
            A 1 3
            [STORAGE]
            B 0 9 0 FUNCTIONAL 0 0 20
            [OUTFALLS]
            O 0 FREE
            [CONDUITS]
            Gated A B 80 0.013 0.3 0
            Drain A O 80 0.013 0 0
            [XSECTIONS]
            Gated CIRCULAR 1 0 0 0
            Drain CIRCULAR 1 0 0 0
            [LOSSES]
            Gated 0 0 0 YES
            [DWF]
            B FLOW 0.02
            """);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(run.Depths("B")[^1], Is.EqualTo(0.02 * 7200 / 20).Within(1e-6));
            Assert.That(run.Summary.Balance.Volumes.ExternalInflow, Is.EqualTo(0).Within(1e-6));
            Assert.That(run.Summary.Balance.FinalStored, Is.EqualTo(0.02 * 7200).Within(1e-4));
        }
    }

    /// <summary>A linear reservoir: with Q = k h from both outlets together, h = (I / k)(1 − exp(−k t / A)).</summary>
    [Test]
    public void APondWithTwoOutletsStoresWaterInAKinematicFile()
    {
        History run = Runs.Record(
            """
            [STORAGE]
            P 1 5 0 FUNCTIONAL 0 0 500
            [OUTFALLS]
            O1 0 FREE
            O2 0 FREE
            [OUTLETS]
            A P O1 0 FUNCTIONAL/DEPTH 0.1 1
            B P O2 0 FUNCTIONAL/DEPTH 0.15 1
            [DWF]
            P FLOW 0.5
            """,
            2, 600, "FLOW_ROUTING KINWAVE");
        Assert.That(run.Depths("P"), Is.EqualTo(Enumerable.Range(1, 12).Select(i => 2 * (1 - Math.Exp(-0.25 * 600 * i / 500))))
            .Within(0.01));
    }

    [Test]
    public void ANegativeInflowDrawsOnlyWhatIsThere()
    {
        VolumeBalance balance =
            Runs.Record("[STORAGE]\nT 0 3 1 FUNCTIONAL 0 0 10\n[INFLOWS]\nT FLOW \"\" FLOW 1 1 -0.01").Summary.Balance;
        Assert.That(new[] { balance.Volumes.Outflow, balance.FinalStored }, Is.EqualTo((double[])[10, 0]).Within(1e-6));
    }

    [Test]
    public void FlowStandsStillBetweenEvents()
    {
        History run = Runs.Record(
            "[STORAGE]\nT 0 9 0 FUNCTIONAL 0 0 10\n[DWF]\nT FLOW 0.01\n[EVENTS]\n1/1/2020 0:20 1/1/2020 0:40", 1, 600);
        Assert.That(run.Depths("T"), Is.EqualTo((double[])[0, 0, 0.6, 1.2, 1.2, 1.2]).Within(0.001));
    }

    [Test]
    public void AVeryShortStepAfterLongOnesMakesNoSurge([Values(1e-6, 1e-3, 0.1)] double gap)
    {
        Scenario scenario = new RandomNetwork(4, 12, false, 0.5).ToScenario();
        double Peak(double early)
        {
            Simulation simulation = new(scenario);
            for (int time = 600; time <= 7200; time += 600)
            {
                simulation.AdvanceTo(time - early).AdvanceTo(time);
            }

            return simulation.Summarize().Nodes.Max(node => node.MaxInflow.Value);
        }

        Assert.That(Peak(gap), Is.EqualTo(Peak(0)).Within(3).Percent);
    }

    [Test]
    public void ARunThatCannotGoOnNamesTheTimeAndTheNode()
    {
        Scenario scenario = Runs.Parse(
            "[JUNCTIONS]\nA 1 2\n[OUTFALLS]\nO 0 FREE\n[CONDUITS]\nP A O 50 0.013 0 0\n[XSECTIONS]\nP CIRCULAR 1 0 0 0");
        Simulation simulation = new Simulation(scenario).AdvanceTo(600);
        simulation.SetInflow(0, double.NaN);
        Assert.That(() => simulation.Step(), Throws.TypeOf<SimulationException>().With.Message.Contains("0:10:00 at node A"));
    }
}
