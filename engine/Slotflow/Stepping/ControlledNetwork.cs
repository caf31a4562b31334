using Slotflow.Controls;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Scheme;
using Slotflow.Setup;

namespace Slotflow.Stepping;

/// <summary>Shows the rules what this process owns, as it stands at the end of the step that was last solved.</summary>
internal sealed class ControlledNetwork(Scenario scenario, SegmentedNetwork segments, LinkSettings settings) : IControlledNetwork
{
    public double Time { get; set; }

    public double NodeDepth(int node) => AtNode(node, static (segment, point) =>
        Array.BinarySearch(segment.Elements.Outfalls.Points, point) is >= 0 and int outfall
            ? segment.Elements.Outfalls.Depth(outfall)
            : segment.Grid.Heads[point] - segment.Grid.Points[point].Floor.Value);

    public double NodeHead(int node) => NodeDepth(node) + scenario.Network.Nodes[node].Invert;

    public double NodeVolume(int node) => AtNode(node, static (segment, point) =>
        PointKernel<OneLane>.Volume(ref segment.Grid.Points[point], segment.Grid.Heads[point]).Value);

    public double NodeInflow(int node) => AtNode(node, static (segment, point) => segment.Laterals.Rates[point]);

    public double LinkFlow(int link) => AtLink(link, static (segment, cell) => segment.Grid.Cells[cell].Now.Flow.Value);

    public double LinkDepth(int link) => AtLink(link, static (segment, cell) =>
        cell - segment.Grid.FirstStructure is >= 0 and int index
            ? segment.Elements.Structures[index].Depth(segment.Elements.Structures.StateOf(index))
            : ConduitDepth(segment.Grid, cell));

    public double LinkVelocity(int link) => AtLink(link, static (segment, index) =>
    {
        ref Cell cell = ref segment.Grid.Cells[index];
        return index < segment.Grid.FirstStructure
            && CellContinuity<OneLane>.MiddleDepth(ref cell).Value > Tolerances.LeastMovingDepth
            ? cell.Now.Flow.Value / CellContinuity<OneLane>.MiddleArea(ref cell, segment.Grid.Tables.CellGeometry).Value
            : 0;
    });

    public double LinkSetting(int link) => settings.Setting(link, Time);

    public double LinkTarget(int link) => settings.Target(link);

    public double LinkSwitchedAt(int link) => settings.SwitchedAt(link, Time);

    public double RainIntensity(int gauge, double time) => scenario.Watershed.Gauges[gauge].Intensity(time);

    public double RainDepth(int gauge, double from, double to) => scenario.Watershed.Gauges[gauge].Rain.Integral(from, to);

    public void SetTarget(int link, double setting, Rule cause) => settings.SetTarget(link, setting, Time);

    private double AtNode(int node, Func<Segment, int, double> read)
    {
        Segment segment = segments.OwnerOfNode(node)!;
        return read(segment, segment.Grid.Region.PointOf(node));
    }

    private double AtLink(int link, Func<Segment, int, double> read)
    {
        Segment segment = segments.OwnerOfLink(link)!;
        return read(segment, segment.Grid.CellOfLink(link));
    }

    /// <summary>A full pipe has exactly its height, which a rule may ask for, and not that in single precision.</summary>
    private static double ConduitDepth(Grid grid, int conduit)
    {
        ref Cell cell = ref grid.Cells[conduit];
        return Math.Min(cell.Now.DepthA.Value, cell.Now.DepthB.Value) >= cell.Geometry.Height.Value
            ? grid.Region.Conduit(conduit).Section.Height
            : CellContinuity<OneLane>.MiddleDepth(ref cell).Value;
    }
}
