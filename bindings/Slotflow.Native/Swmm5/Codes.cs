namespace Slotflow.Native.Swmm5;

// The numbers of swmm5.h, and those of SWMM's errors.

internal enum ObjectKind
{
    Gauge,
    Subcatchment,
    Node,
    Link,
}

internal enum Property
{
    StartDate,
    CurrentDate,
    ElapsedTime,
    RouteStep,
    MaxRouteStep,
    ReportStep,
    TotalSteps,
    NoReport,
    FlowUnits,
    GaugeRainfall = 100,
    SubcatchmentArea = 200,
    SubcatchmentGauge,
    SubcatchmentRainfall,
    SubcatchmentEvaporation,
    SubcatchmentInfiltration,
    SubcatchmentRunoff,
    SubcatchmentReported,
    NodeType = 300,
    NodeInvert,
    NodeMaxDepth,
    NodeDepth,
    NodeHead,
    NodeVolume,
    NodeLateralFlow,
    NodeInflow,
    NodeOverflow,
    NodeReported,
    LinkType = 400,
    LinkFrom,
    LinkTo,
    LinkLength,
    LinkSlope,
    LinkFullDepth,
    LinkFullFlow,
    LinkSetting,
    LinkTimeOpen,
    LinkTimeClosed,
    LinkFlow,
    LinkDepth,
    LinkVelocity,
    LinkTopWidth,
    LinkReported,
}

internal enum ErrorCode
{
    None,
    Memory = 101,
    NoSolution = 107,
    Input = 200,
    SameNames = 301,
    InputFile = 303,
    ReportFile = 305,
    ResultsFile = 307,
    Writing = 309,
    Reading = 311,
    System = 500,
    NotOpen = 501,
    NotStarted = 502,
    NotEnded = 503,
    PropertyValue = 508,
}

internal sealed class SwmmException(ErrorCode code, string message) : Exception(message)
{
    public ErrorCode Code { get; } = code;
}

internal static class Properties
{
    /// <summary>Each kind has its own hundred. The system's properties give -1.</summary>
    public static ObjectKind Kind(this Property property) => (ObjectKind)((int)property / 100 - 1);
}
