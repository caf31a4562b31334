namespace Slotflow.Tests.Api;

internal sealed class BuilderTests
{
    private static Run Steady(ModelBuilder builder)
    {
        Run run = builder.Build(4 * 3600).Start();
        run.AdvanceTo(run.Model.Duration);
        return run;
    }

    // A circle carries half its full flow when half full, so two barrels carry one full flow.
    [Test]
    public void TwoBarrelsRunHalfFullAtTheFullFlowOfOne()
    {
        ModelBuilder builder = new();
        NodeId top = builder.AddJunction("Top", 12, 3), end = builder.AddOutfall("End", 10, new() { AtNormalDepth = true });
        LinkId pipe = builder.AddConduit("Pipe", top, end, 1000, 0.013, Shape.Circular(0.6), new() { Barrels = 2 });
        builder.AddInflow(top, Math.PI * 0.09 * Math.Pow(0.15, 2.0 / 3) * Math.Sqrt(0.002) / 0.013);
        Assert.That(Steady(builder).LinkDepths[pipe], Is.EqualTo(0.3).Within(0.003));
    }

    [Test]
    public void AFullPipeLosesItsFrictionAndItsLocalHeads()
    {
        ModelBuilder builder = new();
        NodeId top = builder.AddJunction("Top", 0, 2, new() { SurchargeDepth = 20, InitialDepth = 5 });
        NodeId sea = builder.AddOutfall("Sea", 0, new() { Levels = [(0, 5)] });
        builder.AddConduit("Pipe", top, sea, 100, 0.013, Shape.Box(1, 1), new() { EntryLoss = 0.5, ExitLoss = 1 });
        builder.AddInflow(top, 2);
        double loss = 100 * Math.Pow(0.013 * 2, 2) / Math.Pow(0.25, 4.0 / 3) + 1.5 * 4 / (2 * 9.80665);
        Assert.That(Steady(builder).Heads[top], Is.EqualTo(5 + loss).Within(0.01));
    }

    [Test]
    public void AWeirAndAnOrificeKeepTheirLaws()
    {
        ModelBuilder builder = new();
        NodeId a = builder.AddTank("A", 10, 5, [(0, 10)]), b = builder.AddTank("B", 10, 5, [(0, 5), (5, 10)]);
        builder.AddWeir("Weir", a, builder.AddOutfall("X", 0), offset: 1, length: 2, height: 3, coefficient: 1.84);
        builder.AddOrifice("Hole", b, builder.AddOutfall("Y", 0), offset: 0.5, Shape.Box(width: 0.5, height: 0.2), 0.6);
        builder.AddInflow(a, 1.84 * 2 * Math.Pow(0.4, 1.5));
        builder.AddInflow(b, 0.6 * 0.1 * Math.Sqrt(2 * 9.80665 * 2));
        Run run = Steady(builder);
        Assert.That((double[])[run.Depths[a], run.Depths[b]], Is.EqualTo([1.4, 2.6]).Within(0.002));
    }

    [Test]
    public void AHydrographBringsItsAreaAndNoMore()
    {
        ModelBuilder builder = new();
        NodeId tank = builder.AddTank("Tank", 0, 10, [(0, 100)]);
        builder.AddHydrograph(tank, [(600, 0.2), (1200, 0.4), (1800, 0.2)]);
        Assert.That(Steady(builder).Depths[tank], Is.EqualTo(3.6).Within(1e-4));
    }

    [Test]
    public void ShapesHaveTheirAreas() => Assert.That(
        new[] { Shape.Channel(2, 1, 1.5), Shape.Channel(0, 2, 1), Shape.Egg(1.5), Shape.Box(2, 3) }.Select(s => s.FullArea),
        Is.EqualTo([3.5, 4, 0.5105 * 1.5 * 1.5, 6]).Within(0.001));

    [Test]
    public void BuildListsEveryFault()
    {
        ModelBuilder builder = new();
        NodeId a = builder.AddJunction("A", double.NaN, 2), b = builder.AddJunction("a", 0, 2);
        builder.AddConduit("P", a, b, length: -1, 0.013, Shape.Circular(1));
        builder.AddConduit("Q", a, new(7), 10, 0.013, Shape.Circular(1));
        Assert.That(
            Assert.Throws<ModelException>(() => builder.Build(60))!.Errors.Select(error => error[..18]),
            Is.EqualTo(["Node a: its name i", "Node A: its invert", "Link P: its length", "Link Q: it ends at"]));
    }

    [Test]
    public void ARimBelowACrownAndAnEmptyModelAreRefused()
    {
        ModelBuilder builder = new();
        Assert.That(() => builder.Build(60), Throws.TypeOf<ModelException>().With.Message.Contains("no nodes"));
        builder.AddConduit("P", builder.AddJunction("A", 1, 0.5), builder.AddOutfall("B", 0), 10, 0.013, Shape.Circular(0.8));
        Assert.That(() => builder.Build(60), Throws.TypeOf<ModelException>().With.Message.Contains("0.8 m or more"));
    }

    [Test]
    public void AWrongArgumentAddsNothing()
    {
        ModelBuilder builder = new();
        NodeId node = builder.AddJunction("A", 0, 1);
        Action[] wrong =
        [
            () => builder.AddJunction(" ", 0, 1), () => builder.AddTank("T", 0, 1, []),
            () => builder.AddTank("T", 0, 1, [(0, -1)]),
            () => builder.AddHydrograph(node, [(5, 1), (4, 1)]), () => builder.AddHydrograph(node, [(0, 1), (1, double.NaN)]),
            () => builder.AddInflow(new(1), 1), () => Shape.Channel(0, 1, 0), () => builder.Build(0),
            () => builder.AddWeir("W", node, node, 0, 1, 1, 1.8, new() { InitialSetting = 2 }),
            () => builder.AddOutfall("O", 0, new() { AtNormalDepth = true, Levels = [(0, 1)] }),
        ];
        Array.ForEach(wrong, action => Assert.That(action, Throws.InstanceOf<ArgumentException>()));
        Model model = builder.Build(60);
        Assert.That((model.Nodes.Count, model.Links.Count, model.Simulate().Balance.Inflow), Is.EqualTo((1, 0, 0.0)));
    }
}
