namespace Slotflow.Swmm.Output;

/// <summary>The watershed's part of the results file, in the file's units.</summary>
internal sealed class RunoffResults(SwmmModel model, Simulation simulation)
{
    /// <summary>Rain, snow depth, evaporation, infiltration, runoff, groundwater flow and elevation, and soil moisture.</summary>
    public const int Variables = 8;

    public Simulation Simulation { get; } = simulation;

    /// <summary>In acres or hectares, for each subcatchment of <see cref="ReportOptions.Subcatchments"/>.</summary>
    public float[] Areas() => new float[model.Report.Subcatchments.Length];

    /// <param name="time">Within the simulation's last step.</param>
    /// <param name="subcatchments"><see cref="Variables"/> values for each of <see cref="ReportOptions.Subcatchments"/>.</param>
    /// <param name="system">Indexed by <see cref="SystemVariable"/>. The flows and the stored volume are set already.</param>
    public void Fill(double time, Span<float> subcatchments, Span<float> system)
    {
        subcatchments.Clear();
        system[(int)SystemVariable.PotentialEvaporation] =
            (float)((model.Scenario.Evaporation?.At(time) ?? 0) / model.Units.EvaporationRate);
    }
}
