namespace Slotflow.Results;

/// <summary>What enters and leaves the network: rates (m³/s) in a snapshot, volumes (m³) in a balance.</summary>
/// <param name="ExternalInflow">Includes backflow through outfalls.</param>
/// <param name="Outflow">Through outfalls, and drawn off by negative inflows.</param>
/// <param name="Flooding">Lost over the rims. Ponded water is still stored, and is not counted here.</param>
internal readonly record struct SystemFlows(double DryWeatherInflow, double ExternalInflow, double Outflow, double Flooding)
{
    public double In => DryWeatherInflow + ExternalInflow;

    public double Out => Outflow + Flooding;

    public static SystemFlows operator +(SystemFlows x, SystemFlows y) => new(
        x.DryWeatherInflow + y.DryWeatherInflow, x.ExternalInflow + y.ExternalInflow, x.Outflow + y.Outflow, x.Flooding + y.Flooding);

    public static SystemFlows operator *(double factor, SystemFlows x) => new(
        factor * x.DryWeatherInflow, factor * x.ExternalInflow, factor * x.Outflow, factor * x.Flooding);
}
