using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Slotflow.Foundation;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using static Slotflow.Scheme.Rounding;

namespace Slotflow.Scheme;

/// <summary>
/// The momentum that the flow carries into and out of each cell, found after a step and frozen for the next. A cell holds the
/// volume V at the speed v. Qu runs in at the speed vu and Qd runs out at vd, which accelerates it by
/// [Qu (vu − v) + Qd (v − vd)] / V. What leaves one cell enters the next, so jumps and bores stand where momentum puts them.
/// </summary>
[SkipLocalsInit]
internal static class Convection
{
    /// <summary>
    /// The exit speed departs from the cell's by at most this share of the way to critical speed. So the flux is centred in slow
    /// flow, and upwind from critical flow on, where nothing may pass upstream.
    /// </summary>
    private const double CentredShare = 0.5;

    /// <summary>
    /// Speed that a manhole gave for nothing may cancel at most this share of the friction, so that no pipe drives itself.
    /// </summary>
    private const double MostRecovery = 0.5;

    /// <summary>Stands for the critical speed of no flow, m/s.</summary>
    private const double LeastCriticalSpeed = 1e-9;

    /// <summary>Call after <see cref="CellHistory{T}.Advance"/>, and after any change to the depths at free falls.</summary>
    /// <param name="rate">1 / dt of the step that the cells' volumes were taken in.</param>
    public static void Freeze(Grid grid, double rate)
    {
        // Points on the edge keep what their owners said, so what is brought to them goes to a spare place at the end.
        (int edge, int inner) = (grid.Region.FirstEdgeNode, grid.Region.Nodes.Length);
        grid.Arrivals.AsSpan(..edge).Clear();
        grid.Arrivals.AsSpan(inner..).Clear();
        for (int i = 0; i < grid.ConduitCells; i += Singles.Count)
        {
            Leave(ref grid.Cells[i], grid.Tables.CellGeometry, rate, out Passing leaving);
            Vector256<int> points = PointsAt(grid, i, grid.PointB, grid.PointA);
            Vector256<uint> pastEdge = (points - Vector256.Create(edge)).AsUInt32();
            Vector256<int> isOnEdge = Vector256.LessThan(pastEdge, Vector256.Create((uint)(inner - edge))).AsInt32();
            Deliver(grid.Arrivals, Vector256.ConditionalSelect(isOnEdge, Vector256.Create(grid.PointCount), points), leaving);
        }

        for (int i = 0; i < grid.ConduitCells; i += Singles.Count)
        {
            Passing arrived;
            Quads.Gather(
                ref Unsafe.As<Arrival, float>(ref grid.Arrivals.Start()), PointsAt(grid, i, grid.PointA, grid.PointB) << 2,
                out arrived.Flow, out arrived.Momentum, out arrived.Speed, out _);
            Enter(ref grid.Cells[i], rate, arrived);
        }
    }

    /// <summary>For each cell of a bundle, one point if its water leaves by end b, and else the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> PointsAt(Grid grid, int first, int[] ifForward, int[] ifBackward) => Singles.Select(
        grid.Cells[first].Last.ExitVelocity > (Singles)0, Singles.Indices(ifForward, first), Singles.Indices(ifBackward, first))
        .Vector.AsInt32();

    /// <summary>Sets the exit speed, and what the cell hands to the point that it flows to.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Leave(ref Cell cell, SingleTables tables, double rate, out Passing passing)
    {
        Singles zero = 0, lead = (Singles)cell.Now.Flow - cell.Taken.MeanFlow;
        Singles meanA = cell.Taken.A * (Singles)rate, meanB = cell.Taken.B * (Singles)(-rate);
        Singles forward = meanA + meanB + lead + lead >= zero, mean = Singles.Max(Singles.Select(forward, meanB, -meanA), zero);
        Singles outflow = Singles.Max(Singles.Select(forward, meanB + lead, -(meanA + lead)), zero);
        Singles speed = Singles.Select(forward, cell.Last.Velocity, -(Singles)cell.Last.Velocity);
        Singles depth = Singles.Select(forward, cell.Now.DepthB, cell.Now.DepthA);
        Singles area = CellContinuity<Singles>.AreaAt(ref cell, tables, depth);

        // In a cell that fills, its own flow stands for the outflow. That damps the ripples behind a bore.
        Singles change = Singles.Max(outflow, Singles.Abs(cell.Now.Flow)) / (area + Tiny) - speed;
        Singles margin = Singles.Max(cell.Last.CriticalSpeed - speed, zero) * CentredShare;
        Singles exit = Singles.Max(speed + Singles.Min(Singles.Max(change, -margin), margin), Tiny);

        // What a pool at the lower end gives beyond the cell's own flow is not part of the jet that runs into it.
        Singles surplus = Singles.Max(outflow - Singles.Abs(cell.Now.Flow), zero) / (outflow + Tiny);
        exit = Singles.Max(exit + surplus * Singles.Min(change + speed - exit, zero), Tiny);
        Singles.Store(ref cell.Last.ExitVelocity, Singles.Select(forward, exit, -exit));

        // The cell does not feel a level below its free fall. That pressure passes on, as at most a dam break's speed.
        Singles level = Singles.Select(forward, cell.Now.LevelB, cell.Now.LevelA);
        Singles pressure = (depth - Singles.Max(level, zero)) * Physics.Gravity;
        Singles gain = Singles.Min(
            pressure * ((Singles)cell.Now.AreaA + cell.Now.AreaB) / (outflow + outflow + Tiny), Singles.Sqrt(pressure) * 2);
        Singles joint = Singles.Select(forward, cell.Geometry.JointB, cell.Geometry.JointA);
        Singles flow = Singles.Where(joint > Joints.Manhole, mean);
        passing.Flow = flow;
        passing.Momentum = flow * (exit + gain);
        passing.Speed = Singles.Where(joint > Joints.Basin, exit);
    }

    /// <summary>Finds the entry speed from what has arrived at the point that feeds the cell, and sets the weights.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Enter(ref Cell cell, double rate, in Passing arrived)
    {
        Singles zero = 0, one = 1, lead = (Singles)cell.Now.Flow - cell.Taken.MeanFlow, forward = cell.Last.ExitVelocity > zero;
        Singles meanA = cell.Taken.A * (Singles)rate, meanB = cell.Taken.B * (Singles)(-rate);
        Singles inflow = Singles.Max(Singles.Select(forward, meanA + lead, -(meanB + lead)), zero);
        Singles outflow = Singles.Max(Singles.Select(forward, meanB + lead, -(meanA + lead)), zero);
        Singles speed = Singles.Select(forward, cell.Last.Velocity, -(Singles)cell.Last.Velocity);
        Singles exit = Singles.Abs(cell.Last.ExitVelocity), critical = (Singles)cell.Last.CriticalSpeed + LeastCriticalSpeed;
        Singles area = Singles.Select(forward, cell.Now.AreaA, cell.Now.AreaB);
        Singles braking = cell.Now.Drag * Singles.Abs(speed), length = (Singles)cell.Geometry.LengthA + cell.Geometry.LengthB;

        // Levels are equal at a manhole, so water enters at the pipe's own speed: above critical, only if some arrives as fast.
        Singles entry = Singles.Min(inflow / (area + Tiny), Singles.Max(arrived.Speed, critical));
        entry = Singles.Min(entry, exit + braking * length * MostRecovery);

        // Pipes in line insist on their momentum. Other water dilutes it, and water that leaves another way takes its share.
        Singles mean = Singles.Max(Singles.Select(forward, meanA, -meanB), zero), most = Singles.Max(mean, arrived.Flow) + Tiny;
        Singles joint = Singles.Max(Singles.Select(forward, cell.Geometry.JointA, cell.Geometry.JointB), zero);
        entry += joint * Singles.Max(arrived.Momentum * mean / (most * most) - entry, zero);

        Singles wet = Singles.Max(cell.Now.DepthA, cell.Now.DepthB) > Tolerances.Damp;
        Singles perVolume = Singles.Where(wet, one / ((Singles)cell.Volume + Tiny));
        Singles push = (inflow * (entry - speed) + outflow * (speed - exit)) * perVolume;
        Singles fastest = Singles.Max(entry, Singles.Abs(speed)), slowness = critical / (fastest + LeastCriticalSpeed);
        Singles perFroude = slowness * slowness * slowness, subcritical = Singles.Min(perFroude, one);

        // A frozen flux is stable if this share of it follows the cell's own speed: 1 − 1/Fr², eased in below critical flow with
        // room to spare, and twice the relative change of speed along the cell. Friction does some of that.
        Singles share = Singles.Max(
            (one - subcritical * 0.5) / Singles.Max(perFroude, one), 2 * Singles.Abs(entry - exit) / Singles.Max(fastest, exit));
        Singles damping = Singles.Max(inflow * perVolume * share - braking * 0.5, zero), whole = damping + cell.Weights.Damping;
        Singles width = Singles.Select(cell.Last.Velocity >= zero, cell.Now.WidthA, cell.Now.WidthB);
        Singles.Store(ref cell.Weights.Convection, Singles.Select(forward, push, -push));
        Singles.Store(ref cell.Weights.Damping, whole);
        Singles.Store(ref cell.Weights.SpeedByArea,
            Singles.Where(width > zero, damping * cell.Last.Velocity * cell.Taken.SpeedGrowth / (whole * width + Tiny)));
        Singles.Store(ref cell.Weights.MaxLean,
            subcritical * 0.5);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Deliver(Arrival[] arrivals, Vector256<int> points, in Passing leaving)
    {
        Quads.Transpose(
            leaving.Flow.Vector, leaving.Momentum.Vector, leaving.Speed.Vector, default,
            out Singles first, out Singles second, out Singles third, out Singles fourth);
        ref int point = ref Unsafe.As<Vector256<int>, int>(ref points);
        ref Vector128<float> at = ref Unsafe.As<Arrival, Vector128<float>>(ref arrivals.Start());
        Add(ref at.At(point), first.Vector.GetLower());
        Add(ref at.At(point.At(1)), second.Vector.GetLower());
        Add(ref at.At(point.At(2)), third.Vector.GetLower());
        Add(ref at.At(point.At(3)), fourth.Vector.GetLower());
        Add(ref at.At(point.At(4)), first.Vector.GetUpper());
        Add(ref at.At(point.At(5)), second.Vector.GetUpper());
        Add(ref at.At(point.At(6)), third.Vector.GetUpper());
        Add(ref at.At(point.At(7)), fourth.Vector.GetUpper());
    }

    /// <summary>Flows and momenta add up, and the greater speed stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ref Vector128<float> arrival, Vector128<float> more) =>
        arrival = Vector128.MaxNative(arrival + (more & Vector128.Create(-1, -1, 0, 0).AsSingle()), more);

    /// <summary>What passes between a bundle of cells and their points, as in an <see cref="Arrival"/>.</summary>
    private struct Passing
    {
        public Singles Flow, Momentum, Speed;
    }
}
