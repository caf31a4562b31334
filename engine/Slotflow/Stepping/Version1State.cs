using Slotflow.Foundation;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Network;
using Slotflow.Scheme;
using Slotflow.Structures;

namespace Slotflow.Stepping;

/// <summary>
/// Restores a checkpoint of version 1 into a run that is cut as it was then. There, all segments took the same step, a quiet one
/// could rest with its books left open, and in a large network pumps were switched within steps.
/// </summary>
internal sealed class Version1State(IStateStore store, RunParts run, SegmentedNetwork segments)
{
    /// <summary>In a cell's row of the overlaps, what it took from its point b stood this far from the end.</summary>
    private const int TakenBFromEnd = 5;

    public void Restore(Stepper stepper, Hydrology.Runoff? runoff)
    {
        stepper.Time = store.SaveOrRestore("run.Time", 0.0);
        store.TakeRetired("run.LastLength");
        Tally tally = store.SaveOrRestoreGrownRecord("run.Tally", default(Tally));
        (double wanted, double lastLength) =
            (store.SaveOrRestore("step.Wanted", 0.0), store.SaveOrRestore("step.LastLength", 0.0));
        double backlog = store.SaveOrRestore("step.Backlog", 0.0);
        store.TakeRetired("step.SinceSwitch");
        runoff?.SaveOrRestore(store);
        run.Settings.SaveOrRestore(store);

        // The rules find their premises again from the water.
        Skip("rule.Premise", "rule.Now", "rule.Slot", "rule.Loop", "rule.OvershotAt", "rule.Retakes");
        OpenBooks[] open = Array.ConvertAll(segments.Local, segment => RestoreSegment(segment, stepper.Time));
        Skip("overlap", "overlap");
        double[] sharedCells = store.TakeRetired("overlap") ?? [];
        foreach (Segment segment in segments.Local)
        {
            Skip("segment.Unplaced", "segment.WetCount");
            segment.Status.Wanted = Math.Min(wanted, run.Options.FixedStep ?? StepControl.Longest);
            segment.TakeUp(lastLength, backlog);
            SettleCuts(segment, open[segment.Index].AwaitsNeighbours ? sharedCells : []);
            EndRest(segment, open[segment.Index], stepper.Time);
        }

        stepper.SetClocks();
        (stepper.Peaks.OutfallFlow, stepper.Peaks.Unplaced) = (tally.MaxOutfallFlow, tally.MaxUnplaced);
        Segment first = segments.Local[0];
        first.Ledger.Volumes += tally.Runoff;
        first.Tally = new()
        {
            Steps = tally.Steps,
            Attempts = tally.Steps + tally.Rejected,
            Unconverged = tally.Unconverged,
            Iterations = tally.Iterations,
            MinStep = tally.MinStep,
            MaxStep = tally.MaxStep,
            RoutedTime = tally.RoutedTime,
        };
        segments.FollowSettings(run);
        first.Operations?.TakeUp(stepper.Time);
    }

    /// <summary>The copied cells that end at an owned node. That was always their end b.</summary>
    private static IEnumerable<(int Link, int Cell)> Inlets(Grid grid) =>
        from conduit in Enumerable.Range(0, grid.Region.Conduits.Length).Skip(grid.Region.OwnedConduits)
        where grid.Owns(grid.PointB[grid.LastCellOf(conduit)])
        select (grid.Region.Conduits[conduit], grid.LastCellOf(conduit));

    /// <summary>Books a whole rest as one step, in which every flow was held.</summary>
    private static void EndRest(Segment segment, OpenBooks books, double time)
    {
        Grid grid = segment.Grid;
        if (books.RestLength == 0)
        {
            return;
        }

        books.RestInflows.CopyTo(grid.Inflows, 0);
        for (int i = 0; i < grid.Cells.Count; i += Lanes.Count)
        {
            ref Cell cell = ref grid.Cells[i];
            Lanes passed = cell.Last.Flow * (Lanes)books.RestLength;
            Lanes.Store(ref cell.Taken.MeanFlow, cell.Now.Flow);
            Lanes.Store(ref cell.Taken.A, passed);
            Lanes.Store(ref cell.Taken.B, -passed);
        }

        foreach (((_, int cell), double flow) in Inlets(grid).Zip(books.RestingFlows))
        {
            grid.Cells[cell].Taken.B.Value = -flow * books.RestLength;
        }

        StepWeights whole = new(books.RestLength, 0, false, false, 1);
        segment.Assembler.BalanceAll(whole);
        segment.Ledger.Book(segment.Equations.Residuals, whole, books.RestTotals);
        segment.Record(time - books.RestLength, time);
    }

    private void Skip(params string[] names) => Array.ForEach(names, name => store.TakeRetired(name));

    private OpenBooks RestoreSegment(Segment segment, double time)
    {
        segment.Grid.SaveOrRestore(store);
        segment.Elements.SaveOrRestore(store);
        RestoreCycledPumps(segment.Grid.Region, time);
        segment.Laterals.SaveOrRestore(store);
        segment.Recorders.SaveOrRestore(store);
        Skip("point.Slack");
        double[] restingFlows = store.TakeRetired("seam.RestingFlow") ?? [], inflows = new double[segment.Grid.Inflows.Length];
        Skip("seam.RestingHead");
        (double length, SystemFlows totals) = (0, default);
        if (store.TakeRetired("rest.Rate") is not null)
        {
            store.SaveOrRestore("rest.Volume", inflows);
            bool isResting = store.SaveOrRestore("rest.IsResting", false);
            Skip("rest.Allowed");
            length = store.SaveOrRestore("rest.Length", 0.0) * (isResting ? 1 : 0);
            totals = store.SaveOrRestoreGrownRecord("rest.Totals", totals);
        }

        segment.Ledger.Volumes = store.SaveOrRestoreGrownRecord("ledger.Volumes", segment.Ledger.Volumes);
        return new(length, inflows, totals, restingFlows, store.SaveOrRestore("seam.AwaitsNeighbours", false));
    }

    /// <summary>Such pumps kept their own settings, well by well.</summary>
    private void RestoreCycledPumps(Region region, double time)
    {
        IEnumerable<IGrouping<int, int>> wells = region.Structures
            .Where(link => region.Network.Links[link] is Pump pump && pump.StartDepth + pump.StopDepth > 0)
            .Except(run.Scenario.Rules.LinksSet).GroupBy(link => region.Network.Links[link].From);
        foreach (IGrouping<int, int> well in wells.TakeWhile(_ => store.TakeRetired("well.Inflow") is not null))
        {
            Skip("well.PipeSurface");
            foreach (int link in well)
            {
                run.Settings.SetTarget(link, store.SaveOrRestore("pump.Setting", 0.0), time);
                Skip("pump.Capacity", "pump.RunSoFar", "pump.SinceSwitch", "pump.LastRun", "pump.RanWholeStep");
            }
        }
    }

    /// <summary>Books how far the segment's copies differed from their originals in the last step.</summary>
    private void SettleCuts(Segment segment, double[] sharedCells)
    {
        Grid grid = segment.Grid;
        int columns = sharedCells.Length / Math.Max(segments.Overlaps.Cells.Values.Length, 1);
        foreach ((int link, int cell) in columns >= TakenBFromEnd ? Inlets(grid) : [])
        {
            int rowsToEnd = segments.Overlaps.SlotsOfConduit(link).Cell + grid.CellCountOf(grid.Region.ConduitOf(link));
            grid.Points[grid.PointB[cell]].Unplaced.Value +=
                grid.Cells[cell].Taken.B.Value - sharedCells[rowsToEnd * columns - TakenBFromEnd];
        }
    }

    private sealed record OpenBooks(
        double RestLength, double[] RestInflows, SystemFlows RestTotals, double[] RestingFlows, bool AwaitsNeighbours);

    private readonly record struct Tally(
        long Steps, long Rejected, long Unconverged, long Iterations, double MinStep, double MaxStep, double RoutedTime,
        double MaxOutfallFlow, Peak MaxUnplaced, SystemFlows Runoff);
}
