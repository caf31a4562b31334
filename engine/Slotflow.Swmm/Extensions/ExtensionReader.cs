using Slotflow.Network;
using Slotflow.Swmm.Input;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Extensions;

/// <summary>Reads Slotflow's own sections, from the model and from the files given with it.</summary>
internal sealed class ExtensionReader(ReadContext context, IReadOnlyList<string> paths)
{
    private readonly List<Inflow> inflows = [];

    public void Extend(Node[] nodes, Link[] links)
    {
        if (nodes.Length + links.Length > 0 && (paths.Count > 0 || !context.Rows(Section.Slotflow).IsEmpty))
        {
            context.File.Diagnostics.Add(Severity.Error, context.File.Path, 0, "the [SLOTFLOW] sections are not read yet.");
        }
    }

    public List<Inflow> ReadInflows() => inflows;

    public Scenario Extend(Scenario scenario) => inflows.Count == 0 ? scenario : scenario with { };
}
