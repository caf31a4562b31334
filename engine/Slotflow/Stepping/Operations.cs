using System.Runtime.InteropServices;
using Slotflow.Controls;
using Slotflow.Foundation;
using Slotflow.Foundation.Profiling;

namespace Slotflow.Stepping;

/// <summary>Works one segment's pumps and gates: by its rules, by the pumps' own levels, and by the caller's hand.</summary>
internal sealed class Operations
{
    /// <summary>A change of setting above this is a switch, and not a gate that moves by degrees.</summary>
    private const double SwitchSize = 0.25;

    private readonly Segment segment;
    private readonly LinkSettings settings;
    private readonly ControlledNetwork network;
    private readonly Controller? controller;

    /// <summary>The links that have ever been set, with what the grid was last given.</summary>
    private readonly List<(int Link, int Slot, double Given)> applied = [];
    private readonly Dictionary<int, int> places = [];

    public Operations(Segment segment, SegmentedNetwork segments, RunParts run, RuleSet rules)
    {
        (this.segment, settings, network) = (segment, run.Settings, new(run.Scenario, segments, run.Settings));
        Cause = rules.Rules.All(rule => rule.IsLevelSwitch) ? StepLimit.PumpCycle : StepLimit.Rule;
        controller = rules.Rules.IsEmpty ? null : new(rules, network, run.Scenario.Start, run.Options.Tolerance);
        controller?.Apply(0);
    }

    /// <summary>What a step that it cuts short is counted under.</summary>
    public StepLimit Cause { get; }

    public ActionLog? Log => controller?.Log;

    /// <summary>Gives the grid this link's setting at each step from now on.</summary>
    public void Follow(int link)
    {
        if (places.TryAdd(link, applied.Count))
        {
            applied.Add(default);
        }

        applied[places[link]] = (link, settings.SlotOf(link), double.NaN);
        NoteOutsideChange();
    }

    /// <inheritdoc cref="Controller.NoteOutsideChange"/>
    public void NoteOutsideChange() => controller?.NoteOutsideChange();

    /// <summary>Where a step must end for a rule to act on time.</summary>
    public double NextAction(double time, double horizon)
    {
        network.Time = time;
        return controller?.NextEvent(time, horizon) ?? horizon;
    }

    /// <summary>Gives the grid the settings that its links will have at the end of a step.</summary>
    public void SetLinks(double end)
    {
        foreach (ref (int Link, int Slot, double Given) one in CollectionsMarshal.AsSpan(applied))
        {
            if (settings.SettingIn(one.Slot, end) is double setting && setting != one.Given)
            {
                segment.Elements.Set(one.Link, one.Given = setting);
            }
        }
    }

    /// <summary>With the segment at the end of a solved step: when a rule should have acted, or else that end.</summary>
    public double MissedAction(double time, double end)
    {
        network.Time = end;
        return controller?.CrossingWithin(time, end) ?? end;
    }

    /// <summary>Lets the rules act at the end of an accepted step.</summary>
    /// <returns>Whether a link was switched.</returns>
    public bool Act(double time)
    {
        network.Time = time;
        return controller?.Apply(time) > SwitchSize;
    }

    /// <inheritdoc cref="Controller.HoldTime"/>
    public double HoldTime(double time) => controller?.HoldTime(time) ?? 0;

    /// <summary>Has the rules take up a run that stands at a time, with no memory of how it came there.</summary>
    public void TakeUp(double time)
    {
        network.Time = time;
        controller?.TakeUp(time);
    }

    public void SaveOrRestore(IStateStore store) => controller?.SaveOrRestore(store);
}
