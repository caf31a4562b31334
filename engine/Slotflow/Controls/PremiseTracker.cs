using Slotflow.Foundation;

namespace Slotflow.Controls;

/// <summary>
/// Follows every premise through one run, and says what each comes to at any time in the coming step: exactly for clocks,
/// and along a straight line for what is measured.
/// </summary>
internal sealed class PremiseTracker
{
    private const double Never = double.PositiveInfinity;

    private readonly Premise[] premises;
    private readonly Kind[] kinds;
    private readonly Readings readings;

    /// <summary>Each premise's places among the readings.</summary>
    private readonly (int Left, int Right)[] sides;

    /// <summary>Those that depend on the network. The rest are worked out from the time whenever they are asked for.</summary>
    private readonly int[] measured, settings, stopwatches;

    /// <summary>Those that a switch can change, beside <see cref="settings"/>.</summary>
    private readonly int[] followers;
    private readonly IndexSet flipping, flipped;
    private readonly State[] states;
    private readonly IControlledNetwork network;
    private readonly DateTime start;
    private readonly ControlTiming timing;

    public PremiseTracker(Premise[] premises, IControlledNetwork network, DateTime start, ControlTiming timing)
    {
        (this.premises, this.network, this.start, this.timing) = (premises, network, start, timing);
        (kinds, states, flipping, flipped) = (Array.ConvertAll(premises, KindOf), new State[Count], new(Count), new(Count));
        Array.Fill(states, new State { FlipsAt = Never, DueAt = Never });
        (measured, settings, stopwatches) = (OfKind(Kind.Measured), OfKind(Kind.Setting), OfKind(Kind.Stopwatch));
        followers =
            [.. measured.Where(p => premises[p].Left.FollowsSettings || premises[p].Right.FollowsSettings), .. stopwatches];
        OrderedDictionary<(Term, Readings.Use), int> places = [];
        sides = [.. premises.Select((premise, p) => (PlaceOf(premise.Left, kinds[p]), PlaceOf(premise.Right, kinds[p])))];
        readings = new([.. places.Keys]);

        int[] OfKind(Kind kind) => [.. Enumerable.Range(0, Count).Where(p => kinds[p] == kind)];

        int PlaceOf(Term term, Kind kind)
        {
            places.TryAdd((term, UseOf(kind)), places.Count, out int place);
            return place;
        }
    }

    private enum Kind : byte
    {
        Measured,
        Setting,
        Stopwatch,
        RunTime,
        Clock,
        Calendar,
    }

    public int Count => premises.Length;

    /// <summary>The end of the last accepted step.</summary>
    public double Now { get; private set; }

    /// <summary>The measured premises whose lines cross their thresholds.</summary>
    public ReadOnlySpan<int> Flipping => flipping.Items;

    /// <summary>The premises that have been found flipped since <see cref="ForgetFlipped"/>.</summary>
    public ReadOnlySpan<int> Flipped => flipped.Items;

    public Premise this[int p] => premises[p];

    public void SaveOrRestore(IStateStore store)
    {
        readings.SaveOrRestore(store);
        store.SaveOrRestoreRecords<State>("rule.Premise", states);
        Now = store.SaveOrRestore("rule.Now", Now);
    }

    public bool IsTimed(int p) => kinds[p] >= Kind.Stopwatch;

    /// <inheritdoc cref="Premise.IsOnAbsoluteTime"/>
    public bool IsAbsolute(int p) => kinds[p] >= Kind.RunTime;

    /// <summary>Reads the network at the end of an accepted step.</summary>
    public void Accept(double time)
    {
        Moment moment = new(network, start, time);
        readings.Accept(moment, time - Now);
        Now = time;
        foreach (int p in measured)
        {
            ref State state = ref states[p];
            bool awaited = state.Early || Math.Abs(state.DueAt - time) <= Variable.Instant, holds = Compare(p);
            (state.Early, state.FlipsAt, state.DueAt) = (awaited && HasAllButFlipped(p, holds), Never, Never);
            Set(p, holds ^ state.Early);
        }

        flipping.Clear();
        foreach (int p in stopwatches)
        {
            Set(p, Compare(p));
        }

        CompareJumped(readings.ReadSettings(moment) ? settings : []);
    }

    public void ForgetTrends() => readings.ForgetTrends();

    public void ForgetFlipped() => flipped.Clear();

    /// <summary>Call when any link has been given a new target.</summary>
    public void NoteSwitch() => readings.SettingsMayMove = true;

    /// <summary>Reads again what a switch at the present time has changed.</summary>
    public void ReadSettings()
    {
        Moment moment = new(network, start, Now);
        CompareJumped(readings.ReadSettings(moment) ? settings : []);
        CompareJumped(readings.ReadFollowers(moment) ? followers : []);
    }

    /// <summary>Carries the last step's trends forward.</summary>
    public void Extrapolate()
    {
        readings.Extrapolate();
        flipping.Clear();
        foreach (int p in measured)
        {
            double rate = readings[sides[p].Left].Rate - readings[sides[p].Right].Rate;
            bool nearing = rate != 0 && !premises[p].IsEquality && premises[p].HoldsInTheEnd(rate) != states[p].Holds;
            Expect(p, nearing ? Now + Math.Max(-Margin(p) / rate, ControlTiming.LeastStep) : Never);
        }
    }

    /// <summary>Draws the lines to the network as it stands at the end of a step that is not yet accepted.</summary>
    public void Interpolate(double to)
    {
        readings.Interpolate(new(network, start, to), to - Now);
        flipping.Clear();
        foreach (int p in measured)
        {
            (double left, double right) = (readings[sides[p].Left].End, readings[sides[p].Right].End);
            bool flips = premises[p].Holds(left, right, timing.EqualityWindow) != states[p].Holds;
            Expect(p, flips ? FlipWithin(p, left, right, to) : Never);
        }
    }

    /// <summary>
    /// Notes that the step is meant to end at this time, so that the premises which flip then may fall just short.
    /// </summary>
    public void Await(double time)
    {
        foreach (int p in measured)
        {
            states[p].DueAt = Math.Abs(states[p].FlipsAt - time) <= Variable.Instant ? time : Never;
        }
    }

    public bool Holds(int p, double time) => IsAbsolute(p) || (IsTimed(p) && time != Now)
        ? premises[p].Holds(Left(p, time), Threshold(p), timing.EqualityWindow)
        : states[p].Holds ^ (time >= states[p].FlipsAt);

    public double Left(int p, double time) => kinds[p] switch
    {
        Kind.Stopwatch => readings[sides[p].Left].Value + (time - Now),
        Kind.RunTime => time + Variable.Instant,
        Kind.Clock => Variable.ClockTime(start, time),
        Kind.Calendar => premises[p].Left.At(new(network, start, time)),
        _ => OnLine(sides[p].Left, time),
    };

    public double Right(int p, double time) => OnLine(sides[p].Right, time);

    public Trend TrendOf(int p) => new(p, readings[sides[p].Left].Rate);

    /// <summary>Predicts the next step with this trend, in place of the last step's.</summary>
    public void Assume(Trend trend)
    {
        if (kinds[trend.Premise] == Kind.Measured)
        {
            readings.SetRate(sides[trend.Premise].Left, trend.Rate);
        }
    }

    /// <summary>The next time at which the premise may flip; infinite if there is none.</summary>
    public double NextFlip(int p, double after)
    {
        if (!IsTimed(p))
        {
            return states[p].FlipsAt > after ? states[p].FlipsAt : Never;
        }

        double wait = kinds[p] <= Kind.RunTime ? Never : Variable.Day - Variable.ClockTime(start, after);
        if (kinds[p] != Kind.Calendar)
        {
            double gap = Threshold(p) - Left(p, after);
            wait = Math.Min(wait, Ahead(p, gap));
            wait = premises[p].IsEquality ? Math.Min(wait, Ahead(p, gap + timing.EqualityWindow)) : wait;
        }
        else if (premises[p].Left is Variable { Quantity: Quantity.Date })
        {
            // A date comes only once. The premise can flip as it begins and as it ends.
            double days = Threshold(p) - Left(p, after);
            wait = days < 0 ? Never : wait + Variable.Day * Math.Max(Math.Floor(days) - 1, 0);
        }

        // Rounded so that a whole second comes out whole.
        return Math.Round(after + wait + Variable.Instant, 5);
    }

    private static Kind KindOf(Premise premise) => (premise.Left, premise.Right) switch
    {
        (Variable { Quantity: Quantity.ClockTime }, Constant) => Kind.Clock,
        (Variable { Quantity: Quantity.Time }, Constant) => Kind.RunTime,
        (Variable { CountsSeconds: true }, Constant) => Kind.Stopwatch,
        (Variable { CountsDays: true }, Constant) => Kind.Calendar,
        (Variable { Quantity: Quantity.LinkSetting }, Constant or Variable { Quantity: Quantity.LinkSetting }) => Kind.Setting,
        _ => Kind.Measured,
    };

    private static Readings.Use UseOf(Kind kind) => kind switch
    {
        Kind.Measured => Readings.Use.Measured,
        Kind.Setting => Readings.Use.Setting,
        Kind.Stopwatch => Readings.Use.Timer,
        _ => Readings.Use.Clock,
    };

    private double Ahead(int p, double gap) => kinds[p] == Kind.Clock ? Variable.WithinDay(gap) : gap >= 0 ? gap : Never;

    private double OnLine(int place, double time) => readings[place].Value + readings[place].Slope * (time - Now);

    private double Threshold(int p) => readings[sides[p].Right].Value;

    private double Margin(int p) => readings[sides[p].Left].Value - Threshold(p);

    private bool Compare(int p) => premises[p].Holds(readings[sides[p].Left].Value, Threshold(p), timing.EqualityWindow);

    private void CompareJumped(ReadOnlySpan<int> some)
    {
        foreach (int p in some)
        {
            if (readings[sides[p].Left].HasJumped || readings[sides[p].Right].HasJumped)
            {
                Set(p, Compare(p));
            }
        }
    }

    private void Set(int p, bool holds)
    {
        if (holds != states[p].Holds)
        {
            states[p].Holds = holds;
            flipped.Add(p);
        }
    }

    private void Expect(int p, double flip)
    {
        if ((states[p].FlipsAt = flip) < Never)
        {
            flipping.Add(p);
        }
    }

    private bool IsNear(int p, double left, double right) => Math.Abs(left - right) <=
        (premises[p].Left is Variable { Quantity: Quantity.NodeDepth or Quantity.NodeHead or Quantity.LinkDepth }
            ? timing.LevelTolerance
            : timing.RelativeTolerance * Math.Abs(right));

    private bool HasAllButFlipped(int p, bool holds)
    {
        double rate = readings[sides[p].Left].Rate - readings[sides[p].Right].Rate;

        // Depths and flows often come to rest at zero, so one that nears it cannot be taken to pass it.
        bool mustPassZero = Threshold(p) == 0 && !holds && premises[p].Relation is Relation.Less or Relation.Greater;
        return rate != 0 && !mustPassZero && premises[p].HoldsInTheEnd(rate) != holds
            && IsNear(p, readings[sides[p].Left].Value, Threshold(p));
    }

    private double FlipWithin(int p, double left, double right, double to)
    {
        double before = Margin(p), share = before / (before - (left - right));

        // A value that rests on its threshold, or had none, does not tell when it came there.
        bool untold = premises[p].IsEquality || !double.IsFinite(share)
            || (Premise.Tie(left, right) && Math.Abs(states[p].DueAt - to) > Variable.Instant);
        share = untold ? 0.5 : IsNear(p, left, right) ? 1 : share;
        double time = Now + Math.Max(share * (to - Now), ControlTiming.LeastStep);
        return time > to - ControlTiming.LeastStep ? to : time;
    }

    /// <param name="Rate">Of the premise's left side, per second.</param>
    public readonly record struct Trend(int Premise, double Rate);

    private struct State
    {
        public double FlipsAt, DueAt;
        public bool Holds;

        /// <summary>Taken to have flipped, though just short of its threshold.</summary>
        public bool Early;
    }
}
