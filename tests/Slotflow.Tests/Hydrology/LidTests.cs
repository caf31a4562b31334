using Slotflow.Hydrology;
using Slotflow.Hydrology.Lid;
using Slotflow.Tests.Swmm;
using static Slotflow.Tests.Hydrology.Land;
using static Slotflow.Tests.Hydrology.LandRun;

namespace Slotflow.Tests.Hydrology;

internal sealed class LidTests
{
    /// <summary>100 m² that sheds all its rain at once, unless a unit covers it.</summary>
    private const string Plot = "[SUBCATCHMENTS]\nS G J1 0.01 100 10 1 0\n[SUBAREAS]\nS 0 0 0 0 100 OUTLET\n";

    private const string Barrel = "L RB\nL STORAGE 900 0 0 0\n";

    // dh/dt = −C √h, so √h falls from 30 at C / 2 = 5 an hour, and the flow C √h in a straight line.
    [TestCase(0)]
    [TestCase(7.5)]
    public void ABarrelEmptiesAsTorricelliSaysAfterItsDelay(double delay)
    {
        LandRun run = Covered(Barrel + FormattableString.Invariant($"L DRAIN 10 0.5 0 {delay}"), saturation: 100);
        Assert.That(Outflow(run, Math.Max(delay - 0.1, 0)), Is.Zero);
        Assert.That(Outflow(run, delay + 0.2), Is.EqualTo(290).Within(1).Percent);
        Assert.That(Outflow(run, delay + 3), Is.EqualTo(150).Within(1).Percent);
        Assert.That(run.After(delay + 12).LidDrainage, Is.EqualTo(90).Within(0.1).Percent);
        Assert.That(run.Delivered[0], Is.EqualTo(90).Within(0.1).Percent);
    }

    [Test]
    public void ADrainStopsAtItsOffset() => Assert.That(
        Covered(Barrel + "L DRAIN 10 0.5 300 0", saturation: 100).After(24).Lids[0].FinalStorage, Is.EqualTo(0.3).Within(1e-9));

    // It fills at 10 mm/h to 50 mm by 5 h, then falls at 30 − 10 to 20 mm by 6.5 h, and fills again until 9.5 h.
    [TestCase(4, 0.040)]
    [TestCase(6, 0.030)]
    [TestCase(9, 0.045)]
    public void ADrainOpensAndClosesAtItsLevels(double hours, double depth) => Assert.That(
        Covered(Barrel + "L DRAIN 30 0 0 0 50 20", rain: Steady(10, 12)).After(hours).Lids[0].FinalStorage,
        Is.EqualTo(depth).Within(0.001));

    // A factor of h / 900 on a steady 300 mm/h gives dh/dt = −h / 3.
    [Test]
    public void ACurveThrottlesTheDrain() => Assert.That(
        Covered(Barrel + "L DRAIN 300 0 0 0 0 0 K\n[CURVES]\nK CONTROL 0 0 900 1", saturation: 100).After(3).Lids[0].FinalStorage,
        Is.EqualTo(0.9 / Math.E).Within(0.5).Percent);

    [Test]
    public void RainOnACoveredBarrelRunsOff()
    {
        RunoffSummary summary = Covered("L RB\nL STORAGE 900 0 0 0 YES", rain: [10]).After(6);
        Assert.That((summary.Runoff, summary.Lids[0].FinalStorage), Is.EqualTo((1.0, 0.0)).Within(1e-3));
    }

    // 100 mm of voids under a berm of 20 mm fill at 50 − 10 mm/h, so it spills from 3 h to 5 h, and empties 12 h later.
    [Test]
    public void ATrenchFillsSpillsAndSeepsAway()
    {
        LandRun run = Covered("L IT\nL SURFACE 20 0 0 0 0\nL STORAGE 200 1 10 0", rain: Steady(50, 5));
        Assert.That((Outflow(run, 2.9), Outflow(run, 4)), Is.EqualTo((0.0, 40.0)).Within(0.1));
        Assert.That(run.After(11).Lids[0].FinalStorage, Is.EqualTo(0.06).Within(3e-4));
        LidFlows flows = run.After(18).Lids[0].Flows;
        Assert.That((flows.Overflow, flows.Exfiltrated), Is.EqualTo((0.08, 0.17)).Within(1e-9));
    }

    // With the deficit u, D du/dt = K e^(−s u), so u = ln(1 + s K t / D) / s, until field capacity.
    [TestCase(2)]
    [TestCase(12)]
    [TestCase(2000)]
    public void ARainGardenDrainsByItsConductivity(double hours)
    {
        LandRun run =
            Covered("L RG\nL SURFACE 100 0 0 0 0\nL SOIL 500 0.5 0.2 0.1 20 10 50\nL STORAGE 0 0.75 1000 0", saturation: 100);
        double deficit = Math.Min(Math.Log(1 + 10 * 20 * hours / 500) / 10, 0.3);
        Assert.That(run.After(hours).Lids[0].Flows.Exfiltrated, Is.EqualTo(0.5 * deficit).Within(0.5).Percent);
    }

    // Steady percolation K e^(−s u) = 20 mm/h sets the moisture, and C √h = 20 − 4 the level over the drain.
    [Test]
    public void ABioRetentionCellSettlesWhereEachLayerPassesTheRain()
    {
        LandRun run = Covered(
            "L BC\nL SURFACE 100 0 0 0 0\nL SOIL 300 0.5 0.2 0.1 100 10 50\nL STORAGE 300 1 4 0\nL DRAIN 2 0.5 50 0",
            rain: Steady(20, 60));
        Assert.That(Outflow(run, 59), Is.EqualTo(16).Within(0.1).Percent);
        double stored = 0.3 * (0.5 - Math.Log(5) / 10) + 0.5 * (0.05 + 0.064);
        Assert.That(run.After(59.5).Lids[0].FinalStorage, Is.EqualTo(stored).Within(0.1).Percent);
    }

    // Full to the berm, the drain has 300 + 300 + 100 mm of head, and the rest of the rain spills.
    [Test]
    public void AFloodedCellPressesOnItsDrain()
    {
        LandRun run = Covered(
            "L BC\nL SURFACE 100 0 0 0 0\nL SOIL 300 0.5 0.2 0.1 100 10 50\nL STORAGE 300 1 0 0\nL DRAIN 0.01 1 0 0",
            saturation: 100, rain: Steady(50, 10));
        LidFlows before = run.After(8).Lids[0].Flows, after = run.After(9).Lids[0].Flows;
        Assert.That(
            (after.Drained - before.Drained, after.Overflow - before.Overflow), Is.EqualTo((0.007, 0.043)).Within(2).Percent);
    }

    // The drain has the storage's 300 mm of head, and not the 100 mm behind the berm.
    [Test]
    public void AFloodedTrenchDrainsAsAFullOneDoesAsInSwmm()
    {
        LandRun run = Covered("L IT\nL SURFACE 100 0 0 0 0\nL STORAGE 300 1 0 0\nL DRAIN 0.01 1 0 0", 100, rain: Steady(50, 10));
        Assert.That(run.After(9).Lids[0].Flows.Drained, Is.EqualTo(0.027).Within(0.1).Percent);
    }

    // Its offset is 50 mm up in the soil. Once the water stands above that, all of a steady rain leaves by it, at every moment.
    [Test]
    public void ADrainThatIsRaisedIntoTheSoilRunsSteadily([Values(2, 20)] double rain)
    {
        LandRun run = Covered(
            "L BC\nL SURFACE 200 0 0 0 0\nL SOIL 300 0.45 0.27 0.04 150 5 49\nL STORAGE 450 0.9 0 0\nL DRAIN 30 0.55 500 0",
            saturation: 100, rain: Steady(rain, 12));
        Assert.That(Enumerable.Range(60, 50).Select(k => Outflow(run, k / 10.0)), Is.All.EqualTo(rain).Within(1).Percent);
    }

    [Test]
    public void EvaporationDriesASoilToItsWiltingPointAndNoFurther()
    {
        LandRun run = Covered("L RG\nL SOIL 500 0.5 0.3 0.1 20 10 50\n[EVAPORATION]\nCONSTANT 5", saturation: 50);
        Assert.That(run.After(240).Evaporation, Is.EqualTo(5).Within(0.1).Percent);
        Assert.That(run.After(1000).Lids[0].FinalStorage, Is.EqualTo(0.05).Within(1e-9));
    }

    // The mat passes (W / A) (√S / n) φ d^(5/3) = 10 mm/h.
    [Test]
    public void AGreenRoofsMatHoldsManningsDepth()
    {
        LandRun run = Covered("L GR\nL SURFACE 20 0 0.1 1 0\nL SOIL 100 0.5 0.2 0.1 100 10 50\nL DRAINMAT 50 0.5 0.1",
            rain: Steady(10, 24));
        double mat = Math.Pow(10 * MillimetrePerHour / (0.1 * 0.5), 0.6);
        Assert.That(run.After(23).Lids[0].FinalStorage - 0.1 * (0.5 - Math.Log(10) / 10),
            Is.EqualTo(0.5 * mat).Within(0.1).Percent);
    }

    // 25 mm of voids seal after 20 times as much, so at 50 mm/h the permeability 100 (1 − t / 10 h) is passed after 5 h.
    [TestCase("", 0.125)]
    [TestCase("0.2 1", 0)]
    public void APavementClogsUnlessItIsCleaned(string cleaning, double spilt)
    {
        LandRun run = Covered($"L PP\nL PAVEMENT 50 1 0 100 20 {cleaning}\nL STORAGE 300 1 500 0", rain: Steady(50, 10));
        Assert.That(run.After(12).Lids[0].Flows.Overflow, Is.EqualTo(spilt).Within(5e-4));
    }

    // The floor seeps 20 (1 − t / 10 h) mm/h of the 50 that come.
    [Test]
    public void AStoragesFloorClogs() => Assert.That(
        Covered("L IT\nL STORAGE 1000 1 20 1", rain: Steady(50, 12)).After(20).Lids[0].Flows.Exfiltrated,
        Is.EqualTo(0.1).Within(0.1).Percent);

    [Test]
    public void ARoofsGuttersCarryWhatTheyCan()
    {
        LandRun run = Covered("L RD\nL SURFACE 2 0 0.015 4 0\nL DRAIN 12 0 0 0", usage: "0 0 * O1", rain: Steady(30, 3));
        run.At(2);
        double[] nodes = new double[Nodes];
        run.Runoff.AddRates(2 * Hour, nodes);
        Assert.That(nodes[..2].Select(flow => flow / 100 / MillimetrePerHour), Is.EqualTo([18, 12]).Within(0.1).Percent);
        double sheet = Math.Pow(30 * MillimetrePerHour / (0.1 * 0.2 / 0.015), 0.6);
        Assert.That(run.After(2.5).Lids[0].FinalStorage, Is.EqualTo(0.002 + sheet).Within(0.1).Percent);
    }

    // A bed of 8 m with banks of 1 in 2, at a depth of 5 mm; the swale is 10 m long.
    [Test]
    public void ASwaleRunsAtItsNormalDepth()
    {
        const double Area = 0.005 * (8 + 2 * 0.005);
        double flow = Area * Math.Pow(Area / (8 + 0.01 * Math.Sqrt(5)), 2.0 / 3) * 0.1 / 0.2;
        LandRun run = Covered("L VS\nL SURFACE 500 0 0.2 1 2", rain: Steady(flow / 100 / MillimetrePerHour, 6));
        Assert.That(run.After(5).Lids[0].FinalStorage * 100, Is.EqualTo(10 * Area).Within(0.1).Percent);
    }

    [Test]
    public void ASwaleLosesWaterOverItsWettedWidth()
    {
        LandRun run = Covered("L VS\nL SURFACE 500 0 0.2 1 2\n[INFILTRATION]\nS 10 10 0 7 0", rain: Steady(30, 6));
        Assert.That(Outflow(run, 5), Is.EqualTo(30 - 0.8 * 10).Within(0.05));
    }

    // The unit is a tenth of the plot. It gets its own 1 mm, and its shares of the 4.5 mm from each of the other two parts.
    [Test]
    public void AUnitTreatsItsSharesOfBothParts()
    {
        LandRun run = new(
            $"{Plot.Replace("0.01 100", "0.01 50")}[LID_CONTROLS]\n{Barrel}[LID_USAGE]\nS L 2 5 0 0 60 0 * * 20", 10);
        Assert.That(run.After(6).Lids[0].FinalStorage * 10, Is.EqualTo(0.1 + 0.45 * (0.6 + 0.2)).Within(1e-9));
        Assert.That(run.Delivered[0], Is.EqualTo(0.45 * (0.4 + 0.8)).Within(0.1).Percent);
    }

    [Test]
    public void OutflowCanReturnToThePerviousPart()
    {
        LandRun run = new(
            $"{Plot.Replace("0.01 100", "0.01 50")}[INFILTRATION]\nS 500 500 0 7 0\n"
            + $"[LID_CONTROLS]\n{Barrel}L DRAIN 10 0.5 0 0\n[LID_USAGE]\nS L 1 10 0 0 100 1",
            10);
        Assert.That((run.After(24).Infiltration, run.Delivered[0]), Is.EqualTo((1.0, 0.0)).Within(1e-3));
    }

    [Test]
    public void ADrainCanLeadOntoOtherLandAndRunonReachesAUnitThatCoversIt()
    {
        LandRun run = new(
            $"{Plot}{Plot.Replace("\nS ", "\nBelow ")}[LID_CONTROLS]\n{Barrel}L DRAIN 10 0.5 0 0\n"
            + "Pit IT\nPit STORAGE 2000 1 0 0\n"
            + "[LID_USAGE]\nS L 1 100 0 50 0 0 * Below\nBelow Pit 1 100 0 0 0 0");
        RunoffSummary summary = run.After(24);
        Assert.That((summary.Lids[1].FinalStorage, summary.LidDrainage), Is.EqualTo((0.45, 0.0)).Within(1e-3));
    }

    [TestCase("L SURFACE 1 0 0 0 0", "", "has no kind")]
    [TestCase("L BC", "", "needs a SOIL layer")]
    [TestCase("L BC\nL SOIL 100 0.3 0.4 0.1 10 10 50", "", "must rise in that order")]
    [TestCase("L PP\nL PAVEMENT 100 0.2 0 0 0", "", "permeability above zero")]
    [TestCase(Barrel + "L DRAIN 1 0.5 0 0 20 30", "", "open at a higher level")]
    [TestCase(Barrel + "L DRAIN 1 0.5 0 0 0 0 K", "", "curve 'K' is not defined")]
    [TestCase(Barrel, "S L 2 50 0 0 0 0", "cover more than its area")]
    [TestCase(Barrel, "S L 1 10 0 0 60 0", "treat over 100%")]
    [TestCase(Barrel, "S L 1 10 0 120 0 0", "must be 100 or less")]
    [TestCase("L VS\nL SURFACE 500 0 0.2 1 2", "", "more than zero for a swale")]
    public void AWrongUnitIsRefused(string control, string usage, string message) => Assert.That(
        string.Join('\n', SampleModel.ErrorsWith(
            $"{Opening}{Series()}{Plot}[LID_CONTROLS]\n{control}\n[LID_USAGE]\nS L 1 10 0 0 60 0\n{usage}")),
        Does.Contain(message));

    /// <summary>One unit, 10 m wide, covers the plot.</summary>
    private static LandRun Covered(string control, int saturation = 0, string usage = "0 0", double[]? rain = null) =>
        new($"{Plot}[LID_USAGE]\nS L 1 100 10 {saturation} {usage}\n[LID_CONTROLS]\n{control}", rain ?? []);

    /// <summary>mm/h.</summary>
    private static double Outflow(LandRun run, double hours) => run.At(hours).Runoff[0] / 100 / MillimetrePerHour;
}
