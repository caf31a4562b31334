using System.Text;
using System.Text.Json;
using Slotflow.Tests.Cli;
using Slotflow.Tests.Swmm;

namespace Slotflow.Tests.Reports.Page;

internal sealed class PageTests : CommandFixture
{
    private const string Probe = """
        const all = selector => [...document.querySelectorAll(selector)];
        const column = i => all("#table-nodes tbody tr").map(row => row.cells[i].textContent);
        const isDrawn = element => element.getBBox().width > 50 && element.getBoundingClientRect().width > 50;
        const map = document.getElementById("map"), seen = {};
        seen.mapLines = all("#map .link").filter(isDrawn).length;
        seen.sections = all("#sections .plot").filter(isDrawn).length;
        seen.hydrographs = all("#hydrographs .plot").filter(isDrawn).length;
        seen.pipesAndShafts = all("#sections figure:first-of-type path[stroke='#27313b']").length;
        seen.verdict = all("#verdict h2")[0].textContent;
        seen.drawnText = all("svg text").map(text => text.textContent);
        seen.injected = all("img, b b, script").length - all(".sheet").length - 2;

        const flood = all("#map .node.s3")[0].getBoundingClientRect();
        const [clientX, clientY] = [flood.x + flood.width / 2, flood.y + flood.height / 2];
        map.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
        seen.tip = document.getElementById("tip").textContent;
        const whole = map.viewBox.baseVal.width;
        all(".zoom button")[0].click();
        seen.zoom = whole / map.viewBox.baseVal.width;
        all("aside td.name")[0].click();
        seen.picked = document.getElementById("picked").hasAttribute("d");

        all("#table-nodes th")[4].click();
        seen.levels = column(4).map(Number);
        all("#table-nodes th")[7].click();
        seen.inflows = column(7).map(cell => Number(cell.replace(",", "")));
        Object.assign(all("#table-nodes input")[0], { value: "맨홀" }).oninput();
        seen.filtered = column(0);
        console.log("probed");
        return seen;
        """;

    [Test]
    public void ChromiumShowsTheTownWithItsNamesAsTextAndNoScriptError()
    {
        const string Market = "</script><script>f()", Church = "<img/src=x>", Bridge = "맨홀_{1}";
        StringBuilder town = new(File.ReadAllText(Town));
        town.Replace("Market", Market).Replace("Church", Church).Replace("Bridge", Bridge).Replace("A small", "</title><b><b>");
        Scratch.Write("a.inp", town.ToString());
        Succeed("run a.inp --out to.dir");

        (JsonElement seen, string[] console) = Browser.Open(Scratch["to.dir/a.html"], Probe);

        // The probe's own line shows that an error would have been seen.
        Assert.That(console, Has.One.Items.And.All.Contain("\"probed\""));
        Assert.That((Count("mapLines"), Count("sections"), Count("hydrographs")), Is.EqualTo((3, 3, 10)));
        Assert.That(Count("pipesAndShafts"), Is.EqualTo(8 + 8), "From School1 to the river");
        Assert.That(seen.GetProperty("verdict").GetString(), Does.StartWith($"Flooding at {Market}: "));
        Assert.That(Texts("drawnText").Where(text => text == Bridge).Count(), Is.EqualTo(4), "On the map and in each section");
        Assert.That(Texts("drawnText"), Does.Contain(Market).And.Contain(Church));
        Assert.That((Count("injected"), Count("zoom"), seen.GetProperty("picked").GetBoolean()), Is.EqualTo((0, 2, true)));
        Assert.That(seen.GetProperty("tip").GetString(), Does.Contain(Market).And.Contain("Peak level: 16.30 m"));
        Assert.That(Numbers("levels"), Is.Ordered.Descending.And.Length.EqualTo(17));
        Assert.That(Numbers("inflows"), Is.Ordered.Descending.And.Some.LessThan(100).And.Some.GreaterThan(100));
        Assert.That(Texts("filtered"), Is.EqualTo((string[])[Bridge]));

        int Count(string key) => seen.GetProperty(key).GetInt32();
        string[] Texts(string key) => [.. seen.GetProperty(key).EnumerateArray().Select(item => item.GetString()!)];
        double[] Numbers(string key) => [.. seen.GetProperty(key).EnumerateArray().Select(item => item.GetDouble())];
    }

    [Test]
    public void TenThousandConduitsWithLongNamesFitInTenMegabytes()
    {
        StringBuilder model = new(SampleModel.Text + "[OPTIONS]\nEND_TIME 00:00:10\nREPORT_STEP 00:00:10\n");
        string[] names = ["J1", .. Enumerable.Range(0, 10_000).Select(i => $"{i}{new string('<', 60)}")];
        model.AppendJoin('\n', ["[JUNCTIONS]", .. names[1..].Select((name, i) => $"{name} {11 + i / 100} 2")]);
        model.AppendJoin('\n', ["\n[CONDUITS]", .. names[1..].Select((name, i) => $"{name} {name} {names[i]} 50 0.013 0 0")]);
        model.AppendJoin('\n', ["\n[XSECTIONS]", .. names[1..].Select(name => $"{name} CIRCULAR 0.3 0 0 0")]);
        Scratch.Write("a.inp", model.ToString());
        Succeed("run a.inp --out to.dir --to O1");

        Assert.That(new FileInfo(Scratch["to.dir/a.html"]).Length, Is.LessThan(10_000_000));
        Assert.That(Scratch.Read("to.dir/a.html"), Does.Contain("room for these, of 10,002").And.Contain("<b>A25: "));
        Assert.That(File.ReadLines(Scratch["to.dir/a.nodes.csv"]).Count(), Is.EqualTo(10_003));
    }

    [TestCase("[JUNCTIONS]\nJ 1 1")]
    [TestCase("[OUTFALLS]\nO 1 FREE")]
    [TestCase("[STORAGE]\nT 1 0 0 FUNCTIONAL 0 0 9\n[OUTFALLS]\nO 1 FREE\n[PUMPS]\nP T O *\n[DWF]\nT FLOW 1")]
    [TestCase(SampleModel.Text + "[COORDINATES]\nJ1 1e300 5\nO1 -1e300 5")]
    [TestCase(SampleModel.Text + "[OPTIONS]\nEND_DATE 01/01/2035\nREPORT_STEP 24:00")]
    public void AnOddModelStillGetsAWholePage(string model)
    {
        Scratch.Write("a.inp", "[OPTIONS]\nSTART_DATE 01/01/2025\nEND_DATE 01/01/2025\nEND_TIME 01:00\n" + model);
        Succeed("run a.inp --out to.dir");

        Assert.That(
            Scratch.Read("to.dir/a.html"),
            Does.Contain("Whole network").And.Not.Contain("could not be drawn").And.Not.Contain("NaN").And.Not.Contain("://"));
    }
}
