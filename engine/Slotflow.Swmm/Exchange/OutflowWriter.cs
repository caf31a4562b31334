using System.Globalization;
using Slotflow.Network;
using Slotflow.Results;
using Slotflow.Swmm.Output;

namespace Slotflow.Swmm.Exchange;

/// <summary>Streams the outfalls' flows as a routing interface file, which another model can take as its inflows.</summary>
internal sealed class OutflowWriter
{
    private readonly SwmmModel model;
    private readonly PendingFile file;
    private readonly (int Node, byte[] Opening)[] outfalls;

    public OutflowWriter(SwmmModel model, PendingFile file)
    {
        (this.model, this.file) = (model, file);
        (int Index, Node Item)[] nodes = [.. model.Scenario.Network.Nodes.Index().Where(node => node.Item is Outfall)];
        outfalls = Array.ConvertAll(
            nodes, node => (node.Index, model.Encoding.GetBytes($"{Environment.NewLine}{Quoted(node.Item),-16}")));
        string[] lines =
        [
            "SWMM5 Interface File",
            model.Title.FirstOrDefault(""),
            $"{model.Options.ReportStep,-4} - reporting time step in sec",
            "1    - number of constituents as listed below:",
            $"FLOW {model.Units.FlowUnit}",
            $"{nodes.Length,-4} - number of nodes as listed below:",
            .. nodes.Select(node => Quoted(node.Item)),
            "Node             Year Mon Day Hr  Min Sec FLOW      ",
        ];
        file.Write(model.Encoding.GetBytes(string.Join(Environment.NewLine, lines)));
    }

    public void Write(double time, Snapshot state)
    {
        Span<byte> text = stackalloc byte[64];
        DateTime moment = model.Options.Start.AddSeconds(time);
        moment.TryFormat(text, out int date, " yyyy MM  dd  HH  mm  ss  ", CultureInfo.InvariantCulture);
        foreach ((int node, byte[] opening) in outfalls)
        {
            double flow = state.NodeInflow[node] / model.Units.Flow;
            flow.TryFormat(text[date..], out int length, "G7", CultureInfo.InvariantCulture);
            file.Write(opening);
            file.Write(text[..(date + length)]);
        }
    }

    private static string Quoted(Node node) => node.Name.Contains(' ') ? $"\"{node.Name}\"" : node.Name;
}
