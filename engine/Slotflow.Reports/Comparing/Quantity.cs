using Slotflow.Reports.Tables;
using Slotflow.Swmm.Output;

namespace Slotflow.Reports.Comparing;

/// <summary>One of the variables of a results file that are worth comparing.</summary>
/// <param name="Variable">Its place among an element's values.</param>
internal sealed record Quantity(string Name, ElementKind Kind, int Variable, Func<Measures, Measure> Measure)
{
    public static IReadOnlyList<Quantity> All { get; } =
    [
        new("system inflow", ElementKind.System, (int)SystemVariable.TotalInflow, measures => measures.Flow),
        new("system outflow", ElementKind.System, (int)SystemVariable.Outflow, measures => measures.Flow),
        new("system flooding", ElementKind.System, (int)SystemVariable.Flooding, measures => measures.Flow),
        new("system storage", ElementKind.System, (int)SystemVariable.StoredVolume, measures => measures.Volume),
        new("node head", ElementKind.Node, 1, measures => measures.Length with { Decimals = 3 }) { IsLevel = true },
        new("node flooding", ElementKind.Node, 5, measures => measures.Flow),
        new("link flow", ElementKind.Link, 0, measures => measures.Flow),
        new("link velocity", ElementKind.Link, 2, measures => measures.Velocity),
        new("subcatchment runoff", ElementKind.Subcatchment, 4, measures => measures.Flow),
    ];

    /// <summary>Its peak is its highest value, even below the datum. Any other's is its largest size, either way.</summary>
    public bool IsLevel { get; init; }
}
