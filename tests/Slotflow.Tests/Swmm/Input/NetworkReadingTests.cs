using Slotflow.Network;
using Slotflow.Sections;
using Slotflow.Swmm;

namespace Slotflow.Tests.Swmm.Input;

internal sealed class NetworkReadingTests
{
    private const string SecondPipe = "[XSECTIONS]\nC2 CIRCULAR 1 0 0 0 3\n[CONDUITS]\nC2 J1 O1 50 0.013 ";

    [TestCase("CFS", 0.028316846592, 0.3048)]
    [TestCase("GPM", 6.30901964e-5, 0.3048)]
    [TestCase("MGD", 0.0438126363888889, 0.3048)]
    [TestCase("CMS", 1, 1)]
    [TestCase("LPS", 0.001, 1)]
    [TestCase("MLD", 0.0115740740740741, 1)]
    public void UnitsAreExact(string unit, double flow, double length)
    {
        NetworkModel network = Network($"[OPTIONS]\nFLOW_UNITS {unit}\nMIN_SURFAREA 2\n[DWF]\nJ1 FLOW 1");

        Assert.That(network.Inflows.Single().Scale, Is.EqualTo(flow).Within(1e-11).Percent);
        Assert.That(((Conduit)network.Links[0]).Length, Is.EqualTo(100 * length));
        Assert.That(((Junction)network.Nodes[0]).ShaftArea, Is.EqualTo(2 * length * length));
    }

    [TestCase("DEPTH", "0.2 0.1", 0.2, 0.1, false)]
    [TestCase("DEPTH", "-0.2 0", 0, 0, true)]
    [TestCase("ELEVATION", "10.2 *", 0.2, 0, false)]
    [TestCase("ELEVATION", "9.9999 9.5", 0, 0.5, false)]
    [TestCase("ELEVATION", "9 9", 0, 0, true)]
    public void OffsetsAreHeightsAboveTheInvert(string kind, string offsets, double from, double to, bool warns)
    {
        SwmmModel model = SampleModel.With($"[OPTIONS]\nLINK_OFFSETS {kind}\n{SecondPipe}{offsets}");
        var pipe = (Conduit)model.Scenario.Network.Links[1];

        Assert.That((pipe.FromOffset, pipe.ToOffset), Is.EqualTo((from, to)).Within(1e-12));
        Assert.That(model.Warnings.Any(warning => warning.Message.Contains("C2: an offset")), Is.EqualTo(warns));
    }

    [Test]
    public void TheMaximumFlowIsForEachBarrelAndTheInitialFlowForAll()
    {
        var pipe = (Conduit)Network(SecondPipe + "0 0 0.6 2\n[LOSSES]\nC2 0.5 1 0.2 YES").Links[1];

        Assert.That((pipe.Barrels, pipe.InitialFlow, pipe.FlowLimit), Is.EqualTo((3, 0.6, 6.0)));
        Assert.That((pipe.EntryLoss, pipe.ExitLoss, pipe.AverageLoss, pipe.HasFlapGate), Is.EqualTo((0.5, 1.0, 0.2, true)));
    }

    [TestCase("RECT_CLOSED 2 3 0 0", 6, 10)]
    [TestCase("RECT_OPEN 2 3 1 0", 6, 5)]
    [TestCase("TRAPEZOIDAL 4 2 0.75 0", 14, 11)]
    [TestCase("TRIANGULAR 4 6 0 0", 12, 10)]
    public void SimpleShapesHaveTheirAreaAndPerimeter(string shape, double area, double perimeter)
    {
        CrossSection section = ((Conduit)Network("[XSECTIONS]\nC1 " + shape).Links[0]).Section;

        Assert.That((section.FullArea, section.WettedPerimeter(section.Height)), Is.EqualTo((area, perimeter)).Within(1e-12));
    }

    [TestCase("[JUNCTIONS]\nN 8", 1.5)]
    [TestCase("[JUNCTIONS]\nN 8 0 1.2", 1.5)]
    [TestCase("[JUNCTIONS]\nN 8 2", 2)]
    [TestCase("[DIVIDERS]\nN 8 C2 CUTOFF 5 2.5", 2.5)]
    [TestCase("[STORAGE]\nN 8 1 0 FUNCTIONAL 0 0 10", 1)]
    [TestCase("[STORAGE]\nN 8 1 0 FUNCTIONAL 0 0 10 4", 1.5)]
    public void OnlyAnOpenTankMayBeShallowerThanItsHighestCrown(string node, double depth) =>
        Assert.That(
            ((Chamber)Network($"{node}\n[CONDUITS]\nC2 J1 N 50 0.013 0 0.5\n[XSECTIONS]\nC2 CIRCULAR 1").Nodes[2]).MaxDepth,
            Is.EqualTo(depth));

    [TestCase("YES", 40)]
    [TestCase("NO", 0)]
    public void PondingNeedsItsOption(string allowed, double area) =>
        Assert.That(
            ((Junction)Network($"[OPTIONS]\nALLOW_PONDING {allowed}\n[JUNCTIONS]\nN 8 1 0 0 40").Nodes[2]).PondedArea,
            Is.EqualTo(area));

    // Volumes at a depth of 2, by the formulas for each solid.
    [TestCase("FUNCTIONAL 3 2 5", 5 * 2 + 8)]
    [TestCase("CYLINDRICAL 4 2 0", Math.PI * 2 * 1 * 2)]
    [TestCase("CONICAL 2 2 1", Math.PI * 2 / 3 * (1 + 3 + 9))]
    [TestCase("PARABOLIC 4 2 2", Math.PI * 2 * 1 * 2 / 2)]
    [TestCase("PYRAMIDAL 2 2 1", 2.0 / 3 * (4 + 12 + 36))]
    [TestCase("TABULAR K\n[CURVES]\nK STORAGE 1 10 3 10", 5 + 10)]
    [TestCase("TABULAR K\n[CURVES]\nK STORAGE 0 10\nK 1 20", 40)]
    [TestCase("TABULAR K\n[CURVES]\nK STORAGE\nK 0 20 1 2", 11 + 2)]
    public void TanksHoldTheirVolumeInEitherUnits(string shape, double volume)
    {
        foreach ((string unit, double length) in new[] { ("CMS", 1), ("CFS", 0.3048) })
        {
            var tank = (Tank)Network($"[OPTIONS]\nFLOW_UNITS {unit}\n[STORAGE]\nT 8 3 0 {shape}").Nodes[2];
            Assert.That(tank.Shape.Volume(2 * length), Is.EqualTo(volume * Math.Pow(length, 3)).Within(1e-9));
        }
    }

    [TestCase("FIXED 9.5 YES", 100, 9.5)]
    [TestCase("TIDAL K YES\n[CURVES]\nK TIDAL 1 9 13 11 25 9", 30 * 3600, 10)]
    [TestCase("TIMESERIES S YES\n[TIMESERIES]\nS 0:10 9.2 0:20 9.4", 0, 9.2)]
    [TestCase("TIMESERIES S YES\n[TIMESERIES]\nS 0:10 9.2 0:20 9.4", 3000, 9.4)]
    public void OutfallsFollowTheirStage(string outfall, double time, double stage)
    {
        var read = (Outfall)Network("[OPTIONS]\nSTART_TIME 0:05\n[OUTFALLS]\nO2 9 " + outfall).Nodes[2];

        Assert.That(read.Stage!.At(time), Is.EqualTo(stage).Within(1e-12));
        Assert.That(read.HasFlapGate);
    }

    [Test]
    public void NodesKeepTheOrderOfTheFileAndTheirPlaces()
    {
        NetworkModel network = Network("[JUNCTIONS]\nJ2 8 1\n[OUTFALLS]\nO2 7 NORMAL\n[COORDINATES]\nj2 3 -4\ngone 1 1");

        Assert.That(string.Join(' ', network.Nodes.Select(node => node.Name)), Is.EqualTo("J1 O1 J2 O2"));
        Assert.That(network.Nodes[2].Position, Is.EqualTo(new MapPoint(3, -4)));
        Assert.That(((Outfall)network.Nodes[3]).AtNormalDepth);
    }

    [Test]
    public void TheLastJunctionOfAKinematicWaveModelIsAnOutfall() =>
        Assert.That(
            SwmmModel.Parse(SampleModel.Text.Replace("[OUTFALLS]", "").Replace("9 FREE", "9 2")
                + "[OPTIONS]\nFLOW_ROUTING KINWAVE").Scenario.Network.Nodes[1],
            Is.EqualTo(new Outfall("O1", 9)));

    [Test]
    public void PublicPipeModelsAreRead() =>
        Assert.That(SharedModels.In("pipes").Select(path => SwmmModel.Load(path).Scenario.Network.Links.Length), Is.All.Positive);

    private static NetworkModel Network(string added) => SampleModel.With(added).Scenario.Network;
}
