namespace Slotflow.Controls;

/// <summary>An action with the rule and the branch that it belongs to.</summary>
/// <param name="Id">Counts all the claims of a table.</param>
/// <param name="FirstPremise">Where the rule's premises begin among those of the table.</param>
internal sealed record Claim(int Id, RuleAction Action, Rule Rule, int FirstPremise, bool IsElse)
{
    /// <summary>Of its link.</summary>
    public int Slot { get; init; }

    /// <summary>Among the claims on its link, from the strongest down.</summary>
    public int Place { get; init; }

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

/// <summary>Where a rule's premises and claims lie among those of a table, and the slots that it sets.</summary>
internal readonly record struct TabledRule(
    Rule Rule, int FirstPremise, int EndPremise, int FirstClaim, int EndClaim, int[] Slots)
{
    /// <summary>A premise of it compares the run's time, the clock or the calendar with a value.</summary>
    public bool HasAbsoluteTime { get; } = Rule.Premises.Any(premise => premise.IsOnAbsoluteTime);

    /// <summary>The same, or a link's timer.</summary>
    public bool IsTimed { get; } = Rule.Premises.Any(premise => premise.IsTimed);
}

/// <summary>A rule set turned round, so that one link's fate can be settled without looking at the other links' rules.</summary>
internal sealed class RuleTable
{
    public RuleTable(RuleSet set)
    {
        List<Premise> premises = [];
        List<Claim> claims = [];
        List<TabledRule> rules = [];
        List<int> claimsOnSlot = [];
        Dictionary<int, int> slots = [];
        foreach (Rule rule in set.Rules.OrderBy(rule => rule.IsLevelSwitch).ThenByDescending(rule => rule.Priority))
        {
            int first = claims.Count;

            // Where a branch sets a link twice, the later action counts.
            var actions = rule.Then.Select(action => (action, false)).Concat(rule.Else.Select(action => (action, true)));
            foreach ((RuleAction action, bool isElse) in actions.Reverse())
            {
                claimsOnSlot.AddRange(slots.TryAdd(action.Link, slots.Count) ? [0] : []);
                int slot = slots[action.Link];
                claims.Add(new(claims.Count, action, rule, premises.Count, isElse) { Slot = slot, Place = claimsOnSlot[slot]++ });
            }

            int[] touched = [.. claims.Skip(first).Select(claim => claim.Slot).Distinct()];
            rules.Add(new(rule, premises.Count, premises.Count + rule.Premises.Length, first, claims.Count, touched));
            premises.AddRange(rule.Premises);
        }

        (Premises, Claims, Rules) = ([.. premises], [.. claims], [.. rules]);
        RuleOf = [.. rules.SelectMany((rule, index) => rule.Rule.Premises.Select(_ => index))];
        ClaimsOn = [.. claims.GroupBy(claim => claim.Slot).OrderBy(group => group.Key).Select(group => group.ToArray())];
    }

    public Premise[] Premises { get; }

    /// <summary>Each premise's place in <see cref="Rules"/>.</summary>
    public int[] RuleOf { get; }

    public Claim[] Claims { get; }

    /// <summary>For each slot, that is each link that some rule sets, its claims from the strongest down.</summary>
    public Claim[][] ClaimsOn { get; }

    /// <summary>From the strongest down.</summary>
    public TabledRule[] Rules { get; }
}
