using System.CommandLine;
using Slotflow.Design;

namespace Slotflow.Cli.Design;

/// <summary>The options that choose a friction law.</summary>
internal sealed class LawOptions
{
    public const string All = "all";

    /// <summary>The usual roughness of a slimed sewer, m.</summary>
    public const double SewerRoughness = 0.0015;

    private static readonly string[] Laws = ["manning", "colebrook-white", "smooth", "hazen-williams", "yoo-kang", "yoo-lee"];

    private readonly Option<string> law, pipe;
    private readonly NumberOption n, roughness, c, viscosity;

    public LawOptions(DesignCommand command, string defaultLaw)
    {
        law = command.Choice("--law", "The friction law.", [defaultLaw, .. Laws.Except([defaultLaw])]);
        pipe = command.Choice("--pipe", "The material, for yoo-kang and yoo-lee.", "cast-iron", "galvanized", "wrought-iron");
        n = command.Number("--n", "Manning's n; 0.013 by default.", Unit.None);
        roughness = command.Number("--roughness", "Colebrook-White's k; 1.5 mm by default.", Unit.Length, allowsZero: true);
        c = command.Number("--c", "Hazen-Williams's C; 100 by default.", Unit.None);
        viscosity = command.Number("--viscosity", "Kinematic; 1e-6 m2/s by default.", Unit.Viscosity);
    }

    public string[] Names(ParseResult parsed) => parsed.GetRequiredValue(law) is string name and not All ? [name] : Laws;

    public double Viscosity(ParseResult parsed) => viscosity.InSI(parsed) ?? FrictionLaw.WaterViscosity;

    public FrictionLaw Create(ParseResult parsed, string name, double diameter)
    {
        PipeMaterial material = parsed.GetValue(pipe) switch
        {
            "galvanized" => PipeMaterial.GalvanizedIron,
            "wrought-iron" => PipeMaterial.WroughtIron,
            _ => PipeMaterial.CastIron,
        };
        FrictionLaw made = name switch
        {
            "manning" => new Manning(n.InSI(parsed) ?? 0.013),
            "colebrook-white" => new ColebrookWhite(roughness.InSI(parsed) ?? SewerRoughness),
            "smooth" => new ColebrookWhite(0),
            "hazen-williams" => new HazenWilliams(c.InSI(parsed) ?? 100),
            "yoo-kang" => new YooKang(material, diameter),
            _ => new YooLee(material, diameter),
        };
        return made with { Viscosity = Viscosity(parsed) };
    }

    /// <summary>Adds the coefficients of the chosen laws to the sheet, and warns of any that were given to no purpose.</summary>
    public void Describe(ParseResult parsed, Worksheet sheet)
    {
        string[] names = Names(parsed);
        sheet.Add("Viscosity", Viscosity(parsed), Unit.Viscosity);
        foreach (string name in names)
        {
            switch (Create(parsed, name, 1))
            {
                case Manning manning:
                    sheet.Add("Manning's n", manning.N);
                    break;
                case ColebrookWhite colebrook when name != "smooth":
                    sheet.Add("Roughness", colebrook.Roughness, Unit.Length, "for colebrook-white");
                    break;
                case HazenWilliams hazen:
                    sheet.Add("Hazen-Williams C", hazen.C);
                    break;
            }
        }

        (Option Option, string Law)[] uses =
            [(n, "manning"), (roughness, "colebrook-white"), (c, "hazen-williams"), (pipe, "yoo-")];
        foreach ((Option option, string user) in uses)
        {
            bool idle =
                DesignCommand.Given(parsed, option) && !names.Any(name => name.StartsWith(user, StringComparison.Ordinal));
            sheet.Warn(idle ? $"{option.Name} has no effect on the law {names[0]}. Choose another with --law." : null);
        }
    }

    public string Title(ParseResult parsed) => parsed.GetRequiredValue(law) switch
    {
        All => $"every law, with {parsed.GetValue(pipe)} pipe for Yoo's",
        ['y', ..] and string name => $"{name}, {parsed.GetValue(pipe)} pipe",
        string name => name,
    };
}
