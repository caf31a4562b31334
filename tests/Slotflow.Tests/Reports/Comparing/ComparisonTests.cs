using Slotflow.Reports.Comparing;
using Slotflow.Reports.Tables;
using Slotflow.Swmm;
using Slotflow.Swmm.Output;
using Slotflow.Swmm.Text;

namespace Slotflow.Tests.Reports.Comparing;

internal sealed class ComparisonTests
{
    private static readonly MadeResults Rising = new((node, time) => node - 20 + time / 60, "a", "b");

    [Test]
    public void NodesAreMatchedByNameAndRankedEitherWay()
    {
        // Node b is half a metre higher throughout. Node a drops by 3 m at the third minute, and keeps its peak.
        MadeResults other = new((node, time) => time / 60 + (node == 0 ? -18.5 : time == 180 ? -23 : -20), "B", "A", "c");
        Comparison comparison = Compare(Rising, other);
        Differences heads = Of(comparison, "node head");

        Assert.That((heads.Found[0].OfPeaks, heads.Found[0].Largest, heads.Found[0].LargestTime), Is.EqualTo((0.0, -3.0, 120.0)));
        Assert.That(heads.Found[0].RootMeanSquare, Is.EqualTo(Math.Sqrt(0.9)).Within(1e-9));
        Assert.That((heads.Found[1].PeakA, heads.Found[1].PeakB), Is.EqualTo((-9.0, -8.5)));
        Assert.That(heads.Table(comparison.Measures, byPeaks: true).Rows, Is.EqualTo((int[])[1, 0]));
        Assert.That(heads.Table(comparison.Measures, byPeaks: false).Rows, Is.EqualTo((int[])[0, 1]));
        Assert.That(comparison.Notes, Is.EqualTo((string[])["Only made.out has 1 node: c."]));
    }

    [TestCase(25, 30, 45_000, 10, "report steps are 60 s and 25 s")]
    [TestCase(90, 9, 45_000, 6, "report steps are 60 s and 90 s")]
    [TestCase(60, 4, 45_000, 4, "10 and 4 report times")]
    [TestCase(60, 10, 46_000, 10, "no date in common")]
    public void OtherClocksMakeNoDifference(int step, int periods, int day, int times, string note)
    {
        Comparison comparison = Compare(Rising, Rising with { Step = step, Periods = periods, Day = day });

        Assert.That(Of(comparison, "node head").Found.Select(one => one.Largest), Is.All.EqualTo(0).Within(1e-5));
        Assert.That(comparison.Times, Is.EqualTo(times));
        Assert.That(comparison.Notes, Has.Some.Contain(note));
    }

    [Test]
    public void OtherUnitsAreConverted()
    {
        Comparison comparison = Compare(Rising, Rising with { Unit = FlowUnit.CFS, Head = (n, t) => Rising.Head(n, t) / 0.3048 });

        Assert.That(Of(comparison, "node head").Found[0].Largest, Is.EqualTo(0).Within(1e-5));
        Assert.That(Of(comparison, "link flow").Found[0].OfPeaks, Is.EqualTo(2 * 0.028316847 - 2).Within(1e-6));
    }

    [Test]
    public void APeakIsASizeWhicheverWayTheFlowRuns()
    {
        Difference flow = Of(Compare(Rising, Rising with { LinkFlow = -2.5f }), "link flow").Found[0];

        Assert.That((flow.OfPeaks, flow.Largest), Is.EqualTo((0.5, -4.5)));
    }

    [TestCase("utf-8")]
    [TestCase("cp949")]
    public void NamesComeBackReadable(string encoding)
    {
        MadeResults korean = Rising with { Nodes = ["우수맨홀하나", "합류식방류구"], Encoding = CodePages.Named(encoding)! };

        Assert.That(Of(Compare(korean, korean), "node head").NameOf(1), Is.EqualTo("합류식방류구"));
    }

    [Test]
    public void ValuesThatAreNotNumbersAreCounted() => Assert.That(
        Compare(Rising, Rising with { Head = (node, _) => node == 0 ? double.NaN : 0 }).Notes, Has.One.StartWith("10 values"));

    [Test]
    public void AFailedRunIsRefused() => Assert.That(
        () => (Rising with { Error = 103 }).Open(), Throws.TypeOf<InputException>().With.Message.Contain("error 103"));

    [Test]
    public void AFileCutOffAnywhereIsRefused()
    {
        byte[] whole = (Rising with { Periods = 2 }).Bytes();
        for (int length = 0; length < whole.Length; length++)
        {
            Assert.Throws<InputException>(() => _ = new ResultsReader(new MemoryStream(whole, 0, length), "cut.out"));
        }
    }

    [Test]
    public void AMutatedFileIsComparedOrRefusedInLittleMemory()
    {
        const int Tries = 3000;
        int[] nasty = [0, -1, 1, int.MaxValue, int.MinValue, 0x7fc00000, 0x7f800000, 0x7fefffff, 1 << 20, 1 << 28];
        byte[] whole = (Rising with { Periods = 3 }).Bytes();
        Random random = new(1);
        int refused = 0;
        for (int i = 0; i < Tries; i++)
        {
            byte[] bytes = [.. whole];
            for (int change = random.Next(3); change >= 0; change--)
            {
                int value = random.Next(2) == 0 ? nasty[random.Next(nasty.Length)] : random.Next();
                BitConverter.GetBytes(value).AsSpan(0, random.Next(1, 5)).CopyTo(bytes.AsSpan(random.Next(bytes.Length - 3)));
            }

            long before = GC.GetAllocatedBytesForCurrentThread();
            refused += IsRefused(i % 2 == 0 ? (bytes, whole) : (whole, bytes)) ? 1 : 0;
            Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(5_000_000), $"Mutation {i}");
        }

        Assert.That(refused, Is.InRange(Tries / 10, Tries * 9 / 10));
    }

    private static bool IsRefused((byte[] A, byte[] B) files)
    {
        try
        {
            using ResultsReader a = new(new MemoryStream(files.A), "a.out"), b = new(new MemoryStream(files.B), "b.out");
            Comparison comparison = new(a, b);
            Table table = DifferenceTable.Of(comparison.Quantities, comparison.Measures, byPeaks: true, 5);
            Json.WriteObject(TextWriter.Null, json => json.Rows(comparison.Scope, table));
            return false;
        }
        catch (InputException)
        {
            return true;
        }
    }

    private static Comparison Compare(MadeResults a, MadeResults b) => new(a.Open(), b.Open());

    private static Differences Of(Comparison comparison, string quantity) =>
        comparison.Quantities.Single(one => one.Quantity.Name == quantity);
}
