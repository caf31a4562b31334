namespace Slotflow.Foundation.Sparse;

/// <summary>A later row that a pivot touches, and where entries (pivot, row) and (row, pivot) are kept.</summary>
internal readonly record struct Coupling(int Row, int Upper, int Lower);

/// <summary>
/// One step of the elimination. A sewer is nearly a tree, so most pivots have one coupling, which is kept here.
/// </summary>
/// <param name="Targets">Where its Count² updated entries start; for a single coupling, that entry itself.</param>
internal readonly record struct Pivot(int Row, int Diagonal, int Count, int Targets, Coupling Only)
{
    // A field, so that it can be passed by reference.
    public readonly Coupling Only = Only;

    public Pivot(int row, int diagonal, int count, int targets, int couplings)
        : this(row, diagonal, count, targets, new Coupling(couplings, 0, 0))
    {
    }

    /// <summary>Where its couplings start, unless it has just one, whose place this takes.</summary>
    public int Couplings => Only.Row;
}

/// <summary>Every index that Gaussian elimination needs on a fixed pattern, worked out once.</summary>
internal sealed class EliminationPlan
{
    private const double MostUpdates = 3e7;

    /// <param name="order">A fill-reducing order of the rows.</param>
    /// <param name="lastCount">How many rows at the end of the order must stay there.</param>
    public EliminationPlan(CsrMatrix matrix, int[] order, int lastCount)
    {
        Dictionary<(int Row, int Column), int> fill = [];
        (List<int> later, int[] starts, int[] levels) = Analyse(matrix, order);
        double updates = Enumerable.Range(0, order.Length).Sum(k => Math.Pow(starts[k + 1] - starts[k], 2));
        IsComplete = updates <= MostUpdates + 20.0 * order.Length;
        List<Coupling> couplings = [];
        List<int> targets = [];
        Pivots = new Pivot[order.Length];
        Positions = new int[order.Length];
        int position = 0;
        foreach (int k in IsComplete ? ByLevel(levels, starts, lastCount) : [])
        {
            int row = order[k], count = starts[k + 1] - starts[k];
            Positions[row] = position;
            if (count == 1)
            {
                int next = order[later[starts[k]]];
                Pivots[position++] =
                    new(row, Slot(row, row), 1, Slot(next, next), new Coupling(next, Slot(row, next), Slot(next, row)));
                continue;
            }

            Pivots[position++] = new(row, Slot(row, row), count, targets.Count, couplings.Count);
            for (int i = starts[k]; i < starts[k + 1]; i++)
            {
                int next = order[later[i]];
                couplings.Add(new(next, Slot(row, next), Slot(next, row)));
                for (int j = starts[k]; j < starts[k + 1]; j++)
                {
                    targets.Add(Slot(next, order[later[j]]));
                }
            }
        }

        (Couplings, Targets) = ([.. couplings], [.. targets]);
        int[] last = order[^lastCount..];
        LastEntries =
            [.. from row in last from column in last select fill.GetValueOrDefault((row, column), matrix.Slot(row, column))];
        EntryCount = matrix.Count + fill.Count;

        int Slot(int row, int column)
        {
            int slot = matrix.Slot(row, column);
            if (slot < 0 && !fill.TryGetValue((row, column), out slot))
            {
                fill[(row, column)] = slot = matrix.Count + fill.Count;
            }

            return slot;
        }
    }

    /// <summary>False for a mesh so dense that its indices would not fit in memory. The plan is then empty.</summary>
    public bool IsComplete { get; }

    public Pivot[] Pivots { get; }

    /// <summary>Each row's place among the pivots.</summary>
    public int[] Positions { get; }

    public Coupling[] Couplings { get; }

    public int[] Targets { get; }

    /// <summary>The entries between the last rows, row by row; negative where there is none.</summary>
    public int[] LastEntries { get; }

    /// <summary>The matrix's own entries, in its order, and then the fill.</summary>
    public int EntryCount { get; }

    /// <summary>
    /// For each place in the order: the later places that it couples to, which are its own neighbours and those that its
    /// children in the elimination tree hand on; and its height in that tree.
    /// </summary>
    private static (List<int> Later, int[] Starts, int[] Levels) Analyse(CsrMatrix matrix, int[] order)
    {
        int size = order.Length;
        int[] place = new int[size], starts = new int[size + 1], levels = new int[size];
        int[] firstChild = new int[size], sibling = new int[size], seenBy = new int[size];
        firstChild.AsSpan().Fill(-1);
        seenBy.AsSpan().Fill(-1);
        for (int k = 0; k < size; k++)
        {
            place[order[k]] = k;
        }

        List<int> later = new(size);
        for (int k = 0; k < size; k++)
        {
            int parent = size;
            foreach (int column in matrix.ColumnsOf(order[k]))
            {
                Couple(place[column]);
            }

            for (int child = firstChild[k]; child >= 0; child = sibling[child])
            {
                for (int i = starts[child]; i < starts[child + 1]; i++)
                {
                    Couple(later[i]);
                }
            }

            starts[k + 1] = later.Count;
            if (parent < size)
            {
                (sibling[k], firstChild[parent]) = (firstChild[parent], k);
                levels[parent] = Math.Max(levels[parent], levels[k] + 1);
            }

            void Couple(int other)
            {
                if (other > k && seenBy[other] != k)
                {
                    (seenBy[other], parent) = (k, Math.Min(parent, other));
                    later.Add(other);
                }
            }
        }

        return (later, starts, levels);
    }

    /// <summary>
    /// Pivots of one level do not wait for each other, so the processor overlaps their divisions. The fill is the same in any
    /// order that keeps children before parents.
    /// </summary>
    private static int[] ByLevel(int[] levels, int[] starts, int lastCount)
    {
        int[] places = [.. Enumerable.Range(0, levels.Length)];
        long[] keys = new long[levels.Length - lastCount];
        for (int k = 0; k < keys.Length; k++)
        {
            keys[k] = ((long)levels[k] << 35) + ((long)Math.Min(starts[k + 1] - starts[k], 7) << 32) + k;
        }

        keys.AsSpan().Sort(places.AsSpan(0, keys.Length));
        return places;
    }
}
