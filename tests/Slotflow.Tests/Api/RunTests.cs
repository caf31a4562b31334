namespace Slotflow.Tests.Api;

internal sealed class RunTests
{
    private static readonly NodeId Tank = new(0), River = new(2);
    private static readonly LinkId Pump = new(0), Gate = new(1);

    [Test]
    public void HourlyStridesForFiftyDaysEndOnTheHour()
    {
        using Run run = Samples.Tank(50 * 86400, area: 1000).Start();
        run.SetInflow(Tank, 0.001);
        for (int hour = 1; hour <= 50 * 24; hour++)
        {
            run.AdvanceTo(run.Time + 3600);
            Assert.That(run.Time, Is.EqualTo(3600.0 * hour));
            Assert.That(run.Depths[Tank], Is.EqualTo(1 + 0.0036 * hour).Within(1e-6));
        }

        Assert.That((run.IsFinished, run.Step()), Is.EqualTo((true, false)));
    }

    // A caller's sums of tenths leave slivers before round times and before the end.
    [Test]
    public void ASliverOfTimeMovesNoWater()
    {
        using Run run = Samples.Town.Start();
        for (double time = 600; time < Samples.Town.Duration; time += 600)
        {
            run.AdvanceTo(Math.BitDecrement(time));
            double[] before = run.Heads.ToArray();
            run.AdvanceTo(time);
            Assert.That(run.Time, Is.EqualTo(time));
            Assert.That(run.Heads.ToArray(), Is.EqualTo(before).Within(0.005), $"at {time} s");
        }

        run.AdvanceTo(Math.BitDecrement(Samples.Town.Duration));
        Assert.That((run.Step(), run.IsFinished), Is.EqualTo((true, true)));
        Assert.That(run.Summarize().Balance.ErrorPercent, Is.EqualTo(0).Within(0.01));
    }

    [Test]
    public void ASetInflowReplacesTheLastAndIsBooked()
    {
        using Run run = Samples.Tank(3600).Start();
        ReadOnlySpan<double> live = run.Heads;
        foreach (double flow in (double[])[0.5, -0.2, 0])
        {
            run.SetInflow(Tank, flow);
            run.AdvanceTo(run.Time + 200);
        }

        WaterBalance balance = run.Summarize().Balance;
        Assert.That((double[])[live[Tank], balance.Inflow, balance.Outflow], Is.EqualTo([1.6, 100, 40]).Within(1e-4));
    }

    [Test]
    public void APumpMovesItsSettingTimesItsCurve()
    {
        using Run run = Samples.Tank(3600).Start();
        run.AdvanceTo(100);
        run.SetSetting(Pump, 0.5);
        run.AdvanceTo(1100);
        LinkResult pump = run.Summarize().Links[Pump];
        Assert.That((double[])[run.Flows[Pump], run.Depths[Tank], pump.PumpStarts], Is.EqualTo([0.05, 0.5, 1]).Within(0.001));
        Assert.That(pump.PumpedVolume, Is.EqualTo(50).Within(0.1));
    }

    [Test]
    public void AHeldOutfallFillsTheTankAndAReleasedOneDrainsIt()
    {
        using Run run = Samples.Tank(86400).Start();
        run.SetSetting(Gate, 1);
        run.SetOutfallLevel(River, 2.5);
        run.AdvanceTo(20000);
        Assert.That(run.Heads[Tank], Is.EqualTo(2.5).Within(0.002));
        run.SetOutfallLevel(River, null);
        run.AdvanceTo(double.PositiveInfinity);
        Assert.That(run.Heads[Tank], Is.LessThan(0.01));
    }

    [Test]
    public void AShutConduitCarriesNothing()
    {
        using Run run = Samples.Town.Start();
        run.SetSetting(Samples.Town.Link("P17"), 0);
        run.AdvanceTo(3000);
        Assert.That(run.Flows[Samples.Town.Link("P17")], Is.EqualTo(0).Within(1e-9));
        Assert.That(run.Overflows.ToArray().Sum(), Is.GreaterThan(0.1));
    }

    [Test]
    public void WrongCallsAreRefusedAndChangeNothing()
    {
        Model town = Samples.Town;
        using Run run = town.Start(), untouched = town.Start();
        Action[] wrong =
        [
            () => run.AdvanceTo(-1), () => run.AdvanceTo(double.NaN),
            () => run.SetInflow(new(99), 1), () => run.SetInflow(new(-1), 1),
            () => run.SetInflow(new(0), double.NaN), () => run.SetInflow(new(0), 1e300),
            () => run.SetOutfallLevel(town.Node("Market"), 1),
            () => run.SetOutfallLevel(town.Node("River"), double.NaN),
            () => run.SetSetting(new(0), 0.5), () => run.SetSetting(new(99), 1),
        ];
        Array.ForEach(wrong, action => Assert.That(action, Throws.InstanceOf<ArgumentException>()));
        Assert.That(Samples.Outcome(run), Is.EqualTo(Samples.Outcome(untouched)));
        run.Dispose();
        Assert.That(() => run.Step(), Throws.TypeOf<ObjectDisposedException>());
    }

    [Test]
    public void ARunThatCannotGoOnIsNeitherSteppedNorSavedAgain()
    {
        // No public way in lets such an inflow through.
        Network.NetworkModel sound = Samples.Town.Scenario.Network;
        Network.Inflow broken = new(0, Network.InflowKind.External, double.NaN, Network.ConstantSignal.One);
        using Run run = new Model(new(new(sound.Nodes, sound.Links, [broken]), 60), 0).Start();
        Action[] calls = [() => run.Step(), () => run.AdvanceTo(1), () => run.WriteCheckpoint(Stream.Null)];
        Array.ForEach(calls, call => Assert.That(call, Throws.TypeOf<RunException>().With.Message.Contains("0:00:00 at")));
    }

    [Test]
    public void ACancelledRunGoesOnAsIfUnbroken()
    {
        using Run run = Samples.Town.Start(), unbroken = Samples.Town.Start();
        using CancellationTokenSource source = new();
        List<double> shares = [];
        Listener progress = new(share =>
        {
            shares.Add(share);
            if (share > 0.3)
            {
                source.Cancel();
            }
        });
        Assert.That(() => run.AdvanceTo(1e9, progress, source.Token), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(run.Time / Samples.Town.Duration, Is.EqualTo(shares[^1]).And.InRange(0.3, 0.5));
        run.Summarize();
        run.AdvanceTo(1e9, progress);
        Assert.That(shares, Is.Ordered.And.Unique.And.Contains(1));
        Assert.That(Samples.Outcome(run), Is.EqualTo(Samples.Outcome(unbroken)));
    }

    [Test]
    public void ReadingAfterEveryStepChangesNothing()
    {
        using Run stepped = Samples.Station.Start(), whole = Samples.Station.Start();
        while (stepped.Step())
        {
        }

        Assert.That(Samples.Outcome(stepped), Is.EqualTo(Samples.Outcome(whole)));
    }

    [Test]
    public void ACallThatOverlapsAnotherIsRefused()
    {
        using Run run = Samples.Town.Start();
        using Intruder stream = new(() => Assert.That(() => run.Step(), Throws.InstanceOf<InvalidOperationException>()));
        run.WriteCheckpoint(stream);
        Assert.That((stream.HasIntruded, run.Step()), Is.EqualTo((true, true)));
    }

    [Test]
    public void ACouplingLoopAllocatesNothing()
    {
        using Run run = Samples.Tank(3600).Start();
        Couple();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Couple();
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);

        void Couple()
        {
            for (int i = 0; i < 50; i++)
            {
                run.SetInflow(Tank, 0.2 - 0.1 * run.Depths[Tank]);
                run.SetSetting(Pump, i % 2);
                run.SetOutfallLevel(River, 1);
                run.AdvanceTo(run.Time + 10);
            }
        }
    }

    [Test]
    public void RunsInParallelThreadsMatchEachAlone()
    {
        Model[] models = [Samples.Town, Samples.Station];
        long[][] alone = [.. Enumerable.Range(0, 4).Select(Simulate)];
        using Barrier start = new(8);
        Task<long[]>[] together =
        [
            .. Enumerable.Range(0, start.ParticipantCount).Select(i => Task.Factory.StartNew(
                () =>
                {
                    start.SignalAndWait();
                    return Simulate(i % 4);
                },
                TaskCreationOptions.LongRunning)),
        ];
        Assert.That(together.Select(task => task.Result), Is.EqualTo([.. alone, .. alone]));
        Assert.That(alone[0], Is.Not.EqualTo(alone[2]));

        long[] Simulate(int i)
        {
            using Run run = models[i % 2].Start();
            run.SetInflow(new(0), 0.01 * i);
            return Samples.Outcome(run);
        }
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }

    /// <summary>Acts while the run is busy writing to it.</summary>
    private sealed class Intruder(Action act) : MemoryStream
    {
        public bool HasIntruded { get; private set; }

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            if (!HasIntruded)
            {
                HasIntruded = true;
                act();
            }
        }
    }
}
