namespace Slotflow.Swmm.Output;

/// <summary>A file of results cannot be written. The message names it and says why.</summary>
internal sealed class OutputException(string path, string reason, Exception? cause = null)
    : Exception($"{path}: error: the file cannot be written. {reason}", cause);
