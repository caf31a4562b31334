using Slotflow.Design;

namespace Slotflow.Tests.Design;

/// <summary>Tables 4 to 8 of Yoo and Lee (1999).</summary>
internal sealed class SelfCleansingTests
{
    private static readonly Sediment Foul = new(Sediment.FoulGrain), Combined = new(Sediment.CombinedGrain);
    private static readonly YooLee CastIron = new(PipeMaterial.CastIron, 0.5);
    private static readonly double[] FoulSizes = [0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];
    private static readonly double[] CombinedSizes = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];

    private static void AssertTable(Action<double[]> fill, double within, params double[] expected)
    {
        double[] actual = new double[expected.Length];
        fill(actual);
        Assert.That(actual, Is.EqualTo(expected).Within(within));
    }

    // The paper prints 0.707 for the foul sewer's velocity; its own Table 6 needs 0.763.
    [TestCase(Sediment.FoulGrain, 0.648, 0.763, 1.261)]
    [TestCase(Sediment.CombinedGrain, 1.211, 1.066, 1.084)]
    public void Table4ShortFormulas(double grain, double slope, double velocity, double diameter)
    {
        Sediment sediment = new(grain);
        Assert.That(1000 * SelfCleansing.LeastSlope(sediment, 1), Is.EqualTo(slope).Within(0.001));
        Assert.That(
            SelfCleansing.LeastVelocity(sediment, CastIron, 0.5), Is.EqualTo(velocity * Math.Pow(0.5, 0.206)).Within(0.003));
        Assert.That(
            SelfCleansing.DiameterForFlow(sediment, _ => CastIron, 0.3),
            Is.EqualTo(diameter * Math.Pow(0.3, 0.453)).Within(0.002));
    }

    [Test]
    public void Table5Slopes()
    {
        AssertTable(
            i => SelfCleansing.LeastSlope(Foul, FoulSizes.AsSpan(0, 5), i), 5e-5, 2.6e-3, 2.2e-3, 1.62e-3, 1.3e-3, 1.1e-3);
        AssertTable(i => SelfCleansing.LeastSlope(Combined, [0.25, .. CombinedSizes], i),
            5e-5, 4.8e-3, 4e-3, 3e-3, 2.4e-3, 2e-3, 1.73e-3, 1.5e-3, 1.35e-3, 1.2e-3);
        Assert.That(SewerCode.Slope(0.4), Is.EqualTo(2.5e-3).Within(1e-12));
    }

    [Test]
    public void Table6Velocities()
    {
        AssertTable(
            v => SelfCleansing.LeastVelocity(Foul, CastIron, FoulSizes, v), 0.003, 0.573, 0.595, 0.632, 0.661, 0.687, 0.709,
            0.729);
        AssertTable(v => SelfCleansing.CampVelocity(Foul, FoulSizes, v), 0.003, 0.646, 0.666, 0.699, 0.725, 0.748, 0.767, 0.784);
        AssertTable(v => SelfCleansing.LeastVelocity(Combined, CastIron, CombinedSizes, v),
            0.003, 0.832, 0.883, 0.924, 0.96, 0.990, 1.02, 1.043, 1.066);
        AssertTable(v => SelfCleansing.CampVelocity(Combined, CombinedSizes, v),
            0.003, 0.843, 0.884, 0.918, 0.946, 0.970, 0.992, 1.01, 1.03);
    }

    [Test]
    public void Table7DiametersForSlopes()
    {
        double[] slopes = [1e-3, 1.5e-3, 2e-3, 2.5e-3, 3e-3, 3.5e-3];
        AssertTable(d => SelfCleansing.DiameterForSlope(Foul, slopes, d), 0.002, 0.648, 0.432, 0.324, 0.259, 0.216, 0.185);
        AssertTable(d => SelfCleansing.DiameterForSlope(Combined, slopes, d), 0.002, 1.211, 0.808, 0.606, 0.485, 0.404, 0.346);
    }

    [Test]
    public void Table8DiametersForFlows()
    {
        double[] flows = [0.1, 0.2, 0.3, 0.4, 0.5];
        AssertTable(d => SelfCleansing.DiameterForFlow(Foul, _ => CastIron, flows, d), 0.002, 0.445, 0.609, 0.732, 0.834, 0.922);
        AssertTable(
            d => SelfCleansing.DiameterForFlow(Combined, _ => CastIron, flows, d), 0.002, 0.382, 0.523, 0.629, 0.716, 0.793);
    }

    // All four are fits to the same curve of Shields, so a wrong digit in one shows against the others.
    [Test]
    public void TheThresholdLawsAgree(
        [Values] ThresholdLaw law, [Values(2, 6, 20, 60, 150, 500, 1500, 1e4)] double n) => Assert.That(
        Sediment.Froude(law, n),
        Is.EqualTo(Enum.GetValues<ThresholdLaw>().Average(other => Sediment.Froude(other, n))).Within(n < 100 ? 25 : 15).Percent);

    [Test]
    public void ShearMeetsTheThresholdAtTheLeastSlopeAndVelocity()
    {
        ColebrookWhite law = new(0.0015);
        double[] shear = new double[1];
        SelfCleansing.BoundaryShear([0.1], [-SelfCleansing.LeastSlope(Foul, 0.4)], shear);
        double byVelocity = SelfCleansing.BoundaryShear(law, SelfCleansing.LeastVelocity(Foul, law, 0.4), 0.1);

        // ρ g (i D)/4, with Table 4's i D.
        Assert.That((double[])[shear[0], byVelocity, Foul.CriticalShear], Is.All.EqualTo(9.80665 * 0.648 / 4).Within(0.003));
    }

    [Test]
    public void GrainsOutsideTheFitsAreWarnedOf()
    {
        Assert.That(Foul.Warning, Is.Null);
        Assert.That(new Sediment(2e-5).Warning, Does.Contain("cohesive"));
        Assert.That(new Sediment(0.02) { Law = ThresholdLaw.YooKim }.Warning, Does.Contain("never levels off"));
    }
}
