using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Slotflow.Foundation.Simd;

namespace Slotflow.Mesh;

/// <summary>
/// A length of conduit between points a and b, in SI units and for all barrels together. A structure is a cell that holds no
/// water. Flow is positive from a to b. "XByY" is the derivative of X by Y. Each part says who may write it.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Cell
{
    public CellGeometry Geometry;

    /// <summary>The water in it at the end of the last step, m³. The books are kept in this.</summary>
    public Column Volume;
    public CellLaw Law;
    public CellPast Last;
    public CellWeights Weights;
    public CellIterate Now;
    public CellVolumes Taken;
}

/// <summary>Written when the grid is built. Only an energy junction moves an invert afterwards.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CellGeometry
{
    public IndexColumn Table;
    public Column InvertA;
    public Column InvertB;
    public SingleColumn Height;
    public SingleColumn InverseHeight;
    public SingleColumn InverseLength;

    /// <summary>The length whose water is booked to each end: half, except against a flap gate.</summary>
    public SingleColumn LengthA;
    public SingleColumn LengthB;

    /// <summary>From the table's unit area to m².</summary>
    public SingleColumn AreaScale;
    public SingleColumn FullArea;

    /// <summary>A flow that is too small to set the step.</summary>
    public SingleColumn Trickle;

    /// <summary>
    /// At an end that can fall freely, the area that its rise above the other end holds back; infinite at others.
    /// </summary>
    public SingleColumn SillA;
    public SingleColumn SillB;

    /// <summary>
    /// One of the kinds in <see cref="Joints"/>, or at an end in line the share of the arriving momentum that it takes: its
    /// length over that of the longest cell there. A jump that a long cell has room for is not forced on a short one.
    /// </summary>
    public SingleColumn JointA;
    public SingleColumn JointB;
}

/// <summary>Friction, losses and limits on the flow. Written when the grid is built, and then by the elements.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CellLaw
{
    /// <summary>g (A/K)² over the square of the table's area over its section factor.</summary>
    public SingleColumn Friction;

    /// <summary>k / (2 dx).</summary>
    public SingleColumn Loss;

    /// <summary>An acceleration that is frozen for the step, such as that of a recovered velocity head, m/s².</summary>
    public SingleColumn Thrust;

    /// <summary>How <see cref="MaxFlow"/> grows with the head at a, as at a culvert's inlet.</summary>
    public SingleColumn MaxFlowByA;
    public SingleColumn MinFlow;
    public SingleColumn MaxFlow;
}

/// <summary>The end of the last step, and the trends that led to it. Written when a step is accepted.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CellPast
{
    public SingleColumn Flow;
    public SingleColumn MeanFlow;
    public SingleColumn Acceleration;
    public SingleColumn FlowTrend;

    /// <summary>How much the trend changed over the last step, which foretells a smooth peak; huge in a tremor.</summary>
    public SingleColumn FlowBend;
    public SingleColumn AreaA;
    public SingleColumn AreaB;
    public SingleColumn SlotA;
    public SingleColumn SlotB;
    public SingleColumn Velocity;

    /// <summary>
    /// The velocity that inertia acts on. It follows the true one over <see cref="CellWeights.SmoothingTime"/>.
    /// </summary>
    public SingleColumn SmoothedVelocity;

    /// <summary>The speed at which the flow would be critical.</summary>
    public SingleColumn CriticalSpeed;

    /// <summary>That of the water which leaves the cell. It is never zero, so its sign says which end it leaves by.</summary>
    public SingleColumn ExitVelocity;

    /// <summary>The largest size of flow of late, which scales the error of a step.</summary>
    public SingleColumn FlowScale;

    /// <summary>The largest size of flow in the run so far.</summary>
    public SingleColumn PeakFlow;

    /// <summary>The length at end a, or if negative at end b, whose gain of water is charged to the other point, m.</summary>
    public SingleColumn StorageShift;

    /// <summary>Half of the flow at b less that at a. Only the classic scheme needs it, and that has no exit velocity.</summary>
    [UnscopedRef]
    public ref SingleColumn HalfFlowDifference => ref ExitVelocity;
}

/// <summary>The weights of the scheme. Written when a step is accepted, and frozen for the next.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CellWeights
{
    /// <summary>From 1 for the second-order difference in time to 0 for the first-order one.</summary>
    public SingleColumn Memory;

    /// <summary>τ, over which inertia catches up with the flow, s. It damps the waves that the grid cannot carry.</summary>
    public SingleColumn SmoothingTime;

    /// <summary>The acceleration by the flux of momentum, m/s². The classic scheme keeps its factor on that flux here.</summary>
    public SingleColumn Convection;

    /// <summary>The least b that keeps the frozen terms stable, 1/s: convection, and the critical depth at a free fall.</summary>
    public SingleColumn Damping;

    /// <summary>How uniform flow speeds up with the upstream area. Damping leaves that change alone.</summary>
    public SingleColumn SpeedByArea;

    /// <summary>The most that w may be: 1/2, over Fr² in supercritical flow.</summary>
    public SingleColumn MaxLean;

    /// <summary>
    /// λ dx / 4 is the smaller of <see cref="MaxBox"/> and θ dt times this. Once Newton's method is in trouble it is negative,
    /// which also keeps the derivatives to the signs of an M-matrix.
    /// </summary>
    public SingleColumn BoxRate;
    public SingleColumn MaxBox;

    /// <summary>φ: where water falls from this end, its depth is at least this share of the other end's.</summary>
    public SingleColumn FallRatioA;
    public SingleColumn FallRatioB;
}

/// <summary>The water at the present heads. Written by the kernel, or by a structure's law.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CellIterate
{
    /// <summary>Each head over its end's invert.</summary>
    public SingleColumn LevelA;
    public SingleColumn LevelB;

    /// <summary>From a to b, of the heads and of the inverts. Each is rounded only once it is found.</summary>
    public SingleColumn Fall;
    public SingleColumn Drop;

    /// <summary>The wet area under the crown.</summary>
    public SingleColumn AreaA;
    public SingleColumn AreaB;

    /// <summary>That in the slot. Added to the other, it would be lost in rounding.</summary>
    public SingleColumn SlotA;
    public SingleColumn SlotB;
    public SingleColumn WidthA;
    public SingleColumn WidthB;

    /// <summary>The depths that the flow feels, which at a free fall are above the node's water.</summary>
    public SingleColumn DepthA;
    public SingleColumn DepthB;

    /// <summary>B / A where the flow is evaluated; 0 when full or dry.</summary>
    public SingleColumn Spread;

    /// <summary>The deceleration by friction and losses, over v².</summary>
    public SingleColumn Drag;
    public SingleColumn Flow;

    /// <summary>The flow that the last iteration's straight line gave for these heads.</summary>
    public SingleColumn LinearizedFlow;
    public SingleColumn Velocity;
    public SingleColumn FlowByA;
    public SingleColumn FlowByB;
}

/// <summary>What the cell adds to the volume balances of its points. Written with <see cref="CellIterate"/>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CellVolumes
{
    /// <summary>Over the step: θ q + (1 − θ) q′.</summary>
    public SingleColumn MeanFlow;

    /// <summary>The volume that the cell takes from each point in the step, by storing it or by passing it on.</summary>
    public Column A;
    public Column B;
    public SingleColumn AByB;
    public SingleColumn BByA;

    /// <summary>The derivatives of A + B. In a full pipe they are far smaller than those of either.</summary>
    public SingleColumn SurfaceA;
    public SingleColumn SurfaceB;

    /// <summary>The residual volume that the cell lets each of its points leave for the next step.</summary>
    public SingleColumn Tolerance;

    /// <summary>The relative growth of the speed of uniform flow with its depth, 1/m.</summary>
    public SingleColumn SpeedGrowth;

    public readonly double AByA => SurfaceA.Value - BByA.Value;

    public readonly double BByB => SurfaceB.Value - AByB.Value;
}
