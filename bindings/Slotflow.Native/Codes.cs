namespace Slotflow.Native;

// These numbers are those of slotflow.h, and may never change.

internal enum Kind
{
    Node,
    Link,
    Warning,
}

internal enum ModelQuantity
{
    Duration = 100,
    NodeType = 110,
    NodeInvert,
    NodeMaxDepth,
    LinkType = 130,
    LinkFrom,
    LinkTo,
    LinkLength,
}

internal enum RunQuantity
{
    Time = 200,
    NodeHead = 210,
    NodeDepth,
    NodeVolume,
    NodeInflow,
    NodeOverflow,
    LinkFlow = 230,
    LinkVelocity,
    LinkDepth,
}

internal enum ResultQuantity
{
    InitialVolume = 300,
    Inflow,
    Outflow,
    Flooding,
    Losses,
    FinalVolume,
    ErrorPercent,
    Steps,
    UnconvergedSteps,
    NodePeakDepth = 320,
    NodePeakDepthTime,
    NodePeakInflow,
    NodeInflowVolume,
    NodeFloodVolume,
    NodeFloodDuration,
    NodeSurchargeDuration,
    LinkPeakFlow = 350,
    LinkPeakFlowTime,
    LinkPeakVelocity,
    LinkPeakDepth,
    LinkFullDuration,
    LinkPumpedVolume,
    LinkPumpStarts,
}

internal enum Law
{
    Manning,
    ColebrookWhite,
    HazenWilliams,
    YooKang,
    YooLee,
}

internal enum ManholePlan
{
    Circular,
    Square,
}
