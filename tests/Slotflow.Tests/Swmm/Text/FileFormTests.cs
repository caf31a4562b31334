using System.Text;
using Slotflow.Network;
using Slotflow.Sections;
using Slotflow.Swmm;
using Slotflow.Swmm.Text;

namespace Slotflow.Tests.Swmm.Text;

/// <summary>Files as people save them give the same model as a clean one.</summary>
internal sealed class FileFormTests
{
    private static readonly string Clean = SampleModel.Text.ReplaceLineEndings("\n");

    private static IEnumerable<TestCaseData> Forms()
    {
        yield return Form("CRLF", Clean.Replace("\n", "\r\n"));
        yield return Form("CR", Clean.Replace("\n", "\r"));
        yield return Form("stray CR", Clean.Replace("\n", "\r\r\n").Replace(" ", " \r"));
        yield return Form("tabs and indents", Clean.Replace(' ', '\t').Replace("\n", "\n \t"));
        yield return Form("comments", Clean.Replace("\n", $";a \"remark\n;;{new string('x', 100_000)}\n"));
        yield return Form("quotes", Clean.Replace("J1", "\"J1\""));
        yield return Form("no last line end", Clean.TrimEnd());
        yield return Form("Ctrl-Z", Clean + "\u001A");
        yield return Form("text before the first section", "My model\n" + Clean);
        yield return Form("sections in reverse", string.Concat(Clean.Split('[')[1..].Reverse().Select(text => "[" + text)));
        yield return Form("short headings", Clean.Replace("[JUNCTIONS]", "[junc]").Replace("[XSECTIONS]", "[XSect]"));
        yield return Form("keywords by prefix", Clean.Replace("FREE", "freefall").Replace("CIRCULAR", "Circular"));
        yield return Form("names in another case", Clean.Replace("C1 J1 O1", "C1 j1 o1").Replace("C1 CIRC", "c1 CIRC"));
        yield return Form("placeholders", Clean.Replace("0.013 0 0", "0.013 * * \"\" *"));
        yield return Form("empty and vendor sections", Clean + "[PUMPS]\n[VENDOR]\nC1 x y\n[OPTIONS]\nTEMPDIR\nVENDOR_MODE 3");
        yield return Form("unused broken definitions", Clean + "[CURVES]\nc STORAGE 2 1 1 x\n[TIMESERIES]\ns FILE gone.dat");
        yield return Form("UTF-8 with a mark", "\uFEFF" + Clean);
        yield return Form("UTF-16", "\uFEFF" + Clean, Encoding.Unicode);
        yield return Form("UTF-16 with no mark", Clean, Encoding.Unicode);
        yield return Form("big-endian UTF-16", "\uFEFF" + Clean, Encoding.BigEndianUnicode);
    }

    [TestCaseSource(nameof(Forms))]
    public void TheModelIsTheSame(byte[] content)
    {
        using Scratch scratch = new();
        Scenario read = SwmmModel.Load(scratch.Write("model.inp", content)).Scenario;
        NetworkModel network = read.Network;
        var pipe = (Conduit)network.Links.Single();

        Assert.That(network.Nodes, Is.EquivalentTo(new Node[] { new Junction("J1", 10, 3), new Outfall("O1", 9) }));
        Assert.That((network.Nodes[pipe.From].Name, network.Nodes[pipe.To].Name), Is.EqualTo(("J1", "O1")));
        Assert.That(pipe, Is.EqualTo(new Conduit("C1", pipe.From, pipe.To, 100, 0.013, new CircularSection(0.5))));
        Assert.That((read.Start, read.Duration), Is.EqualTo((new DateTime(2025, 1, 1), 3600.0)));
    }

    [Test]
    public void ANodeAndALinkMayShareALongNameWithSpaces()
    {
        const string Name = "a name; with spaces, of more than thirty-one letters";
        NetworkModel network = SwmmModel.Parse(Clean.Replace("J1", $"\"{Name}\"").Replace("C1", $"\"{Name}\"")).Scenario.Network;

        Assert.That((network.Nodes[0].Name, network.Links[0].Name), Is.EqualTo((Name, Name)));
    }

    [TestCase("", "defines no nodes")]
    [TestCase("[OPTIONS]\nFLOW_UN", "cut off")]
    [TestCase("PK\u0003\u0004\0\0\0\u0008[JUNCTIONS]", "not a text file")]
    public void AFileThatIsNoModelIsNamedAsSuch(string text, string message) =>
        Assert.That(() => SwmmModel.Parse(text), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void MutatedFilesAreReadOrRefusedButNeverCrash()
    {
        byte[] town = File.ReadAllBytes(Path.Combine(TestContext.CurrentContext.TestDirectory, "Examples", "town.inp"));
        string[] splinters = ["\"", "\n", " ", "*", "-", "[", "1e308", "0", "/", ":", "99999999999", "\u00FF", "\n[STORAGE]\n"];
        Random random = new(1);
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++)
        {
            StringBuilder text = new(Encoding.UTF8.GetString(town));
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length - 8);
                text.Remove(at, random.Next(8)).Insert(at, splinters[random.Next(splinters.Length)]);
            }

            try
            {
                SwmmModel.Parse(text.ToString());
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(100, 999));
    }

    private static TestCaseData Form(string name, string text, Encoding? encoding = null) =>
        new TestCaseData((encoding ?? Encoding.UTF8).GetBytes(text)).SetArgDisplayNames(name);
}
