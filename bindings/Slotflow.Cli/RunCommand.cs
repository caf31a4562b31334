using System.CommandLine;
using System.Diagnostics;
using Slotflow.Hydraulics;
using Slotflow.Results;
using Slotflow.Swmm;
using Slotflow.Swmm.Output;
using Spectre.Console;

namespace Slotflow.Cli;

/// <summary>The friendly form: a progress bar, then what happened.</summary>
internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new("run", "Simulate a model and say where it surcharges and floods.");
        RunArguments arguments = new(command);
        Option<string> folder = new("--out") { Description = "A folder for the report and the results.", HelpName = "DIR" };
        command.Add(folder);
        command.SetAction(parsed => Run(parsed, arguments, parsed.GetValue(folder), terminal));
        return command;
    }

    private static void Run(ParseResult parsed, RunArguments arguments, string? folder, Terminal terminal)
    {
        long started = Stopwatch.GetTimestamp();
        SolverOptions options = arguments.Solver(parsed);
        SwmmModel model = arguments.Load(parsed);
        RunFiles files = folder is null ? new(null, null) : FilesIn(folder, Path.GetFileNameWithoutExtension(model.Path));
        using SwmmRun run = new(model, files, options);
        terminal.Tell(run.Warnings);
        IAnsiConsole console = CreateConsole(terminal);
        RunSummary summary = terminal.IsInteractive
            ? RunWithBar(run, console, terminal.Cancellation)
            : run.RunToEnd(cancellation: terminal.Cancellation);
        new SummaryView(console, model, summary).Write(Stopwatch.GetElapsedTime(started));
        ProfileView.WriteIfAsked(terminal.Output, options, model.Scenario.Network, run.Simulation, summary.Solver);
        terminal.Output.WriteLine(folder is null
            ? "Add --out DIR to keep the report and the results."
            : $"Wrote {files.Report} and {files.Results}");
    }

    private static RunFiles FilesIn(string folder, string name)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception cause) when (PendingFile.IsFileFault(cause))
        {
            throw new OutputException(Path.Combine(folder, name + ".rpt"), "Its folder cannot be made. " + cause.Message, cause);
        }

        return new(Path.Combine(folder, name + ".rpt"), Path.Combine(folder, name + ".out"));
    }

    private static IAnsiConsole CreateConsole(Terminal terminal)
    {
        // A pipe has no width, and a log should not get broken lines or colour codes.
        const int Unwrapped = 1000;
        IAnsiConsole console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(terminal.Output),
            Ansi = terminal.IsInteractive ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = terminal.IsInteractive ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        if (!terminal.IsInteractive || console.Profile.Width < 20)
        {
            console.Profile.Width = terminal.IsInteractive ? 80 : Unwrapped;
        }

        return console;
    }

    private static RunSummary RunWithBar(SwmmRun run, IAnsiConsole console, CancellationToken cancellation) =>
        console.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                // The bar keeps a sample of every change, so it moves in thousandths.
                const int Marks = 1000;
                ProgressTask bar = context.AddTask("Simulating", maxValue: Marks);
                return run.RunToEnd(
                    share =>
                    {
                        if (share * Marks >= bar.Value + 1)
                        {
                            bar.Value = share * Marks;
                        }
                    },
                    cancellation);
            });
}
