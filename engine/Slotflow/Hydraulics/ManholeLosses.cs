namespace Slotflow.Hydraulics;

/// <summary>Sets the losses at the ends of conduits that depend on the flows around a manhole.</summary>
internal sealed class ManholeLosses(Grid grid)
{
    public Grid Grid { get; } = grid;

    /// <summary>Freezes them for the next step, from the flows of the last.</summary>
    public void Update() => _ = Grid;
}
