namespace Slotflow.Hydraulics;

/// <summary>Points and cells of one grid, each with its place among those that grids share.</summary>
internal sealed record Slots((int Index, int Slot)[] Points, (int Index, int Slot)[] Cells);
