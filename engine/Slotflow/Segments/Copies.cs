using System.Runtime.CompilerServices;
using Slotflow.Foundation;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;

namespace Slotflow.Segments;

/// <summary>What the copies of a point need from its owner to take a step just as it does.</summary>
internal struct PointCopy
{
    private double floor, ceiling, bench, crown, lastHead, lastVolume, unplaced;
    private float benched, trend;
    private Arrival arrival;

    public void Read(Grid grid, int index)
    {
        ref Point point = ref grid.Points[index];
        (floor, ceiling, bench, crown) = (point.Floor.Value, point.Ceiling.Value, point.Bench.Value, point.Crown.Value);
        (lastHead, lastVolume, unplaced) = (point.LastHead.Value, point.LastVolume.Value, point.Unplaced.Value);
        (benched, trend, arrival) = (point.Benched[0], point.HeadTrend[0], grid.Arrivals[index]);
    }

    public readonly void Write(Grid grid, int index)
    {
        ref Point point = ref grid.Points[index];
        (point.Floor.Value, point.Ceiling.Value, point.Bench.Value, point.Crown.Value) = (floor, ceiling, bench, crown);
        (point.LastHead.Value, point.LastVolume.Value, point.Unplaced.Value) = (lastHead, lastVolume, unplaced);
        (point.Benched[0], point.HeadTrend[0], grid.Arrivals[index]) = (benched, trend, arrival);
    }
}

/// <summary>The same for a cell.</summary>
internal struct CellCopy
{
    /// <summary>Its law, its past, its weights and its iterate follow each other, and are all in single precision.</summary>
    public const int SingleColumns = 6 + 16 + 10 + 19;

    private double invertA, invertB, volume;
    private Fields singles;

    public void Read(ref Cell cell)
    {
        (invertA, invertB, volume) = (cell.Geometry.InvertA.Value, cell.Geometry.InvertB.Value, cell.Volume.Value);
        ref SingleColumn from = ref Unsafe.As<CellLaw, SingleColumn>(ref cell.Law);
        for (int i = 0; i < SingleColumns; i += 3)
        {
            (singles[i], singles[i + 1], singles[i + 2]) = (from.At(i)[0], from.At(i + 1)[0], from.At(i + 2)[0]);
        }
    }

    public readonly void Write(ref Cell cell)
    {
        (cell.Geometry.InvertA.Value, cell.Geometry.InvertB.Value, cell.Volume.Value) = (invertA, invertB, volume);
        ref SingleColumn to = ref Unsafe.As<CellLaw, SingleColumn>(ref cell.Law);
        for (int i = 0; i < SingleColumns; i += 3)
        {
            (to.At(i)[0], to.At(i + 1)[0], to.At(i + 2)[0]) = (singles[i], singles[i + 1], singles[i + 2]);
        }
    }

    [InlineArray(SingleColumns)]
    private struct Fields
    {
        private float first;
    }
}
