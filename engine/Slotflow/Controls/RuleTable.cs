namespace Slotflow.Controls;

/// <summary>An action with the rule and the branch that it belongs to.</summary>
/// <param name="Id">Counts all the claims of a table.</param>
/// <param name="FirstPremise">Where the rule's premises begin among those of the table.</param>
internal sealed record Claim(int Id, RuleAction Action, Rule Rule, int FirstPremise, bool IsElse)
{
    /// <summary>Whether the claim's branch is the one that its rule takes.</summary>
    /// <param name="decider">The last premise that had to be looked at.</param>
    public bool Stands(PremiseTracker premises, double time, out int decider)
    {
        decider = FirstPremise;
        bool holds = true;
        for (int p = FirstPremise; p < FirstPremise + Rule.Premises.Length; p++)
        {
            if (premises[p].IsAlternative != holds)
            {
                (holds, decider) = (premises.Holds(p, time), p);
            }
            else if (!holds)
            {
                break;
            }
        }

        return holds != IsElse;
    }
}

/// <summary>A rule set turned round, so that one link's fate can be settled without looking at the other links' rules.</summary>
internal sealed class RuleTable
{
    public RuleTable(RuleSet set)
    {
        List<Premise> premises = [];
        List<Claim> claims = [];
        List<(Rule, int[])> reach = [];
        Dictionary<int, int> slots = [];
        foreach (Rule rule in set.Rules.OrderBy(rule => rule.IsLevelSwitch).ThenByDescending(rule => rule.Priority))
        {
            int first = claims.Count;

            // Where a branch sets a link twice, the later action counts.
            var actions = rule.Then.Select(action => (action, false)).Concat(rule.Else.Select(action => (action, true)));
            foreach ((RuleAction action, bool isElse) in actions.Reverse())
            {
                slots.TryAdd(action.Link, slots.Count);
                claims.Add(new(claims.Count, action, rule, premises.Count, isElse));
            }

            int[] touched = [.. claims.Skip(first).Select(claim => slots[claim.Action.Link]).Distinct()];
            premises.AddRange(rule.Premises);
            reach.AddRange(rule.Premises.Select(_ => (rule, touched)));
        }

        (Premises, Claims, Reach) = ([.. premises], [.. claims], [.. reach]);
        ClaimsOn =
            [.. claims.GroupBy(claim => slots[claim.Action.Link]).OrderBy(group => group.Key).Select(group => group.ToArray())];
    }

    public Premise[] Premises { get; }

    public Claim[] Claims { get; }

    /// <summary>For each slot, that is each link that some rule sets, its claims from the strongest down.</summary>
    public Claim[][] ClaimsOn { get; }

    /// <summary>For each premise, its rule and the slots that the rule sets.</summary>
    public (Rule Rule, int[] Slots)[] Reach { get; }
}
