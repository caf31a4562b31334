using System.Globalization;
using Slotflow.Swmm;
using Slotflow.Tests.Swmm.Fuzzing;

namespace Slotflow.Tests.Swmm.Text;

/// <summary>The command has no culture of its own, but a program that embeds the engine may.</summary>
internal sealed class CultureTests
{
    // A decimal comma, a dotless i, another minus sign, and two other calendars.
    [Test]
    public void FilesAndMessagesAreTheSameInAnyCulture([Values("de-DE", "tr-TR", "sv-SE", "th-TH", "fa-IR")] string name)
    {
        using Scratch scratch = new();
        SeedFiles.WriteTo(scratch);

        Assert.That(
            Outcome(scratch, CultureInfo.GetCultureInfo(name)), Is.EqualTo(Outcome(scratch, CultureInfo.InvariantCulture)));
    }

    private static string[] Outcome(Scratch scratch, CultureInfo culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            scratch.Run(SwmmModel.Load(scratch[SeedFiles.Model]));
            return
            [
                Convert.ToHexString(File.ReadAllBytes(scratch["run.out"])),
                scratch.Read("run.rpt").Split("Analysis begun")[0],
                .. SampleModel.ErrorsWith("[options]\nstart_date 25/12/2024\n[junctions]\nN -1,5").Select(error => $"{error}"),
            ];
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
