using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Slotflow.Quality;

/// <summary>What the cells and the nodes share while they pass water on.</summary>
internal sealed class TransportParts(
    TransportMesh mesh, IntervalVolumes hydraulics, Trains trains, Reactions reactions, MassLedger ledger)
{
    /// <summary>Less water than this, m³, is round-off.</summary>
    public const double Drop = 1e-12;

    public TransportMesh Mesh => mesh;

    public IntervalVolumes Hydraulics => hydraulics;

    public Trains Trains => trains;

    public Reactions Reactions => reactions;

    public MassLedger Ledger => ledger;

    /// <summary>
    /// The water in each element by the transport's own books, m³. No element gives more than it has, so none is ever negative:
    /// what it could not give stays owed at its faces.
    /// </summary>
    public double[] Volumes { get; } = new double[mesh.Elements];

    /// <summary>Concentrations will be read within this interval, and not only at its end.</summary>
    public bool KeepsHistories { get; set; }

    /// <summary>Passes a train of this volume, m³, through a face, the way that its water goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send(ref Face face, double volume, Train train)
    {
        (face.Passed, face.Train) = (volume, train);
        face.Owed -= Math.CopySign(volume, face.Owed);
        for (int group = 0; face.Gauged >= 0 && group < trains.Groups; group++)
        {
            ledger.Carried[face.Gauged * trains.Groups + group] += trains.Mean(train, group) * volume;
        }
    }

    /// <summary>The same for a train that is a single slug, with this mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send(ref Face face, double volume, Train train, Vector256<double> mean)
    {
        (face.Passed, face.Train) = (volume, train);
        face.Owed -= Math.CopySign(volume, face.Owed);
        if (face.Gauged >= 0)
        {
            ledger.Carried[face.Gauged] += mean * volume;
        }
    }
}
