namespace Slotflow.Network;

/// <summary>Enough of a network's state to start a run from, in SI units, indexed like its nodes and links.</summary>
/// <param name="LinkSetting">1 for a conduit that is open.</param>
internal sealed record NetworkState(double[] NodeDepth, double[] LinkFlow, double[] LinkDepth, double[] LinkSetting);
