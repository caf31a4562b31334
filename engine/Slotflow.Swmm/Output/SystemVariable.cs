namespace Slotflow.Swmm.Output;

/// <summary>The places of the system's values in each period of the results file.</summary>
internal enum SystemVariable
{
    AirTemperature,
    Rainfall,
    SnowDepth,
    Infiltration,
    Runoff,
    DryWeatherInflow,
    GroundwaterInflow,
    RdiiInflow,
    ExternalInflow,
    TotalInflow,
    Flooding,
    Outflow,
    StoredVolume,
    Evaporation,
    PotentialEvaporation,
}
