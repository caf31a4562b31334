using System.Runtime.InteropServices;
using Slotflow.Foundation.Simd;

namespace Slotflow.Mesh;

/// <summary>A node or a boundary between two cells. Its head is the unknown. Levels are elevations, m.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Point
{
    /// <summary>The head stays between these: the invert and the flood level. They are equal where the head is given.</summary>
    public Column Floor;
    public Column Ceiling;

    /// <summary>The lowest invert of the point's conduits.</summary>
    public Column Bench;

    /// <summary>The lowest crown of the point's conduits. The water surface shrinks sharply here.</summary>
    public Column Crown;

    /// <summary>A manhole's plan area, m².</summary>
    public Column Shaft;

    /// <summary>The part of the shaft that the pipes and the benching fill, between bench and crown, m².</summary>
    public SingleColumn Benched;

    /// <summary>What a pond adds to the shaft's area above the rim, or a sealed cover takes from it, m².</summary>
    public SingleColumn Pond;

    public Column PondLevel;

    /// <summary>A tank's volume and plan area at the present head; zero at other points.</summary>
    public Column TankVolume;
    public SingleColumn TankArea;

    public SingleColumn HeadTrend;
    public Column LastHead;

    /// <summary>The greatest in the run so far.</summary>
    public SingleColumn PeakDepth;

    /// <summary>In the shaft, tank or pond, without the cells.</summary>
    public Column LastVolume;

    /// <summary>The ledger less the water under the levels: what Newton's method left for the next step to place, m³.</summary>
    public Column Unplaced;

    /// <summary>The last update, to tell an oscillation by.</summary>
    public SingleColumn LastUpdate;

    /// <summary>The longest move that an oscillating head may make, m.</summary>
    public SingleColumn MaxHeadChange;
}
