using Slotflow.Foundation;

namespace Slotflow.Hydrology.Washoff;

/// <summary>The loads that lie on each land use of each subcatchment: they build up, are swept, and are washed off.</summary>
internal sealed class Deposits
{
    /// <summary>Rain or runoff below this, m/s, leaves the land dry: 0.001 inches an hour.</summary>
    public const double Dry = 0.001 * 0.0254 / 3600;

    /// <summary>Less snow than this, m of water, is none: 0.001 inches.</summary>
    private const double NoSnow = 0.001 * 0.0254;

    /// <summary>A sweeping that is due within this, s, is due now.</summary>
    private const double Margin = 1e-3;

    private readonly WashoffModel model;
    private readonly LandSetup land;
    private readonly WashoffBalance[] balances;
    private readonly Incidence covers;
    private readonly int count;
    private readonly bool sweeps;

    public Deposits(WashoffModel model, LandSetup land, WashoffBalance[] balances)
    {
        (this.model, this.land, this.balances, count) = (model, land, balances, model.Pollutants.Length);
        covers = new(land.Watershed.Subcatchments.Length, model.Covers.Length, cover => model.Covers[cover].Subcatchment);
        sweeps = model.Covers.Any(cover => model.LandUses[cover.LandUse].SweepInterval > 0);
        LastSwept = [.. model.InitialState?.LastSwept ?? model.Covers.Select(cover => model.LandUses[cover.LandUse].LastSwept)];
        Loads = [.. model.InitialState?.Buildups ?? model.Covers.SelectMany(cover =>
            Enumerable.Repeat(cover, count).Select(AtStart))];
    }

    /// <summary>By cover and then by pollutant.</summary>
    public double[] Loads { get; }

    /// <summary>By cover, in seconds from the start.</summary>
    public double[] LastSwept { get; }

    /// <summary>The mean share of a pollutant that a subcatchment's land uses trap.</summary>
    public double TrappedShare(int subcatchment, int pollutant) => Math.Min(
        covers[subcatchment].ToArray().Select(index => model.Covers[index])
            .Sum(cover => cover.Share * model.LandUses[cover.LandUse].Laws[pollutant].Trapped),
        1);

    /// <summary>
    /// When a sweeping may next be due. One that had to wait is tried in each step, and at least each midnight.
    /// </summary>
    public double NextSweeping(double time)
    {
        double next = double.PositiveInfinity,
            midnight = (land.Start.AddSeconds(time + Margin).Date.AddDays(1) - land.Start).TotalSeconds;
        for (int index = 0; sweeps && index < LastSwept.Length; index++)
        {
            if (model.LandUses[model.Covers[index].LandUse].SweepInterval is > 0 and double interval)
            {
                double due = LastSwept[index] + interval;
                next = Math.Min(next, due > time + Margin ? due : Math.Min(midnight, time + interval));
            }
        }

        return next;
    }

    /// <summary>Sweeps, at the start of a step, the streets that are due and free of rain and snow.</summary>
    public void Sweep(LandStep step)
    {
        double time = step.Weather.Time;
        for (int index = sweeps && IsInSeason(time) ? 0 : LastSwept.Length; index < LastSwept.Length; index++)
        {
            (int subcatchment, LandUse use) = (model.Covers[index].Subcatchment, model.LandUses[model.Covers[index].LandUse]);
            if (use.SweepInterval > 0 && time + Margin >= LastSwept[index] + use.SweepInterval
                && step.Precipitation[subcatchment] <= Dry && step.StreetSnow[subcatchment] <= NoSnow)
            {
                LastSwept[index] = time;
                for (int pollutant = 0; pollutant < count; pollutant++)
                {
                    double swept = Loads[index * count + pollutant] * use.Laws[pollutant].Swept;
                    Loads[index * count + pollutant] -= swept;
                    balances[pollutant].Swept += swept;
                }
            }
        }
    }

    public void BuildUp(int subcatchment, LandStep step)
    {
        (double time, double duration) = (step.Weather.Time, step.Weather.Duration);
        foreach (int index in covers[subcatchment])
        {
            Cover cover = model.Covers[index];
            for (int pollutant = 0; pollutant < count; pollutant++)
            {
                if (model.LandUses[cover.LandUse].Laws[pollutant].Buildup is BuildupLaw law
                    && SizeOf(cover, law) is > 0 and double size
                    && (!model.Pollutants[pollutant].SnowOnly || step.Snow[subcatchment] >= NoSnow))
                {
                    double before = Loads[index * count + pollutant] / size,
                        gained = (law.After(before, time, duration) - before) * size;
                    Loads[index * count + pollutant] += gained;
                    balances[pollutant].Buildup += gained;
                }
            }
        }
    }

    /// <summary>Adds what runoff takes up, by pollutant, and is not trapped.</summary>
    /// <inheritdoc cref="WashoffLaw.Load"/>
    public void WashOff(int subcatchment, double runoff, double duration, Span<double> washed)
    {
        foreach (int index in covers[subcatchment])
        {
            Cover cover = model.Covers[index];
            ReadOnlySpan<SurfaceLaws> all = model.LandUses[cover.LandUse].Laws.AsSpan();
            Span<double> loads = Loads.AsSpan(index * count, count);
            double area = AreaOf(cover);
            for (int pollutant = 0; pollutant < all.Length; pollutant++)
            {
                ref readonly SurfaceLaws laws = ref all[pollutant];
                if (laws.Washoff?.Load(loads[pollutant], runoff, area, duration) is > 0 and double wanted)
                {
                    double taken = double.MinNative(wanted, loads[pollutant]), load = laws.Buildup is null ? wanted : taken;
                    ref WashoffBalance balance = ref balances[pollutant];
                    loads[pollutant] -= taken;
                    (balance.Buildup, balance.Trapped) =
                        (balance.Buildup + (load - taken), balance.Trapped + load * laws.Trapped);
                    washed[pollutant] += load * (1 - laws.Trapped);
                }
            }
        }
    }

    private double AreaOf(Cover cover) => cover.Share * land.Watershed.Subcatchments[cover.Subcatchment].Area;

    private double SizeOf(Cover cover, BuildupLaw law) => law.PerCurb ? cover.Curb : AreaOf(cover);

    private double AtStart(Cover cover, int pollutant) =>
        !cover.Loadings.IsEmpty && cover.Loadings[pollutant] > 0 ? cover.Loadings[pollutant] * AreaOf(cover)
        : model.LandUses[cover.LandUse].Laws[pollutant].Buildup is BuildupLaw law
            ? law.AtStart(model.DryTime) * SizeOf(cover, law)
        : 0;

    private bool IsInSeason(double time)
    {
        DateTime now = land.Start.AddSeconds(time + Margin);
        (int from, int to, int day) = (model.SweepSeason.From, model.SweepSeason.To, 100 * now.Month + now.Day);
        return from <= to ? day >= from && day <= to : day >= from || day <= to;
    }
}
