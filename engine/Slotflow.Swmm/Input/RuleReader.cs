using Slotflow.Controls;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>Reads [CONTROLS].</summary>
internal static class RuleReader
{
    /// <param name="scenario">
    /// All but the rules. Its indices hold even if the model has errors, but a link that could not be read is then a stand-in
    /// conduit, so take a link's kind from the section of its row in <see cref="ReadContext.Links"/>.
    /// </param>
    public static RuleSet Read(ReadContext context, Scenario scenario)
    {
        foreach (Row row in context.Rows(Section.Controls))
        {
            if (row.StartsWith(0, "RULE"))
            {
                context.Unsupported(row, "control rules");
            }
        }

        return scenario.Rules;
    }
}
