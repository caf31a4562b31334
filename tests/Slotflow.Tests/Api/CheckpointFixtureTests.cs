namespace Slotflow.Tests.Api;

/// <summary>Users keep checkpoints. If these fail after a release, migrate the old format; do not write it anew.</summary>
internal sealed class CheckpointFixtureTests
{
    private const double SavedAt = 2400;

    private static readonly string Fixture = Samples.InCheckout("tests/Slotflow.Tests/Api/station-version-1.checkpoint");

    // The solver may have been improved since the file was written, so the runs need only agree.
    [Test]
    public void AStoredCheckpointOfVersion1StillResumes()
    {
        using Run resumed = Samples.Station.Resume(Fixture), fresh = Samples.Station.Start();
        Assert.That(resumed.Time, Is.EqualTo(SavedAt));
        foreach (double time in (double[])[SavedAt, SavedAt + 600])
        {
            resumed.AdvanceTo(time);
            fresh.AdvanceTo(time);
            Assert.That(resumed.Heads.ToArray(), Is.EqualTo(fresh.Heads.ToArray()).Within(0.1));
        }

        resumed.AdvanceTo(double.PositiveInfinity);
        (WaterBalance balance, WaterBalance expected) = (resumed.Summarize().Balance, Samples.Station.Simulate().Balance);
        Assert.That(
            (double[])[balance.Inflow, balance.Outflow], Is.EqualTo([expected.Inflow, expected.Outflow]).Within(5).Percent);
        Assert.That(balance.ErrorPercent, Is.EqualTo(0).Within(0.01));
    }

    [Test]
    public void ABuiltModelKeepsItsFingerprintOfVersion1() =>
        Assert.That($"{Samples.Tank(60).Fingerprint:x32}", Is.EqualTo("08caf2fc22aaa838c8443094e2b1d945"));

    [Test]
    [Explicit("It replaces the stored file.")]
    public void RewriteTheCheckpointFixture()
    {
        using Run run = Samples.Station.Start();
        run.AdvanceTo(SavedAt);
        run.SaveCheckpoint(Fixture);
        Assert.That(Samples.Station.Resume(Fixture).Time, Is.EqualTo(SavedAt));
    }
}
