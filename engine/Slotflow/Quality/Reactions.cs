using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Slotflow.Network.Pollutants;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>What becomes of water as time passes: its pollutants decay or grow, it ages, and evaporation thickens it.</summary>
/// <param name="interval">No water reacts for longer at a time, s.</param>
internal sealed class Reactions(ImmutableArray<Pollutant> pollutants, double interval, MassLedger ledger)
{
    /// <summary>Less water than this, m³, is a film that dries out and leaves its pollutants behind.</summary>
    public const double Film = 1e-3;

    private const double Hour = 3600;

    private readonly Kinetics[] kinetics =
    [
        .. Gather(pollutants, pollutant => pollutant.Decay).Zip(
            Gather(pollutants, pollutant => pollutant.IsAge ? 1 / Hour : 0), (rates, ageing) =>
                new Kinetics(rates, ageing, interval)),
    ];
    private readonly Quad[] haveMass = Gather(pollutants, pollutant => pollutant.IsAge ? 0 : 1);

    public Kinetics this[int group] => kinetics[group];

    /// <summary>A value of each pollutant, in groups.</summary>
    public static Quad[] Gather(ImmutableArray<Pollutant> pollutants, Func<Pollutant, double> value)
    {
        var groups = new Quad[Slug.GroupsFor(pollutants.Length)];
        pollutants.Select(value).ToArray().CopyTo(MemoryMarshal.Cast<Quad, double>(groups.AsSpan()));
        return groups;
    }

    /// <summary>Books a load as lost to reactions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Book(int group, Quad load) => ledger[MassRow.Reacted, group] += load;

    /// <summary>Lets a volume of water, m³, react for a time, s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad React(Quad concentrations, int group, double volume, double time)
    {
        Quad after = kinetics[group].Over(time).Of(concentrations);
        Book(group, (concentrations - after) * volume);
        return after;
    }

    /// <summary>Evaporates part of some water.</summary>
    /// <param name="load">In all of the water.</param>
    /// <returns>The factors on the concentrations of what is left.</returns>
    public Quad Evaporate(Quad load, int group, double volume, double evaporated)
    {
        if (volume - evaporated >= Film)
        {
            return Quad.One + haveMass[group] * (evaporated / (volume - evaporated));
        }

        ledger[MassRow.Residue, group] += load * (evaporated / volume);
        return Quad.One;
    }
}
