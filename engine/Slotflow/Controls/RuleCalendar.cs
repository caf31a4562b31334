using System.Numerics;
using Slotflow.Foundation;

namespace Slotflow.Controls;

/// <summary>
/// Puts aside each rule that the clock and the calendar alone decide for a while, so that a step does not pay for a long
/// timetable. This only saves work: it changes no result, and holds nothing that must be saved.
/// </summary>
internal sealed class RuleCalendar
{
    /// <summary>A rule is taken up this long before it can change, s, which covers the rounding of clocks.</summary>
    private const double Notice = 1;

    private readonly RuleTable table;
    private readonly PremiseTracker premises;
    private readonly TimeQueue asleep;
    private readonly IndexSet awake;

    /// <summary>For each slot, a bit for each of its claims that may stand.</summary>
    private readonly ulong[][] candidates;
    private double lookedUntil;

    public RuleCalendar(RuleTable table, PremiseTracker premises)
    {
        (this.table, this.premises, asleep, awake) = (table, premises, new(table.Rules.Length), new(table.Rules.Length));
        candidates = Array.ConvertAll(table.ClaimsOn, claims => new ulong[(claims.Length + 63) / 64]);
        for (int rule = 0; rule < table.Rules.Length; rule++)
        {
            Wake(rule);
        }
    }

    /// <summary>The rules whose timed premises may matter up to the last time given to <see cref="LookUntil"/>.</summary>
    public ReadOnlySpan<int> Awake => awake.Items;

    public void LookUntil(double time)
    {
        for (lookedUntil = Math.Max(lookedUntil, time); asleep.EarliestTime <= lookedUntil + Notice;)
        {
            int rule = asleep.Earliest;
            asleep.Remove(rule);
            Wake(rule);
        }
    }

    /// <summary>Puts aside the rules that cannot change from a time until beyond what has been looked at.</summary>
    public void PutAside(double time)
    {
        for (int i = awake.Count - 1; i >= 0; i--)
        {
            int rule = awake.Items[i];
            if (table.Rules[rule].HasAbsoluteTime && Decided(table.Rules[rule], time) is (bool holds, double until)
                && until > lookedUntil + Notice)
            {
                awake.RemoveAt(i);
                asleep.Add(rule, until);
                Mark(rule, then: holds, otherwise: !holds);
            }
        }
    }

    /// <summary>
    /// The place among a slot's claims of the first, from a place on, that may stand; negative if there is none.
    /// </summary>
    public int NextCandidate(int slot, int from)
    {
        ReadOnlySpan<ulong> words = candidates[slot];
        for (int word = from / 64; word < words.Length; from = 64 * ++word)
        {
            if (words[word] >> (from % 64) != 0)
            {
                return from + BitOperations.TrailingZeroCount(words[word] >> (from % 64));
            }
        }

        return -1;
    }

    /// <summary>What a rule comes to whatever the water does, and until when. That time is now if the water decides.</summary>
    private (bool Holds, double Until) Decided(in TabledRule rule, double time)
    {
        // Premises joined by OR form a clause. One clause that is false decides the rule; otherwise all must be true.
        (double falseUntil, double trueUntil) = (time, double.PositiveInfinity);
        for (int p = rule.FirstPremise; p < rule.EndPremise;)
        {
            (double allFalse, double anyTrue) = (double.PositiveInfinity, time);
            do
            {
                double steady = premises.IsAbsolute(p) ? premises.NextFlip(p, time) : time;
                (allFalse, anyTrue) =
                    premises.Holds(p, time) ? (time, Math.Max(anyTrue, steady)) : (Math.Min(allFalse, steady), anyTrue);
            }
            while (++p < rule.EndPremise && premises[p].IsAlternative);
            (falseUntil, trueUntil) = (Math.Max(falseUntil, allFalse), Math.Min(trueUntil, anyTrue));
        }

        return falseUntil > time ? (false, falseUntil) : (true, trueUntil);
    }

    private void Wake(int rule)
    {
        if (table.Rules[rule].IsTimed)
        {
            awake.Add(rule);
        }

        Mark(rule, then: true, otherwise: true);
    }

    private void Mark(int rule, bool then, bool otherwise)
    {
        foreach (Claim claim in table.Claims.AsSpan(table.Rules[rule].FirstClaim..table.Rules[rule].EndClaim))
        {
            ref ulong word = ref candidates[claim.Slot][claim.Place / 64];
            word = (claim.IsElse ? otherwise : then) ? word | (1ul << claim.Place) : word & ~(1ul << claim.Place);
        }
    }
}
