using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Slotflow.Results;
using Slotflow.Swmm.Input;

namespace Slotflow.Swmm.Output;

/// <summary>Streams SWMM 5.2's binary results file, a period at a time and without allocating.</summary>
internal sealed class ResultsWriter
{
    // A period opens with its date, a double.
    private const int DateSize = 2;

    private readonly SwmmModel model;
    private readonly PendingFile file;
    private readonly RunoffResults runoff;
    private readonly ResultsHeader header;
    private readonly double[] inverts;
    private readonly float[] period;
    private readonly int nodesAt;
    private readonly int linksAt;
    private readonly int systemAt;
    private readonly double perLength;
    private readonly double perVolume;
    private readonly double perFlow;
    private int periods;

    public ResultsWriter(SwmmModel model, RunoffResults runoff, PendingFile file)
    {
        (this.model, this.runoff, this.file) = (model, runoff, file);
        (perLength, perVolume, perFlow) = (1 / model.Units.Length, 1 / model.Units.Volume, 1 / model.Units.Flow);
        inverts = [.. model.Scenario.Network.Nodes.Select(node => node.Invert)];
        nodesAt = DateSize + RunoffResults.Variables * model.Report.Subcatchments.Length;
        linksAt = nodesAt + ResultsHeader.NodeVariables * model.Report.Nodes.Length;
        systemAt = linksAt + ResultsHeader.LinkVariables * model.Report.Links.Length;
        period = new float[systemAt + ResultsHeader.SystemVariables];
        header = new(model, runoff.Areas());
        file.Expect((double)ReportClock.Of(model.Options).Count * period.Length * sizeof(float));
        file.Write(header.Opening);
    }

    public void Write(double time, Snapshot state)
    {
        // As in SWMM, a millisecond more keeps readers that cut off fractions from losing a second.
        MemoryMarshal.Write(MemoryMarshal.AsBytes(period.AsSpan()), header.Date(time + 0.001));
        FillNodes(state, period.AsSpan(nodesAt));
        FillLinks(state, period.AsSpan(linksAt));
        FillSystem(state, period.AsSpan(systemAt));
        runoff.Fill(time, period.AsSpan(DateSize..nodesAt), period.AsSpan(systemAt));
        file.Write(MemoryMarshal.AsBytes(period.AsSpan()));
        periods++;
    }

    public void Finish() => file.Write(MemoryMarshal.AsBytes(header.Closing(periods).AsSpan()));

    private void FillNodes(Snapshot state, Span<float> rows)
    {
        foreach (int node in model.Report.Nodes)
        {
            Span<float> row = rows[..ResultsHeader.NodeVariables];
            row[0] = (float)(state.NodeDepth[node] * perLength);
            row[1] = (float)((state.NodeDepth[node] + inverts[node]) * perLength);
            row[2] = (float)(state.NodeVolume[node] * perVolume);
            row[3] = (float)(state.NodeLateralInflow[node] * perFlow);
            row[4] = (float)(state.NodeInflow[node] * perFlow);
            row[5] = (float)(state.NodeOverflow[node] * perFlow);
            rows = rows[row.Length..];
        }
    }

    private void FillLinks(Snapshot state, Span<float> rows)
    {
        foreach (int link in model.Report.Links)
        {
            Span<float> row = rows[..ResultsHeader.LinkVariables];
            row[0] = (float)(state.LinkFlow[link] * perFlow);
            row[1] = (float)(state.LinkDepth[link] * perLength);
            row[2] = (float)(state.LinkVelocity[link] * perLength);
            row[3] = (float)(state.LinkVolume[link] * perVolume);
            row[4] = (float)state.LinkCapacity[link];
            rows = rows[row.Length..];
        }
    }

    private void FillSystem(Snapshot state, Span<float> system)
    {
        SystemFlows flows = perFlow * state.System;
        system[(int)SystemVariable.Runoff] = (float)flows.WetWeatherInflow;
        system[(int)SystemVariable.DryWeatherInflow] = (float)flows.DryWeatherInflow;
        system[(int)SystemVariable.RdiiInflow] = (float)flows.RdiiInflow;
        system[(int)SystemVariable.ExternalInflow] = (float)flows.ExternalInflow;
        system[(int)SystemVariable.TotalInflow] = (float)flows.In;
        system[(int)SystemVariable.Flooding] = (float)flows.Flooding;
        system[(int)SystemVariable.Outflow] = (float)flows.Outflow;
        double stored = TensorPrimitives.Sum<double>(state.NodeVolume) + TensorPrimitives.Sum<double>(state.LinkVolume);
        system[(int)SystemVariable.StoredVolume] = (float)(stored * perVolume);
    }
}
