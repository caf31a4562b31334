using Slotflow.Cli;
using Slotflow.Tests.Swmm;

namespace Slotflow.Tests.Cli;

/// <summary>Runs command lines on the files of a temporary folder.</summary>
internal sealed class ScratchShell : IDisposable
{
    public Scratch Files { get; } = new();

    public string Output { get; private set; } = "";

    public string Errors { get; private set; } = "";

    /// <summary>Words that end like file names are put in the folder.</summary>
    public ExitCode Run(string line, CancellationToken cancellation = default)
    {
        using StringWriter output = new(), errors = new();
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        words = Array.ConvertAll(words, word => word is [.., '.', >= 'A', _, _] ? Files[word] : word);
        ExitCode code = Commands.Run(words, new(output, errors, IsInteractive: false, cancellation));
        (Output, Errors) = (output.ToString().ReplaceLineEndings("\n"), errors.ToString());
        return code;
    }

    public void Dispose() => Files.Dispose();
}
