using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Slotflow.Swmm;
using Slotflow.Swmm.Output;

namespace Slotflow.Native.Swmm5;

/// <summary>Reads any period of any element from the binary results that a run has just written. Periods count from 1.</summary>
internal sealed class SavedResults : IDisposable
{
    private readonly SafeFileHandle file;
    private readonly long start, periodSize;

    public SavedResults(string path, SwmmModel model, Catalog catalog)
    {
        (Model, Catalog) = (model, catalog);
        file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

        // The file's last four numbers are where its periods start, their count, an error code and a mark.
        Span<int> closing = Read(stackalloc int[4], RandomAccess.GetLength(file) - 4 * sizeof(int));
        (start, Periods) = (closing[0], closing[1]);
        periodSize = Offset(ObjectKind.Link, Reported(ObjectKind.Link).Length) + ResultsHeader.SystemVariables * sizeof(float);
    }

    public SwmmModel Model { get; }

    public Catalog Catalog { get; }

    public int Periods { get; }

    public ImmutableArray<int> Reported(ObjectKind kind) => kind switch
    {
        ObjectKind.Subcatchment => Model.Report.Subcatchments,
        ObjectKind.Node => Model.Report.Nodes,
        ObjectKind.Link => Model.Report.Links,
        _ => [],
    };

    /// <returns>Zero for what the file does not hold.</returns>
    public double Get(Property property, int index, int period)
    {
        int place = Reported(property.Kind()).BinarySearch(index), column = Column(property);
        return period < 1 || period > Periods ? 0
            : property == Property.CurrentDate ? Read(stackalloc double[1], StartOf(period))[0]
            : property == Property.LinkTopWidth && place >= 0
                ? Catalog.TopWidth(index, Get(Property.LinkDepth, index, period) * Model.Units.Length)
            : place < 0 || column < 0 ? 0
            : Row(property.Kind(), place, period, stackalloc float[RunoffResults.Variables])[column];
    }

    /// <summary>An element's values in one period, to be found by <see cref="Column"/>.</summary>
    /// <param name="place">Among the <see cref="Reported"/>.</param>
    public Span<float> Row(ObjectKind kind, int place, int period, Span<float> room) =>
        Read(room[..Width(kind)], StartOf(period) + Offset(kind, place));

    public static int Column(Property property) => property switch
    {
        Property.SubcatchmentRainfall or Property.LinkFlow => 0,
        Property.LinkDepth => 1,
        Property.SubcatchmentEvaporation or Property.LinkVelocity => 2,
        Property.SubcatchmentInfiltration => 3,
        Property.SubcatchmentRunoff or Property.LinkSetting => 4,
        >= Property.NodeDepth and <= Property.NodeOverflow => property - Property.NodeDepth,
        _ => -1,
    };

    public void Dispose() => file.Dispose();

    private static int Width(ObjectKind kind) => kind switch
    {
        ObjectKind.Subcatchment => RunoffResults.Variables,
        ObjectKind.Node => ResultsHeader.NodeVariables,
        _ => ResultsHeader.LinkVariables,
    };

    private long StartOf(int period) => start + (period - 1) * periodSize;

    /// <summary>Within a period, which has its date and then each kind in turn.</summary>
    private long Offset(ObjectKind kind, int place) => (long)place * Width(kind) * sizeof(float)
        + (kind == ObjectKind.Subcatchment ? sizeof(double) : Offset(kind - 1, Reported(kind - 1).Length));

    private Span<T> Read<T>(Span<T> values, long offset)
        where T : unmanaged
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(values);
        return RandomAccess.Read(file, bytes, offset) == bytes.Length
            ? values
            : throw new IOException("The results are cut off.");
    }
}
