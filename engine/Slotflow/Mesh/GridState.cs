using Slotflow.Foundation;
using Slotflow.Foundation.Simd;

namespace Slotflow.Mesh;

/// <summary>The names under which a grid is stored. They are a file format, and stay when the fields are renamed.</summary>
internal static class GridState
{
    public static void SaveOrRestore(this Grid grid, IStateStore store)
    {
        ColumnBlocks<Point> points = new(grid.Points, store);
        if (store.Version == 1)
        {
            Version1Cells.Restore(grid, new(grid.Cells, store));
        }
        else
        {
            SaveOrRestoreCells(new(grid.Cells, store));
            store.SaveOrRestoreRecords<Arrival>("point.Arrival", grid.Arrivals);
            points.SaveOrRestore("point.PeakDepth", in points.Fields.PeakDepth);
        }

        SaveOrRestorePoints(points);
        store.SaveOrRestore("point.Head", grid.Heads);
    }

    private static void SaveOrRestoreCells(ColumnBlocks<Cell> blocks)
    {
        ref readonly Cell cell = ref blocks.Fields;
        blocks.SaveOrRestore("cell.InvertA", in cell.Geometry.InvertA);
        blocks.SaveOrRestore("cell.InvertB", in cell.Geometry.InvertB);
        blocks.SaveOrRestore("cell.Volume", in cell.Volume);
        blocks.SaveOrRestore("cell.Friction", in cell.Law.Friction);
        blocks.SaveOrRestore("cell.Loss", in cell.Law.Loss);
        blocks.SaveOrRestore("cell.Thrust", in cell.Law.Thrust);
        blocks.SaveOrRestore("cell.MaxFlowByA", in cell.Law.MaxFlowByA);
        blocks.SaveOrRestore("cell.MinFlow", in cell.Law.MinFlow);
        blocks.SaveOrRestore("cell.MaxFlow", in cell.Law.MaxFlow);
        blocks.SaveOrRestore("cell.LastFlow", in cell.Last.Flow);
        blocks.SaveOrRestore("cell.LastMeanFlow", in cell.Last.MeanFlow);
        blocks.SaveOrRestore("cell.Acceleration", in cell.Last.Acceleration);
        blocks.SaveOrRestore("cell.FlowTrend", in cell.Last.FlowTrend);
        blocks.SaveOrRestore("cell.FlowBend", in cell.Last.FlowBend);
        blocks.SaveOrRestore("cell.LastAreaA", in cell.Last.AreaA);
        blocks.SaveOrRestore("cell.LastAreaB", in cell.Last.AreaB);
        blocks.SaveOrRestore("cell.LastSlotA", in cell.Last.SlotA);
        blocks.SaveOrRestore("cell.LastSlotB", in cell.Last.SlotB);
        blocks.SaveOrRestore("cell.LastVelocity", in cell.Last.Velocity);
        blocks.SaveOrRestore("cell.SmoothedVelocity", in cell.Last.SmoothedVelocity);
        blocks.SaveOrRestore("cell.CriticalSpeed", in cell.Last.CriticalSpeed);
        blocks.SaveOrRestore("cell.ExitVelocity", in cell.Last.ExitVelocity);
        blocks.SaveOrRestore("cell.FlowScale", in cell.Last.FlowScale);
        blocks.SaveOrRestore("cell.PeakFlow", in cell.Last.PeakFlow);
        blocks.SaveOrRestore("cell.StorageShift", in cell.Last.StorageShift);
        blocks.SaveOrRestore("cell.Memory", in cell.Weights.Memory);
        blocks.SaveOrRestore("cell.SmoothingTime", in cell.Weights.SmoothingTime);
        blocks.SaveOrRestore("cell.Convection", in cell.Weights.Convection);
        blocks.SaveOrRestore("cell.Damping", in cell.Weights.Damping);
        blocks.SaveOrRestore("cell.SpeedByArea", in cell.Weights.SpeedByArea);
        blocks.SaveOrRestore("cell.MaxLean", in cell.Weights.MaxLean);
        blocks.SaveOrRestore("cell.BoxRate", in cell.Weights.BoxRate);
        blocks.SaveOrRestore("cell.MaxBox", in cell.Weights.MaxBox);
        blocks.SaveOrRestore("cell.FallRatioA", in cell.Weights.FallRatioA);
        blocks.SaveOrRestore("cell.FallRatioB", in cell.Weights.FallRatioB);
        blocks.SaveOrRestore("cell.LevelA", in cell.Now.LevelA);
        blocks.SaveOrRestore("cell.LevelB", in cell.Now.LevelB);
        blocks.SaveOrRestore("cell.Fall", in cell.Now.Fall);
        blocks.SaveOrRestore("cell.Drop", in cell.Now.Drop);
        blocks.SaveOrRestore("cell.AreaA", in cell.Now.AreaA);
        blocks.SaveOrRestore("cell.AreaB", in cell.Now.AreaB);
        blocks.SaveOrRestore("cell.SlotA", in cell.Now.SlotA);
        blocks.SaveOrRestore("cell.SlotB", in cell.Now.SlotB);
        blocks.SaveOrRestore("cell.WidthA", in cell.Now.WidthA);
        blocks.SaveOrRestore("cell.WidthB", in cell.Now.WidthB);
        blocks.SaveOrRestore("cell.DepthA", in cell.Now.DepthA);
        blocks.SaveOrRestore("cell.DepthB", in cell.Now.DepthB);
        blocks.SaveOrRestore("cell.Spread", in cell.Now.Spread);
        blocks.SaveOrRestore("cell.Drag", in cell.Now.Drag);
        blocks.SaveOrRestore("cell.Flow", in cell.Now.Flow);
        blocks.SaveOrRestore("cell.LinearizedFlow", in cell.Now.LinearizedFlow);
        blocks.SaveOrRestore("cell.Velocity", in cell.Now.Velocity);
        blocks.SaveOrRestore("cell.FlowByA", in cell.Now.FlowByA);
        blocks.SaveOrRestore("cell.FlowByB", in cell.Now.FlowByB);
        blocks.SaveOrRestore("cell.MeanFlow", in cell.Taken.MeanFlow);
        blocks.SaveOrRestore("cell.TakenA", in cell.Taken.A);
        blocks.SaveOrRestore("cell.TakenB", in cell.Taken.B);
    }

    private static void SaveOrRestorePoints(ColumnBlocks<Point> blocks)
    {
        ref readonly Point point = ref blocks.Fields;
        blocks.SaveOrRestore("point.Floor", in point.Floor);
        blocks.SaveOrRestore("point.Ceiling", in point.Ceiling);
        blocks.SaveOrRestore("point.Bench", in point.Bench);
        blocks.SaveOrRestore("point.Crown", in point.Crown);
        blocks.SaveOrRestore("point.Shaft", in point.Shaft);
        blocks.SaveOrRestore("point.Benched", in point.Benched);
        blocks.SaveOrRestore("point.Pond", in point.Pond);
        blocks.SaveOrRestore("point.PondLevel", in point.PondLevel);
        blocks.SaveOrRestore("point.TankVolume", in point.TankVolume);
        blocks.SaveOrRestore("point.TankArea", in point.TankArea);
        blocks.SaveOrRestore("point.HeadTrend", in point.HeadTrend);
        blocks.SaveOrRestore("point.LastHead", in point.LastHead);
        blocks.SaveOrRestore("point.LastVolume", in point.LastVolume);
        blocks.SaveOrRestore("point.Unplaced", in point.Unplaced);
        blocks.SaveOrRestore("point.LastUpdate", in point.LastUpdate);
        blocks.SaveOrRestore("point.Leash", in point.MaxHeadChange);
    }
}
