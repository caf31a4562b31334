using Slotflow.Design;
using Slotflow.Sections;

namespace Slotflow.Tests.Design;

internal sealed class PipeFlowTests
{
    private static readonly Manning Law = new(0.013);
    private static readonly CircularSection Pipe = new(0.6);
    private static readonly double FullFlow = Math.PI * 0.09 * Math.Pow(0.15, 2.0 / 3) * Math.Sqrt(0.004) / 0.013;

    [Test]
    public void CapacityIsManningsFullFlow()
    {
        double[] flow = new double[1];
        PipeFlow.Capacity(Law, [0.6], [0.004], flow);
        Assert.That(flow[0], Is.EqualTo(FullFlow).Within(1e-12));
    }

    // A circle carries half its full flow when half full, and all of it again at 0.8196 of its depth.
    [Test]
    public void NormalDepthIsTheLowerRoot()
    {
        double[] depth = new double[3];
        PipeFlow.NormalDepth(Pipe, Law, [0.004, 0.004, 0.004], [FullFlow / 2, FullFlow * 0.999999, FullFlow * 1.01], depth);
        Assert.That(depth, Is.EqualTo([0.3, 0.8196 * 0.6, double.NaN]).Within(1e-4));
    }

    [Test]
    public void CriticalDepthMatchesItsClosedForms()
    {
        double[] depth = new double[1];
        PipeFlow.CriticalDepth(Pipe, [Math.Sqrt(9.80665 * Math.Pow(Math.PI * 0.045, 3) / 0.6)], depth);
        Assert.That(depth[0], Is.EqualTo(0.3).Within(1e-8));
        Assert.That(
            PipeFlow.CriticalDepth(new RectangularSection(3, 2, false), 4), Is.EqualTo(Math.Cbrt(4 / 9.80665)).Within(1e-8));
    }

    [TestCase(0.999, 0.6)]
    [TestCase(1.001, 0.7)]
    [TestCase(100, double.NaN)]
    public void TheSmallestSizeJustCarriesTheFlow(double share, double size) =>
        Assert.That(
            PipeFlow.SmallestSize(_ => Law, 0.004, share * FullFlow, PipeFlow.MetricSizes, 0.001),
            Is.EqualTo(size).Within(1e-12));
}
