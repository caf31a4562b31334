using Slotflow.Balance;
using Slotflow.Mesh;
using Slotflow.Results;
using Slotflow.Stepping;

namespace Slotflow.Reports.Gathering;

/// <summary>
/// After each of a segment's steps, puts the values of what it owns into a snapshot, and has them recorded. All segments share
/// the snapshot and the records, and need no lock, since each touches only its own elements.
/// </summary>
internal sealed class SegmentRecorder : IStepObserver
{
    private readonly Segment segment;
    private readonly Snapshot state;

    private SegmentRecorder(Segment segment, Snapshot state)
    {
        Region region = segment.Grid.Region;
        (this.segment, this.state) = (segment, state);
        (Nodes, Conduits) = (region.Nodes[..region.OwnedNodes], region.Conduits[..region.OwnedConduits]);
        Sample(0);
    }

    /// <summary>The owned nodes, in the order of their points.</summary>
    public int[] Nodes { get; }

    public int[] Conduits { get; }

    public int[] Structures => segment.Grid.Region.Structures;

    /// <summary>Each is shown every step, once the snapshot has the values at its end.</summary>
    public List<IStepObserver> Readers { get; } = [];

    /// <summary>Starts to follow every segment, and fills the snapshot with the present values.</summary>
    public static SegmentRecorder[] Attach(Simulation simulation, Snapshot state) =>
        Array.ConvertAll(simulation.Segments.Local, segment =>
        {
            SegmentRecorder recorder = new(segment, state);
            segment.Observers.Add(recorder);
            return recorder;
        });

    public void Observe(in AcceptedStep step)
    {
        Sample(step.End - step.Start);
        foreach (IStepObserver reader in Readers)
        {
            reader.Observe(step);
        }
    }

    /// <summary>All that has gone over a node's rim since reporting started, ponded or lost, m³.</summary>
    public double FloodVolume(int node) => segment.Recorders.SummarizeNode(node, 0).FloodVolume;

    private void Sample(double length) =>
        segment.Recorders.Sample(1, length, segment.Laterals.Rates, new(state, segment.Grid.Region));
}
