using Slotflow.Foundation;
using Slotflow.Results;
using Slotflow.Setup;
using Slotflow.Stepping;
using Slotflow.Swmm.Generator;
using Slotflow.Tests.Simulations;
using static System.FormattableString;

namespace Slotflow.Tests.Stepping;

internal sealed class LocalStepTests
{
    private static readonly Scenario Town = new City(700, 4).ToScenario();

    [Test]
    public void UnconnectedPipesAndStationsMoveNoPeak([Range(1, 4)] int seed)
    {
        Random random = new(seed);
        string own = Station("A", random);
        string others = Sewer("Z", random.Next(1, 1100), 0.004, "ZO") + "[OUTFALLS]\nZO 0 FREE\n[DWF]\nZ0 FLOW 0.02\n"
            + string.Concat(Enumerable.Range(0, 15 * seed).Select(i => Station($"S{i}x", random, length: 2)));
        (History alone, History among) = (Runs.Record(own, 1, 600), Runs.Record(others + own, 1, 600));
        using (Assert.EnterMultipleScope())
        {
            Assert.That(alone.Summary.Links[alone.Link("AP")].Pumping!.Value.Starts, Is.GreaterThan(1));
            Assert.That(
                alone.Network.Nodes.Select(node => among.Summary.Nodes[among.Node(node.Name)].MaxDepth.Value),
                Is.EqualTo(alone.Summary.Nodes.Select(node => node.MaxDepth.Value)).Within(1e-9));
            Assert.That(
                alone.Network.Links.Select(link => among.Summary.Links[among.Link(link.Name)].MaxFlow.Value),
                Is.EqualTo(alone.Summary.Links.Select(link => link.MaxFlow.Value)).Within(1e-9));
        }
    }

    /// <summary>From this size on, segments borrow their workspaces. The flat sewer has them step together, too.</summary>
    [Test]
    public void AHugeNetworkBesideItChangesNoResult([Values(1, 3)] int threads)
    {
        string own = Station("A", new(1)) + Sewer("F", 400, 0.0002, "FO") + "[OUTFALLS]\nFO 0 FIXED 2.5\n[DWF]\nF0 FLOW 0.03\n";
        string others = Sewer("Z", Garbage.ManyLinks, 0.01, "ZO") + "[OUTFALLS]\nZO 0 FREE\n";
        History alone = Runs.Record(own, 0.25, 900);
        History among = Runs.Record(Runs.Parse(own + others, 0.25), 900, new() { Threads = threads });
        Assert.That(
            alone.Network.Nodes.Select(node => among.Summary.Nodes[among.Node(node.Name)]), Is.EqualTo(alone.Summary.Nodes));
    }

    /// <summary>The ideal pump passes on three pulses of 0.01 L/s, under SWMM's threshold, and then two of 1 L/s.</summary>
    [Test]
    public void ATrickleIsPumpedButIsNoStart()
    {
        double[] peaks = [1e-5, 1e-5, 1e-5, 1e-3, 1e-3];
        string pulses = string.Concat(peaks.Select((peak, i) => Invariant($"Q {i}:00 0\nQ {i}:10 {peak}\nQ {i}:20 0\n")));
        History run = Runs.Record(
            "[JUNCTIONS]\nW 0 2\n[OUTFALLS]\nO 1 FREE\n[PUMPS]\nP W O * ON\n[INFLOWS]\nW FLOW Q\n[TIMESERIES]\n" + pulses, 5);
        PumpSummary pump = run.Summary.Links[0].Pumping!.Value;
        Assert.That(pump.Starts, Is.EqualTo(2));
        Assert.That(pump.Volume, Is.EqualTo(600 * peaks.Sum()).Within(1).Percent);
    }

    /// <summary>A well of area A with inflow I and a pump Q fills in A Δh / I and empties in A Δh / (Q − I).</summary>
    [Test]
    public void OtherStationsOnTheSameTrunkDoNotChangeAPumpsCycles([Values(0, 60)] int others)
    {
        // It fills for 500 s and empties for 125 s, so an hour holds five whole runs.
        string wells = string.Concat(Enumerable.Range(0, others + 1).Select(i => Invariant(
            $"[STORAGE]\nW{i} 0 4 1 FUNCTIONAL 0 0 {1 + 0.013 * i}\n[DWF]\nW{i} FLOW 0.002\n")
            + $"[PUMPS]\nP{i} W{i} T{2 * i} K OFF 2 1\n"));
        History run =
            Runs.Record(Sewer("T", 130, 0.01, "O", 1) + wells + "[OUTFALLS]\nO 0 FREE\n[CURVES]\nK Pump2 5 0.01\n", 1, 600);
        PumpSummary pump = run.Summary.Links[run.Link("P0")].Pumping!.Value;
        using (Assert.EnterMultipleScope())
        {
            Assert.That(pump.Starts, Is.EqualTo(5));
            Assert.That(pump.RunningTime, Is.EqualTo(5 * 125).Within(1).Percent);
            Assert.That(run.Summary.Balance.ErrorPercent, Is.EqualTo(0).Within(0.01));
        }
    }

    [Test]
    public void ASteadyFlowIsTheSameOnBothSidesOfEveryCut([Values(0.0005, 0.004, 0.05)] double slope)
    {
        Scenario scenario = Runs.Parse(Sewer("N", 700, slope, "O") + "[OUTFALLS]\nO 0 NORMAL\n[DWF]\nN0 FLOW 0.01\n", hours: 96);
        Simulation simulation = new Simulation(scenario).AdvanceTo(scenario.Duration);
        Snapshot state = Runs.Blank(scenario);
        simulation.Sample(simulation.Time, state);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(simulation.Segments.All, Has.Length.GreaterThan(1));
            Assert.That(state.LinkFlow, Is.All.EqualTo(0.01).Within(0.2).Percent);
        }
    }

    /// <summary>From slopes at which the segments are tied by backwater to those at which they are free.</summary>
    [Test]
    public void ASteadyFlowDoesNotSwingAcrossACut([Range(1, 16)] int fall)
    {
        double slope = 0.00025 * fall, flow = 2 * Math.Sqrt(slope);
        Scenario scenario = Runs.Parse(
            Sewer("N", 30, slope, "O", 0.6) + Invariant($"[OUTFALLS]\nO 0 NORMAL\n[DWF]\nN0 FLOW {flow}\n"), hours: 96);
        History run = Runs.Record(scenario, 1800, new() { Segments = 3 });
        Assert.That(run.States.TakeLast(48).SelectMany(state => state.LinkFlow), Is.All.EqualTo(flow).Within(0.3).Percent);
    }

    [Test]
    public void AQuietSewerTakesFewStepsBesideACyclingPump()
    {
        Scenario scenario = Runs.Parse(Station("A", new(1)), hours: 12);
        Simulation simulation = new Simulation(scenario).AdvanceTo(scenario.Duration);
        Assert.That(OwnerOf("AU0").Tally.Steps, Is.LessThan(OwnerOf("AW").Tally.Steps / 5));

        Segment OwnerOf(string node) => simulation.Segments.OwnerOfNode(
            scenario.Network.Nodes.Select(one => one.Name).ToList().IndexOf(node))!;
    }

    /// <summary>The branch has taken long steps for hours when the tide comes, and must be as level as still water is.</summary>
    [Test]
    public void BackwaterReachesASegmentInTheMiddleOfItsStep()
    {
        Scenario scenario = Runs.Parse(
            Sewer("N", 12, 0.004, "O", 0.6)
                + "[OUTFALLS]\nO 0 TIMESERIES Tide\n[TIMESERIES]\nTide 0 0 4:05 0 4:25 2.2 4:30 2.2 4:50 0\n",
            hours: 6);
        (History cut, History whole) = (Runs.Record(scenario, 60, new() { Segments = 4 }), Runs.Record(scenario, 60, Fine));
        Assert.That(whole.Summary.Nodes[whole.Node("N5")].MaxDepth.Value, Is.GreaterThan(0.5));
        Assert.That(
            cut.Summary.Nodes.Select(node => node.MaxDepth.Value),
            Is.EqualTo(whole.Summary.Nodes.Select(node => node.MaxDepth.Value)).Within(0.06));
    }

    [Test]
    public void ThreadsAndTheReportStepDoNotChangeABit([Values(2, 5)] int threads)
    {
        (History alone, History together) = (Runs.Record(Town, 600), Runs.Record(Town, 120, new() { Threads = threads }));
        using (Assert.EnterMultipleScope())
        {
            Assert.That(together.Summary.Nodes, Is.EqualTo(alone.Summary.Nodes));
            Assert.That(together.Summary.Links, Is.EqualTo(alone.Summary.Links));
            Assert.That(together.Summary.Balance, Is.EqualTo(alone.Summary.Balance));
            Assert.That(
                together.States.Where((_, i) => i % 5 == 4).SelectMany(state => state.LinkFlow),
                Is.EqualTo(alone.States.SelectMany(state => state.LinkFlow)));
        }
    }

    [Test]
    public void TheBooksExplainTheWholeBalance()
    {
        History run = Runs.Record(Town, 3600);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(run.Booked, Is.EqualTo(run.Summary.Balance.Unplaced).Within(1e-11 * run.Summary.Balance.Volumes.In));
            Assert.That(run.Summary.Balance.ErrorPercent, Is.EqualTo(0).Within(0.01));
        }
    }

    [Test]
    public void ASlabAllocatesNothing()
    {
        (Simulation simulation, Snapshot state) = (new(Town), Runs.Blank(Town));
        simulation.Watch(300, 300);
        new Simulation(Town).AdvanceTo(Town.Duration);
        simulation.AdvanceTo(1800).Sample(1500, state);
        long before = GC.GetAllocatedBytesForCurrentThread();
        while (!simulation.IsFinished)
        {
            simulation.Step();
            simulation.Sample(simulation.Time, state);
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    private static RunOptions Fine => new() { Segments = 1, FixedStep = 2 };

    /// <summary>A sewer to a wet well, a pump, and another sewer to an outfall.</summary>
    private static string Station(string name, Random random, int length = 70) =>
        Sewer(name + "U", length, 0.01, name + "W", floor: 3) + Sewer(name + "D", length, 0.005, name + "O") + Invariant($"""
            [STORAGE]
            {name}W 0 5 1.5 FUNCTIONAL 0 0 {1 + 2 * random.NextDouble()}
            [OUTFALLS]
            {name}O 0 FREE
            [PUMPS]
            {name}P {name}W {name}D0 {name}K OFF 2 1
            [CURVES]
            {name}K Pump2 5 {0.03 + 0.02 * random.NextDouble()}
            [DWF]
            {name}U0 FLOW 0.002
            {name}W FLOW 0.004

            """);

    /// <summary>Pipes of 50 m that fall to a floor, m, at a node that is defined elsewhere.</summary>
    private static string Sewer(string name, int count, double slope, string end, double diameter = 0.3, double floor = 0) =>
        string.Concat(Enumerable.Range(0, count).Select(i => Invariant($"""
            [JUNCTIONS]
            {name}{i} {floor + 50 * slope * (count - i)} 3
            [CONDUITS]
            {name}C{i} {name}{i} {(i + 1 < count ? $"{name}{i + 1}" : end)} 50 0.013 0 {(i + 1 < count ? 0 : floor)}
            [XSECTIONS]
            {name}C{i} CIRCULAR {diameter} 0 0 0

            """)));
}
