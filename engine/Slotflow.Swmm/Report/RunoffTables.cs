namespace Slotflow.Swmm.Report;

/// <summary>The watershed's part of the report, written once the simulation has finished.</summary>
internal sealed class RunoffTables(ReportText text, SwmmModel model, Simulation simulation)
{
    public Simulation Simulation { get; } = simulation;

    /// <summary>The line on RDII among the process models.</summary>
    public bool HasRdii { get; }

    /// <summary>The tables that come before that of flow routing continuity.</summary>
    public void WriteContinuity()
    {
        if (!model.SubcatchmentNames.IsEmpty)
        {
            text.Line().Line().Line("Runoff was not computed.");
        }
    }

    /// <summary>The tables that come before the node depth summary.</summary>
    public void WriteSummary()
    {
        if (!model.SubcatchmentNames.IsEmpty)
        {
            text.Heading("Subcatchment Runoff Summary").Line().Line("Runoff was not computed.");
        }
    }
}
