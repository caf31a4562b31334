using Slotflow.Controls;
using Slotflow.Hydraulics;
using Slotflow.Network;
using Slotflow.Simd;

namespace Slotflow.Segments;

/// <summary>Shows the rules the network as it stands at the end of the step that was last solved.</summary>
internal sealed class ControlledNetwork(Scenario scenario, Segment segment, LinkSettings settings) : IControlledNetwork
{
    public double Time { get; set; }

    public double NodeDepth(int node) => segment.Depth(node);

    public double NodeHead(int node) => NodeDepth(node) + scenario.Network.Nodes[node].Invert;

    public double NodeVolume(int node) => PointKernel<OneLane>.Volume(ref segment.Grid.Points[node], segment.Grid.Heads[node]).Value;

    public double NodeInflow(int node) => segment.LateralRate(node);

    public double LinkFlow(int link) => segment.Grid.Cells[segment.Grid.CellOfLink(link)].Flow.Value;

    public double LinkDepth(int link)
    {
        int cell = segment.Grid.CellOfLink(link), structure = cell - segment.Grid.FirstStructure;
        return structure < 0
            ? CellContinuity<OneLane>.MiddleDepth(ref segment.Grid.Cells[cell]).Value
            : segment.Structures[structure].Depth(segment.Structures.StateOf(structure));
    }

    public double LinkVelocity(int link) => scenario.Network.Links[link] is Conduit && LinkDepth(link) > 0.003
        ? Math.Abs(LinkFlow(link)) / CellContinuity<OneLane>.MiddleArea(ref segment.Grid.Cells[segment.Grid.CellOfLink(link)], segment.Grid.Tables.Geometry).Value
        : 0;

    public double LinkSetting(int link) => settings.Setting(link, Time);

    public double LinkTarget(int link) => settings.Target(link);

    public double LinkSwitchedAt(int link) => settings.SwitchedAt(link, Time);

    public double RainIntensity(int gauge, double time) => scenario.Watershed.Gauges[gauge].Intensity(time);

    public double RainDepth(int gauge, double from, double to) => scenario.Watershed.Gauges[gauge].Rain.Integral(from, to);

    public void SetTarget(int link, double setting, Rule cause) => settings.SetTarget(link, setting, Time);
}
