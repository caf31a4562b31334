using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slotflow.Quality;

/// <summary>What the hydraulics did in one interval, for the whole network, m³.</summary>
/// <param name="leaks">Some water may evaporate or seep away.</param>
internal sealed class IntervalVolumes(TransportMesh mesh, bool leaks)
{
    /// <summary>By face; and then, for each cut conduit, what the segment of its first node gave it.</summary>
    public double[] Passed { get; } = new double[mesh.Faces.Length + mesh.Cuts.Length];

    /// <summary>By node: what flooded.</summary>
    public double[] Spilled { get; } = new double[mesh.Nodes];

    /// <summary>By node: the clean water that a host put in, less what it took out.</summary>
    public double[] Added { get; } = new double[mesh.Nodes];

    /// <summary>By node: the integral of its depth, m·s.</summary>
    public double[] DepthTime { get; } = new double[mesh.Nodes];

    /// <summary>By element; empty where nothing leaks.</summary>
    public double[] Evaporated { get; } = new double[leaks ? mesh.Elements : 0];

    /// <inheritdoc cref="Evaporated"/>
    public double[] Seeped { get; } = new double[leaks ? mesh.Elements : 0];

    /// <summary>Whether an element lost any water to the air or the ground.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Leaks(int element) => leaks && (Evaporated[element] != 0 || Seeped[element] != 0);

    /// <param name="logs">Those of this process.</param>
    /// <param name="number">Of the interval.</param>
    public void Read(VolumeLog[] logs, long number, ICluster? cluster)
    {
        ReadOnlySpan<double[]> columns = [Passed, Spilled, Added, DepthTime, Evaporated, Seeped];
        foreach (double[] column in columns)
        {
            column.AsSpan().Clear();
        }

        foreach (VolumeLog log in logs)
        {
            log.AddTo(this, number);
        }

        foreach (double[] column in columns)
        {
            if (column.Length > 0)
            {
                cluster?.Merge(MemoryMarshal.AsBytes(column.AsSpan()));
            }
        }

        // What was given counts. The hydraulics book any difference from what the owner took in at the conduit's far node.
        for (int cut = 0; cut < mesh.Cuts.Length; cut++)
        {
            Span<double> faces = Passed.AsSpan(mesh.FirstFaceOf(mesh.Cuts[cut]), mesh.CellCountOf(mesh.Cuts[cut]) + 1);
            double difference = Passed[mesh.Faces.Length + cut] - faces[0];
            foreach (ref double face in faces)
            {
                face += difference;
            }
        }
    }
}
