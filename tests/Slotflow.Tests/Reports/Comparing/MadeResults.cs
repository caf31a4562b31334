using System.Text;
using Slotflow.Swmm;
using Slotflow.Swmm.Output;

namespace Slotflow.Tests.Reports.Comparing;

/// <summary>Writes results by the layout in SWMM's interfacing guide, with a pollutant, a subcatchment and a link.</summary>
/// <param name="Head">Of a node, given its index and the seconds from the start.</param>
internal sealed record MadeResults(Func<int, double, double> Head, params string[] Nodes)
{
    private const int Magic = 516114522;

    public FlowUnit Unit { get; init; } = FlowUnit.CMS;

    public double Day { get; init; } = 45_000;

    public int Step { get; init; } = 60;

    public int Periods { get; init; } = 10;

    public float LinkFlow { get; init; } = 2;

    public int Error { get; init; }

    public Encoding Encoding { get; init; } = Encoding.UTF8;

    public ResultsReader Open() => new(new MemoryStream(Bytes()), "made.out");

    public byte[] Bytes()
    {
        using MemoryStream bytes = new();
        using BinaryWriter writer = new(bytes);
        Ints(Magic, 52004, (int)Unit, 1, Nodes.Length, 1, 1);
        foreach (byte[] name in ((string[])["S", .. Nodes, "L", "TSS"]).Select(Encoding.GetBytes))
        {
            Ints(name.Length);
            writer.Write(name);
        }

        Ints(0);
        int properties = (int)bytes.Position;
        Ints([1, 1, 0, 3, 0, 2, 3, .. new int[3 * Nodes.Length], 5, 0, 4, 4, 3, 5, .. new int[5]]);
        Array.ForEach([9, 7, 6, 15], count => Ints([count, .. Enumerable.Range(0, count)]));
        writer.Write(Day);
        Ints(Step);
        int results = (int)bytes.Position;
        for (int time = Step; time <= Periods * Step; time += Step)
        {
            writer.Write(Day + (time + 0.001) / 86400);
            IEnumerable<float> nodes = Nodes.SelectMany((_, node) => (float[])[0, (float)Head(node, time), 0, 0, 0, 0, 77]);
            Array.ForEach<float>([.. new float[9], .. nodes, LinkFlow, .. new float[5 + 15]], writer.Write);
        }

        Ints(28, properties, results, Periods, Error, Magic);
        return bytes.ToArray();

        void Ints(params int[] values) => Array.ForEach(values, writer.Write);
    }
}
