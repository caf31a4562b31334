using Slotflow.Network;
using Slotflow.Sections;
using Slotflow.Structures;
using Slotflow.Swmm;

namespace Slotflow.Tests.Swmm;

internal sealed class StructureReaderTests
{
    private const double Foot = Units.Foot;

    [Test]
    public void ASiltedPipeStartsAtItsSilt()
    {
        Conduit pipe = OneLink.WithShape("FILLED_CIRCULAR 4 2 0 0").Link<Conduit>();
        double[] feet = [pipe.FromOffset / Foot, pipe.ToOffset / Foot, pipe.Section.Height / Foot, pipe.Section.Width(0) / Foot];
        Assert.That(feet, Is.EqualTo([2.0, 2, 2, 4]).Within(1e-6));
    }

    [TestCase("HORIZ_ELLIPSE 2 9 0 0")]
    [TestCase("VERT_ELLIPSE 2 9 0 0")]
    [TestCase("VERT_ELLIPSE 9 2 0 0")]
    public void AnOddEllipseHasItsTrueAreaAndAWarning(string shape)
    {
        SwmmModel model = OneLink.WithShape(shape);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(model.Link<Conduit>().Section.FullArea, Is.EqualTo(4.5 * Math.PI * Foot * Foot).Within(1e-9));
            Assert.That(model.Warnings.Select(warning => warning.Message), Has.One.Contains("true span and rise"));
        }
    }

    [Test]
    public void EverySizeCodeGivesAPipeOfUsualProportions()
    {
        IEnumerable<string> shapes = Enumerable.Range(1, 102).Select(code => $"ARCH {code} 0 0 0")
            .Concat(Enumerable.Range(1, 23).Select(code => $"HORIZ_ELLIPSE {code} 0 0 0"));
        IEnumerable<CrossSection> sections = shapes.Select(shape => OneLink.WithShape(shape).Link<Conduit>().Section);
        Assert.That(sections.Select(section => section.MaxWidth / section.Height), Is.All.InRange(1.15, 1.8));
    }

    [Test]
    public void AMeanderShortensTheConduitAndKeepsTheChannelsFriction()
    {
        Conduit reach = OneLink.WithShape("IRREGULAR Winding").Link<Conduit>();
        double[] read = [reach.Length / Foot, reach.Length / Foot * reach.Roughness * reach.Roughness];
        Assert.That(read, Is.EqualTo([1000 / 1.5, 1000 * 0.03 * 0.03]).Within(1e-9));
    }

    [Test]
    public void ADummyConduitIsAStructureThatKeepsItsLimit()
    {
        SwmmModel model = OneLink.Read("[CONDUITS]\nL A B 10 0.01 0 0 0 3\n[XSECTIONS]\nL DUMMY 0 0 0 0", "CMS");
        Assert.That(model.Link<DummyConduit>().FlowLimit, Is.EqualTo(3));
    }

    [Test]
    public void APumpTakesItsStatusAndLevels()
    {
        Pump pump = OneLink.Read("[PUMPS]\nL A B * OFF 4 2").Link<Pump>();
        Assert.That(
            (pump.Kind, pump.InitialSetting, pump.StartDepth, pump.StopDepth),
            Is.EqualTo((PumpKind.Ideal, 0.0, 4 * Foot, 2 * Foot)));
    }

    // The junction is 10 m deep, as given or by its pipe's crown, and seems to hold 5e9 m³: the steps come at 2 m and 6 m.
    [Test]
    public void AJunctionSeemsToHoldItsPumpsLargestVolume([Values(0, 10)] int maxDepth)
    {
        Pump pump = OneLink.Read(
            $"[JUNCTIONS]\nJ 0 {maxDepth}\n[PUMPS]\nL J B Volumes\n"
                + $"[CONDUITS]\nC A J 10 0.013 0 {9 - maxDepth / 2}\n[XSECTIONS]\nC CIRCULAR 1 0 0 0",
            "CMS").Link<Pump>();
        double[] depths = [1.9, 2.1, 5.9, 6.1];
        Assert.That(depths.Select(depth => pump.Flow(new(depth, 0, 0, 0, 0, 1))), Is.EqualTo([1.0, 2, 2, 4]));
    }

    [Test]
    public void ACrestIsRaisedToTheSecondInvert()
    {
        SwmmModel model = OneLink.Read("[ORIFICES]\nL B A SIDE 1 0.6 YES 0.5\n[XSECTIONS]\nL CIRCULAR 2 0 0 0", "CMS", fall: 3);
        SideOrifice orifice = model.Link<SideOrifice>();
        using (Assert.EnterMultipleScope())
        {
            Assert.That((orifice.Crown, orifice.StrokeTime, orifice.HasFlapGate), Is.EqualTo((5.0, 1800.0, true)));
            Assert.That(model.Warnings.Select(warning => warning.Message), Has.One.Contains("crest"));
        }
    }

    [TestCase("0.5 36", 0, 0)]
    [TestCase("0.5 100 36 0.3", 0.1, 0.3)]
    public void ATankTakesItsLosses(string fields, double suction, double deficit)
    {
        SwmmModel model = OneLink.Read($"[STORAGE]\nT 0 2 0 FUNCTIONAL 0 0 10 0 {fields}", "CMS");
        Tank tank = model.Scenario.Network.Nodes.OfType<Tank>().Last();
        double[] read = [tank.EvaporationFactor, tank.Soil!.Conductivity, tank.Soil.Suction, tank.Soil.Deficit];
        Assert.That(read, Is.EqualTo([0.5, 1e-5, suction, deficit]).Within(1e-15));
    }

    [Test]
    public void AConduitTakesItsSeepage() => Assert.That(
        OneLink.WithShape("CIRCULAR 1 0 0 0", "[LOSSES]\nL 0 0 0 NO 3.6").Link<Conduit>().Seepage,
        Is.EqualTo(2.54e-5).Within(1e-15));

    [TestCase("FILLED_CIRCULAR 2 2 0 0", "", "fills the pipe")]
    [TestCase("RECT_TRIANGULAR 2 2 3 0", "", "height of the triangle")]
    [TestCase("RECT_ROUND 1 4 0 0", "", "arc is taller")]
    [TestCase("MODBASKETHANDLE 1 4 2 0", "", "arc is taller")]
    [TestCase("POWER 1 4 0 0", "", "exponent '0'")]
    [TestCase("EGG -1 0 0 0", "", "height '-1'")]
    [TestCase("ARCH 103 0 0 0", "", "from 1 to 102")]
    [TestCase("HORIZ_ELLIPSE 0.5 0 0 0", "", "from 1 to 23")]
    [TestCase("FORCE_MAIN 1 0 0 0", "", "Hazen-Williams coefficient")]
    [TestCase("CUSTOM 1 Rating 0 0", "", "not a SHAPE curve")]
    [TestCase("CUSTOM 1 Wide 0 0", "[CURVES]\nWide SHAPE 2 1 3 1", "shares of its height")]
    [TestCase("IRREGULAR Creak", "", "Did you mean 'Creek'")]
    [TestCase("IRREGULAR T", "[TRANSECTS]\nX1 T 2 0 0 0 0 0 0 0", "has no width")]
    [TestCase("IRREGULAR T", "[TRANSECTS]\nX1 T 2 0 0 0 0 0 0 0\nGR 1 0 1 5", "has no depth")]
    [TestCase("IRREGULAR T", "[TRANSECTS]\nX1 T 2 4 1 0 0 0 0 0\nGR 1 0 0 5", "left bank")]
    [TestCase("IRREGULAR T", "[TRANSECTS]\nX1 T 2 0 0 0 0 0 0 0\nGR 1 5 0 4", "station '4'")]
    [TestCase("IRREGULAR T", "[TRANSECTS]\nX1 T 2 0 0 0 0 0 0 0\nGR 1 0 0", "station is missing")]
    [TestCase("STREET S", "[STREETS]\nS 10 0.5 2 0.016 0 0 3", "1 or 2")]
    [TestCase("STREET S", "[STREETS]\nS 10 0.5 2 0.016 0 11", "past the crown")]
    public void ABadShapeGetsOneClearError(string shape, string more, string error) =>
        Assert.That(OneLink.OnlyError(() => OneLink.WithShape(shape, more)), Does.Contain(error));

    [TestCase("[PUMPS]\nL A B Rating", "not a pump curve")]
    [TestCase("[PUMPS]\nL A B Heads MAYBE", "OFF, ON")]
    [TestCase("[PUMPS]\nL A B Heads ON 1 2", "start depth must be greater")]
    [TestCase("[ORIFICES]\nL A B SIDE 0 0.6", "has no shape")]
    [TestCase("[ORIFICES]\nL A B SIDE 0 0.6\n[XSECTIONS]\nL EGG 1 0 0 0", "CIRCULAR or RECT_CLOSED")]
    [TestCase("[WEIRS]\nL A B V-NOTCH 0 2\n[XSECTIONS]\nL RECT_OPEN 1 1 0 0", "Use TRIANGULAR")]
    [TestCase("[WEIRS]\nL A B BROAD 0 2\n[XSECTIONS]\nL RECT_OPEN 1 1 0 0", "weir type 'BROAD'")]
    [TestCase("[OUTLETS]\nL A B 0 TABULAR/DEPTH Nothing", "not defined")]
    [TestCase("[OUTLETS]\nL A B 0 FUNCTIONAL/HEAD 1 -0.5", "exponent '-0.5'")]
    [TestCase("[STORAGE]\nT 0 2 0 FUNCTIONAL 0 0 10 0 0 4 1 30", "from 0 to 1")]
    public void ABadStructureGetsOneClearError(string sections, string error) =>
        Assert.That(OneLink.OnlyError(() => OneLink.Read(sections)), Does.Contain(error));
}
