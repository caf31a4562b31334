using Slotflow.Hydrology;
using Slotflow.Network;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>Reads the rain, the climate, the subcatchments and the unit hydrographs.</summary>
internal static class WatershedReader
{
    /// <summary>The results expect subcatchments to be indexed like <see cref="ReadContext.Subcatchments"/>.</summary>
    /// <param name="network">Its indices hold even if the model has errors, but it may then have stand-in elements.</param>
    /// <returns>The watershed, and the potential evaporation in m/s.</returns>
    public static (Watershed Watershed, Signal? Evaporation) Read(
        ReadContext context, NetworkModel network, IReadOnlyList<OutfallRoute> routes)
    {
        foreach (Row row in context.Options.IgnoreRainfall ? [] : context.Rows(Section.Subcatchments))
        {
            context.Unsupported(row, "runoff");
        }

        foreach (Row row in context.Options.IgnoreRainfall || context.Options.IgnoreRdii ? [] : context.Rows(Section.Rdii))
        {
            context.Unsupported(row, "RDII");
        }

        foreach (OutfallRoute route in routes)
        {
            context.Unsupported(context.Nodes.RowOf(route.Node), "outfalls that discharge onto subcatchments");
        }

        foreach (Row row in network.Links.IsEmpty ? [] : context.Rows(Section.Evaporation))
        {
            if (row.Match(0, "RECOVERY", "DRY_ONLY") < 0 && !(row.StartsWith(0, "CONSTANT") && row.Number(1, "rate", 0) == 0))
            {
                context.Unsupported(row, "evaporation");
            }
        }

        return (Watershed.None, null);
    }
}
