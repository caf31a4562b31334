using Slotflow.Foundation;

namespace Slotflow.Controls;

/// <summary>
/// Runs a rule set through one simulation, and finds the times at which it acts, so that steps can be long between them.
/// Call <see cref="Apply"/> at time 0. Then for each step: <see cref="NextEvent"/>, solve, <see cref="CrossingWithin"/> (solve
/// again to the time that it gives, while that is sooner), and <see cref="Apply"/>. Only a log allocates.
/// </summary>
internal sealed class Controller
{
    private readonly RuleTable table;
    private readonly ControlTiming timing;
    private readonly PremiseTracker premises;
    private readonly RuleCalendar calendar;
    private readonly Actuators actuators;

    /// <summary>
    /// The slots that are looked at. The others stand as their rules want, and will until one of their premises flips. This only
    /// saves work, and changes no result.
    /// </summary>
    private readonly bool[] stirred;
    private bool started;

    /// <summary>The end of the solved step, if it has been searched and no action is due before that.</summary>
    private double clearUntil = double.NaN;

    // While a crossing is being sought: the end of the last step that overshot it, and how many have.
    private double overshotAt;
    private int retakes;

    /// <param name="rules">
    /// Pumps' own start and stop depths count only if <see cref="RuleSet.WithPumpDepths"/> has added them.
    /// </param>
    /// <param name="start">The date and time of day at time 0.</param>
    /// <param name="tolerance">The solver's: 0.1 is ten times stricter.</param>
    public Controller(RuleSet rules, IControlledNetwork network, DateTime start, double tolerance = 1)
    {
        table = new(rules);
        timing = new(rules.Step, tolerance);
        premises = new(table.Premises, network, start, timing);
        calendar = new(table, premises);
        actuators = new(table, premises, calendar, network, timing) { Log = rules.AreLogged ? new() : null };
        stirred = new bool[actuators.Count];
        NoteOutsideChange();
    }

    public ActionLog? Log => actuators.Log;

    /// <summary>Call when anything but these rules has set a link that they read or set.</summary>
    public void NoteOutsideChange()
    {
        premises.NoteSwitch();
        stirred.AsSpan().Fill(true);
    }

    /// <summary>Sets the links' targets at the end of an accepted step. What the step ran past is done first, late.</summary>
    /// <returns>The largest change of a target: 0 if there was none, and about 0.02 while a setting moves smoothly.</returns>
    public double Apply(double time)
    {
        double change = 0;
        calendar.LookUntil(time);
        if (started && time > premises.Now && time != clearUntil)
        {
            premises.Interpolate(time);
            for (double missed = premises.Now; (missed = Search(missed, time, solved: true).Time) < time;)
            {
                change = Math.Max(change, Act(missed));
            }
        }

        started = true;
        premises.Accept(time);
        change = Math.Max(change, Act(time));
        premises.ReadSettings();
        StirFlipped();
        for (int slot = 0; slot < stirred.Length; slot++)
        {
            if (stirred[slot])
            {
                actuators.RecallTrend(slot, time);
                stirred[slot] = !actuators.IsAtRest(slot, time);
            }
        }

        calendar.PutAside(time);
        retakes = change > timing.SettingStep / 2 || time >= overshotAt ? 0 : retakes;
        return change;
    }

    /// <summary>While a link chatters, its hold time, which no step need be shorter than; otherwise zero.</summary>
    public double HoldTime(double time)
    {
        for (int slot = 0; slot < actuators.Count; slot++)
        {
            if (actuators.Chatters(slot, time))
            {
                return ControlTiming.Hold;
            }
        }

        return 0;
    }

    /// <summary>Takes up a run that stands at a time, with no memory of how it came there. A PID goes on with no bump.</summary>
    public void TakeUp(double time)
    {
        calendar.LookUntil(time);
        NoteOutsideChange();
        premises.Accept(time);
        premises.ForgetTrends();
        actuators.TakeUp(time);
    }

    /// <summary>
    /// Where the next step should end for a setting to change on time. The network must stand as last accepted.
    /// </summary>
    /// <param name="time">That of the last <see cref="Apply"/>.</param>
    /// <param name="horizon">
    /// The finite time at which the step would otherwise end, and the result if nothing comes sooner.
    /// </param>
    public double NextEvent(double time, double horizon)
    {
        clearUntil = double.NaN;
        premises.ReadSettings();
        StirFlipped();
        premises.Extrapolate();
        if (retakes > 0)
        {
            horizon = Math.Min(horizon, Math.Max((time + overshotAt) / 2, time + ControlTiming.LeastStep));
        }

        double next = Search(time, horizon, solved: false).Time;
        premises.Await(next);
        return next;
    }

    /// <summary>
    /// With the network standing at the end of a solved step: when a setting should have changed, or <paramref name="to"/> if the
    /// step can be accepted. Each sooner result shortens the step by a second or more.
    /// </summary>
    /// <param name="from">The time of the last <see cref="Apply"/>.</param>
    public double CrossingWithin(double from, double to)
    {
        clearUntil = double.NaN;
        if (to - from < 2 * ControlTiming.LeastStep)
        {
            return to;
        }

        premises.Interpolate(to);
        (double time, bool estimated) = Search(from, to, solved: true);
        if (time > to - ControlTiming.LeastStep)
        {
            clearUntil = time < to ? double.NaN : to;
            return to;
        }

        if (estimated)
        {
            // Where a straight line has missed twice the quantity jumps: most often just after a switch, or else anywhere.
            time = retakes < 2 ? time : retakes == 2 ? from + ControlTiming.LeastStep : (from + to) / 2;
            (overshotAt, retakes) = (to, retakes + 1);
        }

        premises.Await(time);
        return time;
    }

    public void SaveOrRestore(IStateStore store)
    {
        premises.SaveOrRestore(store);
        actuators.SaveOrRestore(store);
        (overshotAt, retakes) =
            (store.SaveOrRestore("rule.OvershotAt", overshotAt), (int)store.SaveOrRestoreCount("rule.Retakes", retakes));
        NoteOutsideChange();
    }

    private double Act(double time)
    {
        double change = 0;
        StirFlipped();
        for (int slot = 0; slot < stirred.Length; slot++)
        {
            change = stirred[slot] ? Math.Max(change, actuators.Act(slot, time)) : change;
        }

        if (change > 0)
        {
            premises.NoteSwitch();
        }

        return change;
    }

    private void StirFlipped()
    {
        foreach (int premise in premises.Flipped)
        {
            Stir(table.Rules[table.RuleOf[premise]]);
        }

        premises.ForgetFlipped();
    }

    private void Stir(in TabledRule rule)
    {
        foreach (int slot in rule.Slots)
        {
            stirred[slot] = true;
        }
    }

    private Event Search(double after, double before, bool solved)
    {
        Event first = new(before, false);
        calendar.LookUntil(before);
        foreach (int index in calendar.Awake)
        {
            ref TabledRule rule = ref table.Rules[index];
            Stir(rule);
            for (int p = rule.FirstPremise; p < rule.EndPremise; p++)
            {
                TryFlips(ref first, rule, p, after);
            }
        }

        foreach (int p in premises.Flipping)
        {
            ref TabledRule rule = ref table.Rules[table.RuleOf[p]];
            if (!rule.IsTimed && premises.NextFlip(p, double.NegativeInfinity) <= before)
            {
                Stir(rule);
                TryFlips(ref first, rule, p, after);
            }
        }

        for (int slot = 0; slot < stirred.Length; slot++)
        {
            if (stirred[slot])
            {
                TryWaiting(ref first, slot, after, solved);
                double move = actuators.NextMove(slot, after, first.Time, solved);
                first = Precedes(move, first) ? new(move, timing.RuleStep == 0) : first;
            }
        }

        return first;
    }

    private void TryFlips(ref Event first, in TabledRule rule, int premise, double after)
    {
        for (double flip = after; (flip = premises.NextFlip(premise, flip)) < first.Time;)
        {
            TryFlip(ref first, rule, premise, flip, after);
        }
    }

    private void TryFlip(ref Event first, in TabledRule tabled, int premise, double flip, double after)
    {
        (Rule rule, int[] slots) = (tabled.Rule, tabled.Slots);
        bool timed = premises.IsTimed(premise);
        foreach (int slot in slots)
        {
            double time = timed || !actuators.Waits(slot, rule) ? flip : Math.Max(flip, actuators.HoldEnd(slot));

            // A link's own timer starts again at each switch, so unlike a clock it could ask for tiny steps without end.
            time = premises[premise].Left.FollowsSettings ? Math.Max(time, after + ControlTiming.LeastStep) : time;
            time = rule.IsLevelSwitch ? time : timing.NextLook(time);
            if (time > after && Precedes(time, first) && actuators.WouldSwitch(slot, time))
            {
                first = new(time, !timed && time == flip);
            }
        }
    }

    /// <summary>
    /// An action can be due with no premise left to flip: it follows from another, or awaits its hold time or rule step.
    /// </summary>
    private void TryWaiting(ref Event first, int slot, double after, bool solved)
    {
        double holdEnd = actuators.HoldEnd(slot), soonest = Math.Max(after + ControlTiming.LeastStep, holdEnd);
        bool expected = !solved && timing.RuleStep == 0 && soonest == holdEnd && actuators.SwitchesBack(slot);
        if (Precedes(soonest, first) && (expected || actuators.WouldSwitch(slot, soonest)))
        {
            first = new(soonest, false);
        }

        double look = timing.NextLook(soonest);
        if (look > soonest && Precedes(look, first) && actuators.WouldSwitch(slot, look))
        {
            first = new(look, false);
        }
    }

    private static bool Precedes(double time, Event other) => time < other.Time - Variable.Instant / 2;

    /// <param name="Estimated">The time comes from a straight line, not from a clock.</param>
    private readonly record struct Event(double Time, bool Estimated);
}
