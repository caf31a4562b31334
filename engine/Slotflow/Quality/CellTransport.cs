using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>
/// Moves water through cells as a plug. What leaves is cut from the front of what the cell holds and then of what enters, and
/// the rest becomes its new slug. That holds however many times a cell is flushed in an interval.
/// </summary>
internal sealed class CellTransport(TransportParts parts)
{
    private const double Drop = TransportParts.Drop;

    private readonly TransportMesh mesh = parts.Mesh;
    private readonly Trains trains = parts.Trains;
    private readonly Reactions reactions = parts.Reactions;
    private readonly int groups = parts.Trains.Groups;
    private readonly Slug[] buffer = new Slug[Trains.MostPieces * parts.Trains.Groups];

    /// <summary>From end a to end b, by cell and then by group.</summary>
    public Slug[] Contents { get; } = new Slug[parts.Mesh.Cells * parts.Trains.Groups];

    /// <summary>How each cell's mean concentrations ran during the interval, if that was asked for.</summary>
    public Train[] Histories { get; } = new Train[parts.Mesh.Cells];

    /// <param name="length">Of the interval, s.</param>
    public void Route(int cell, double length)
    {
        int element = mesh.Nodes + cell, upper = mesh.UpperFaceOf(cell);
        ref Face a = ref mesh.Faces[upper], b = ref mesh.Faces[upper + 1];
        (double inA, double inB) = (a.Target == element ? a.Passed : 0, b.Target == element ? b.Passed : 0);
        (double outA, double outB) = (a.Source == element ? -a.Owed : 0, b.Source == element ? b.Owed : 0);
        if (parts.Hydraulics.Leaks(element))
        {
            double kept = Leak(cell, ref a, inA, ref b, inB);
            (inA, inB) = (inA * kept, inB * kept);
        }

        double available = parts.Volumes[element] + inA + inB;
        if (outA + outB > available)
        {
            (outA, outB) = (outA * (available / (outA + outB)), outB * (available / (outA + outB)));
        }

        bool isForward = inB + outA == 0;
        if (!isForward && inA + outB > 0)
        {
            FillOrDrainBothEnds(cell, ref a, (inA, outA), ref b, (inB, outB), length);
            return;
        }

        ref Face inlet = ref isForward ? ref a : ref b, outlet = ref isForward ? ref b : ref a;
        (Piece whole, double sense) = (new(inA + inB, outA + outB, length), isForward ? -1 : 1);
        if (!TryShiftWhole(cell, inlet, ref outlet, whole, sense))
        {
            Shift(cell, ref inlet, whole.Entering, ref outlet, whole.Leaving, length, sense);
        }
    }

    /// <summary>Adds water that came after the cell had had its turn.</summary>
    public void Absorb(int cell, in Face face, double length)
    {
        ref double volume = ref parts.Volumes[mesh.Nodes + cell];
        for (int group = 0; group < groups; group++)
        {
            Slug came = new(reactions.React(trains.Mean(face.Train, group), group, face.Passed, length / 2), Quad.Zero);
            ref Slug held = ref Contents[cell * groups + group];
            double share = face.Passed / (volume + face.Passed);
            held = face.Target == face.B ? Slug.Join(came, held, share) : Slug.Join(held, came, 1 - share);
        }

        volume += face.Passed;
    }

    private void FillOrDrainBothEnds(
        int cell, ref Face a, (double In, double Out) atA, ref Face b, (double In, double Out) atB, double length)
    {
        Shift(cell, ref a, atA.In, ref b, atB.Out, length / 2, -1);
        Train first = Histories[cell];
        Shift(cell, ref b, atB.In, ref a, atA.Out, length / 2, 1);
        for (int group = 0; parts.KeepsHistories && group < groups; group++)
        {
            trains[first][group] = Slug.Between(trains[first][group].First, Contents[cell * groups + group].Mean);
        }

        Histories[cell] = first with { Pieces = 1 };
    }

    /// <summary>Takes seepage and evaporation alike from what the cell holds and from what enters it.</summary>
    /// <returns>The share of that water that is left.</returns>
    private double Leak(int cell, ref Face a, double inA, ref Face b, double inB)
    {
        int element = mesh.Nodes + cell;
        double held = parts.Volumes[element], volume = held + inA + inB;
        double seeped = double.MinNative(parts.Hydraulics.Seeped[element], volume);
        double evaporated = double.MinNative(parts.Hydraulics.Evaporated[element], volume - seeped);
        if (seeped + evaporated <= Drop)
        {
            return 1;
        }

        (a.Train, b.Train) = (inA > 0 ? Copy(a.Train) : a.Train, inB > 0 ? Copy(b.Train) : b.Train);
        for (int group = 0; group < groups; group++)
        {
            ref Slug content = ref Contents[cell * groups + group];
            Quad load = content.Mean * held + (inA > 0 ? trains.Mean(a.Train, group) * inA : Quad.Zero)
                + (inB > 0 ? trains.Mean(b.Train, group) * inB : Quad.Zero);
            parts.Ledger[MassRow.Seepage, group] += load * (seeped / volume);
            if (evaporated > 0)
            {
                Quad factors = reactions.Evaporate(load * (1 - seeped / volume), group, volume - seeped, evaporated);
                content *= factors;
                Thicken(inA > 0 ? trains[a.Train] : [], group, factors);
                Thicken(inB > 0 ? trains[b.Train] : [], group, factors);
            }
        }

        double kept = double.MaxNative(volume - seeped - evaporated, 0) / volume;
        parts.Volumes[element] *= kept;
        return kept;
    }

    // A node sends one train to all of its outlets.
    private Train Copy(Train train)
    {
        Train copy = trains.Add(train.Pieces);
        trains[train].CopyTo(trains[copy]);
        return copy;
    }

    private void Thicken(Span<Slug> slugs, int group, Quad factors)
    {
        for (int at = group; at < slugs.Length; at += groups)
        {
            slugs[at] *= factors;
        }
    }

    /// <summary>Does what <see cref="Shift"/> would, without its loops, where one slug is enough. It mostly is.</summary>
    /// <inheritdoc cref="Shift"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryShiftWhole(int cell, in Face inlet, ref Face outlet, Piece whole, double sense)
    {
        if (groups > 1 || (whole.Entering > 0 && inlet.Train.Pieces > 1))
        {
            return false;
        }

        ref double volume = ref parts.Volumes[mesh.Nodes + cell];
        ref Slug content = ref Contents[cell];
        Slug before = new(content.Mean, content.Slope * sense), inflow = whole.Entering > 0 ? trains.First(inlet.Train) : before;
        if (double.MinNative(whole.Entering, whole.Leaving) > volume
            && PiecesFor(1, 1, before, inflow, whole.Entering / double.MaxNative(volume, Drop)) > 1)
        {
            return false;
        }

        Slug held = Move(before, volume, inflow, whole, 0, out Slug outflow);
        (content, volume) = (new(held.Mean, held.Slope * sense), double.MaxNative(volume + whole.Entering - whole.Leaving, 0));
        if (parts.KeepsHistories)
        {
            Histories[cell] = trains.Add(Slug.Between(before.Mean, held.Mean));
        }

        if (whole.Leaving > 0)
        {
            parts.Send(ref outlet, whole.Leaving, trains.Add(outflow), outflow.Mean);
        }

        return true;
    }

    /// <param name="sense">1 if the outlet is end a, and −1 if it is end b.</param>
    private void Shift(int cell, ref Face inlet, double entering, ref Face outlet, double leaving, double length, double sense)
    {
        Span<Slug> contents = Contents.AsSpan(cell * groups, groups);
        double volume = parts.Volumes[mesh.Nodes + cell];
        int pieces = entering > 0 ? inlet.Train.Pieces : 1;
        ReadOnlySpan<Slug> inflow = entering > 0 ? trains[inlet.Train] : contents;
        if (double.MinNative(entering, leaving) > pieces * volume && pieces < Trains.MostPieces)
        {
            inflow = Resolve(inflow, ref pieces, contents, sense, entering / double.MaxNative(volume, Drop));
        }

        (Train outflow, Train history) = (trains.Add(pieces), Histories[cell] = trains.Add(parts.KeepsHistories ? pieces : 0));
        Span<Slug> outflows = trains[outflow], means = trains[history];
        double share = pieces == 1 ? 1 : 1.0 / pieces;
        Piece piece = new(entering * share, leaving * share, length * share);
        for (int at = 0; at < outflows.Length; volume = double.MaxNative(volume + piece.Entering - piece.Leaving, 0))
        {
            for (int group = 0; group < contents.Length; group++, at++)
            {
                Slug before = contents[group];
                Slug held = Move(new(before.Mean, before.Slope * sense), volume, inflow[at], piece, group, out outflows[at]);
                contents[group] = new(held.Mean, held.Slope * sense);
                if (at < means.Length)
                {
                    means[at] = Slug.Between(before.Mean, held.Mean);
                }
            }
        }

        parts.Volumes[mesh.Nodes + cell] = volume;
        if (leaving > 0)
        {
            parts.Send(ref outlet, leaving, outflow);
        }
    }

    /// <summary>Cuts the inflow finer if it does not carry on the line of what the cell holds: both leave in one train.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Slug> Resolve(
        ReadOnlySpan<Slug> inflow, scoped ref int pieces, ReadOnlySpan<Slug> contents, double sense, double flushes)
    {
        int wanted = pieces;
        for (int group = 0; group < contents.Length; group++)
        {
            wanted = PiecesFor(wanted, pieces, new(contents[group].Mean, contents[group].Slope * sense), inflow[group], flushes);
        }

        if (wanted == pieces)
        {
            return inflow;
        }

        inflow.CopyTo(buffer);
        trains.Refine(buffer, pieces, wanted);
        pieces = wanted;
        return buffer;
    }

    /// <param name="next">The first of the inflow's pieces.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PiecesFor(int least, int pieces, Slug held, Slug next, double flushes) => trains.PiecesFor(
        least, flushes, Vector256.Abs(held.Last - next.First) + Vector256.Abs(held.Slope - next.Slope * (pieces / flushes)),
        Vector256.MaxNative(held.Mean, next.Mean));

    /// <summary>Passes a piece through a cell. Slugs run from the outlet to the inlet.</summary>
    /// <returns>What it holds afterwards.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Slug Move(Slug held, double volume, Slug inflow, Piece piece, int group, out Slug outflow) =>
        piece.Leaving <= volume || piece.Entering == 0
            ? Displace(held, volume, inflow, piece, group, out outflow)
            : Flush(held, volume, inflow, piece, group, out outflow);

    /// <summary>Only water that the cell held leaves it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Slug Displace(Slug held, double volume, Slug inflow, Piece piece, int group, out Slug outflow)
    {
        double staying = double.MaxNative(volume - piece.Leaving, 0);
        (Quad parting, Quad last, Quad next) = (held.At(volume > 0 ? 1 - staying / volume : 0), held.Last, inflow.First);
        Kinetics kinetics = reactions[group];
        if (!kinetics.IsInert)
        {
            // The first drop leaves at once and the last to enter has only just come. The other ends have the whole time.
            Change whole = kinetics.Over(piece.Length);
            (Quad a, Quad b, Quad c) = (whole.Of(parting), whole.Of(last), whole.Of(next));
            reactions.Book(
                group, ((parting - a) * (piece.Leaving + staying) + (last - b) * staying + (next - c) * piece.Entering) * 0.5);
            (parting, last, next) = (Slug.Flushed(a), Slug.Flushed(b), c);
        }

        outflow = Slug.Between(held.First, parting);
        return piece.Entering > 0
            ? Slug.Join(parting, last, next, inflow.Last, staying / (staying + piece.Entering))
            : Slug.Between(parting, last);
    }

    /// <summary>All that the cell held leaves it, and some of what enters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Slug Flush(Slug held, double volume, Slug inflow, Piece piece, int group, out Slug outflow)
    {
        double old = volume / piece.Leaving, cut = double.MinNative((piece.Leaving - volume) / piece.Entering, 1);
        (Quad last, Quad next, Quad parting) = (held.Last, inflow.First, inflow.At(cut));
        Kinetics kinetics = reactions[group];
        if (!kinetics.IsInert)
        {
            // How long the first and the last drop that pass right through are in the cell.
            Change first = kinetics.Over(old * piece.Length);
            (Quad a, Quad b, Quad c) = (first.Of(last), first.Of(next), kinetics.Over((1 - cut) * piece.Length).Of(parting));
            reactions.Book(group, ((last - a) * volume + ((next - b) * cut + (parting - c)) * piece.Entering) * 0.5);
            (last, next, parting) = (a, b, c);
        }

        outflow = Slug.Join(held.First, last, next, parting, old);
        return Slug.Between(parting, inflow.Last);
    }
}

/// <summary>The volumes, m³, that enter and leave an element during a part of an interval.</summary>
/// <param name="Length">Seconds.</param>
internal readonly record struct Piece(double Entering, double Leaving, double Length);
