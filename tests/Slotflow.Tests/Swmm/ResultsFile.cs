using System.Text;

namespace Slotflow.Tests.Swmm;

/// <summary>Reads a binary results file by the layout in SWMM's interfacing guide. Names are their bytes, as Latin-1.</summary>
internal sealed class ResultsFile
{
    public ResultsFile(string path)
    {
        using BinaryReader reader = new(File.OpenRead(path), Encoding.Latin1);
        Opening = Many(7, reader.ReadInt32);
        reader.BaseStream.Seek(-24, SeekOrigin.End);
        Closing = Many(6, reader.ReadInt32);
        reader.BaseStream.Position = Closing[0];
        int[] counts = Opening[3..6];
        Names = [.. counts.Select(count => Many(count, () => new string(reader.ReadChars(reader.ReadInt32()))))];
        Assert.That(reader.BaseStream.Position, Is.EqualTo(Closing[1]));
        Properties = [.. counts.Select(count => ReadProperties(reader, count))];
        Widths = Many(4, () => Many(reader.ReadInt32(), reader.ReadInt32).Length);
        (Start, Step) = (DateTime.FromOADate(reader.ReadDouble()), reader.ReadInt32());
        Assert.That(reader.BaseStream.Position, Is.EqualTo(Closing[2]));
        Periods = Many(Closing[3], () => new Period(
            DateTime.FromOADate(reader.ReadDouble()), Rows(counts[0], 0), Rows(counts[1], 1), Rows(counts[2], 2), Rows(1, 3)[0]));
        Assert.That(reader.BaseStream.Position, Is.EqualTo(reader.BaseStream.Length - 24));

        float[][] Rows(int count, int kind) => Many(count, () => Many(Widths[kind], reader.ReadSingle));
    }

    public int[] Opening { get; }

    public int[] Closing { get; }

    /// <summary>Of subcatchments, nodes and links.</summary>
    public string[][] Names { get; }

    /// <summary>Of each subcatchment, node and link.</summary>
    public double[][][] Properties { get; }

    public int[] Widths { get; }

    public DateTime Start { get; }

    public int Step { get; }

    public Period[] Periods { get; }

    private static double[][] ReadProperties(BinaryReader reader, int count)
    {
        int[] codes = Many(reader.ReadInt32(), reader.ReadInt32);
        return Many(count, () => Array.ConvertAll(codes, code => code == 0 ? reader.ReadInt32() : (double)reader.ReadSingle()));
    }

    private static T[] Many<T>(int count, Func<T> read) => [.. Enumerable.Range(0, count).Select(_ => read())];

    internal sealed record Period(DateTime Date, float[][] Subcatchments, float[][] Nodes, float[][] Links, float[] System);
}
