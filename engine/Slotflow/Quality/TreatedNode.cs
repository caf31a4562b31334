using System.Runtime.Intrinsics;
using Slotflow.Foundation;
using Slotflow.Network;
using Slotflow.Network.Pollutants;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Slotflow.Quality;

/// <summary>
/// The treatments of one node. A manhole or an outfall treats water once, as it enters. A tank treats all that it holds, again
/// and again, so what a formula does there depends on how often: that is the model's own step, and not the solver's.
/// </summary>
/// <param name="tank">Null for other nodes.</param>
internal sealed class TreatedNode(Tank? tank, Treatment[] treatments, WaterQuality quality, TransportParts parts)
{
    private readonly int groups = parts.Trains.Groups;
    private readonly double[] values = new double[TreatmentVariable.Count(quality.Pollutants.Length)];
    private readonly Quad[] influent = new Quad[parts.Trains.Groups], first = new Quad[parts.Trains.Groups];
    private readonly Quad[] lowest = new Quad[parts.Trains.Groups], highest = new Quad[parts.Trains.Groups];

    /// <summary>1 for the pollutants that decay in the tank: a treatment takes the place of decay.</summary>
    private readonly Quad[] decays = Reactions.Gather(
        quality.Pollutants, pollutant => treatments.Any(each => quality.Pollutants[each.Pollutant] == pollutant) ? 0 : 1);

    public bool IsTank => tank is not null;

    /// <summary>The mean time for which a tank's water has been in it, s.</summary>
    public double ResidenceTime { get; set; }

    /// <param name="volume">Of all the slugs together, m³.</param>
    public void TreatInflow(Span<Slug> inflow, double volume, double length, double depth)
    {
        SetHydraulics(volume / length, depth);
        for (int at = 0; volume > 0 && at < inflow.Length; at += groups)
        {
            for (int group = 0; group < groups; group++)
            {
                (first[group], influent[group]) = (inflow[at + group].First, inflow[at + group].Last);
            }

            Treat(first, first, 1);
            Treat(influent, influent, 1);
            for (int group = 0; group < groups; group++)
            {
                var treated = Slug.Between(first[group], influent[group]);
                parts.Ledger[MassRow.Reacted, group] += (inflow[at + group].Mean - treated.Mean)
                    * (volume * groups / inflow.Length);
                inflow[at + group] = treated;
            }
        }
    }

    /// <summary>Takes a tank through one piece, in steps that each mix, treat and then release.</summary>
    public void MixAndTreat(Span<Quad> contents, double volume, ReadOnlySpan<Slug> inflow, Piece piece, double depth,
        Span<Slug> outflow)
    {
        int steps = (int)Math.Max(Math.Round(piece.Length / quality.TreatmentStep), 1);
        double entering = piece.Entering / steps, length = piece.Length / steps;
        SetHydraulics(entering / length, depth);
        outflow.Clear();
        contents.CopyTo(lowest);
        contents.CopyTo(highest);
        for (int step = 0; step < steps; step++, volume = Math.Max(volume + entering - piece.Leaving / steps, 0))
        {
            double middle = (step + 0.5) / steps, share = entering > 0 ? entering / (volume + entering) : 0;
            ResidenceTime = volume > Reactions.Film ? (ResidenceTime + length) * (1 - share) : 0;
            for (int group = 0; group < groups; group++)
            {
                Quad lost = (contents[group] - parts.Reactions[group].Over(length).Of(contents[group])) * decays[group];
                parts.Ledger[MassRow.Reacted, group] += lost * volume;
                influent[group] = inflow[group].At(middle);
                first[group] = contents[group] = (contents[group] - lost) * (1 - share) + influent[group] * share;
            }

            Treat(contents, influent, length / quality.TreatmentStep);
            for (int group = 0; group < groups; group++)
            {
                Quad now = contents[group] = Slug.Flushed(contents[group]);
                parts.Ledger[MassRow.Reacted, group] += (first[group] - now) * (volume + entering);
                outflow[group] += new Slug(now, now * (6 * middle - 3)) * (1.0 / steps);
                (lowest[group], highest[group]) = (Vector256.Min(lowest[group], now), Vector256.Max(highest[group], now));
            }
        }

        for (int group = 0; group < groups; group++)
        {
            outflow[group] = outflow[group].Within(lowest[group], highest[group]);
        }
    }

    private void SetHydraulics(double flow, double depth)
    {
        (values[TreatmentVariable.Step], values[TreatmentVariable.Flow]) = (quality.TreatmentStep, flow);
        (values[TreatmentVariable.Depth], values[TreatmentVariable.Area]) =
            (depth, tank?.Shape.Area(Math.Clamp(depth, 0, tank.MaxDepth)) ?? 0);
    }

    /// <summary>A treatment never adds to a concentration, and never takes more than there is.</summary>
    /// <param name="turns">How many times over a formula for the concentration acts. It need not be whole.</param>
    private void Treat(Span<Quad> mixture, Span<Quad> entering, double turns)
    {
        Span<double> mixed = MassLedger.Values(mixture), inflow = MassLedger.Values(entering);
        values[TreatmentVariable.ResidenceTime] = ResidenceTime;
        for (int pollutant = 0; pollutant < quality.Pollutants.Length; pollutant++)
        {
            values[TreatmentVariable.Concentration(pollutant)] = inflow[pollutant];
        }

        foreach (Treatment treatment in treatments)
        {
            values[TreatmentVariable.Concentration(treatment.Pollutant)] =
                (treatment.IsRemoval ? inflow : mixed)[treatment.Pollutant];
        }

        foreach ((_, int pollutant, bool isRemoval, Formula formula) in treatments)
        {
            double held = mixed[pollutant], came = inflow[pollutant];
            double removal = held <= 0 || (isRemoval && values[TreatmentVariable.Flow] <= 0) ? 0
                : Math.Clamp(isRemoval ? formula.Of(values) : 1 - formula.Of(values) / held, 0, 1);
            values[TreatmentVariable.Removal(pollutant)] = removal;
            mixed[pollutant] = !isRemoval ? held * (turns == 1 ? 1 - removal : Math.Pow(1 - removal, turns))
                : removal > 0 && came > 0 ? Math.Min((1 - removal) * came, held)
                : held;
        }
    }
}
