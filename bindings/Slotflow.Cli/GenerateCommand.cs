using System.CommandLine;
using Slotflow.Swmm.Generator;
using Slotflow.Swmm.Output;

namespace Slotflow.Cli;

/// <summary>Writes a made-up network, for benchmarks and stress tests.</summary>
internal static class GenerateCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> path = RunArguments.PathArgument("MODEL.inp", "The input file to write.");
        Option<int> conduits = new("--conduits") { Description = "How many.", HelpName = "N", DefaultValueFactory = _ => 1000 };
        Option<int> seed = new("--seed") { Description = "Picks the network.", HelpName = "N", DefaultValueFactory = _ => 1 };
        Option<double?> cover = RunArguments.Number("--storm-cover", "SHARE", "How much of it the storm covers. [default: 1]");
        Option<bool> force = RunArguments.Switch("--force", "Replace the file if it exists.");
        Command command = new("generate", "Make up a sewer network of any size, under a three-hour storm.")
        {
            path, conduits, seed, cover, force,
        };
        command.SetAction(parsed => Write(
            new(parsed.GetValue(conduits), parsed.GetValue(seed)) { StormCover = parsed.GetValue(cover) ?? 1 },
            parsed.GetRequiredValue(path), parsed.GetValue(force), terminal));
        return command;
    }

    private static void Write(City city, string path, bool force, Terminal terminal)
    {
        try
        {
            city.Validate();
        }
        catch (ArgumentException fault)
        {
            throw new UsageException(fault.Message);
        }

        // The name could be that of somebody's real model.
        if (!force && File.Exists(path) && !FilePaths.IsDevice(path))
        {
            throw new OutputException(path, "It exists already. Give another name, or add --force.");
        }

        using PendingFile file = new(path);
        foreach (byte[] piece in city.ToInput())
        {
            terminal.Cancellation.ThrowIfCancellationRequested();
            file.Write(piece);
        }

        PendingFile.Commit(file);
    }
}
