using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>The water that passes a place in one interval, as 1, 2, 4 or 8 slugs of equal volume.</summary>
/// <param name="Start">In <see cref="Trains"/>, where the slugs lie by piece and then by group.</param>
internal readonly record struct Train(int Start, int Pieces);

/// <summary>
/// Holds the trains of one interval. Most have one slug. A train is cut finer where a front passes, and joined again once it
/// runs straight, so the work goes where the concentrations change.
/// </summary>
/// <param name="capacity">How many trains there may be.</param>
/// <param name="tolerance">The share of a concentration by which a straight line may miss it.</param>
internal sealed class Trains(int capacity, int groups, double tolerance)
{
    public const int MostPieces = 8;

    /// <summary>Differences below this concentration are not worth following, in any unit.</summary>
    private const double Trace = 1e-6;

    // Most of it is never touched, and so takes no memory.
    private readonly Slug[] slugs = GC.AllocateUninitializedArray<Slug>(checked(capacity * groups * MostPieces));
    private int used;

    public int Groups => groups;

    public double Tolerance => tolerance;

    public Span<Slug> this[Train train]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => slugs.AsSpan(train.Start, train.Pieces * groups);
    }

    public void Clear() => used = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Train Add(int pieces)
    {
        used += pieces * groups;
        return new(used - pieces * groups, pieces);
    }

    /// <summary>A train of one piece, where there is one group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Train Add(Slug only)
    {
        slugs[used] = only;
        return new(used++, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slug First(Train train) => slugs[train.Start];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad Mean(Train train, int group)
    {
        Quad sum = slugs[train.Start + group].Mean;
        for (int piece = 1; piece < train.Pieces; piece++)
        {
            sum += slugs[train.Start + piece * groups + group].Mean;
        }

        return train.Pieces == 1 ? sum : sum * (1.0 / train.Pieces);
    }

    /// <param name="share">From 0 at the start of the interval to 1 at its end.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad At(Train train, int group, double share)
    {
        int piece = Math.Min((int)(share * train.Pieces), train.Pieces - 1);
        return slugs[train.Start + piece * groups + group].At(share * train.Pieces - piece);
    }

    /// <summary>Adds a multiple of some slugs to as many or more, which cover the same interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Span<Slug> sum, ReadOnlySpan<Slug> added, double weight)
    {
        if (sum.Length != added.Length)
        {
            AddToFiner(sum, added, weight);
            return;
        }

        for (int i = 0; i < added.Length; i++)
        {
            sum[i] += added[i] * weight;
        }
    }

    /// <summary>Into how many pieces to cut a train that meets water of other concentrations.</summary>
    /// <param name="flushes">How many times the train could fill what it enters. Finer pieces would gain nothing.</param>
    /// <param name="mismatch">Between the two waters.</param>
    /// <param name="size">The larger of their concentrations.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PiecesFor(int pieces, double flushes, Quad mismatch, Quad size)
    {
        Quad allowed = size * tolerance + Vector256.Create(Trace);
        while (Vector256.GreaterThanAny(mismatch, allowed * pieces) && pieces < flushes && pieces < MostPieces)
        {
            pieces *= 2;
        }

        return pieces;
    }

    /// <summary>Cuts the slugs at the start of a buffer into more.</summary>
    public void Refine(Span<Slug> buffer, int pieces, int wanted)
    {
        for (; pieces < wanted; pieces *= 2)
        {
            for (int piece = pieces - 1; piece >= 0; piece--)
            {
                for (int group = 0, at = 2 * piece * groups; group < groups; group++, at++)
                {
                    Slug whole = buffer[piece * groups + group];
                    (buffer[at], buffer[at + groups]) = (whole.Part(0, 0.5), whole.Part(0.5, 1));
                }
            }
        }
    }

    /// <summary>Joins the slugs at the start of a buffer in pairs, for as long as every pair lies on one line.</summary>
    /// <returns>How many pieces are left.</returns>
    public int Coarsen(Span<Slug> buffer, int pieces)
    {
        for (; pieces > 1 && PairsAreStraight(buffer, pieces); pieces /= 2)
        {
            for (int piece = 0; piece < pieces / 2; piece++)
            {
                for (int group = 0, at = 2 * piece * groups; group < groups; group++, at++)
                {
                    buffer[piece * groups + group] = Slug.Join(buffer[at], buffer[at + groups], 0.5);
                }
            }
        }

        return pieces;
    }

    private void AddToFiner(Span<Slug> sum, ReadOnlySpan<Slug> added, double weight)
    {
        int parts = (int)((uint)sum.Length / (uint)added.Length);
        double width = 1.0 / parts;
        for (int from = 0, at = 0; from < added.Length; from += groups)
        {
            for (int part = 0; part < parts; part++)
            {
                for (int group = 0; group < groups; group++)
                {
                    sum[at++] += added[from + group].Part(part * width, (part + 1) * width) * weight;
                }
            }
        }
    }

    private bool PairsAreStraight(ReadOnlySpan<Slug> buffer, int pieces)
    {
        for (int piece = 0; piece < pieces; piece += 2)
        {
            for (int at = piece * groups; at < (piece + 1) * groups; at++)
            {
                (Slug ahead, Slug behind) = (buffer[at], buffer[at + groups]);
                Quad mismatch = Vector256.Abs(ahead.Last - behind.First) + Vector256.Abs(ahead.Slope - behind.Slope);
                Quad allowed = Vector256.MaxNative(ahead.Mean, behind.Mean) * tolerance + Vector256.Create(Trace);
                if (Vector256.GreaterThanAny(mismatch, allowed))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
