using System.Runtime.CompilerServices;

namespace Slotflow.Foundation;

/// <summary>Items sorted into numbered groups, in one array: the links at each node, for example.</summary>
internal sealed class Incidence
{
    private readonly int[] starts;
    private readonly int[] items;

    /// <param name="groupOf">The group of each item from 0 up; negative for none.</param>
    public Incidence(int groups, int count, Func<int, int> groupOf)
    {
        starts = new int[groups + 1];
        for (int item = 0; item < count; item++)
        {
            if (groupOf(item) is >= 0 and int group)
            {
                starts[group]++;
            }
        }

        for (int group = 0; group < groups; group++)
        {
            starts[group + 1] += starts[group];
        }

        items = new int[starts[groups]];
        for (int item = count - 1; item >= 0; item--)
        {
            if (groupOf(item) is >= 0 and int group)
            {
                items[--starts[group]] = item;
            }
        }
    }

    /// <summary>Rising.</summary>
    public ReadOnlySpan<int> this[int group]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => items.AsSpan(starts[group], starts[group + 1] - starts[group]);
    }
}
