using Slotflow.Foundation;

namespace Slotflow.Controls;

/// <summary>
/// What the premises compare. Each distinct term is read once, however many premises share it, and is known by its place here.
/// </summary>
internal sealed class Readings
{
    private readonly Term[] terms;
    private readonly Reading[] readings;

    /// <summary>Constants are in none of these.</summary>
    private readonly int[] measured, settings, timers, followers;

    /// <param name="sides">Distinct terms, each with how its premises use it.</param>
    public Readings(IReadOnlyList<(Term Term, Use Use)> sides)
    {
        terms = [.. sides.Select(side => side.Term)];
        readings = Array.ConvertAll(terms, term => Reading.Still((term as Constant)?.Value ?? double.NaN));
        (measured, settings, timers) = (UsedAs(Use.Measured), UsedAs(Use.Setting), UsedAs(Use.Timer));
        followers = [.. measured.Where(place => terms[place].FollowsSettings), .. timers];

        int[] UsedAs(Use use) =>
            [.. Enumerable.Range(0, terms.Length).Where(place => sides[place].Use == use && terms[place] is not Constant)];
    }

    public enum Use
    {
        /// <summary>Taken to run in a straight line within a step.</summary>
        Measured,

        /// <summary>A link's setting, which stays as it is until the link is set.</summary>
        Setting,

        /// <summary>The time for which a link has been open or shut.</summary>
        Timer,

        /// <summary>Worked out from the time, and never read.</summary>
        Clock,
    }

    /// <summary>False while every link whose setting is read stands at its target. Set it when a target changes.</summary>
    public bool SettingsMayMove { get; set; } = true;

    public ref readonly Reading this[int place] => ref readings[place];

    /// <summary>Reads what changes in every step, at the end of an accepted one of some length, s.</summary>
    public void Accept(in Moment moment, double length)
    {
        foreach (int place in measured)
        {
            ref Reading reading = ref readings[place];
            double value = terms[place].At(moment);
            (reading.Rate, reading.Value) = (length > 0 ? Rate(reading.Value, value, length) : reading.Rate, value);
        }

        Refresh(timers, moment);
    }

    /// <summary>Reads the end of a step of some length, s, that is not yet accepted.</summary>
    public void Interpolate(in Moment moment, double length)
    {
        foreach (int place in measured)
        {
            ref Reading reading = ref readings[place];
            reading.End = terms[place].At(moment);
            reading.Slope = Rate(reading.Value, reading.End, length);
        }
    }

    /// <summary>Carries the last step's trends forward.</summary>
    public void Extrapolate()
    {
        foreach (int place in measured)
        {
            readings[place].Slope = readings[place].Rate;
        }
    }

    /// <returns>Whether any setting has changed.</returns>
    public bool ReadSettings(in Moment moment)
    {
        if (!SettingsMayMove)
        {
            return false;
        }

        SettingsMayMove = false;
        bool changed = false;
        foreach (int place in settings)
        {
            int link = ((Variable)terms[place]).Index;
            double setting = moment.Network.LinkSetting(link);
            changed |= readings[place].HasJumped = setting != readings[place].Value;
            SettingsMayMove |= (readings[place].Value = setting) != moment.Network.LinkTarget(link);
        }

        return changed;
    }

    /// <summary>Reads again the timers and expressions that a switch can change.</summary>
    /// <returns>Whether any has changed.</returns>
    public bool ReadFollowers(in Moment moment) => Refresh(followers, moment);

    public void SetRate(int place, double rate) => readings[place].Rate = rate;

    public void ForgetTrends()
    {
        foreach (ref Reading reading in readings.AsSpan())
        {
            reading.Rate = reading.Slope = 0;
        }
    }

    public void SaveOrRestore(IStateStore store) => store.SaveOrRestoreRecords<Reading>("rule.Reading", readings);

    private static double Rate(double from, double to, double length) => double.IsFinite(to - from) ? (to - from) / length : 0;

    private bool Refresh(int[] places, in Moment moment)
    {
        bool any = false;
        foreach (int place in places)
        {
            ref Reading reading = ref readings[place];
            double value = terms[place].At(moment);
            any |= reading.HasJumped = !value.Equals(reading.Value);
            reading.Value = value;
        }

        return any;
    }

    public struct Reading
    {
        /// <summary>At the end of the last accepted step, and of the step that was last solved.</summary>
        public double Value, End;

        /// <summary>Per second, over the last accepted step and in the coming one.</summary>
        public double Rate, Slope;

        /// <summary>It changed when it was last read again.</summary>
        public bool HasJumped;

        public static Reading Still(double value) => new() { Value = value, End = value };
    }
}
