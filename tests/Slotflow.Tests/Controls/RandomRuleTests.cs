using Slotflow.Controls;
using static Slotflow.Tests.Controls.Say;

namespace Slotflow.Tests.Controls;

internal sealed class RandomRuleTests
{
    private const double Duration = 6 * 3600;

    // The level does not depend on the settings, so a run in steps of a second gives the right switching times.
    [Test]
    public void LongStepsSwitchWhenShortOnesDo([Range(1, 20)] int seed)
    {
        Random random = new(seed);
        RuleSet rules =
            new() { Rules = [.. Enumerable.Range(0, 6).Select(_ => AnyRule(random))], Step = seed % 4 == 0 ? 240 : 0 };
        WetWell Run(double step, bool fixedSteps) =>
            new WetWell { Drawing = 0, FixedSteps = fixedSteps, Inflow = t => 300 * Math.Pow(t / Duration, 1.5) }.Run(
                Duration, step, rules);
        (WetWell fine, WetWell coarse) = (Run(1, true), Run(3600, false));

        // A level is met to 1 mm, which it rises in under 15 s.
        Assert.That(fine.Log, Is.Not.Empty);
        Assert.That(
            coarse.Log.Select(entry => (entry.Link, entry.Setting)),
            Is.EqualTo(fine.Log.Select(entry => (entry.Link, entry.Setting))));
        Assert.That(coarse.Log.Select(entry => entry.Time), Is.EqualTo(fine.Log.Select(entry => entry.Time)).Within(15));
        Assert.That(coarse.Solves, Is.LessThan(10 + 4 * coarse.Log.Count));
    }

    private static Rule AnyRule(Random random)
    {
        Premise AnyPremise(int index)
        {
            Relation relation = (Relation)random.Next((int)Relation.Less, (int)Relation.GreaterOrEqual + 1);
            return random.Next(3) switch
            {
                0 => When(Quantity.Time, relation, random.Next((int)Duration)),
                1 => When(Quantity.ClockTime, relation, random.Next(4 * 3600)),
                _ => When(Quantity.NodeDepth, relation, 0.1 + 3 * random.NextDouble()),
            } with
            { IsAlternative = index > 0 && random.Next(2) == 0 };
        }

        RuleAction AnyAction() => new FixedAction(random.Next(3), random.Next(5) / 4.0);
        return Do(AnyAction(), [.. Enumerable.Range(0, random.Next(1, 4)).Select(AnyPremise)]) with
        {
            Else = random.Next(2) == 0 ? [AnyAction()] : [],
            Priority = random.Next(3),
        };
    }
}
