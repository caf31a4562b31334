using System.CommandLine;
using System.Globalization;

namespace Slotflow.Cli.Design;

/// <summary>What the design commands share: options that carry units, and a worksheet for their answer.</summary>
internal abstract class DesignCommand(string name, string description)
{
    /// <summary>Bounds that no real quantity comes near, and that keep the formulas from overflowing.</summary>
    public const double Least = 1e-9, Greatest = 1e9;

    private readonly Command command = new(name, description);
    private readonly Option<string> units = new("--units");

    public static Command Create(Terminal terminal)
    {
        Command design = new("design", "Work a design formula.");
        DesignCommand[] all =
            [new FrictionCommand(), new ManholeCommand(), new SelfCleansingCommand(), new SiphonCommand(), new PipeCommand()];
        Array.ForEach(all, one => design.Add(one.Finish(terminal)));
        return design;
    }

    public static bool TryNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && Math.Abs(number) <= Greatest;

    public static bool Given(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>A number that must be above zero, unless zero is allowed, in the unit that --units picks.</summary>
    public NumberOption Number(string option, string meaning, Unit unit, bool allowsZero = false)
    {
        NumberOption added = Add(new NumberOption(option, unit, units) { HelpName = "X" });
        added.Description = unit.SIName == "" ? meaning : $"{meaning} [{unit.SIName} or {unit.USName}]";
        added.CustomParser = result =>
        {
            string text = result.Tokens[0].Value, least = allowsZero ? "0" : "1e-9";
            if (!TryNumber(text, out double number) || number < (allowsZero ? 0 : Least))
            {
                result.AddError($"{option} takes a number from {least} to 1e9, with a point for decimals, and not '{text}'.");
            }

            return number;
        };
        return added;
    }

    /// <summary>One of a few words, of which the first is the default.</summary>
    public Option<string> Choice(string option, string meaning, params string[] words) =>
        Add(new Option<string>(option) { Description = meaning, DefaultValueFactory = _ => words[0] }.AcceptOnlyFromAmong(words));

    /// <summary>Which of the options was given; it is an error to give none, or several.</summary>
    protected static NumberOption OneOf(ParseResult parsed, params NumberOption[] options) =>
        Array.FindAll(options, option => Given(parsed, option)) is [NumberOption only]
            ? only
            : throw new UsageException($"Give one, and only one, of {string.Join(", ", options.Select(option => option.Name))}.");

    protected virtual bool TakesUnits => true;

    protected T Add<T>(T option)
        where T : Option
    {
        command.Add(option);
        return option;
    }

    protected void Add(Argument argument) => command.Add(argument);

    protected Worksheet NewSheet(ParseResult parsed, string title) => new(title, parsed.GetValue(units) == "us");

    protected abstract Worksheet Work(ParseResult parsed);

    private Command Finish(Terminal terminal)
    {
        if (TakesUnits)
        {
            Add(units.AcceptOnlyFromAmong("si", "us")).Description = "Of what is given and printed. [default: si]";
        }

        Option<bool> json = Add(new Option<bool>("--json") { Description = "Print JSON.", Arity = ArgumentArity.Zero });
        command.SetAction(parsed => Work(parsed).Write(terminal, parsed.GetValue(json)));
        return command;
    }
}

/// <param name="units">The option that says which system the number is in.</param>
internal sealed class NumberOption(string name, Unit unit, Option<string> units) : Option<double?>(name)
{
    public double? InSI(ParseResult parsed) =>
        parsed.GetValue(this) * unit.Size(DesignCommand.Given(parsed, units) && parsed.GetValue(units) == "us");

    public double Needed(ParseResult parsed) => InSI(parsed) ?? throw new UsageException($"{Name} is needed.");
}
