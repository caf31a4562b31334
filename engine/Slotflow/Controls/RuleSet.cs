namespace Slotflow.Controls;

/// <summary>The rules that set a network's pumps and gates.</summary>
internal sealed record RuleSet
{
    public static RuleSet None { get; } = new();
}
