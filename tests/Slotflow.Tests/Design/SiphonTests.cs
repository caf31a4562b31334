using Slotflow.Design;

namespace Slotflow.Tests.Design;

/// <summary>Han's worked example, in feet.</summary>
internal sealed class SiphonTests
{
    private const double Foot = 0.3048;

    public static Siphon Example { get; } = new(
        1000 * Foot * Foot * Foot, 0.014, new(10 * Foot, 25 * Foot, 1.5, 1.5), 11 * Foot, 160 * Foot)
    {
        InletLength = 45 * Foot,
        OutletLength = 60 * Foot,
        ClosedLength = 22 * Foot,
        Bends = [SiphonBend.Of(15)!.Value, SiphonBend.Of(30)!.Value],
    };

    [TestCase(SiphonEnds.Streamlined, 1.213, 1.334, new[] { 0.036, 0.162, 0.090, 0.406, 0.046, 0.100, 0.325, 0.048 })]
    [TestCase(SiphonEnds.Tanks, 3.245, 3.569, new[] { 0.860, 0.518, 0.046, 0.100, 1.721 })]
    public void TheBudgetMatchesLineByLine(SiphonEnds ends, double total, double needed, double[] lines)
    {
        Siphon siphon = Example with { Ends = ends };
        Assert.That(siphon.Losses().Select(loss => loss.Head / Foot), Is.EqualTo(lines).Within(0.003));
        Assert.That((double[])[siphon.TotalLoss / Foot, siphon.HeadNeeded / Foot], Is.EqualTo([total, needed]).Within(0.005));
    }

    [Test]
    public void BrokenBackTransitionsLoseATenthMoreAtEachEnd() =>
        Assert.That(
            (Example with { Ends = SiphonEnds.BrokenBack }).TotalLoss / Foot, Is.EqualTo(1.213 + 2 * 0.162).Within(0.005));

    [Test]
    public void TheBarrelIsFoundFromItsHead()
    {
        double[] diameters = new double[2];
        Example.DiameterFor([1.334 * Foot, 1e-4], diameters);
        Assert.That(diameters[0] / Foot, Is.EqualTo(11).Within(0.01));
        Assert.That(diameters[1], Is.NaN);
    }

    [Test]
    public void ASharpBendNeedsItsOwnCoefficient() => Assert.That(SiphonBend.Of(31), Is.Null);
}
