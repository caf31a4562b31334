using System.Runtime.InteropServices;
using Slotflow.Foundation;
using Slotflow.Network;

namespace Slotflow.Controls;

/// <summary>
/// Where each link is set, and where it is heading. A gate with a stroke time moves at a steady rate. Threads may set different
/// links at once, if those were expected.
/// </summary>
internal sealed class LinkSettings(NetworkModel network, double[] start)
{
    /// <summary>Of the few links that do not start fully open.</summary>
    private readonly Dictionary<int, double> initial =
        Enumerable.Range(0, start.Length).Where(link => start[link] != 1).ToDictionary(link => link, link => start[link]);
    private readonly Dictionary<int, int> slots = [];
    private readonly List<Motion> motions = [];

    /// <summary>The links that have ever been set.</summary>
    public int Count => motions.Count;

    public int LinkAt(int slot) => motions[slot].Link;

    /// <summary>Of a link that has been set or expected.</summary>
    public int SlotOf(int link) => slots[link];

    public double SettingIn(int slot, double time) => CollectionsMarshal.AsSpan(motions)[slot].At(time);

    public double Setting(int link, double time) =>
        slots.TryGetValue(link, out int slot) ? motions[slot].At(time) : Initial(link);

    public double Target(int link) => slots.TryGetValue(link, out int slot) ? motions[slot].Target : Initial(link);

    /// <summary>When the setting last left or reached zero.</summary>
    public double SwitchedAt(int link, double time) =>
        !slots.TryGetValue(link, out int slot) ? 0
        : motions[slot] is { Target: 0, From: > 0 } closing && closing.End <= time ? closing.End
        : motions[slot].SwitchedAt;

    /// <summary>Makes room for a link, so that setting it later allocates nothing.</summary>
    public void Expect(int link)
    {
        if (slots.TryAdd(link, motions.Count))
        {
            motions.Add(new(link, Initial(link), Initial(link), 0, 0, 0));
        }
    }

    public void SetTarget(int link, double target, double time)
    {
        Expect(link);
        double from = Setting(link, time), stroke = (network.Links[link] as Structure)?.StrokeTime ?? 0;
        double switchedAt = from == 0 && target > 0 ? time : SwitchedAt(link, time);
        motions[slots[link]] = new(link, from, target, time, time + stroke * Math.Abs(target - from), switchedAt);
    }

    /// <summary>Puts a link where it is heading, without its stroke time.</summary>
    public void Arrive(int link, double time)
    {
        if (slots.TryGetValue(link, out int slot) && motions[slot].End > time)
        {
            motions[slot] = motions[slot] with { End = time };
        }
    }

    public void SaveOrRestore(IStateStore store)
    {
        long count = store.SaveOrRestoreCount("setting.Count", Count);
        for (int slot = 0; slot < count; slot++)
        {
            Expect((int)store.SaveOrRestoreCount("setting.Link", slot < Count ? LinkAt(slot) : 0));
            motions[slot] = store.SaveOrRestoreRecord("setting.Motion", motions[slot]);
            store.TakeRetired("setting.Applied");
        }
    }

    private double Initial(int link) => initial.GetValueOrDefault(link, 1);

    private readonly record struct Motion(int Link, double From, double Target, double Start, double End, double SwitchedAt)
    {
        public double At(double time) => time >= End ? Target : double.Lerp(From, Target, (time - Start) / (End - Start));
    }
}
