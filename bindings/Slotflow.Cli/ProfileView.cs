using System.Globalization;
using Slotflow.Hydraulics;
using Slotflow.Network;
using Slotflow.Profiling;
using Slotflow.Results;

namespace Slotflow.Cli;

/// <summary>What --profile prints: where the time went, and what held the steps back.</summary>
internal static class ProfileView
{
    private const int MostListed = 10;

    public static void WriteIfAsked(
        TextWriter output, SolverOptions options, NetworkModel network, Simulation simulation, SolverSummary solver)
    {
        if (options.Profile)
        {
            Write(output, network, simulation.Profile(), solver);
        }
    }

    private static void Write(TextWriter output, NetworkModel network, RunProfile profile, SolverSummary solver)
    {
        long tries = Math.Max(solver.Steps + solver.RejectedSteps, 1);
        Say($"");
        Say($"Cells: {solver.Cells}; segments: {profile.Segments}, at rest in {100 * profile.RestingShare:F1}% of their steps");
        Say($"Steps: {solver.Steps}, and {solver.RejectedSteps} rejected; {solver.UnconvergedSteps} did not converge");
        Say($"Step length: {solver.MinStep:F2} s least, {solver.MeanStep:F2} s mean, {solver.MaxStep:F2} s most");
        Say($"Iterations: {solver.Iterations}, or {(double)solver.Iterations / tries:F2} for each step tried");

        double total = profile.Seconds.Sum(), cellSteps = Math.Max((double)solver.Cells * solver.Steps, 1);
        Say($"");
        Say($"{"Time by phase, all threads",-28}{"Seconds",10}{"Share",8}{"ns per cell and step",22}");
        foreach ((string name, double seconds) in Enum.GetValues<Phase>().Select(NameOf).Zip(profile.Seconds).Append(("Total", total)))
        {
            Say($"  {name,-26}{seconds,10:F3}{Percent(seconds, total),7:F1}%{1e9 * seconds / cellSteps,22:F1}");
        }

        WriteSteps("Step set by", Enum.GetValues<StepLimit>().Select(NameOf).Zip(profile.StepsByLimit));
        WriteSteps("Limiting element", profile.Limiters.Take(MostListed).Select(pair => (NameOf(pair.Key, network), (long)pair.Value)));

        void WriteSteps(string title, IEnumerable<(string Name, long Steps)> rows)
        {
            Say($"");
            Say($"{title,-28}{"Steps",10}");
            foreach ((string name, long steps) in rows.Where(row => row.Steps > 0))
            {
                Say($"  {name,-26}{steps,10}");
            }
        }

        void Say(FormattableString line) => output.WriteLine(Terminal.Printable(line.ToString(CultureInfo.InvariantCulture)));
    }

    private static double Percent(double part, double whole) => whole > 0 ? 100 * part / whole : 0;

    private static string NameOf(Element element, NetworkModel network) =>
        element.IsLink ? "Link " + network.Links[element.Index].Name : "Node " + network.Nodes[element.Index].Name;

    /// <summary>"StepControl" becomes "Step control".</summary>
    private static string NameOf<T>(T value)
        where T : struct, Enum =>
        string.Concat(value.ToString().Select(
            (letter, at) => at > 0 && char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));
}
