using System.CommandLine;
using Slotflow.Reports.Findings;
using Slotflow.Reports.Tables;
using Slotflow.Swmm;
using Slotflow.Swmm.Text;

namespace Slotflow.Cli;

internal sealed class CheckCommand : Command
{
    private readonly Option<bool> all =
        RunArguments.Switch("--all", "Name every element in a modelling warning, and not only the first five.");

    private readonly RunArguments arguments;

    public CheckCommand(Terminal terminal)
        : base("check", "List a model's errors and likely slips, without running it.")
    {
        Add(all);
        arguments = new(this);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        // The solver's options are taken and checked too, so that any command line can be tried before it is run.
        arguments.Solver(parsed);
        SwmmModel model = arguments.Load(parsed);
        int names = parsed.GetValue(all) ? int.MaxValue : ModelCheck.FewNames;
        Diagnostic[] found = [.. model.Warnings, .. ModelCheck.Of(model, new(model.Scenario.Network), names)];
        int warnings = found.Count(one => one.Severity == Severity.Warning), land = model.SubcatchmentNames.Length;
        terminal.Tell(found);
        terminal.Output.WriteLine(Terminal.Printable(
            $"{model.Path} can be run, with {(warnings == 0 ? "no warnings" : Wording.Counted(warnings, "warning"))}: "
            + $"{Wording.Size(model.Scenario.Network)}{(land > 0 ? ", " + Wording.Counted(land, "subcatchment") : "")}, "
            + $"{Wording.Span(model.Scenario.Duration)}."));
    }
}
