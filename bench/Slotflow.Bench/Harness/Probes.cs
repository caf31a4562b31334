using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;

namespace Slotflow.Bench.Harness;

/// <summary>The most that this machine gives to code like the engine's: vectors of the runtime's own width.</summary>
internal static class Probes
{
    public const string Name = "probes";

    private const int Tries = 5, Rounds = 10_000_000, Chains = 12;
    private const long StreamedBytes = 1L << 30;

    /// <returns>A table in Markdown.</returns>
    public static string Measure()
    {
        int stateBytes = Bundles<Cell>.ElementSize + Bundles<Slotflow.Mesh.Point>.ElementSize;
        (double cache, double memory, double both) = (Bandwidth(1 << 19, 1), Bandwidth(1 << 29, 1), Bandwidth(1 << 29, 2));
        double operations = (double)Rounds * Chains * Vector<double>.Count;
        return Markdown.Table(
            ["Probe", "Figure"],
            [
                ["Update 512 KiB in place, 1 thread", $"{cache / 1e9:F1} GB/s"],
                ["Update 512 MiB in place, 1 thread", $"{memory / 1e9:F1} GB/s"],
                ["Update 512 MiB in place on each of 2 threads", $"{both / 1e9:F1} GB/s"],
                ["Lanes of a vector", $"{Vector<double>.Count}"],
                ["Multiply-adds, 1 thread", $"{operations / Quickest(() => Repeat<MultiplyAdd>()) / 1e9:F1} per ns"],
                ["Divisions, 1 thread", $"{operations / Quickest(() => Repeat<Division>()) / 1e9:F2} per ns"],
                ["The solver's state for one cell and one point", $"{stateBytes} bytes"],
                ["One pass over that state, from memory", $"{1e9 * stateBytes / memory:F1} ns"],
                ["One pass over that state, from the cache", $"{1e9 * stateBytes / cache:F1} ns"],
            ]);
    }

    /// <summary>Bytes updated in a second. Each is read and written, and counts once.</summary>
    private static double Bandwidth(int bytes, int threads)
    {
        // Bundles are aligned, and a vector that straddles two cache lines would cost double.
        Bundles<Column>[] arrays = [.. Enumerable.Range(0, threads).Select(_ => new Bundles<Column>(bytes / sizeof(double)))];
        long passes = StreamedBytes / bytes;
        return threads * StreamedBytes / Quickest(() => Parallel.ForEach(arrays, array => Update(array.Words, passes)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Update(Span<float> values, long passes)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<float, Vector<double>>(values);
        for (long pass = 0; pass < passes; pass++)
        {
            foreach (ref Vector<double> vector in vectors)
            {
                vector += Vector<double>.One;
            }
        }
    }

    private static double Quickest(Action action) => Enumerable.Range(0, Tries).Min(_ =>
    {
        long started = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    });

    /// <summary>Enough independent chains to hide the operation's latency, and few enough to stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static Vector<double> Repeat<T>()
        where T : struct, IOperation
    {
        Vector<double> k = new(1 - 1e-9), a = new(1), b = new(2), c = new(3), d = new(4), e = new(5), f = new(6);
        Vector<double> g = new(7), h = new(8), i = new(9), j = new(10), l = new(11), m = new(12);
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c, d, e, f) = (T.Of(a, k), T.Of(b, k), T.Of(c, k), T.Of(d, k), T.Of(e, k), T.Of(f, k));
            (g, h, i, j, l, m) = (T.Of(g, k), T.Of(h, k), T.Of(i, k), T.Of(j, k), T.Of(l, k), T.Of(m, k));
        }

        return a + b + c + d + e + f + g + h + i + j + l + m;
    }

    private interface IOperation
    {
        static abstract Vector<double> Of(Vector<double> x, Vector<double> k);
    }

    private readonly struct MultiplyAdd : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> k) => Vector.MultiplyAddEstimate(x, k, k);
    }

    private readonly struct Division : IOperation
    {
        public static Vector<double> Of(Vector<double> x, Vector<double> k) => x / k;
    }
}
