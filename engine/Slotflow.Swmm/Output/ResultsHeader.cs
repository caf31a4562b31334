using System.Collections.Immutable;
using Slotflow.Network;
using Slotflow.Swmm.Input;

namespace Slotflow.Swmm.Output;

/// <summary>What stands before the first period and after the last in SWMM 5.2's binary results file.</summary>
internal sealed class ResultsHeader
{
    public const int NodeVariables = 6;
    public const int LinkVariables = 5;
    public const int SystemVariables = 15;

    private const int Magic = 516114522;
    private const int Version = 52004;
    private const int Pollutants = 0;

    private static readonly DateTime DayZero = new(1899, 12, 30);

    private readonly SwmmModel model;
    private readonly int namesAt;
    private readonly int propertiesAt;

    public ResultsHeader(SwmmModel model, float[] subcatchmentAreas)
    {
        this.model = model;
        ReportOptions chosen = model.Report;
        NetworkModel network = model.Scenario.Network;
        using MemoryStream bytes = new();
        using BinaryWriter writer = new(bytes);
        Write(writer, Magic, Version, (int)model.Units.FlowUnit);
        Write(writer, chosen.Subcatchments.Length, chosen.Nodes.Length, chosen.Links.Length, Pollutants);
        namesAt = (int)bytes.Position;
        WriteNames(writer, chosen.Subcatchments, index => model.SubcatchmentNames[index]);
        WriteNames(writer, chosen.Nodes, index => network.Nodes[index].Name);
        WriteNames(writer, chosen.Links, index => network.Links[index].Name);
        propertiesAt = (int)bytes.Position;
        WriteProperties(writer, subcatchmentAreas);
        foreach (int count in (ReadOnlySpan<int>)[RunoffResults.Variables, NodeVariables, LinkVariables, SystemVariables])
        {
            Write(writer, [count, .. Enumerable.Range(0, count)]);
        }

        var clock = ReportClock.Of(model.Options);
        writer.Write(Date(clock.TimeOf(-1)));
        writer.Write(clock.Step);
        Opening = bytes.ToArray();
    }

    private enum Property
    {
        Kind,
        Area,
        Invert,
        MaxDepth,
        Offset,
        Length,
    }

    public byte[] Opening { get; }

    /// <summary>Days since 30 December 1899.</summary>
    /// <param name="time">Seconds from the start of the run.</param>
    public double Date(double time) => ((model.Options.Start - DayZero).TotalSeconds + time) / Units.Day;

    /// <summary>The fifth number is SWMM's error code.</summary>
    public int[] Closing(int periods) => [namesAt, propertiesAt, Opening.Length, periods, 0, Magic];

    private void WriteNames(BinaryWriter writer, ImmutableArray<int> indices, Func<int, string> nameOf)
    {
        foreach (int index in indices)
        {
            byte[] name = model.Encoding.GetBytes(nameOf(index));
            writer.Write(name.Length);
            writer.Write(name);
        }
    }

    private void WriteProperties(BinaryWriter writer, float[] subcatchmentAreas)
    {
        Write(writer, Property.Area);
        Array.ForEach(subcatchmentAreas, writer.Write);
        Write(writer, Property.Kind, Property.Invert, Property.MaxDepth);
        double[] crowns = model.Scenario.Network.CrownHeights();
        foreach (int index in model.Report.Nodes)
        {
            Node node = model.Scenario.Network.Nodes[index];
            WriteElement(writer, (int)model.NodeKinds[index], node.Invert, (node as Chamber)?.MaxDepth ?? crowns[index]);
        }

        Write(writer, Property.Kind, Property.Offset, Property.Offset, Property.MaxDepth, Property.Length);
        foreach (int index in model.Report.Links)
        {
            LinkFacts link = model.Links[index];
            WriteElement(writer, (int)link.Kind, link.FromOffset, link.ToOffset, link.Height, link.Length);
        }
    }

    private void WriteElement(BinaryWriter writer, int kind, params ReadOnlySpan<double> lengths)
    {
        writer.Write(kind);
        foreach (double length in lengths)
        {
            writer.Write((float)(length / model.Units.Length));
        }
    }

    private static void Write(BinaryWriter writer, params Property[] codes) =>
        Write(writer, [codes.Length, .. Array.ConvertAll(codes, code => (int)code)]);

    private static void Write(BinaryWriter writer, params ReadOnlySpan<int> values)
    {
        foreach (int value in values)
        {
            writer.Write(value);
        }
    }
}
