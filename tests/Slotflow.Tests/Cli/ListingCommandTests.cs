using System.Text.Json;
using Slotflow.Cli;
using Slotflow.Tests.Swmm;

namespace Slotflow.Tests.Cli;

/// <summary>The commands that print a list: check, audit and compare.</summary>
internal sealed class ListingCommandTests : CommandFixture
{
    /// <summary>A second pipe, whose litre a second cannot keep it clean.</summary>
    private const string Sluggish = """
        [JUNCTIONS]
        J2 9.1 2
        [OUTFALLS]
        O2 9 NORMAL
        [CONDUITS]
        =C2 J2 O2 100 0.013 0 0
        [XSECTIONS]
        =C2 CIRCULAR 0.3 0 0 0
        [DWF]
        J2 FLOW 0.001

        """;

    [Test]
    public void CheckWarnsAndWritesNothing()
    {
        string loose = string.Concat("BCDEFG".Select(name => $"{name} 1 1\n"));
        Scratch.Write("a.inp", Sound + "[FILES]\nSAVE HOTSTART a.hsf\n[JUNCTIONS]\n" + loose);

        Succeed("check a.inp");
        Assert.That(Errors, Does.Contain("a.inp: warning: nodes B, C, D, E, F and 1 more: no link meets it."));
        Assert.That(Output, Does.Contain("can be run, with 1 warning: 8 nodes, 1 link, 1 h."));
        Succeed("check a.inp --all");
        Assert.That(Errors, Does.Contain("nodes B, C, D, E, F, G:"));
        Assert.That(Scratch.Names, Has.Length.EqualTo(1));
    }

    [Test]
    public void CheckListsEveryError()
    {
        Scratch.Write("a.inp", SampleModel.Text + "[JUNCTIONS]\nJ2 x\nJ3 y");

        Assert.That(Run("check a.inp"), Is.EqualTo(ExitCode.BadInput));
        Assert.That(Errors, Does.Contain("a.inp:17: error").And.Contain("a.inp:18: error"));
        Assert.That(Output, Is.Empty);
    }

    [Test]
    public void AuditListsTheWorstFirstInEachFormatAndWritesNothing()
    {
        Scratch.Write("a.inp", Sound + Sluggish + "[FILES]\nSAVE HOTSTART a.hsf");

        Succeed("audit a.inp --top 1");
        Assert.That(Output, Does.Contain("2 conduits: 1 silts, 1 clean").And.Match("=C2 +silts +300 ").And.Not.Contain("C1"));
        Succeed("audit a.inp --csv");
        Assert.That(Output, Does.Match("^name,finding,height_mm,.*\n'=C2,silts,.*least velocity,steepen,.*\nC1,clean,"));
        Assert.That(Scratch.Names, Has.Length.EqualTo(1));
    }

    // Yoo and Lee's i D of 0.648 and 1.211 per mille metres, as the shear rho g i D / 4.
    [TestCase("", 1.589, 0.6)]
    [TestCase("--sewer combined", 2.969, 0.8)]
    [TestCase("--grain 0.004", 2.969, 0.6)]
    [TestCase("--threshold iwagaki --grain 0.004", 0.224 * 0.224 * 1.65 * 9806.65 * 0.004, 0.6)]
    public void TheAuditsRulesFollowItsOptions(string options, double shear, double velocity)
    {
        Succeed($"audit a.inp --json {options}");

        var audit = JsonElement.Parse(Output);
        Assert.That(audit.GetProperty("critical_shear").GetDouble(), Is.EqualTo(shear).Within(0.2).Percent);
        Assert.That(audit.GetProperty("least_velocity").GetDouble(), Is.EqualTo(velocity));
        Assert.That(audit.GetProperty("conduits")[0].GetProperty("new_slope").ValueKind, Is.EqualTo(JsonValueKind.Null));
    }

    [Test]
    public void CompareFindsTheChangeBetweenTwoScenarios()
    {
        Scratch.Write("b.inp", Sound.Replace("1 1 0.1", "1 1 0.15", StringComparison.Ordinal) + Sluggish);
        Succeed("a.inp a.rpt a.out");
        Succeed("b.inp b.rpt b.out");

        Succeed("compare a.out b.out");
        Assert.That(Output, Does.Contain("2 nodes and 1 link at 6 times").And.Match(@"C1 +0\.100 +0\.150 +0\.05"));
        Assert.That(Errors, Does.Contain("b.out has 2 nodes: J2, O2."));
        Succeed("compare a.out b.out --csv");
        Assert.That(Output, Does.StartWith("quantity,unit,name,peak_a,peak_b,").And.Contain("\nsystem inflow,m3/s,,0.1,0.151,"));
        Succeed("compare a.out a.out --json");
        Assert.That(JsonElement.Parse(Output).GetProperty("differences").GetArrayLength(), Is.Zero);
    }

    [Test]
    public void AFullStandardOutputIsTold()
    {
        using StreamWriter full = new(new FullDisk()) { AutoFlush = true };
        using StringWriter errors = new();
        ExitCode code = Commands.Run(["audit", Scratch["a.inp"], "--csv"], new(full, errors, IsInteractive: false, default));

        Assert.That(code, Is.EqualTo(ExitCode.CannotWrite));
        Assert.That(errors.ToString(), Does.Contain("the output cannot be written. No space"));
    }

    [TestCase("compare a.out gone.out", ExitCode.BadInput, "gone.out: error: there is no such file")]
    [TestCase("compare a.inp a.out", ExitCode.BadInput, "a.inp: error: this is not a binary results file")]
    [TestCase("compare a.out", ExitCode.BadUsage, "Required argument")]
    [TestCase("compare a.out a.out --csv --json", ExitCode.BadUsage, "not both")]
    [TestCase("audit a.inp --top 0", ExitCode.BadUsage, "at least 1")]
    [TestCase("audit a.inp --sewer storm", ExitCode.BadUsage, "combined")]
    public void MisuseIsExplained(string line, ExitCode code, string message)
    {
        Succeed("a.inp a.rpt a.out");

        Assert.That(Run(line), Is.EqualTo(code));
        Assert.That(Errors, Does.Contain(message));
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left.");
    }
}
