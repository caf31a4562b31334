using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Slotflow.Foundation;
using Slotflow.Network;
using Slotflow.Results;
using Slotflow.Swmm.Input;

namespace Slotflow.Swmm.Output;

/// <summary>Streams SWMM 5.2's binary results file, a period at a time and without allocating.</summary>
internal sealed class ResultsWriter
{
    private readonly SwmmModel model;
    private readonly ResultsStream stream;
    private readonly RunoffResults runoff;
    private readonly ResultsHeader header;
    private readonly double[] inverts;
    private readonly float[] subcatchments;
    private readonly float[] system = new float[ResultsHeader.SystemVariables];
    private readonly double perLength;
    private readonly double perVolume;
    private readonly double perFlow;
    private readonly int pollutants;
    private readonly int rowsAtOnce;
    private int periods;

    public ResultsWriter(SwmmModel model, RunoffResults runoff, PendingFile file)
    {
        pollutants = model.Scenario.Quality.Pollutants.Length;
        rowsAtOnce = ResultsStream.LongestPiece / ((ResultsHeader.NodeVariables + pollutants) * sizeof(float));
        file.Expect(SizeOfPeriods(model.Report, model.Options, pollutants));
        (this.model, this.runoff, stream) = (model, runoff, new(file));
        (perLength, perVolume, perFlow) = (1 / model.Units.Length, 1 / model.Units.Volume, 1 / model.Units.Flow);
        inverts = [.. model.Report.Nodes.Select(node => model.Scenario.Network.Nodes[node].Invert)];
        subcatchments = new float[(RunoffResults.Variables + pollutants) * model.Report.Subcatchments.Length];
        header = new(model, runoff.Areas(), stream);
    }

    /// <summary>In bytes.</summary>
    public static double SizeOfPeriods(ReportOptions chosen, ModelOptions options, int pollutants) =>
        ReportClock.Of(options).Count * (sizeof(double) + sizeof(float) * (
            (double)RunoffResults.Variables * chosen.Subcatchments.Length + ResultsHeader.NodeVariables * chosen.Nodes.Length
            + ResultsHeader.LinkVariables * chosen.Links.Length + ResultsHeader.SystemVariables
            + (double)pollutants * (chosen.Subcatchments.Length + chosen.Nodes.Length + chosen.Links.Length)));

    public void Write(double time, Snapshot state)
    {
        FillSystem(state);
        runoff.Fill(time, subcatchments, system);

        // As in SWMM, a millisecond more keeps readers that cut off fractions from losing a second.
        stream.Write(header.Date(time + 0.001));
        stream.Write<float>(subcatchments);
        ReadOnlySpan<int> nodes = model.Report.Nodes.AsSpan(), links = model.Report.Links.AsSpan();
        for (int first = 0; first < nodes.Length; first += rowsAtOnce)
        {
            WriteNodes(state, nodes[first..Math.Min(first + rowsAtOnce, nodes.Length)], inverts.AsSpan(first));
        }

        for (int first = 0; first < links.Length; first += rowsAtOnce)
        {
            WriteLinks(state, links[first..Math.Min(first + rowsAtOnce, links.Length)]);
        }

        stream.Write<float>(system);
        periods++;
    }

    public void Finish()
    {
        stream.Write<int>(header.Closing(periods));
        stream.Flush();
    }

    // Here and for the links, fields are copied to locals, or every store would make the loop load them again.
    private void WriteNodes(Snapshot state, ReadOnlySpan<int> nodes, ReadOnlySpan<double> floors)
    {
        int width = ResultsHeader.NodeVariables + pollutants;
        Span<float> rows = NextRows(nodes, width, state.NodeQuality);
        (Vector256<double> scales, double flow) = (Vector256.Create(perLength, perLength, perVolume, perFlow), perFlow);
        ref double depths = ref state.NodeDepth.Start(), volumes = ref state.NodeVolume.Start();
        ref double laterals = ref state.NodeLateralInflow.Start(), inflows = ref state.NodeInflow.Start();
        ref double overflows = ref state.NodeOverflow.Start();
        ref float row = ref rows[0];
        for (int i = 0; i < nodes.Length; i++, row = ref Unsafe.Add(ref row, width))
        {
            int n = nodes[i];
            Narrow(Vector256.Create(depths.At(n), depths.At(n) + floors[i], volumes.At(n), laterals.At(n)) * scales, ref row);
            row.At(4) = (float)(inflows.At(n) * flow);
            row.At(5) = (float)(overflows.At(n) * flow);
        }
    }

    private void WriteLinks(Snapshot state, ReadOnlySpan<int> links)
    {
        int width = ResultsHeader.LinkVariables + pollutants;
        Span<float> rows = NextRows(links, width, state.LinkQuality);
        Vector256<double> scales = Vector256.Create(perFlow, perLength, perLength, perVolume);
        ref double flows = ref state.LinkFlow.Start(), depths = ref state.LinkDepth.Start();
        ref double velocities = ref state.LinkVelocity.Start(), volumes = ref state.LinkVolume.Start();
        ref double capacities = ref state.LinkCapacity.Start();
        ref float row = ref rows[0];
        for (int i = 0; i < links.Length; i++, row = ref Unsafe.Add(ref row, width))
        {
            int n = links[i];
            Narrow(Vector256.Create(flows.At(n), depths.At(n), velocities.At(n), volumes.At(n)) * scales, ref row);
            row.At(4) = (float)capacities.At(n);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Narrow(Vector256<double> four, ref float first) =>
        (Avx.IsSupported ? Avx.ConvertToVector128Single(four) : Vector128.Narrow(four.GetLower(), four.GetUpper()))
        .StoreUnsafe(ref first);

    /// <summary>The elements' rows, with the concentrations at their ends filled in.</summary>
    private Span<float> NextRows(ReadOnlySpan<int> elements, int width, double[] concentrations)
    {
        Span<float> rows = stream.Next<float>(elements.Length * width);
        for (int pollutant = 0, count = pollutants; pollutant < count; pollutant++)
        {
            for (int i = 0, at = width - count + pollutant; i < elements.Length; i++, at += width)
            {
                rows[at] = (float)concentrations[elements[i] * count + pollutant];
            }
        }

        return rows;
    }

    private void FillSystem(Snapshot state)
    {
        SystemFlows flows = perFlow * state.System;
        system[(int)SystemVariable.DryWeatherInflow] = (float)flows.DryWeatherInflow;
        system[(int)SystemVariable.GroundwaterInflow] = (float)flows.GroundwaterInflow;
        system[(int)SystemVariable.RdiiInflow] = (float)flows.RdiiInflow;
        system[(int)SystemVariable.ExternalInflow] = (float)flows.ExternalInflow;
        system[(int)SystemVariable.TotalInflow] = (float)flows.In;
        system[(int)SystemVariable.Flooding] = (float)flows.Flooding;
        system[(int)SystemVariable.Outflow] = (float)flows.Outflow;
        double stored = TensorPrimitives.Sum<double>(state.NodeVolume) + TensorPrimitives.Sum<double>(state.LinkVolume);
        system[(int)SystemVariable.StoredVolume] = (float)(stored * perVolume);
    }
}
