using Slotflow.Network;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>Reads [PUMPS], [ORIFICES], [WEIRS] and [OUTLETS], and what makes a conduit or a tank more than a plain one.</summary>
internal sealed class StructureReader(ReadContext context, SectionReader sections)
{
    public SectionReader Sections { get; } = sections;

    /// <summary>A pump, an orifice, a weir or an outlet, as the section of the main row says.</summary>
    /// <returns>Null only after recording an error.</returns>
    public Link? Read(in LinkRows rows)
    {
        context.Unsupported(rows.Main, rows.Main.Section.ToString().ToLowerInvariant());
        rows.Main.Refuse("the network cannot be run without this link.");
        return null;
    }

    /// <summary>
    /// Called for each conduit whose section could be read. Its length and roughness are not checked until afterwards.
    /// </summary>
    public Link Complete(Conduit conduit, in LinkRows rows)
    {
        if (rows.XSection is Row shape && shape.NotNegative(7, "culvert code", 0) > 0)
        {
            context.Unsupported(shape, "culvert inlet control");
        }

        if (rows.Losses is Row losses && losses.Number(5, "seepage rate", 0) > 0)
        {
            context.Unsupported(losses, "seepage from conduits");
        }

        return conduit;
    }

    /// <param name="field">That of the evaporation factor, which the seepage values follow.</param>
    public Tank Complete(Tank tank, Row row, int field)
    {
        if (row.Number(field, "evaporation factor", 0) > 0)
        {
            context.Unsupported(row, "evaporation from storage");
        }

        if (row.Number(row.Count == field + 2 ? field + 1 : field + 2, "hydraulic conductivity", 0) > 0)
        {
            context.Unsupported(row, "seepage from storage");
        }

        return tank;
    }
}
