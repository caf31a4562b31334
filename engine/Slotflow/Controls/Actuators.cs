using Slotflow.Foundation;

namespace Slotflow.Controls;

/// <summary>The links that rules set, each in a slot: which action holds it, and what setting that asks for.</summary>
internal sealed class Actuators
{
    private const double Never = double.PositiveInfinity;

    private readonly RuleTable table;
    private readonly PremiseTracker premises;
    private readonly RuleCalendar calendar;
    private readonly IControlledNetwork network;
    private readonly ControlTiming timing;
    private readonly Claim[][] loopsOn;
    private readonly SlotState[] slots;
    private readonly PidState[] loops;

    public Actuators(
        RuleTable table, PremiseTracker premises, RuleCalendar calendar, IControlledNetwork network, ControlTiming timing)
    {
        (this.table, this.premises, this.calendar, this.network, this.timing) = (table, premises, calendar, network, timing);
        loopsOn = Array.ConvertAll(table.ClaimsOn, claims => Array.FindAll(claims, claim => claim.Action is PidAction));
        slots = new SlotState[table.ClaimsOn.Length];
        loops = new PidState[table.Claims.Length];
        Array.Fill(slots, new SlotState { Holder = -1, SwitchedAt = -Never, LastStay = Never, StayBefore = Never });
    }

    public ActionLog? Log { get; init; }

    public int Count => slots.Length;

    /// <summary>The soonest that a level, a flow or a setting may switch the link again.</summary>
    public double HoldEnd(int slot)
    {
        ref SlotState state = ref slots[slot];
        double end = state.SwitchedAt + (state.Chatters ? ControlTiming.Hold : 0);

        // Links that turn at the end of every hold do so together, or each would cut the steps of all the others.
        return state.Chatters && Math.Max(state.LastStay, state.StayBefore) <= ControlTiming.Hold + Variable.Instant
            ? ControlTiming.Hold * Math.Ceiling((end - Variable.Instant) / ControlTiming.Hold)
            : end;
    }

    /// <summary>Whether a rule waits for the link's hold time. A pump's own levels do only to undo a rule's switch.</summary>
    public bool Waits(int slot, Rule rule) => !rule.IsLevelSwitch || slots[slot].WasHeldBack;

    /// <summary>
    /// The trend from before a switch says nothing of what follows it. In a quick cycle, the one that ended the same setting last
    /// time does.
    /// </summary>
    public void RecallTrend(int slot, double time)
    {
        if (slots[slot].SwitchedAt == time && slots[slot].StayBefore <= ControlTiming.QuickStay)
        {
            premises.Assume(slots[slot].EndingBefore);
        }
    }

    /// <summary>Whether a link chatters, and was switched so lately that it can be taken to go on.</summary>
    public bool Chatters(int slot, double time) =>
        slots[slot].Chatters && time < slots[slot].SwitchedAt + ControlTiming.HoldsRemembered * ControlTiming.Hold;

    /// <summary>Whether the link was switched straight back the last time but one, as it then will be again.</summary>
    public bool SwitchesBack(int slot) => slots[slot].Chatters && slots[slot].StayBefore <= ControlTiming.Hold + Variable.Instant;

    /// <summary>Whether another action, or one that has not had its way, would change the link's setting at this time.</summary>
    public bool WouldSwitch(int slot, double time) => Winner(slot, time, out int decider) switch
    {
        null => false,
        { Action: FixedAction action } => action.Setting != network.LinkTarget(action.Link),
        Claim claim => claim.Id != slots[slot].Holder
            && (HasError(claim, decider, time) || Move(claim, decider, time) > ControlTiming.SettingNoise),
    };

    /// <summary>Whether nothing can become due for the link until one of its premises flips.</summary>
    public bool IsAtRest(int slot, double time) =>
        time > HoldEnd(slot) && loopsOn[slot].Length == 0
        && (slots[slot].Holder < 0 || table.Claims[slots[slot].Holder].Action is FixedAction)
        && HasItsWay(Winner(slot, time, looks: true, out _))
        && (timing.RuleStep == 0 || HasItsWay(Winner(slot, time, looks: false, out _)));

    /// <summary>Gives the link the setting of its winning action.</summary>
    /// <returns>The size of the change.</returns>
    public double Act(int slot, double time)
    {
        Claim? claim = Winner(slot, time, out int decider);
        if (claim is not null && MustWait(slot, claim, time))
        {
            TrackErrors(slot, time);
            return 0;
        }

        double change = 0;
        if (claim is not null)
        {
            double setting = Setting(claim, decider, time);
            change = setting - network.LinkTarget(claim.Action.Link);
            if (change != 0)
            {
                network.SetTarget(claim.Action.Link, setting, claim.Rule);
                Log?.Add(claim, setting, time);
            }
        }

        // Between rule steps only a level switch acts, and it takes no link from the action that holds it.
        if (change != 0 || timing.LooksAt(time))
        {
            Record(ref slots[slot], claim, decider, change, time);
        }

        if (timing.LooksAt(time))
        {
            TrackErrors(slot, time);
        }

        return Math.Abs(change);
    }

    /// <summary>
    /// When a curve, series or PID that holds the link needs to act again; <paramref name="before"/> if not sooner.
    /// </summary>
    /// <param name="solved">The step is already solved, and so worth taking again only if the setting ran well ahead.</param>
    public double NextMove(int slot, double after, double before, bool solved)
    {
        ref SlotState state = ref slots[slot];
        if (state.Holder < 0 || table.Claims[state.Holder] is not { Action: not FixedAction } claim)
        {
            return before;
        }

        double end = claim.Action is SeriesAction series ? Math.Min(before, NextCorner(series, after, before)) : before;
        if (timing.RuleStep > 0)
        {
            double look = timing.NextLook(after + 2 * Variable.Instant);
            double moved = claim.Action is PidAction
                ? look
                : Reaches(claim, state.Decider, ControlTiming.SettingNoise, after, end);
            return Math.Min(before, Math.Max(look, timing.NextLook(moved)));
        }

        if (solved && Move(claim, state.Decider, end) < 2.5 * timing.SettingStep)
        {
            return before;
        }

        double next = Reaches(claim, state.Decider, timing.SettingStep, after, end);
        next = solved || claim.Action is SeriesAction ? next : Math.Min(next, after + state.Pace.Step);
        return Math.Min(end, Math.Max(next, after + timing.LeastPace));
    }

    /// <inheritdoc cref="Controller.TakeUp"/>
    public void TakeUp(double time)
    {
        loops.AsSpan().Clear();
        for (int slot = 0; slot < Count; slot++)
        {
            TrackErrors(slot, time);
            Record(ref slots[slot], Winner(slot, time, out int decider), decider, 0, time);
        }
    }

    public void SaveOrRestore(IStateStore store)
    {
        store.SaveOrRestoreRecords<SlotState>("rule.Slot", slots);
        store.SaveOrRestoreRecords<PidState>("rule.Loop", loops);
        Log?.SaveOrRestore(store);
    }

    /// <summary>A link that would be switched straight back has begun to chatter.</summary>
    private bool MustWait(int slot, Claim claim, double time)
    {
        if (timing.RuleStep > 0 || claim.Action is not FixedAction action || action.Setting == network.LinkTarget(action.Link)
            || !(claim.Rule.IsHeldBack || (claim.Rule.IsLevelSwitch && slots[slot].WasHeldBack)))
        {
            return false;
        }

        slots[slot].Chatters |= claim.Rule.IsHeldBack && time - slots[slot].SwitchedAt <= ControlTiming.StraightBack;
        return time < HoldEnd(slot) - Variable.Instant;
    }

    private bool HasItsWay(Claim? claim) =>
        claim is null || (claim.Action is FixedAction action && action.Setting == network.LinkTarget(action.Link));

    private Claim? Winner(int slot, double time, out int decider) => Winner(slot, time, timing.LooksAt(time), out decider);

    /// <param name="looks">False between rule steps, where only level switches act.</param>
    private Claim? Winner(int slot, double time, bool looks, out int decider)
    {
        for (int place = 0; (place = calendar.NextCandidate(slot, place)) >= 0; place++)
        {
            Claim claim = table.ClaimsOn[slot][place];
            if ((looks || claim.Rule.IsLevelSwitch) && claim.Stands(premises, time, out decider))
            {
                return claim;
            }
        }

        decider = 0;
        return null;
    }

    private double Setting(Claim claim, int decider, double time)
    {
        if (claim.Action is FixedAction action)
        {
            return action.Setting;
        }

        double target = network.LinkTarget(claim.Action.Link);
        double setting = claim.Action switch
        {
            SeriesAction series => series.At(time),
            CurveAction curve => premises.Left(decider, time) * premises[decider].CurveScale is var x && double.IsNaN(x)
                ? x
                : double.Lerp(target, curve.Curve.At(x),
                    claim.Id == slots[claim.Slot].Holder ? slots[claim.Slot].Easing.Share : 1),
            _ => target + loops[claim.Id].Change((PidAction)claim.Action, Error(decider, time), time),
        };
        return double.IsFinite(setting) ? Math.Clamp(setting, 0, claim.Action.Ceiling) : target;
    }

    private double Error(int decider, double time) =>
        PidAction.Error(premises.Left(decider, time), premises.Right(decider, time));

    private bool HasError(Claim? claim, int decider, double time) =>
        claim?.Action is PidAction && Math.Abs(Error(decider, time)) > ControlTiming.SettingNoise;

    private double Move(Claim claim, int decider, double time) =>
        Math.Abs(Setting(claim, decider, time) - network.LinkTarget(claim.Action.Link));

    /// <summary>When the setting will have moved this far, by bisection; <paramref name="to"/> if it will not have.</summary>
    private double Reaches(Claim claim, int decider, double move, double from, double to)
    {
        if (Move(claim, decider, to) < move)
        {
            return to;
        }

        while (to - from > ControlTiming.LeastStep / 4)
        {
            double middle = (from + to) / 2;
            (from, to) = Move(claim, decider, middle) < move ? (middle, to) : (from, middle);
        }

        return to;
    }

    /// <summary>The next point of the series that differs from the present setting.</summary>
    private double NextCorner(SeriesAction action, double after, double before)
    {
        ReadOnlySpan<double> times = action.Series.X, values = action.Series.Y;
        double target = network.LinkTarget(action.Link);
        for (int i = action.Series.PointsBefore(after + Variable.Instant); i < times.Length && times[i] < before; i++)
        {
            if (Math.Abs(Math.Clamp(values[i], 0, action.Ceiling) - target) > ControlTiming.SettingNoise)
            {
                return times[i];
            }
        }

        return Never;
    }

    private void Record(ref SlotState state, Claim? claim, int decider, double change, double time)
    {
        if (claim is { Action: not FixedAction } && claim.Id == state.Holder)
        {
            state.Pace = state.Pace.After(change, time - state.ActedAt, timing);
            bool isStepShortest = timing.RuleStep == 0 && time - state.ActedAt <= timing.LeastPace + Variable.Instant;
            state.Easing = state.Easing.After(change, isStepShortest);
        }
        else
        {
            state.Easing = Easing.None;
            state.Pace = HasError(claim, decider, time) ? Pace.Free with { Step = 0 } : Pace.Free;
            if (change != 0)
            {
                (state.StayBefore, state.LastStay, state.SwitchedAt) = (state.LastStay, time - state.SwitchedAt, time);
                (state.EndingBefore, state.LastEnding) = (state.LastEnding, premises.TrendOf(decider));
                state.WasHeldBack = claim!.Rule.IsHeldBack;
                state.Chatters &= Math.Min(state.LastStay, state.StayBefore) <= ControlTiming.Hold + Variable.Instant;
            }
        }

        (state.Holder, state.Decider, state.ActedAt) = (claim?.Id ?? -1, decider, time);
    }

    /// <summary>A PID that is outranked still follows its error, so that it takes over without a bump.</summary>
    private void TrackErrors(int slot, double time)
    {
        foreach (Claim claim in loopsOn[slot])
        {
            ref PidState loop = ref loops[claim.Id];
            double error = claim.Stands(premises, time, out int decider) ? Error(decider, time) : double.NaN;
            loop = double.IsFinite(error) ? new(error, loop.TrendTo(error, time), time, true) : new(loop.Error, 0, time, false);
        }
    }

    /// <param name="Trend">The error's change per second.</param>
    private readonly record struct PidState(double Error, double Trend, double Time, bool Running)
    {
        public double TrendTo(double error, double time) => Running && time > Time ? (error - Error) / (time - Time) : Trend;

        public double Change(PidAction pid, double error, double time)
        {
            // The error at the end of the step leads by half a step, which offsets the lag of a held setting.
            double integral = Running && pid.IntegralTime != 0 ? error * (time - Time) / pid.IntegralTime : 0;
            return pid.Gain * (error - Error + integral + pid.DerivativeTime * (TrendTo(error, time) - Trend));
        }
    }

    private struct SlotState
    {
        /// <summary>The claim that won last, or -1, and the premise that decided it.</summary>
        public int Holder, Decider;

        /// <summary>The last switch, and how long the link kept the two settings before it.</summary>
        public double SwitchedAt, LastStay, StayBefore;

        /// <summary>What ended each of those two stays.</summary>
        public PremiseTracker.Trend LastEnding, EndingBefore;

        /// <summary>Its rules would switch it without end, so it keeps each setting for the hold time.</summary>
        public bool Chatters;

        /// <summary>The last switch was by a rule that waits for the hold time.</summary>
        public bool WasHeldBack;

        public double ActedAt;
        public Pace Pace;
        public Easing Easing;
    }
}
