using System.Text.Json;
using Slotflow.Tests.Api;
using Slotflow.Tests.Swmm;

namespace Slotflow.Tests.Released;

/// <summary>
/// Each archive holds a model, a checkpoint of version 1, and in reported.json what the release said on resuming it: the time,
/// the state, every property of the summary so far, and the totals that it went on to.
/// </summary>
[TestFixture("station", Description = "Runoff, a rule, a gate on the move, a pump and a flood")]
[TestFixture("station-in-segments", Description = "The same in two segments, with short cells")]
[TestFixture("town-set-by-host", Description = "An inflow and an outfall level that the host has set")]
[TestFixture("city-overlap-2", Description = "Four segments with an overlap of 2, manhole losses and rules")]
[TestFixture("cycled-pumps", Description = "1,005 links, so that pumps are switched within steps")]
[TestFixture("skipped-processes", Description = "Inlets, LID, groundwater, snow, a GHCN file and a pollutant, all skipped")]
internal sealed class ReleasedCheckpointTests(string name)
{
    private Model model = null!;
    private byte[] checkpoint = null!;
    private Dictionary<string, double[]> reported = null!;

    [OneTimeSetUp]
    public void Unpack()
    {
        using Scratch files = Release.Unpack($"checkpoints/{name}.zip");
        (model, checkpoint) = (Model.Load(files["model.inp"]), File.ReadAllBytes(files["run.checkpoint"]));
        reported = JsonSerializer.Deserialize<Dictionary<string, double[]>>(files.Read("reported.json"))!;
    }

    [Test]
    public void ItKeepsItsTimeAndItsWater()
    {
        using Run run = model.ResumeFrom(new MemoryStream(checkpoint));
        WaterBalance balance = run.Summarize().Balance;
        using (Assert.EnterMultipleScope())
        {
            Assert.That(run.Time, Is.EqualTo(reported["Time"][0]));
            Assert.That(run.Heads.ToArray(), Is.EqualTo(reported["Heads"]).Within(1e-6));
            Assert.That(run.Flows.ToArray(), Is.EqualTo(reported["Flows"]).Within(1e-6));
            Assert.That(run.Volumes.ToArray(), Is.EqualTo(reported["Volumes"]).Within(1e-6));
            AssertKept("Balance.", [balance]);
        }
    }

    [Test]
    public void ItKeepsItsResultsSoFar()
    {
        using Run run = model.ResumeFrom(new MemoryStream(checkpoint));
        RunResult result = run.Summarize();
        using (Assert.EnterMultipleScope())
        {
            Assert.That(result.Steps, Is.EqualTo(reported["Steps"][0]));
            AssertKept("Nodes.", result.Nodes);
            AssertKept("Links.", result.Links);
        }
    }

    // The solver may have been improved since, so the rest of the run need only agree.
    [Test]
    public void ItRunsOnWithItsWaterAccountedFor()
    {
        using Run run = model.ResumeFrom(new MemoryStream(checkpoint));
        WaterBalance balance = run.RunToEnd().Balance;
        using (Assert.EnterMultipleScope())
        {
            Assert.That(balance.Inflow, Is.EqualTo(reported["FinalInflow"][0]).Within(0.5).Percent);
            Assert.That(balance.Outflow, Is.EqualTo(reported["FinalOutflow"][0]).Within(5).Percent);
            Assert.That(balance.ErrorPercent, Is.EqualTo(0).Within(0.01));
        }
    }

    private void AssertKept<T>(string prefix, IReadOnlyList<T> items)
    {
        string[] keys = [.. reported.Keys.Where(key => key.StartsWith(prefix, StringComparison.Ordinal))];
        Assert.That(keys, Is.Not.Empty);
        foreach (string key in keys)
        {
            IEnumerable<object?> values = items.Select(item => typeof(T).GetProperty(key[prefix.Length..])!.GetValue(item));
            Assert.That(values, Is.EqualTo(reported[key]).Within(1e-6), key);
        }
    }
}

internal sealed class ReleasedSkippingTests
{
    [Test]
    public void ARunGoesOnWithoutWhatTheReleaseSkippedAndSaysSoAlsoAfterAnotherCheckpoint()
    {
        using Scratch files = Release.Unpack("checkpoints/skipped-processes.zip");
        var model = Model.Load(files["model.inp"]);
        using Run run = model.Resume(files["run.checkpoint"]);
        run.AdvanceTo(run.Time + 600);
        run.SaveCheckpoint(files["later.checkpoint"]);
        using Run later = model.Resume(files["later.checkpoint"]);
        (RunResult result, RunResult again) = (run.RunToEnd(), later.RunToEnd());
        PollutantResult solids = result.Pollutants[0];
        using (Assert.EnterMultipleScope())
        {
            Assert.That(run.Warnings[^1], Does.Contain("street inlets, LID controls, groundwater, snow, evaporation"));
            Assert.That(later.Warnings, Is.EqualTo(run.Warnings));
            Assert.That(later.Heads.ToArray(), Is.EqualTo(run.Heads.ToArray()));
            Assert.That(again.Pollutants[0].Outflow, Is.Positive.And.EqualTo(solids.Outflow));
            Assert.That((result.Lids.Count, result.Aquifers.Count), Is.EqualTo((0, 0)));
            Assert.That((solids.ErrorPercent, solids.LandErrorPercent), Is.EqualTo((0.0, 0.0)).Within(1e-7));
        }
    }
}

internal sealed class ReleasedFingerprintTests
{
    [Test]
    public void ABuiltModelKeepsItsFingerprintOfVersion1() =>
        Assert.That($"{Samples.Tank(60).Fingerprint:x32}", Is.EqualTo("08caf2fc22aaa838c8443094e2b1d945"));
}
