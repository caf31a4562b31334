using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slotflow.Foundation.Simd;
using Slotflow.Mesh;
using Slotflow.Segments;

namespace Slotflow.Tests.Foundation;

internal sealed class BundlesTests
{
    private const int Count = 19;

    [Test]
    public void AVectorFindsWhatEachElementStoredInEitherPrecision()
    {
        Bundles<Mixed> bundles = new(Count);
        for (int i = 0; i < Count; i++)
        {
            (bundles[i].Single.Value, bundles[i].Whole.Value, bundles[i].Next.Value) = (i + 0.5, 1000 + i / 3.0, 1000);
        }

        for (int i = 0; i < Count; i += Singles.Count)
        {
            ref Mixed mixed = ref bundles[i];
            Singles.Store(ref mixed.Rise, Singles.Difference(mixed.Whole, mixed.Next));
            Lanes.Store(ref mixed.Next, (Lanes)mixed.Whole + mixed.Single);
        }

        Assert.That(
            Enumerable.Range(0, Count).Select(i => (bundles[i].Rise.Value, bundles[i].Next.Value)),
            Is.EqualTo(Enumerable.Range(0, Count).Select(i => ((double)(float)(i / 3.0), 1000 + i / 3.0 + (i + 0.5)))));
    }

    [Test]
    public void ACellsCopyCoversItsLawPastWeightsAndIterate()
    {
        int size =
            Unsafe.SizeOf<CellLaw>() + Unsafe.SizeOf<CellPast>() + Unsafe.SizeOf<CellWeights>() + Unsafe.SizeOf<CellIterate>();
        Assert.That(size / SingleColumn.Size, Is.EqualTo(CellCopy.SingleColumns));
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Mixed
    {
        public SingleColumn Single;
        public Column Whole;
        public SingleColumn Rise;
        public Column Next;
    }
}
