using System.Runtime.CompilerServices;

namespace Slotflow.Tests.Api;

internal static class Samples
{
    /// <summary>Rain overloads a sewer into a wet well, which has a pump, and a slow gate that a rule works.</summary>
    public static string StationText { get; } = """
        [OPTIONS]
        FLOW_UNITS CMS
        START_DATE 01/01/2025
        END_DATE 01/01/2025
        END_TIME 02:00
        REPORT_STEP 00:10:00
        ROUTING_STEP 0:00:05
        [JUNCTIONS]
        Top 10 4
        Low 9.5 4
        [STORAGE]
        Well 8 6 0 FUNCTIONAL 0 0 30
        [OUTFALLS]
        Works 15 FREE
        River 9 FREE
        [CONDUITS]
        Upper Top Low 250 0.013 0 0
        Lower Low Well 50 0.013 0 1.3
        [PUMPS]
        Pump Well Works Lift OFF 1.2 0.4
        [ORIFICES]
        Gate Well River SIDE 2.5 0.6 NO 0.2
        [XSECTIONS]
        Upper CIRCULAR 0.3 0 0 0
        Lower CIRCULAR 0.3 0 0 0
        Gate CIRCULAR 0.2 0 0 0
        [CURVES]
        Lift Pump3 0 0.09 12 0.03
        [CONTROLS]
        RULE Relief
        IF NODE Well DEPTH > 2.8
        THEN ORIFICE Gate SETTING = 1
        ELSE ORIFICE Gate SETTING = 0
        [RAINGAGES]
        Gauge INTENSITY 1:00 1 TIMESERIES Rain
        [TIMESERIES]
        Rain 0 50
        [SUBCATCHMENTS]
        Land Gauge Top 1 80 100 1 0
        [SUBAREAS]
        Land 0.01 0.1 1 1 0 OUTLET
        [INFILTRATION]
        Land 50 5 4 7 0
        [REPORT]
        SUBCATCHMENTS ALL
        NODES ALL
        LINKS ALL
        """.ReplaceLineEndings("\n");

    public static Model Station { get; } = Model.Parse(StationText);

    public static Model Town { get; } = Model.Load(InCheckout("examples/town.inp"));

    /// <summary>A closed tank of 100 m², a metre full, that an idle pump of 0.1 m³/s and a shut gate could empty.</summary>
    public static Model Tank(double duration, double area = 100)
    {
        ModelBuilder builder = new();
        NodeId tank = builder.AddTank("Tank", 0, 10, [(0, area)], new() { InitialDepth = 1 });
        builder.AddPump("Pump", tank, builder.AddOutfall("Works", 20), [(0, 0.1)], new() { InitialSetting = 0 });
        builder.AddOrifice(
            "Gate", tank, builder.AddOutfall("River", 0), 0, Shape.Circular(0.3), 0.6, new() { InitialSetting = 0 });
        return builder.Build(duration);
    }

    public static string InCheckout(string path) => Path.GetFullPath(Path.Combine(ThisFile(), "../../../..", path));

    /// <summary>The bits of everything that a caller can read, at the end of the run.</summary>
    public static long[] Outcome(Run run)
    {
        run.AdvanceTo(run.Model.Duration);
        RunResult result = run.Summarize();
        WaterBalance balance = result.Balance;
        double[] values =
        [
            .. run.Heads, .. run.Volumes, .. run.Inflows, .. run.Flows, .. run.Velocities, result.Steps, balance.InitialVolume,
            balance.Inflow, balance.Outflow, balance.Flooding, balance.FinalVolume,
            .. result.Nodes.SelectMany(node =>
                new[] { node.PeakDepth, node.InflowVolume, node.FloodVolume, node.SurchargeDuration }),
            .. result.Links.SelectMany(link => new[] { link.PeakFlow, link.PeakFlowTime, link.PumpedVolume, link.PumpStarts }),
        ];
        return Array.ConvertAll(values, BitConverter.DoubleToInt64Bits);
    }

    private static string ThisFile([CallerFilePath] string path = "") => path;
}
