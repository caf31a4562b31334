using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slotflow.Foundation;
using Slotflow.Mesh;
using Slotflow.Network;

namespace Slotflow.Quality;

/// <summary>Where water passes between two elements. Positive is from a to b, as the link runs.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Face
{
    public int A, B;

    /// <summary>The elements that the water leaves and enters in this interval; negative if none passes.</summary>
    public int Source, Target;

    /// <summary>What the hydraulics have passed and the transport has not yet, m³.</summary>
    public double Owed;

    /// <summary>The size of what has passed in this interval, m³; zero until its source has had its turn.</summary>
    public double Passed;

    public Train Train;

    /// <summary>The place of the link whose load is counted here; negative for none.</summary>
    public int Gauged;
}

/// <summary>
/// The solver's nodes and cells, numbered for the whole network as <i>elements</i>, nodes first, and the faces between them. A
/// conduit of n cells has n + 1 faces in a row, and a structure has one, as have a street's inlets. Throughout the transport a
/// node is known by its place in <see cref="NodePlaces"/>, and a link by the model's index.
/// </summary>
internal sealed class TransportMesh
{
    /// <summary>By link.</summary>
    private readonly (int FirstFace, int FirstCell, int Cells)[] runs;
    private readonly int[] upperFaces;
    private readonly int[] streets;
    private readonly Incidence sides;

    public TransportMesh(NetworkModel network, CellPlan plan, int[] cuts)
    {
        (Cuts, Nodes, NodePlaces) = (cuts, network.Nodes.Length, Numbering.OfNodes(network));
        (LinkPlaces, runs) = (Numbering.OfLinks(network, NodePlaces), new (int, int, int)[network.Links.Length]);
        int cells = 0;
        foreach (int link in LinkPlaces.Order)
        {
            runs[link] = (cells + LinkPlaces[link], cells, network.Links[link] is Conduit ? (int)plan.CellsOf(link) : 0);
            cells += runs[link].Cells;
        }

        streets = [.. Enumerable.Range(0, runs.Length).Where(link => network.Links[link] is Conduit { StreetInlet: not null })];
        (Faces, upperFaces) = (new Face[cells + runs.Length + streets.Length], new int[cells]);
        foreach (int link in streets)
        {
            var street = (Conduit)network.Links[link];
            Faces[InletFaceOf(link)] = new()
            {
                A = NodePlaces[StreetInlet.BypassOf(network, street)],
                B = NodePlaces[street.StreetInlet!.Sewer],
                Gauged = -1
            };
        }

        for (int link = 0; link < runs.Length; link++)
        {
            Join(link, network.Links[link]);
        }

        sides = new(Nodes, 2 * Faces.Length, side => (side % 2 == 0 ? Faces[side / 2].A : Faces[side / 2].B)
            is int element && element < Nodes ? element : -1);
    }

    public int Nodes { get; }

    public int Cells => upperFaces.Length;

    public int Elements => Nodes + Cells;

    public Face[] Faces { get; }

    public Numbering NodePlaces { get; }

    public Numbering LinkPlaces { get; }

    /// <summary>The conduits that one segment owns and another feeds, rising.</summary>
    public int[] Cuts { get; }

    public int FirstFaceOf(int link) => runs[link].FirstFace;

    /// <param name="street">A conduit that has street inlets.</param>
    public int InletFaceOf(int street) => Faces.Length - streets.Length + Array.BinarySearch(streets, street);

    /// <summary>Zero for a structure.</summary>
    public int CellCountOf(int link) => runs[link].Cells;

    /// <summary>Counts among the cells alone.</summary>
    public int FirstCellOf(int link) => runs[link].FirstCell;

    /// <inheritdoc cref="FirstCellOf"/>
    public int MiddleCellOf(int link) => FirstCellOf(link) + CellCountOf(link) / 2;

    /// <summary>The face at a cell's end a. The next one is at its end b.</summary>
    public int UpperFaceOf(int cell) => upperFaces[cell];

    /// <summary>For each face that meets a node: twice its index, plus one if the node is its b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> SidesAt(int node) => sides[node];

    private void Join(int index, Link link)
    {
        (int firstFace, int firstCell, int count) = runs[index];
        for (int k = 0; k <= count; k++)
        {
            Faces[firstFace + k] = new()
            {
                A = k == 0 ? NodePlaces[link.From] : Nodes + firstCell + k - 1,
                B = k == count ? NodePlaces[link.To] : Nodes + firstCell + k,
                Gauged = k == (count + 1) / 2 ? LinkPlaces[index] : -1,
            };
            if (k < count)
            {
                upperFaces[firstCell + k] = firstFace + k;
            }
        }
    }
}
