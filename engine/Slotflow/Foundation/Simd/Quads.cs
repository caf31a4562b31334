using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Slotflow.Foundation.Simd;

/// <summary>Turns eight scattered rows of four singles into four vectors, and back.</summary>
[SkipLocalsInit]
internal static class Quads
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <param name="starts">Where each lane's row starts. They are trusted.</param>
    [MethodImpl(Inline)]
    public static void Gather(
        ref float values, Vector256<int> starts, out Singles first, out Singles second, out Singles third, out Singles fourth)
    {
        ref int at = ref Unsafe.As<Vector256<int>, int>(ref starts);
        Transpose(
            Pair(ref values, at, at.At(4)), Pair(ref values, at.At(1), at.At(5)), Pair(ref values, at.At(2), at.At(6)),
            Pair(ref values, at.At(3), at.At(7)), out first, out second, out third, out fourth);
    }

    /// <summary>Transposes the first four lanes of four vectors, and the last four likewise.</summary>
    [MethodImpl(Inline)]
    public static void Transpose(
        Vector256<float> a, Vector256<float> b, Vector256<float> c, Vector256<float> d,
        out Singles first, out Singles second, out Singles third, out Singles fourth)
    {
        if (!Avx.IsSupported)
        {
            (first, second, third, fourth) = (Row(a, b, c, d, 0), Row(a, b, c, d, 1), Row(a, b, c, d, 2), Row(a, b, c, d, 3));
            return;
        }

        const byte LowPairs = 0b01_00_01_00, HighPairs = 0b11_10_11_10;
        Vector256<float> lowAB = Avx.UnpackLow(a, b), lowCD = Avx.UnpackLow(c, d);
        Vector256<float> highAB = Avx.UnpackHigh(a, b), highCD = Avx.UnpackHigh(c, d);
        first = new(Avx.Shuffle(lowAB, lowCD, LowPairs));
        second = new(Avx.Shuffle(lowAB, lowCD, HighPairs));
        third = new(Avx.Shuffle(highAB, highCD, LowPairs));
        fourth = new(Avx.Shuffle(highAB, highCD, HighPairs));
    }

    [MethodImpl(Inline)]
    private static Vector256<float> Pair(ref float values, int low, int high) =>
        Vector256.Create(Vector128.LoadUnsafe(ref values.At(low)), Vector128.LoadUnsafe(ref values.At(high)));

    private static Singles Row(Vector256<float> a, Vector256<float> b, Vector256<float> c, Vector256<float> d, int k) =>
        new(Vector256.Create(a[k], b[k], c[k], d[k], a[k + 4], b[k + 4], c[k + 4], d[k + 4]));
}
