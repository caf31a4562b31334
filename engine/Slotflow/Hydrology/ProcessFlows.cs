using Slotflow.Network;

namespace Slotflow.Hydrology;

/// <summary>
/// Hands the first row of a process's frames to the nodes. The surface, which takes the steps, is prepared first.
/// </summary>
internal sealed class ProcessFlows : SteppedFlows
{
    private readonly LandFrames source;

    /// <param name="source">Already holds the flows at the start, m³/s.</param>
    public ProcessFlows(LandFrames source, int channels, Feed[] feeds, SystemFlows kind)
        : base(channels, 1, feeds)
    {
        (this.source, Kind) = (source, kind);
        Begin(source[0]);
    }

    public override SystemFlows Kind { get; }

    protected override double Advance(double time, Table frames, int row)
    {
        double end = source.After(time, out ReadOnlySpan<double> rows);
        rows[..source.Width].CopyTo(frames[row]);
        return end;
    }
}
