using Slotflow.Design;

namespace Slotflow.Tests.Design;

internal sealed class FrictionLawTests
{
    private static readonly FrictionLaw[] Laws =
    [
        new Manning(0.013), new HazenWilliams(120), new ColebrookWhite(0), new ColebrookWhite(0.003),
        new YooKang(PipeMaterial.CastIron, 0.45), new YooLee(PipeMaterial.CastIron, 0.45),
    ];

    [Test]
    public void ColebrookWhiteSatisfiesItsEquation(
        [Values(4e3, 1e5, 1e8)] double reynolds, [Values(0, 1e-5, 0.05)] double relative)
    {
        double x = 1 / Math.Sqrt(new ColebrookWhite(relative).Factor(reynolds * 1e-6, 0.25));
        Assert.That(x, Is.EqualTo(-2 * Math.Log10(relative / 3.7 + 2.51 * x / reynolds)).Within(1e-7));
    }

    [Test]
    public void WithNoRoughnessItIsTheSmoothPipeLaw([Values(1e4, 1e6)] double reynolds)
    {
        double root = Math.Sqrt(new ColebrookWhite(0).Factor(reynolds * 1e-6, 0.25));
        Assert.That(1 / root, Is.EqualTo(2 * Math.Log10(reynolds * root) - 0.8).Within(0.001));
    }

    [Test]
    public void HazenWilliamsAgreesWithThePaper([Values(0.3, 1)] double diameter, [Values(100, 140)] double c) => Assert.That(
        new HazenWilliams(c).Factor(1.5, diameter / 4),
        Is.EqualTo(1060 * Math.Pow(c, -1.85) * Math.Pow(1.5e6 * diameter, -0.15)).Within(2).Percent);

    [Test]
    public void ManningGivesItsOwnSlopeAndN()
    {
        Manning law = new(0.013);
        Assert.That(law.Slope(-2, 0.125), Is.EqualTo(-0.013 * 0.013 * 4 * 16).Within(1e-12));
        Assert.That(law.EquivalentManning(2, 0.3), Is.EqualTo(0.013).Within(1e-12));
    }

    [TestCase(1.5, 0.1)]
    [TestCase(-0.2, 0.6)]
    public void HazenWilliamsGivesTheNOfItsOwnSlope(double velocity, double radius)
    {
        double speed = Math.Abs(velocity), slope = Math.Pow(speed / (0.849 * 120 * Math.Pow(radius, 0.63)), 1 / 0.54);
        Assert.That(
            new HazenWilliams(120).EquivalentManning(velocity, radius),
            Is.EqualTo(Math.Pow(radius, 2.0 / 3) * Math.Sqrt(slope) / speed).Within(1e-12));
    }

    // Table 2, without the 0.016 m wrought-iron pipe of H. Smith, which departs from the trend and which the fit leaves out.
    [TestCase(PipeMaterial.GalvanizedIron, 0.009, 0.099, -0.053)]
    [TestCase(PipeMaterial.GalvanizedIron, 0.012, 0.095, -0.090)]
    [TestCase(PipeMaterial.GalvanizedIron, 0.016, 0.130, -0.134)]
    [TestCase(PipeMaterial.GalvanizedIron, 0.022, 0.162, -0.169)]
    [TestCase(PipeMaterial.GalvanizedIron, 0.026, 0.070, -0.052)]
    [TestCase(PipeMaterial.GalvanizedIron, 0.051, 0.074, -0.073)]
    [TestCase(PipeMaterial.GalvanizedIron, 0.102, 0.100, -0.119)]
    [TestCase(PipeMaterial.CastIron, 0.102, 0.040, -0.039)]
    [TestCase(PipeMaterial.CastIron, 0.203, 0.075, -0.105)]
    [TestCase(PipeMaterial.CastIron, 0.305, 0.104, -0.136)]
    [TestCase(PipeMaterial.CastIron, 0.406, 0.108, -0.152)]
    [TestCase(PipeMaterial.CastIron, 0.610, 0.191, -0.194)]
    [TestCase(PipeMaterial.CastIron, 1.016, 0.023, -0.034)]
    [TestCase(PipeMaterial.CastIron, 1.219, 0.035, -0.071)]
    [TestCase(PipeMaterial.CastIron, 1.549, 0.067, -0.123)]
    [TestCase(PipeMaterial.WroughtIron, 0.009, 0.143, -0.140)]
    [TestCase(PipeMaterial.WroughtIron, 0.016, 0.155, -0.153)]
    [TestCase(PipeMaterial.WroughtIron, 0.041, 0.098, -0.113)]
    [TestCase(PipeMaterial.WroughtIron, 0.053, 0.091, -0.122)]
    [TestCase(PipeMaterial.WroughtIron, 0.079, 0.090, -0.124)]
    [TestCase(PipeMaterial.WroughtIron, 0.127, 0.066, -0.100)]
    [TestCase(PipeMaterial.WroughtIron, 0.152, 0.100, -0.134)]
    [TestCase(PipeMaterial.WroughtIron, 0.203, 0.110, -0.141)]
    public void YooAndKangsFitsFollowTheirMeasuredPairs(PipeMaterial material, double diameter, double alpha, double beta)
    {
        YooKang law = new(material, diameter);
        Assert.That(law.Factor(1, diameter / 4), Is.EqualTo(alpha * Math.Pow(diameter / 1e-6, beta)).Within(18).Percent);
        Assert.That(law.Warning(1, diameter / 4), Is.Null);
    }

    [Test]
    public void LawsWarnOutsideTheirRanges()
    {
        Assert.That(new YooKang(PipeMaterial.GalvanizedIron, 1).Warning(1, 0.25), Does.Contain("0.026 to 0.102"));
        Assert.That(new YooLee(PipeMaterial.WroughtIron, 2).Warning(1, 0.5), Does.Contain("nearest size"));
        Assert.That(new ColebrookWhite(0.06).Warning(1, 0.25), Does.Contain("5%"));
        Assert.That(new Manning(0.013).Warning(0.003, 0.25), Does.Contain("turbulent"));
    }

    [Test]
    public void EveryLawIsFiniteAndContinuousDownToRest(
        [ValueSource(nameof(Laws))] FrictionLaw law, [Values(0, 1e-3, 0.1)] double radius)
    {
        double last = law.Factor(0, radius);
        Assert.That(last, Is.InRange(1e-3, 1));
        for (double velocity = 1e-6; velocity < 10; velocity *= 1.1)
        {
            Assert.That(law.Factor(-velocity, radius), Is.EqualTo(last).Within(4).Percent);
            last = law.Factor(velocity, radius);
        }
    }

    [Test]
    public void VelocityAtUndoesTheSlope([ValueSource(nameof(Laws))] FrictionLaw law)
    {
        double[] slope = new double[1];
        law.Slope([1.3], [0.11], slope);
        Assert.That(law.VelocityAt(Math.Sqrt(9.80665 * 0.11 * slope[0]), 0.11), Is.EqualTo(1.3).Within(1e-9));
    }

    [Test]
    public void SpansMustBeOfOneLength() =>
        Assert.That(() => Laws[0].Factor([1, 2], [1], new double[2]), Throws.InstanceOf<ArgumentException>());
}
