using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Slotflow.Results;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>Adds the concentrations at nodes and in the middle of links to a snapshot of the water.</summary>
/// <param name="count">Of pollutants.</param>
internal sealed class QualitySampler(TransportParts parts, NodeMixing nodes, CellTransport cells, int count)
{
    /// <summary>
    /// Shallower than this, m, and with less flow than that, m³/s, an element is dry and shows no concentration.
    /// </summary>
    private const double DryDepth = 1e-3, DryFlow = 1e-6;

    private readonly int groups = parts.Trains.Groups;

    /// <param name="share">Of the last interval.</param>
    public void Read(double share, Snapshot into)
    {
        TransportMesh mesh = parts.Mesh;
        for (int group = 0; group < groups; group++)
        {
            for (int node = 0; node < mesh.Nodes; node++)
            {
                bool isWet = into.NodeDepth[node] > DryDepth || into.NodeInflow[node] > DryFlow;
                Write(into.NodeQuality, node, group, isWet ? AtNode(mesh.NodePlaces[node], group, share) : Quad.Zero);
            }

            for (int link = 0; link < into.LinkFlow.Length; link++)
            {
                (double flow, bool isConduit) = (into.LinkFlow[link], mesh.CellCountOf(link) > 0);
                ref Face face = ref mesh.Faces[mesh.FirstFaceOf(link)];
                Write(into.LinkQuality, link, group,
                    !(Math.Abs(flow) > DryFlow || (isConduit && into.LinkDepth[link] > DryDepth)) ? Quad.Zero
                    : isConduit ? InCell(mesh.MiddleCellOf(link), group, share)
                    : AtNode(flow < 0 ? face.B : face.A, group, share));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Quad AtNode(int node, int group, double share) =>
        share == 1 ? nodes.Contents[node * groups + group] : parts.Trains.At(nodes.Outflows[node], group, share);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Quad InCell(int cell, int group, double share) =>
        share == 1 ? cells.Contents[cell * groups + group].Mean : parts.Trains.At(cells.Histories[cell], group, share);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(double[] values, int element, int group, Quad concentrations)
    {
        Span<double> row = values.AsSpan(element * count + group * Slug.Width, Math.Min(count - group * Slug.Width, Slug.Width));
        concentrations = Vector256.MaxNative(concentrations, Quad.Zero);
        for (int lane = 0; lane < row.Length; lane++)
        {
            row[lane] = concentrations[lane];
        }
    }
}
