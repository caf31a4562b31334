using System.Runtime.InteropServices;

namespace Slotflow;

/// <summary>
/// Saves or restores a run. The run passes it every value that changes, by name and always in the same order; a store that
/// saves reads them, and one that restores overwrites them.
/// </summary>
internal interface IStateStore
{
    void Pass(string name, Span<double> values);
}

internal static class StateStores
{
    public static double Pass(this IStateStore store, string name, double value)
    {
        store.Pass(name, new Span<double>(ref value));
        return value;
    }

    /// <summary>Counts are exact as doubles up to 2^53.</summary>
    public static long PassCount(this IStateStore store, string name, long value) => (long)store.Pass(name, value);

    public static bool Pass(this IStateStore store, string name, bool value) => store.Pass(name, value ? 1 : 0) != 0;

    /// <summary>Passes records as their bits, so their fields may change only with a new version of what is stored.</summary>
    public static void PassRecords<T>(this IStateStore store, string name, Span<T> records)
        where T : unmanaged => store.Pass(name, MemoryMarshal.Cast<T, double>(records));

    /// <inheritdoc cref="PassRecords"/>
    public static T PassRecord<T>(this IStateStore store, string name, T record)
        where T : unmanaged
    {
        store.PassRecords(name, new Span<T>(ref record));
        return record;
    }

    /// <summary>For an array that is either empty or of one length.</summary>
    public static double[] PassOptional(this IStateStore store, string name, double[] values, int length)
    {
        values = !store.Pass(name + ".present", values.Length > 0) ? [] : values.Length > 0 ? values : new double[length];
        store.Pass(name, values);
        return values;
    }

    public static void Pass(this IStateStore store, string name, IEnumerable<double[]> arrays)
    {
        foreach (double[] values in arrays)
        {
            store.Pass(name, values);
        }
    }
}
