using Slotflow.Controls;
using static Slotflow.Tests.Controls.Say;

namespace Slotflow.Tests.Controls;

internal sealed class RuleLogicTests
{
    private static double SettingAtStart(params Rule[] rules) => new WetWell { Depth = 1 }.Run(0, 1, rules).Settings[0];

    [Test]
    public void OrBindsMoreTightlyThanAnd([Values] bool a, [Values] bool b, [Values] bool c, [Values] bool d)
    {
        static Premise Fact(bool holds, bool or = false) => Above(holds ? 0 : 2) with { IsAlternative = or };
        Assert.That(
            SettingAtStart(OnWhile(Fact(a), Fact(b, or: true), Fact(c), Fact(d, or: true))),
            Is.EqualTo((a || b) && (c || d) ? 1 : 0));
    }

    [TestCase(1, 2, 0.7)]
    [TestCase(2, 1, 0.3)]
    [TestCase(1, 1, 0.3)]
    public void TheHighestPriorityWinsAndThenTheFirstRule(double first, double second, double setting) => Assert.That(
        SettingAtStart(Set(0, 0.3, Above(0)) with { Priority = first }, Set(0, 0.7, Above(0)) with { Priority = second }),
        Is.EqualTo(setting));

    [Test]
    public void TheLaterOfTwoActionsInARuleCounts() =>
        Assert.That(
            SettingAtStart(new Rule("twice", [Above(0)], [new FixedAction(0, 0.3), new FixedAction(0, 0.7)])), Is.EqualTo(0.7));

    [TestCase(Relation.Equal, 0, 1, 0)]
    [TestCase(Relation.NotEqual, 1, 0, 1)]
    [TestCase(Relation.Less, 0, 0, 1)]
    [TestCase(Relation.LessOrEqual, 0, 1, 1)]
    [TestCase(Relation.Greater, 1, 0, 0)]
    [TestCase(Relation.GreaterOrEqual, 1, 1, 0)]
    public void RelationsIgnoreRounding(Relation relation, double less, double same, double more) => Assert.That(
        ((double[])[0.9, 1 + 1e-14, 1.1]).Select(value => SettingAtStart(OnWhile(When(Quantity.NodeDepth, relation, value)))),
        Is.EqualTo([less, same, more]));

    [Test]
    public void AShutLinkHasNoTimeOpen([Values] Relation relation) =>
        Assert.That(SettingAtStart(OnWhile(When(Quantity.TimeOpen, relation, 5))), Is.Zero);
}
