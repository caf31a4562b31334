namespace Slotflow.Stepping.Scheduling;

/// <summary>Segments that take their steps together.</summary>
/// <param name="Wave">Its turn. Groups of one wave do not touch, and those that they read are of earlier waves.</param>
/// <param name="IsSpread">Its segments lie in more than one process.</param>
/// <param name="IsWide">All threads and processes work on it at once, and not one on each group.</param>
internal readonly record struct Group(ArraySegment<int> Members, int Wave, bool IsSpread, bool IsWide)
{
    public int Leader => Members[0];

    public bool IsJoint => Members.Count > 1;

    /// <summary>The segments whose values must pass between processes after each phase.</summary>
    public ReadOnlySpan<int> Shared => IsSpread ? Members : [];
}
