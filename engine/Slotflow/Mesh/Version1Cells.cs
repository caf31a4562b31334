using Slotflow.Foundation.Simd;

namespace Slotflow.Mesh;

/// <summary>
/// Restores the cells of a checkpoint of version 1. They held heads and whole areas in double precision, and knew nothing of the
/// flux of momentum. The next step goes without that, and ends by finding it.
/// </summary>
internal static class Version1Cells
{
    /// <summary>In the file's order.</summary>
    private const string Names = "Table InvertA InvertB Height InverseHeight InverseLength LengthA LengthB AreaScale FullArea "
        + "SillA SillB Friction Loss Thrust MaxFlowByA MinFlow MaxFlow LastFlow LastMeanFlow Acceleration FlowTrend FlowBend "
        + "FlowScale LastAreaA LastAreaB Inertia Memory Sigma Convection BoxRate MaxBox FallRatioA FallRatioB FallDamping "
        + "WrongSlope HeadA HeadB AreaA AreaB WidthA WidthB DepthA DepthB Spread Drag Flow Aim Slack Velocity LastVelocity "
        + "FlowByA FlowByB MeanFlow TakenA TakenB TakenAByA TakenAByB TakenBByA TakenBByB";

    public static void Restore(Grid grid, ColumnBlocks<Cell> blocks)
    {
        Dictionary<string, double[]> stored = Names.Split(' ').ToDictionary(name => name, name => blocks.Take("cell." + name));
        for (int i = 0; i < grid.CellCount; i++)
        {
            double Of(string name) => stored[name][i];
            ref Cell cell = ref grid.Cells[i];
            RestoreLaw(ref cell, Of);
            RestoreHistory(ref cell, Of);
            RestoreWater(ref cell, Of);
            RestoreFlow(ref cell, Of);
        }
    }

    private static void RestoreLaw(ref Cell cell, Func<string, double> of)
    {
        (cell.Geometry.InvertA.Value, cell.Geometry.InvertB.Value) = (of("InvertA"), of("InvertB"));
        (cell.Law.Friction.Value, cell.Law.Loss.Value, cell.Law.Thrust.Value) = (of("Friction"), of("Loss"), of("Thrust"));
        (cell.Law.MaxFlowByA.Value, cell.Law.MinFlow.Value, cell.Law.MaxFlow.Value) =
            (of("MaxFlowByA"), of("MinFlow"), of("MaxFlow"));
    }

    private static void RestoreHistory(ref Cell cell, Func<string, double> of)
    {
        ref CellPast last = ref cell.Last;
        (last.Flow.Value, last.MeanFlow.Value, last.Acceleration.Value) =
            (of("LastFlow"), of("LastMeanFlow"), of("Acceleration"));
        (last.FlowTrend.Value, last.FlowBend.Value, last.FlowScale.Value) = (of("FlowTrend"), of("FlowBend"), of("FlowScale"));
        last.Velocity.Value = last.SmoothedVelocity.Value = of("LastVelocity");
        last.StorageShift.Value = last.ExitVelocity.Value = 0;
        ref CellWeights weights = ref cell.Weights;
        (weights.Memory.Value, weights.Damping.Value, weights.MaxLean.Value) = (of("Memory"), of("FallDamping"), 0.5);
        (weights.BoxRate.Value, weights.MaxBox.Value) = (Math.Min(of("BoxRate"), float.MaxValue), of("MaxBox"));
        (weights.FallRatioA.Value, weights.FallRatioB.Value) = (of("FallRatioA"), of("FallRatioB"));
        weights.Convection.Value = weights.SpeedByArea.Value = weights.SmoothingTime.Value = 0;
    }

    private static void RestoreWater(ref Cell cell, Func<string, double> of)
    {
        (double areaA, double areaB, double full) = (of("LastAreaA"), of("LastAreaB"), of("FullArea"));
        cell.Volume.Value = of("LengthA") * Math.Max(areaA, Math.Min(areaB, full) - of("SillA"))
            + of("LengthB") * Math.Max(areaB, Math.Min(areaA, full) - of("SillB"));
        (cell.Last.AreaA.Value, cell.Last.SlotA.Value) = Split(areaA);
        (cell.Last.AreaB.Value, cell.Last.SlotB.Value) = Split(areaB);
        (cell.Now.AreaA.Value, cell.Now.SlotA.Value) = Split(of("AreaA"));
        (cell.Now.AreaB.Value, cell.Now.SlotB.Value) = Split(of("AreaB"));
        (cell.Now.LevelA.Value, cell.Now.LevelB.Value) = (of("HeadA") - of("InvertA"), of("HeadB") - of("InvertB"));
        (cell.Now.Fall.Value, cell.Now.Drop.Value) = (of("HeadA") - of("HeadB"), of("InvertA") - of("InvertB"));
        (cell.Now.WidthA.Value, cell.Now.WidthB.Value) = (of("WidthA"), of("WidthB"));
        (cell.Now.DepthA.Value, cell.Now.DepthB.Value) = (of("DepthA"), of("DepthB"));

        (double Open, double Slot) Split(double area) => (Math.Min(area, full), Math.Max(area - full, 0));
    }

    private static void RestoreFlow(ref Cell cell, Func<string, double> of)
    {
        ref CellIterate now = ref cell.Now;
        (now.Spread.Value, now.Drag.Value, now.Velocity.Value) = (of("Spread"), of("Drag"), of("Velocity"));
        (now.Flow.Value, now.LinearizedFlow.Value) = (of("Flow"), of("Aim"));
        (now.FlowByA.Value, now.FlowByB.Value) = (of("FlowByA"), of("FlowByB"));
        (cell.Taken.MeanFlow.Value, cell.Taken.A.Value, cell.Taken.B.Value) = (of("MeanFlow"), of("TakenA"), of("TakenB"));
    }
}
