namespace Slotflow.Tests.Simulations;

/// <summary>Peaks that long steps, or weights frozen from the last step, could make or hide.</summary>
internal sealed class PeakTests
{
    /// <summary>By Manning's equation, a pipe of 0.2 m at 2% with an n of 0.01 carries 0.0302 m³/s half full.</summary>
    [Test]
    public void ASuddenInflowOntoATrickleDoesNotSurchargeASteepPipe()
    {
        History run = Runs.Record(
            """
            [JUNCTIONS]
            A 11.2 2
            B 10.6 2
            [OUTFALLS]
            O 10 FREE
            [CONDUITS]
            P A B 30 0.01 0 0
            Q B O 30 0.01 0 0
            [XSECTIONS]
            P CIRCULAR 0.2 0 0 0
            Q CIRCULAR 0.2 0 0 0
            [INFLOWS]
            A FLOW Burst
            [TIMESERIES]
            Burst 0:00:00 1e-6
            Burst 0:02:00 1e-6
            Burst 0:02:01 0.0302
            Burst 1:00:00 0.0302
            """, hours: 0.25);
        Assert.That(run.Summary.Nodes[run.Node("A")].MaxDepth.Value, Is.InRange(0.095, 0.16));
    }

    /// <summary>
    /// The flow rises in a straight line, so only the head that damping takes shows a long step's error.
    /// </summary>
    [Test]
    public void ASlowRampDownAShortChuteRaisesNoFalsePeak()
    {
        History run = Runs.Record(
            """
            [JUNCTIONS]
            A 0 9
            [OUTFALLS]
            O -1 FREE
            [CONDUITS]
            P A O 6 0.013 0.9 0.95
            [XSECTIONS]
            P CIRCULAR 1.4 0 0 0
            [INFLOWS]
            A FLOW Ramp
            [TIMESERIES]
            Ramp 0 0
            Ramp 0.5 33
            Ramp 1 33
            """, hours: 1);

        // The level grows with a flow that changes this slowly, so it is highest once the flow is.
        double[] depths = run.Depths("A");
        Assert.That(run.Summary.Nodes[run.Node("A")].MaxDepth.Value, Is.EqualTo(depths[^1]).Within(5).Percent);
    }
}
