using System.Runtime.CompilerServices;

namespace Slotflow.Foundation.Simd;

/// <summary>Stores each field of some bundles as a named block of doubles, so that no file depends on their layout.</summary>
internal sealed class ColumnBlocks<TElement>(Bundles<TElement> bundles, IStateStore store)
    where TElement : unmanaged
{
    private readonly double[] values = new double[bundles.Count];
    private readonly TElement[] fields = new TElement[1];

    /// <summary>An element that holds nothing. A field of it stands for that field of them all.</summary>
    public ref readonly TElement Fields => ref fields[0];

    public void SaveOrRestore(string name, in Column field)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = FieldOf(i, in field).Value;
        }

        store.SaveOrRestore(name, values);
        for (int i = 0; i < values.Length; i++)
        {
            FieldOf(i, in field).Value = values[i];
        }
    }

    public void SaveOrRestore(string name, in SingleColumn field)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = FieldOf(i, in field).Value;
        }

        store.SaveOrRestore(name, values);
        for (int i = 0; i < values.Length; i++)
        {
            FieldOf(i, in field).Value = values[i];
        }
    }

    /// <summary>Restores a block that the store's version has, and that no field holds any more.</summary>
    public double[] Take(string name)
    {
        double[] block = new double[values.Length];
        store.SaveOrRestore(name, block);
        return block;
    }

    private ref TField FieldOf<TField>(int index, in TField field)
    {
        nint offset = Unsafe.ByteOffset(in Unsafe.As<TElement, TField>(ref fields[0]), in field);
        return ref Unsafe.AddByteOffset(ref Unsafe.As<TElement, TField>(ref bundles[index]), offset);
    }
}
