using Slotflow.Design;

namespace Slotflow.Tests.Design;

internal sealed class ManholeLossTests
{
    private const double Foot = 0.3048, Cfs = Foot * Foot * Foot;

    [TestCase(0, 0.318, 0.154)]
    [TestCase(0.25, 0.450, 0.141)]
    [TestCase(0.5, 0.613, 0.318)]
    [TestCase(0.75, 0.923, 0.731)]
    [TestCase(1, 1.498, 1.424)]
    public void KimsCoefficients(double ratio, double square, double circular)
    {
        (CombiningLoss, double)[] shapes = [(CombiningLoss.Square, square), (CombiningLoss.Circular, circular)];
        foreach ((CombiningLoss loss, double expected) in shapes)
        {
            double[] pipes = new double[4];
            Assert.That(loss.PipeCoefficients([ratio, 2 * (1 - ratio), ratio, -1], 1, pipes), Is.EqualTo(ratio));
            Assert.That(loss.Coefficient(ratio), Is.EqualTo(expected).Within(0.00051));
            Assert.That(ratio * pipes[0] + (1 - ratio) * pipes[1], Is.EqualTo(expected).Within(0.00051));
            Assert.That(loss.HeadLoss(ratio, Math.Sqrt(4 * 9.80665)), Is.EqualTo(2 * expected).Within(0.0011));
        }
    }

    [Test]
    public void TheLateralsCoefficientIsSteadyAsItsFlowDies() =>
        Assert.That(CombiningLoss.Square.Lateral(0), Is.EqualTo(0.318 + 0.621).Within(1e-5));

    [Test]
    public void AUsersCurveIsInterpolated()
    {
        double[] k = new double[4];
        CombiningLoss.FromPoints([0.2, 0.6], [1, 2]).Coefficient([0, 0.3, 0.6, 1], k);
        Assert.That(k, Is.EqualTo([1, 1.25, 2, 2]).Within(1e-12));
        Assert.That(() => CombiningLoss.FromPoints([0.6, 0.2], [1, 2]), Throws.ArgumentException);
    }

    [Test]
    public void Hec22Example92Structure42()
    {
        AccessHoleOutlet outlet = new(2 * Foot, Math.PI * Foot * Foot, 6.75 * Cfs, 1.66 * Foot, 0.10 * Foot);
        AccessHoleLoss loss = AccessHole.Solve(outlet, Benching.Flat, [new(5.1 * Cfs, 90, 0), new(1.65 * Cfs, 180, 5.24 * Foot)]);
        Assert.That(
            (double[])[loss.InitialEnergy / Foot, loss.BenchingFactor, loss.AngleFactor, loss.PlungeFactor, loss.Energy / Foot],
            Is.EqualTo([1.68, -0.05, 2.40, 0.44, 1.74]).Within(0.005));
    }

    // With D = 1 and A = 1/√g, the discharge intensity is the flow.
    [TestCase(0.3, 0.7142)]
    [TestCase(2, 4)]
    public void ASupercriticalOutletIsUnderInletControl(double intensity, double energy) => Assert.That(
        AccessHole.Solve(new(1, 1 / Math.Sqrt(9.80665), intensity, 5, 1, IsSupercritical: true), Benching.Flat, []).InitialEnergy,
        Is.EqualTo(energy).Within(1e-4));

    [TestCase(0.8, -0.93)]
    [TestCase(1.75, -0.59)]
    [TestCase(3, -0.25)]
    public void BenchingFadesWithSubmergence(double energy, double factor) =>
        Assert.That(
            AccessHole.Solve(new(1, 0.785, 0.1, energy, 0), Benching.Full, []).BenchingFactor, Is.EqualTo(factor).Within(1e-12));

    [Test]
    public void LateralsFromBothSidesDoNotCancel() => Assert.That(
        AccessHole.Solve(new(1, 0.785, 1, 3, 0.1), Benching.Flat, [new(0.5, 90, 0), new(0.5, 270, 0)]).AngleFactor,
        Is.EqualTo(4.5 / Math.Sqrt(2)).Within(1e-12));

    [Test]
    public void TheLawsOfAStepAllocateNothing()
    {
        ColebrookWhite law = new(0.001);
        double Step() => CombiningLoss.Circular.PipeCoefficients(stackalloc double[] { 1, 2 }, 0, stackalloc double[2])
            + AccessHole.Solve(new(1, 0.785, 1, 3, 0.1), Benching.Half, stackalloc AccessHoleInflow[] { new(1, 90, 0) }).Energy
            + SelfCleansing.BoundaryShear(law, 1, 0.1);
        double first = Step();
        long before = GC.GetAllocatedBytesForCurrentThread();
        double second = Step();
        Assert.That((GC.GetAllocatedBytesForCurrentThread() - before, second), Is.EqualTo((0L, first)));
    }
}
