using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Slotflow.Foundation;
using Slotflow.Network;
using Slotflow.Network.Pollutants;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>Mixes all that reaches a node with what it holds, and sends the mixture to every outlet.</summary>
internal sealed class NodeMixing
{
    private const double Drop = TransportParts.Drop;

    /// <summary>
    /// A load is carried in by no less water than this share of what the node holds. Below it, round-off would tell.
    /// </summary>
    private const double LeastCarrier = 1e-6;

    private readonly TransportParts parts;
    private readonly TransportMesh mesh;
    private readonly Trains trains;
    private readonly PollutantSources sources;
    private readonly int groups;
    private readonly Slug[] buffer;
    private readonly bool[] isOutfall;
    private readonly TreatedNode?[] treated;

    /// <summary>The node has no treatment and is no outfall, in a model of one group of pollutants and no doses.</summary>
    private readonly bool[] isPlain;

    /// <summary>What each node has still to flood, and to give to negative inflows, m³.</summary>
    private readonly double[] owedSpills, owedDraws;

    /// <summary>Loads that were put into a dry node, by node and then by group. The next water takes them.</summary>
    private readonly Quad[] waiting;

    public NodeMixing(TransportParts parts, PollutantSources sources, NetworkModel network, WaterQuality quality)
    {
        (this.parts, this.sources, mesh, trains, groups) = (parts, sources, parts.Mesh, parts.Trains, parts.Trains.Groups);
        (Contents, Outflows) = (new Quad[mesh.Nodes * groups], new Train[mesh.Nodes]);
        (owedSpills, owedDraws, buffer) = (new double[mesh.Nodes], new double[mesh.Nodes], new Slug[Trains.MostPieces * groups]);
        waiting = new Quad[sources.HaveDoses ? Contents.Length : 0];
        (isOutfall, treated) =
            ([.. mesh.NodePlaces.Order.Select(node => network.Nodes[node] is Outfall)], new TreatedNode?[mesh.Nodes]);
        foreach (IGrouping<int, Treatment> atNode in quality.Treatments.GroupBy(treatment => treatment.Node))
        {
            treated[mesh.NodePlaces[atNode.Key]] = new(network.Nodes[atNode.Key] as Tank, [.. atNode], quality, parts)
            {
                ResidenceTime = quality.InitialState?.ResidenceTimes[atNode.Key] ?? 0,
            };
        }

        isPlain = [.. isOutfall.Select((isEnd, node) => groups == 1 && !sources.HaveDoses && !isEnd && treated[node] is null)];
    }

    /// <summary>By node and then by group.</summary>
    public Quad[] Contents { get; }

    /// <summary>What left each node during the interval, which is also how its concentrations ran.</summary>
    public Train[] Outflows { get; }

    public double ResidenceTime(int node) => treated[node]?.ResidenceTime ?? 0;

    public Quad Stored(int node, int group) =>
        Contents[node * groups + group] * parts.Volumes[node] + (waiting.Length > 0 ? waiting[node * groups + group] : Quad.Zero);

    /// <param name="length">Of the interval, s.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Route(int node, double length)
    {
        if (!TryRouteWhole(node, length))
        {
            RouteAny(node, length);
        }
    }

    /// <summary>Adds water that came after the node had had its turn.</summary>
    public void Absorb(int node, in Face face, double length)
    {
        Span<Slug> came = buffer.AsSpan(0, face.Train.Pieces * groups);
        trains[face.Train].CopyTo(came);
        if (treated[node] is { IsTank: false } treatment)
        {
            treatment.TreatInflow(came, face.Passed, length, parts.Hydraulics.DepthTime[node] / length);
        }

        double volume = parts.Volumes[node] += face.Passed;
        for (int group = 0; group < groups; group++)
        {
            Quad mean = parts.Reactions.React(MeanInBuffer(group, face.Train.Pieces), group, face.Passed, length / 2);
            Contents[node * groups + group] += (mean - Contents[node * groups + group]) * (face.Passed / volume);
        }
    }

    public void SaveOrRestore(IStateStore store)
    {
        store.SaveOrRestore("quality.Node", MassLedger.Values(Contents));
        store.SaveOrRestore("quality.Waiting", MassLedger.Values(waiting));
        store.SaveOrRestore("quality.OwedSpill", owedSpills);
        store.SaveOrRestore("quality.OwedDraw", owedDraws);
        foreach (TreatedNode node in treated.OfType<TreatedNode>())
        {
            node.ResidenceTime = store.SaveOrRestore("quality.ResidenceTime", node.ResidenceTime);
        }
    }

    /// <summary>
    /// Does what <see cref="RouteAny"/> would, where one slug is enough and all water leaves by links. That is most nodes.
    /// </summary>
    private bool TryRouteWhole(int node, double length)
    {
        IntervalVolumes hydraulics = parts.Hydraulics;
        if (!isPlain[node] || sources.Pieces[node] > 1 || hydraulics.Leaks(node) || hydraulics.Added[node] != 0
            || Math.Abs(hydraulics.Spilled[node] + owedSpills[node]) + owedDraws[node] + sources.Drawn[node] > 0)
        {
            return false;
        }

        (Face[] faces, Slug load) = (mesh.Faces, sources.Lines[node]);
        double entering = sources.Entering[node], passing = 0, volume = parts.Volumes[node];
        ReadOnlySpan<int> sides = mesh.SidesAt(node);
        foreach (int side in sides)
        {
            ref Face face = ref faces[side >> 1];
            if (face.Source == node)
            {
                passing += Math.Abs(face.Owed);
            }
            else if (face.Passed > 0)
            {
                if (face.Train.Pieces > 1)
                {
                    return false;
                }

                (entering, load) = (entering + face.Passed, load + trains.First(face.Train) * face.Passed);
            }
        }

        ref Quad content = ref Contents[node];
        Slug inflow = load * (entering > 0 ? 1 / entering : 0);
        if (passing > volume + entering
            || (entering > volume && volume > Drop && PiecesFor(1, content, inflow, entering / volume) > 1))
        {
            return false;
        }

        Slug outflow = new Mixture(volume, new(entering, passing, length)).Mix(ref content, inflow, parts.Reactions, 0);
        Train train = Outflows[node] = trains.Add(outflow);
        parts.Volumes[node] = double.MaxNative(volume + entering - passing, 0);
        foreach (int side in sides)
        {
            ref Face face = ref faces[side >> 1];
            if (face.Source == node)
            {
                parts.Send(ref face, Math.Abs(face.Owed), train, outflow.Mean);
            }
        }

        return true;
    }

    private void RouteAny(int node, double length)
    {
        IntervalVolumes hydraulics = parts.Hydraulics;
        double added = hydraulics.Added[node], entering = sources.Entering[node] + double.MaxNative(added, 0), passing = 0;
        int pieces = sources.Pieces[node];
        foreach (int side in mesh.SidesAt(node))
        {
            ref Face face = ref mesh.Faces[side >> 1];
            if (face.Source == node)
            {
                passing += Math.Abs(face.Owed);
            }
            else if (face.Passed > 0)
            {
                (entering, pieces) = (entering + face.Passed, Math.Max(pieces, face.Train.Pieces));
            }
        }

        bool leaks = hydraulics.Seeped.Length > 0;
        double seeped = leaks ? hydraulics.Seeped[node] : 0, evaporated = leaks ? hydraulics.Evaporated[node] : 0;
        double spilled = isOutfall[node] ? 0 : owedSpills[node] + hydraulics.Spilled[node];
        double drawn = owedDraws[node] + sources.Drawn[node] + double.MaxNative(-added, 0);

        // An outfall holds nothing: the receiving water takes its surplus, and makes up its lack.
        double returned = isOutfall[node] ? double.MaxNative(passing + seeped + evaporated + drawn - entering, 0) : 0;
        pieces = Gather(node, entering += returned, returned, pieces);
        if (evaporated > 0)
        {
            entering *= Evaporate(node, entering, evaporated, pieces);
        }

        double available = parts.Volumes[node] + entering, wanted = passing + spilled + seeped;
        double share = wanted > available ? available / wanted : 1,
            given = double.MinNative(drawn, double.MaxNative(available - wanted, 0));
        double flooded = isOutfall[node] ? double.MaxNative(available - wanted - given, 0) : spilled * share;

        // As in the hydraulics, a node that is dry owes nothing for what it could not give.
        (owedSpills[node], owedDraws[node]) = (spilled * (1 - share), hydraulics.DepthTime[node] > 0 ? drawn - given : 0);
        Train outflow = Outflows[node] = Mix(node, new(entering, (passing + seeped) * share + flooded + given, length), pieces);
        foreach (int side in passing > 0 ? mesh.SidesAt(node) : [])
        {
            ref Face face = ref mesh.Faces[side >> 1];
            if (face.Source == node)
            {
                parts.Send(ref face, Math.Abs(face.Owed) * share, outflow);
            }
        }

        if (flooded + given + seeped > 0)
        {
            BookLosses(node, flooded, given, seeped * share);
        }
    }

    /// <summary>Puts the concentrations of all that enters into the buffer.</summary>
    /// <returns>In how many pieces.</returns>
    private int Gather(int node, double entering, double returned, int pieces)
    {
        Span<Slug> inflow = buffer.AsSpan(0, pieces * groups);
        double perVolume = entering > 0 ? 1 / entering : 0;
        bool isCarried = waiting.Length == 0 || entering > LeastCarrier * double.MaxNative(parts.Volumes[node], Reactions.Film);
        sources.Begin(inflow, node, isCarried ? perVolume : 0);
        if (waiting.Length > 0)
        {
            Dose(node, entering, isCarried, inflow);
        }

        if (returned > 0)
        {
            sources.AddBackflow(inflow, node, returned, perVolume);
        }

        foreach (int side in mesh.SidesAt(node))
        {
            ref Face face = ref mesh.Faces[side >> 1];
            if (face.Target == node && face.Passed > 0)
            {
                trains.AddTo(inflow, trains[face.Train], face.Passed * perVolume);
            }
        }

        return pieces > 1 ? trains.Coarsen(inflow, pieces) : 1;
    }

    /// <summary>Places loads that come with no water of their own.</summary>
    /// <param name="isCarried">Enough enters to carry this interval's loads, and the inflow has them.</param>
    private void Dose(int node, double entering, bool isCarried, Span<Slug> inflow)
    {
        double volume = parts.Volumes[node];
        for (int group = 0; group < groups; group++)
        {
            ref Quad load = ref waiting[node * groups + group];
            load += isCarried ? Quad.Zero : sources.LoadAt(node, group);
            if (load != Quad.Zero && volume > Reactions.Film)
            {
                (Contents[node * groups + group], load) = (Contents[node * groups + group] + load / volume, Quad.Zero);
            }
            else if (load != Quad.Zero && entering > Reactions.Film)
            {
                for (int at = group; at < inflow.Length; at += groups)
                {
                    inflow[at] += new Slug(load / entering, Quad.Zero);
                }

                load = Quad.Zero;
            }
        }
    }

    /// <summary>Takes evaporation alike from what the node holds and from what enters it.</summary>
    /// <returns>The share of that water that is left.</returns>
    private double Evaporate(int node, double entering, double evaporated, int pieces)
    {
        double held = parts.Volumes[node], volume = held + entering;
        if ((evaporated = double.MinNative(evaporated, volume)) <= Drop)
        {
            return 1;
        }

        for (int group = 0; group < groups; group++)
        {
            ref Quad content = ref Contents[node * groups + group];
            Quad load = content * held + MeanInBuffer(group, pieces) * entering;
            Quad factors = parts.Reactions.Evaporate(load, group, volume, evaporated);
            content *= factors;
            for (int at = group; at < pieces * groups; at += groups)
            {
                buffer[at] *= factors;
            }
        }

        parts.Volumes[node] *= 1 - evaporated / volume;
        return 1 - evaporated / volume;
    }

    private Quad MeanInBuffer(int group, int pieces)
    {
        Quad sum = Quad.Zero;
        for (int at = group; at < pieces * groups; at += groups)
        {
            sum += buffer[at].Mean;
        }

        return sum / pieces;
    }

    private Train Mix(int node, Piece whole, int pieces)
    {
        Span<Quad> contents = Contents.AsSpan(node * groups, groups);
        double volume = parts.Volumes[node];
        TreatedNode? treatment = treated[node];
        double depth = treatment is null ? 0 : parts.Hydraulics.DepthTime[node] / whole.Length;
        if (treatment is { IsTank: false })
        {
            treatment.TreatInflow(buffer.AsSpan(0, pieces * groups), whole.Entering, whole.Length, depth);
        }

        if (whole.Entering > pieces * volume && pieces < Trains.MostPieces && volume > Drop)
        {
            pieces = Resolve(contents, pieces, whole.Entering / volume);
        }

        Train outflow = trains.Add(pieces);
        Span<Slug> outflows = trains[outflow];
        double share = pieces == 1 ? 1 : 1.0 / pieces;
        Piece piece = new(whole.Entering * share, whole.Leaving * share, whole.Length * share);
        for (int at = 0; at < outflows.Length; at += groups,
            volume = double.MaxNative(volume + piece.Entering - piece.Leaving, 0))
        {
            if (treatment is { IsTank: true })
            {
                treatment.MixAndTreat(contents, volume, buffer.AsSpan(at, groups), piece, depth, outflows.Slice(at, groups));
                continue;
            }

            Mixture mixture = new(volume, piece);
            for (int group = 0; group < contents.Length; group++)
            {
                outflows[at + group] = mixture.Mix(ref contents[group], buffer[at + group], parts.Reactions, group);
            }
        }

        parts.Volumes[node] = volume;
        return outflow;
    }

    /// <summary>Cuts the inflow finer if it differs from what the node holds, since the change is then sudden.</summary>
    private int Resolve(ReadOnlySpan<Quad> contents, int pieces, double flushes)
    {
        int wanted = pieces;
        for (int group = 0; group < contents.Length; group++)
        {
            wanted = PiecesFor(wanted, contents[group], buffer[group], flushes);
        }

        if (wanted > pieces)
        {
            trains.Refine(buffer, pieces, wanted);
        }

        return wanted;
    }

    // A node that is flushed many times in each of the finest pieces passes a jump on as it comes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PiecesFor(int least, Quad held, Slug next, double flushes) => trains.PiecesFor(
        least, flushes, Vector256.Abs(held - next.First) * double.MinNative(Trains.MostPieces / flushes, 1),
        Vector256.MaxNative(held, next.Mean));

    /// <param name="flooded">Over the rim, or through an outfall, m³.</param>
    private void BookLosses(int node, double flooded, double drawn, double seeped)
    {
        MassLedger ledger = parts.Ledger;
        for (int group = 0; group < groups; group++)
        {
            Quad mean = trains.Mean(Outflows[node], group);
            ledger.Discharged[node * groups + group] += mean * flooded;
            ledger[isOutfall[node] ? MassRow.Outflow : MassRow.Flooding, group] += mean * flooded;
            ledger[MassRow.Outflow, group] += mean * drawn;
            ledger[MassRow.Seepage, group] += mean * seeped;
        }
    }
}
