using Slotflow.Controls;

namespace Slotflow.Tests.Controls;

/// <summary>Short ways to write rules.</summary>
internal static class Say
{
    public static Premise When(Quantity quantity, Relation relation, double value, int index = 0) =>
        new(new Variable(quantity, index), relation, new Constant(value));

    public static Premise IsOff(int link) => new(new Variable(Quantity.LinkSetting, link), Relation.Equal, new Constant(0));

    public static Premise Above(double depth) => When(Quantity.NodeDepth, Relation.Greater, depth);

    public static Premise Below(double depth) => When(Quantity.NodeDepth, Relation.Less, depth);

    public static Rule Do(RuleAction action, params Premise[] premises) => new("rule", [.. premises], [action]);

    public static Rule Set(int link, double setting, params Premise[] premises) => Do(new FixedAction(link, setting), premises);

    public static Rule OnWhile(params Premise[] premises) => Set(0, 1, premises) with { Else = [new FixedAction(0, 0)] };
}
