using System.Runtime.InteropServices;
using static Slotflow.Native.Boundary;

namespace Slotflow.Native;

/// <summary>The slotflow_result_ functions. slotflow.h documents them.</summary>
internal static unsafe class ResultExports
{
    [UnmanagedCallersOnly(EntryPoint = "slotflow_result_free")]
    public static Status Free(nint result) => Call(() => Handles.Free<RunResult>(result));

    [UnmanagedCallersOnly(EntryPoint = "slotflow_result_get")]
    public static Status Get(nint result, ResultQuantity quantity, double* values, int count) => Call(() =>
    {
        RunResult given = Handles.Get<RunResult>(result);
        if (quantity < ResultQuantity.NodePeakDepth)
        {
            Fill(values, count, [given], OfRun(quantity));
        }
        else if (quantity < ResultQuantity.LinkPeakFlow)
        {
            Fill(values, count, given.Nodes, OfNode(quantity));
        }
        else
        {
            Fill(values, count, given.Links, OfLink(quantity));
        }
    });

    private static Func<RunResult, double> OfRun(ResultQuantity quantity) => quantity switch
    {
        ResultQuantity.InitialVolume => run => run.Balance.InitialVolume,
        ResultQuantity.Inflow => run => run.Balance.Inflow,
        ResultQuantity.Outflow => run => run.Balance.Outflow,
        ResultQuantity.Flooding => run => run.Balance.Flooding,
        ResultQuantity.Losses => run => run.Balance.Losses,
        ResultQuantity.FinalVolume => run => run.Balance.FinalVolume,
        ResultQuantity.ErrorPercent => run => run.Balance.ErrorPercent,
        ResultQuantity.Steps => run => run.Steps,
        ResultQuantity.UnconvergedSteps => run => run.UnconvergedSteps,
        _ => throw Unknown(quantity),
    };

    private static Func<NodeResult, double> OfNode(ResultQuantity quantity) => quantity switch
    {
        ResultQuantity.NodePeakDepth => node => node.PeakDepth,
        ResultQuantity.NodePeakDepthTime => node => node.PeakDepthTime,
        ResultQuantity.NodePeakInflow => node => node.PeakInflow,
        ResultQuantity.NodeInflowVolume => node => node.InflowVolume,
        ResultQuantity.NodeFloodVolume => node => node.FloodVolume,
        ResultQuantity.NodeFloodDuration => node => node.FloodDuration,
        ResultQuantity.NodeSurchargeDuration => node => node.SurchargeDuration,
        _ => throw Unknown(quantity),
    };

    private static Func<LinkResult, double> OfLink(ResultQuantity quantity) => quantity switch
    {
        ResultQuantity.LinkPeakFlow => link => link.PeakFlow,
        ResultQuantity.LinkPeakFlowTime => link => link.PeakFlowTime,
        ResultQuantity.LinkPeakVelocity => link => link.PeakVelocity,
        ResultQuantity.LinkPeakDepth => link => link.PeakDepth,
        ResultQuantity.LinkFullDuration => link => link.FullDuration,
        ResultQuantity.LinkPumpedVolume => link => link.PumpedVolume,
        ResultQuantity.LinkPumpStarts => link => link.PumpStarts,
        _ => throw Unknown(quantity),
    };
}
