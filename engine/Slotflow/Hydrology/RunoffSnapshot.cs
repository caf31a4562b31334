namespace Slotflow.Hydrology;

/// <summary>Rain and losses as means over the area of all subcatchments (m/s), and the sum of their runoff (m³/s).</summary>
internal readonly record struct LandRates(double Rain, double Evaporation, double Infiltration, double Runoff);

/// <summary>The subcatchments at one moment, indexed like the watershed's.</summary>
internal sealed class RunoffSnapshot(int subcatchments)
{
    /// <summary>What falls from this moment on, m/s.</summary>
    public double[] Rain { get; } = new double[subcatchments];

    /// <summary>The mean over the runoff step and over the whole subcatchment, m/s; so is the infiltration.</summary>
    public double[] Evaporation { get; } = new double[subcatchments];

    public double[] Infiltration { get; } = new double[subcatchments];

    /// <summary>m³/s.</summary>
    public double[] Runoff { get; } = new double[subcatchments];

    public LandRates System { get; set; }
}
