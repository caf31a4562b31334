using Slotflow.Foundation;
using Slotflow.Foundation.Simd;
using Slotflow.Foundation.Sparse;
using Slotflow.Mesh;
using Slotflow.Scheme;
using Slotflow.Setup;
using Slotflow.Stepping;
using Slotflow.Tests.Simulations;

namespace Slotflow.Tests.Newton;

internal sealed class AssemblerTests
{
    private static readonly int[] Seeds = [.. Enumerable.Range(1, 12)];

    /// <summary>
    /// Each column against differences on both sides of the head. Tables and limits put kinks in the equations, and at a kink the
    /// derivative may be either side's.
    /// </summary>
    [Test]
    public void TheJacobianMatchesFiniteDifferences([ValueSource(nameof(Seeds))] int seed, [Values] bool classic)
    {
        const double Nudge = 1e-4;
        (Segment segment, StepWeights step) = MidStorm(seed, classic);
        (Grid grid, Equations equations) = (segment.Grid, segment.Equations);
        IndexSet unsettled = new(grid.Points.Count);
        double[] flows = [];
        double[] Residuals(int point, double change)
        {
            double head = grid.Heads[point];
            grid.Heads[point] += change;
            HoldLinearizedFlows(grid, flows);
            segment.Assembler.Sweep(step, unsettled);
            grid.Heads[point] = head;
            return [.. equations.Residuals];
        }

        // The derivatives are those at a given linearized flow, once that is the cell's own. The damping goes with the residual.
        double[] centre = Residuals(0, 0);
        for (int round = 0; round < 40; round++)
        {
            flows = [.. Enumerable.Range(0, grid.Cells.Count).Select(i => grid.Cells[i].Now.Flow.Value)];
            centre = Residuals(0, 0);
        }

        for (int i = 0; i < grid.PointCount; i++)
        {
            grid.Points[i].Unplaced.Value += centre[i];
        }

        centre = Residuals(0, 0);
        segment.Assembler.FillMatrix();
        CsrMatrix matrix = equations.Jacobian;
        (double[] exact, int compared) = ([.. matrix.Values], 0);
        foreach (int column in Enumerable.Range(0, grid.PointCount).Where(point => IsFree(grid, point)).ToArray())
        {
            (double[] above, double[] below) = (Residuals(column, Nudge), Residuals(column, -Nudge));
            foreach (int row in matrix.ColumnsOf(column))
            {
                (double up, double down) = ((above[row] - centre[row]) / Nudge, (centre[row] - below[row]) / Nudge);
                double margin = 2e-4 + 2e-3 * Math.Abs(exact[matrix.Slot(column, column)]) + RoundingAt(grid, row) / Nudge;
                Assert.That(exact[matrix.Slot(row, column)], Is.InRange(
                    Math.Min(up, down) - margin, Math.Max(up, down) + margin), $"({row}, {column})");
                compared++;
            }
        }

        Assert.That(compared, Is.GreaterThan(15));
    }

    /// <summary>One lane works in double precision, so this also bounds what single precision loses.</summary>
    [Test]
    public void VectorsGiveWhatOneLaneDoes([ValueSource(nameof(Seeds))] int seed)
    {
        (Segment segment, StepWeights step) = MidStorm(seed, classic: false);
        Grid grid = segment.Grid;
        float[] before = grid.Cells.Words.ToArray();
        double[] Outcome() =>
        [
            .. Enumerable.Range(0, grid.ConduitCells).SelectMany(i => new[]
            {
                grid.Cells[i].Now.Flow.Value, grid.Cells[i].Volume.Value, grid.Cells[i].Last.CriticalSpeed.Value,
                grid.Cells[i].Taken.A.Value / step.Length, grid.Cells[i].Taken.B.Value / step.Length,
            }),
        ];
        double[] start = Outcome();
        CellKernel<Singles>.Evaluate(grid, step, 0, grid.FirstStructure);
        CellHistory<Singles>.Advance(grid, step);
        double[] wide = Outcome();
        before.CopyTo(grid.Cells.Words);
        CellKernel<OneLane>.Evaluate(grid, step, 0, grid.FirstStructure);
        CellHistory<OneLane>.Advance(grid, step);
        Assert.That(wide, Is.Not.EqualTo(start));
        Assert.That(Outcome().Zip(wide, (exact, single) => Math.Abs(single - exact) / (Math.Abs(exact) + 0.01)),
            Is.All.LessThan(5e-5));
    }

    [Test]
    public void AStepAllocatesNothing([Values(1, 4)] int segments, [Values(3, 5, 8)] int seed)
    {
        Scenario scenario = new RandomNetwork(seed, 60, true, 3).ToScenario();
        Results.Snapshot state = Runs.Blank(scenario);
        long Allocated()
        {
            Simulation simulation = new(scenario, new() { Segments = segments });
            long before = GC.GetAllocatedBytesForCurrentThread();
            while (!simulation.IsFinished)
            {
                simulation.Step();
                simulation.Sample(simulation.Time, state);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first run pays for static tables and the runtime's own bookkeeping.
        Allocated();
        Assert.That(Allocated(), Is.Zero);
    }

    /// <summary>
    /// Not held at a bound, and not next to the band under a roof, whose falling conveyance is left out on purpose. Nor next
    /// to a cell of the classic scheme whose flow does not settle on its linearized one at these heads.
    /// </summary>
    private static bool IsFree(Grid grid, int point)
    {
        foreach (CellEnd end in grid.EndsAt(point))
        {
            ref Cell cell = ref grid.Cells[end.Cell];
            if (Math.Abs(cell.Now.Flow.Value - cell.Now.LinearizedFlow.Value) > 1e-5 * Math.Abs(cell.Now.Flow.Value)
                && end.Cell < grid.ConduitCells)
            {
                return false;
            }

            if (cell.Now.Spread.Value > 0
                && Math.Max(cell.Now.DepthA.Value, cell.Now.DepthB.Value) > 0.9 * cell.Geometry.Height.Value)
            {
                return false;
            }
        }

        return grid.Heads[point] > grid.Points[point].Floor.Value + 1e-6
            && grid.Heads[point] < grid.Points[point].Ceiling.Value - 1e-6;
    }

    /// <summary>Of a residual in single precision: a few units in the last place of what its cells hold and pass, m³.</summary>
    private static double RoundingAt(Grid grid, int point) => 4 * Math.ScaleB(1, -23)
        * grid.EndsAt(point).ToArray().Sum(end =>
            Math.Abs(grid.Cells[end.Cell].Taken.A.Value) + grid.Cells[end.Cell].Volume.Value);

    private static void HoldLinearizedFlows(Grid grid, double[] flows)
    {
        for (int i = 0; i < flows.Length; i++)
        {
            ref CellIterate now = ref grid.Cells[i].Now;
            now.Flow.Value = now.LinearizedFlow.Value = flows[i];
            now.FlowByA.Value = now.FlowByB.Value = 0;
        }
    }

    private static (Segment Segment, StepWeights Step) MidStorm(int seed, bool classic)
    {
        RunOptions options = new() { Classic = classic };
        Simulation simulation = new Simulation(new RandomNetwork(seed, 40, true, 1).ToScenario(), options).AdvanceTo(2700);
        Segment segment = simulation.Segments.Local[0];
        Random random = new(seed);
        for (int point = 0; point < segment.Grid.PointCount; point++)
        {
            ref Point at = ref segment.Grid.Points[point];
            segment.Grid.Heads[point] = Math.Min(segment.Grid.Heads[point] + 0.01 * random.NextDouble(), at.Ceiling.Value);
        }

        return (segment, StepWeights.For(options, 30, 20, 1));
    }
}
