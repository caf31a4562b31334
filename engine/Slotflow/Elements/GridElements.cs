using Slotflow.Elements.Boundaries;
using Slotflow.Elements.Links;
using Slotflow.Elements.Manholes;
using Slotflow.Elements.Sources;
using Slotflow.Foundation;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Scheme;

namespace Slotflow.Elements;

/// <summary>Everything on a grid that is not a plain cell or manhole, and when in a step each has its turn.</summary>
internal sealed class GridElements
{
    private readonly Grid grid;
    private readonly FrictionLaws frictionLaws;
    private readonly RisingMains mains;

    public GridElements(Grid grid, Signal? evaporation)
    {
        (this.grid, mains) = (grid, new(grid));
        (Tanks, Inlets, Structures, Outfalls) = (new(grid), new(grid), new(grid), new(grid));
        (frictionLaws, ManholeLosses, Leakage) = (new(grid), new(grid), new(grid, evaporation));
        Surface = new(grid, Sources = new(grid));
    }

    public Tanks Tanks { get; }

    public CulvertInlets Inlets { get; }

    public StructureCells Structures { get; }

    public Outfalls Outfalls { get; }

    public ManholeLosses ManholeLosses { get; }

    public Leakage Leakage { get; }

    public NodeSources Sources { get; }

    public SurfaceOpenings Surface { get; }

    /// <summary>Call once the grid has the step's inflows.</summary>
    /// <param name="season">The month's factor on the conductivity of the ground.</param>
    public void BeginStep(double end, double length, double season)
    {
        Outfalls.SetStages(end);
        Leakage.Draw(end - length, end, season);
    }

    /// <summary>Makes the step the cells' history, and freezes their weights and coefficients for the next.</summary>
    public void AdvanceCells(in StepWeights step)
    {
        CellHistory<Singles>.Advance(grid, step);
        Outfalls.HoldNormalDepths();
        if (!step.IsClassic)
        {
            Convection.Freeze(grid, step.Rate);
            mains.Update();
        }

        frictionLaws.Update();
        ManholeLosses.Update(step);
    }

    public void SaveOrRestore(IStateStore store)
    {
        store.SaveOrRestore("structure.Setting", Structures.Settings);
        store.TakeRetired("structure.Duty");
        store.SaveOrRestore("outfall.HeldLevel", Outfalls.HeldLevels);
        store.SaveOrRestore("manhole.Loss", ManholeLosses.State);
        Inlets.SaveOrRestore(store);
        Leakage.SaveOrRestore(store);
        Surface.SaveOrRestore(store);
        Sources.SaveOrRestore(store);
    }

    /// <summary>Sets a structure, or opens or shuts a conduit at its middle. A link outside the region is ignored.</summary>
    public void Set(int link, double setting)
    {
        int cell = grid.CellOfLink(link);
        if (cell >= grid.FirstStructure)
        {
            Structures.Settings[cell - grid.FirstStructure] = setting;
        }
        else if (cell >= 0)
        {
            bool alone = grid.CellCountOf(cell) == 1;
            (grid.Cells[cell].Law.MinFlow.Value, grid.Cells[cell].Law.MaxFlow.Value) =
                setting > 0 ? GridGeometry.FlowRange(grid.Region.Network, grid.Region.Conduit(cell), alone, true, alone) : (0, 0);
            Inlets.KeepLimit(cell);
        }
    }
}
