using Slotflow.Controls;
using Slotflow.Network;
using Slotflow.Structures;
using static Slotflow.Tests.Controls.Say;

namespace Slotflow.Tests.Controls;

internal sealed class EventTests
{
    private const double Hour = 3600, Day = 86400;

    // 0.04 m³/s raises the well 0.4 mm/s, and the pump then lowers it 0.6 mm/s.
    private static WetWell Filling(bool fixedSteps = false) => new() { Inflow = t => 0.04 * t, FixedSteps = fixedSteps };

    private static void AssertTimes(double[] actual, double within, params double[] expected) =>
        Assert.That(actual, Is.EqualTo(expected).Within(within));

    [Test]
    public void APumpSwitchesWhereItsLevelsAreCrossed([Values(7, 600, 3600, 20000)] double step)
    {
        WetWell well = Filling().Run(12500, step, Set(0, 1, Above(2)), Set(0, 0, Below(0.8)));
        AssertTimes(well.Times(), step < 10 ? 7 : 1e-6, 5000, 7000, 10000, 12000);
        Assert.That(well.Solves, Is.LessThanOrEqualTo(12500 / step + 3 * 4 + 1));
    }

    [TestCase(0.5, 1e4)]
    [TestCase(2, 1e4)]
    [TestCase(6, 1e4)]
    public void ACurvedApproachIsMetInAFewSteps(double power, double time)
    {
        WetWell well = new WetWell { Inflow = t => 200 * Math.Pow(t / time, power) }.Run(10800, Hour, Set(1, 1, Above(2)));
        Assert.That(well.Log.Single().Depth, Is.EqualTo(2).Within(0.0015));
        Assert.That(well.Solves, Is.LessThan(15));
    }

    [Test]
    public void ALevelThatNeverQuiteArrivesDoesNotStallTheRun()
    {
        WetWell well = new WetWell { Inflow = t => 199 * (1 - Math.Exp(-t / 2000)) }.Run(Day, Hour, Set(1, 1, Above(2)));
        Assert.That(well.Log, Is.Empty);
        Assert.That(well.Solves, Is.LessThan(32));
    }

    [Test]
    public void AnEmptiedWellIsNeverBelowZero()
    {
        WetWell well = new WetWell { Depth = 2 }.Run(Day, 600, Set(0, 1, Above(1)), Set(1, 1, Below(0)),
            Set(2, 1, When(Quantity.NodeDepth, Relation.LessOrEqual, 0)));
        Assert.That(well.Times(1), Is.Empty);
        AssertTimes(well.Times(2), 1e-6, 2000);
    }

    [Test]
    public void AJumpIsFoundByBisection([Values(0, 0.02, 0.039)] double threshold, [Values(3601, 5000, 7190)] double onset)
    {
        WetWell well = new() { Inflow = t => 0.04 * Math.Max(0, t - onset) };
        well.Run(3 * Hour, Hour, Set(1, 1, When(Quantity.NodeInflow, Relation.Greater, threshold)));

        // The search ends once a straight line puts the crossing in the step's last second.
        AssertTimes(well.Times(1), 1 + 1 / (1 - threshold / 0.04), onset);
        Assert.That(well.Solves, Is.LessThan(40));
    }

    [Test]
    public void PremisesThatChangeNoSettingCutNoStep()
    {
        WetWell well = Filling().Run(Day, Hour, Set(1, 0, Above(1)), Set(1, 1, Above(2), Below(1)), Set(2, 0, Above(0)),
            Set(2, 1, When(Quantity.ClockTime, Relation.Greater, 1234), Above(3)));
        Assert.That(well.Solves, Is.EqualTo(24));
    }

    [Test]
    public void ABandCrossedWithinOneStepIsSeen() =>
        AssertTimes(Filling().Run(Hour, Hour, Set(1, 1, Above(0.4), Below(0.5))).Times(1), 1e-6, 1000);

    [TestCase(Relation.GreaterOrEqual, Relation.Less)]
    [TestCase(Relation.Greater, Relation.LessOrEqual)]
    public void ElapsedTimesAreMetExactly(Relation after, Relation before)
    {
        WetWell well = Filling().Run(Day, Day, OnWhile(When(Quantity.Time, after, 16200), When(Quantity.Time, before, 16205)));
        AssertTimes(well.Times(), 0, 16200, 16205);
        Assert.That(well.Solves, Is.EqualTo(3));
    }

    [TestCase(0)]
    [TestCase(1234.5)]
    public void AnEqualTimeHoldsForASecond(double time) =>
        AssertTimes(Filling().Run(Day, Hour, OnWhile(When(Quantity.Time, Relation.Equal, time))).Times(), 0, time, time + 1);

    [Test]
    public void AnEqualTimeThatAFixedStepRunsPastActsLate() => AssertTimes(
        Filling(fixedSteps: true).Run(Day, Hour, Set(1, 1, When(Quantity.Time, Relation.Equal, 1234))).Times(1), 0, Hour);

    [Test]
    public void AnEqualTimeIsNotHeldOverToTheEndOfTheStep() =>
        Assert.That(Filling().Run(Day, Hour, Set(1, 1, When(Quantity.Time, Relation.Equal, 1234), Above(1))).Log, Is.Empty);

    [Test]
    public void TheClockComesRoundEveryDay() => AssertTimes(
        Filling().Run(2 * Day, 2 * Day, OnWhile(When(Quantity.ClockTime, Relation.Greater, 23 * Hour))).Times(),
        0, Hour, 2 * Hour, 25 * Hour, 26 * Hour);

    [Test]
    public void MidnightIsBoth0And24([Values(0, Day)] double clock) => AssertTimes(
        Filling().Run(Day, Day, OnWhile(When(Quantity.ClockTime, Relation.Equal, clock))).Times(), 0, 2 * Hour, 2 * Hour + 1);

    // The run starts two hours before Saturday 1 February 2025, which spreadsheets number 45689.
    [TestCase(Quantity.DayOfWeek, 7, 0, 1)]
    [TestCase(Quantity.DayOfYear, 34, 2, 3)]
    [TestCase(Quantity.Date, 45690, 1, 2)]
    [TestCase(Quantity.Month, 2, 0, 28)]
    public void TheCalendarTurnsAtMidnight(Quantity quantity, double value, int from, int to) => AssertTimes(
        Filling().Run((to + 1) * Day, 40 * Day, OnWhile(When(quantity, Relation.Equal, value))).Times(),
        0, 2 * Hour + from * Day, 2 * Hour + to * Day);

    [Test]
    public void TimersRunFromTheLastSwitch([Values(Relation.Greater, Relation.Equal)] Relation relation) => AssertTimes(
        Filling().Run(
            2000, Hour, Set(0, 1, When(Quantity.TimeClosed, relation, 700)),
            Set(0, 0, When(Quantity.TimeOpen, relation, 8))).Times(),
        1e-6, 700, 708, 1408, 1416);

    [Test]
    public void ARuleThatFollowsAnotherActsASecondLater()
    {
        WetWell well = Filling().Run(Hour, Hour, Set(0, 1, Above(1)), Set(1, 1, When(Quantity.LinkSetting, Relation.Equal, 1)),
            Set(2, 1, When(Quantity.LinkFlow, Relation.Greater, 0.07, index: 1)));
        AssertTimes([.. well.Log.Select(entry => entry.Time)], 1e-6, 2500, 2501, 2502);
    }

    [Test]
    public void ChatterHoldsTheLevelAtABoundedCost()
    {
        WetWell well = Filling().Run(Day, Hour, OnWhile(Above(1)));

        // A cycle is 15 s of pumping, which takes 9 mm, and 22.5 s of filling.
        Assert.That(well.Log.Select(entry => entry.Depth), Is.All.InRange(0.99, 1.0011));
        Assert.That(well.Log, Has.Count.EqualTo(2 * (Day - 2500) / 37.5).Within(2).Percent);
        Assert.That(well.Solves, Is.LessThan(1.6 * well.Log.Count));
    }

    [Test]
    public void ARuleThatUndoesItselfWaitsForTheHoldTime() => AssertTimes(
        Filling().Run(60, Hour, OnWhile(When(Quantity.LinkSetting, Relation.Equal, 0))).Times(), 0, 0, 15, 30, 45, 60);

    [Test]
    public void LinksThatTurnAtEveryHoldComeToTurnTogether()
    {
        Rule[] rules =
        [
            .. Enumerable.Range(1, 3).Select(link =>
                Set(link, 1, When(Quantity.Time, Relation.Greater, 4 * link), IsOff(link)) with { Else =
                    [new FixedAction(link, 0)] }),
        ];
        WetWell well = Filling().Run(Hour, Hour, rules);
        foreach (double[] times in Enumerable.Range(1, 3).Select(well.Times))
        {
            Assert.That(times.Zip(times.Skip(1), (last, next) => next - last), Is.All.InRange(15, 30));
            Assert.That(times[^200..], Is.EqualTo(Enumerable.Range(41, 200).Select(tick => 15.0 * tick)));
        }

        Assert.That(well.Solves, Is.LessThan(Hour / 15 + 20));
    }

    /// <summary>SWMM turns such a pump on and off at every step, so it runs for half of the time.</summary>
    [Test]
    public void ARuleThatFightsAPumpsStopDepthWinsHalfOfTheTime()
    {
        Rule stop = Set(1, 0, Below(5)) with { IsLevelSwitch = true };
        double[] times = Filling().Run(Hour, Hour, Set(1, 1, IsOff(1)), stop).Times(1)[^100..];
        Assert.That(times.Zip(times.Skip(1), (last, next) => next - last), Is.All.EqualTo(15));
    }

    [Test]
    public void ACycleOfSecondsIsNotSolvedTwice()
    {
        // 3.6 mm takes 6 s to pump and 9 s to fill.
        WetWell well = Filling().Run(Hour, Hour, Set(0, 1, Above(1.0036)), Set(0, 0, Below(1)));
        Assert.That(well.Log, Has.Count.EqualTo(2 * (Hour - 2509) / 15).Within(3));
        Assert.That(well.Solves, Is.LessThan(well.Log.Count + 10));
    }

    [Test]
    public void AShortCycleWithADeadBandIsNotHeld()
    {
        // 6 mm takes 10 s to pump and 15 s to fill.
        double[] times = Filling().Run(3000, Hour, Set(0, 1, Above(1.006)), Set(0, 0, Below(1))).Times();
        Assert.That(times[^1] - times[^21], Is.EqualTo(10 * 25).Within(10));
    }

    [Test]
    public void ALongTimetableIsKeptToTheSecond([Values] bool byDate)
    {
        // An entry for every 100 minutes of a month. The one that began last outranks those before it.
        const double Interval = 6000;
        Rule[] rules = [.. Enumerable.Range(1, 400).Select(i => Set(1, i % 2, At(i * Interval)) with { Priority = i })];
        WetWell well = Filling().Run(400.5 * Interval, Hour, rules);
        Assert.That(well.Times(1), Is.EqualTo(Enumerable.Range(1, 400).Select(i => i * Interval)).Within(1e-3));

        Premise[] At(double time) => byDate
            ?
            [
                When(Quantity.Date, Relation.Equal, WetWell.Start.AddSeconds(time).Date.ToOADate()),
                When(Quantity.ClockTime, Relation.GreaterOrEqual, WetWell.Start.AddSeconds(time).TimeOfDay.TotalSeconds),
            ]
            : [When(Quantity.Time, Relation.Greater, time)];
    }

    [Test]
    public void ARuleStepDelaysActionsButCutsNoOtherStep()
    {
        Rule[] rules = [Set(0, 1, Above(2)), Set(0, 0, Below(0.8)), Set(1, 1, When(Quantity.Time, Relation.Equal, 400))];
        WetWell well = Filling().Run(8000, 3333, new RuleSet { Rules = [.. rules], Step = 300 });

        // On at 2.04 m, which takes 2,067 s to fall to 0.8 m.
        AssertTimes([.. well.Log.Select(entry => entry.Time)], 0, 600, 5100, 7200);
        Assert.That(well.Solves, Is.LessThanOrEqualTo(7));
    }

    [TestCase(0, 9000)]
    [TestCase(700, 5000)]
    public void PumpDepthsYieldToRulesAndIgnoreTheRuleStep(double ruleStep, double start)
    {
        Pump pump = new("P", 0, 1, PumpKind.Ideal, null) { StartDepth = 2, StopDepth = 0.8 };
        Rule outage = Set(0, 0, When(Quantity.Time, Relation.Less, ruleStep > 0 ? 4000 : 9000)) with { Priority = -5 };
        RuleSet rules = new RuleSet { Rules = [outage], Step = ruleStep }.WithPumpDepths(new NetworkModel([], [pump], []));
        double stop = start + (0.0004 * start - 0.8) / 0.0006;
        AssertTimes(Filling().Run(stop + 100, Hour, rules).Times(), 1e-6, start, stop);
    }

    [Test]
    public void StepsAllocateNothing()
    {
        Curve ramp = new([0, 2], [0, 1]);
        WetWell well = Filling().Run(Hour, 60, OnWhile(Above(1), When(Quantity.Month, Relation.Less, 5)),
            Do(new CurveAction(1, ramp), Above(0)), Do(new PidAction(2, 1, 60, 1), Above(0.5)),
            Do(new SeriesAction(3, new([0, Day], [0, 1])), When(Quantity.ClockTime, Relation.Greater, 9)));
        long before = GC.GetAllocatedBytesForCurrentThread();
        well.Continue(3 * Hour, 60);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }
}
