using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Slotflow.Network.Pollutants;
using Slotflow.Setup;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input.Pollutants;

/// <summary>Reads [POLLUTANTS], and has the other sections of water quality read.</summary>
internal static class QualityReader
{
    /// <summary>In the order of <see cref="ConcentrationUnit"/>.</summary>
    public static readonly string[] UnitNames = ["MG/L", "UG/L", "#/L"];

    private const int MostPollutants = 1000;

    /// <summary>Bounds the work that a treated tank takes, s.</summary>
    private const double ShortestTreatmentStep = 0.1;

    /// <param name="ownInflows">How many of the network's inflows, which come first, are from [INFLOWS] and [DWF].</param>
    /// <param name="imported">The concentrations of a routing file's flows.</param>
    /// <param name="tracksAge">The water's age is carried too, whatever IGNORE_QUALITY says.</param>
    public static Scenario Extend(
        ReadContext context, Scenario scenario, int ownInflows, IEnumerable<PollutantInflow> imported, bool tracksAge)
    {
        NameTable names = context.Pollutants;
        if (names.Count > MostPollutants)
        {
            names.RowOf(MostPollutants).Error($"it is past the limit of {MostPollutants} pollutants. Run fewer at once.");
            return scenario;
        }

        ImmutableArray<Pollutant> pollutants = [.. Enumerable.Range(0, names.Count).Select(i => Read(names.RowOf(i), names))];
        if (tracksAge && names.IndexOf(Pollutant.WaterAge.Name) is >= 0 and int twin)
        {
            names.RowOf(twin).Error("the water's age has this name in the results. Rename the pollutant.");
        }

        WaterQuality quality = new(tracksAge ? pollutants.Add(Pollutant.WaterAge) : pollutants);
        if (pollutants.IsEmpty)
        {
            return tracksAge ? scenario with { Quality = quality } : scenario;
        }

        CheckLidRemovals(context);
        LoadReader loads = new(context, scenario.Network, ownInflows);
        loads.Inflows.AddRange(imported.Select(inflow => inflow with { Carrier = ownInflows + inflow.Carrier }));
        quality = quality with
        {
            Inflows = ImmutableArray.Create(CollectionsMarshal.AsSpan(loads.Inflows)),
            Backflows = [.. loads.Backflows],
            Treatments = new TreatmentReader(context).Read(),
            TreatmentStep = RoutingStep(context) ?? quality.TreatmentStep,
        };
        var processes = scenario.Watershed.Processes.Add(new LandUseReader(context, pollutants).Read());
        return scenario with { Quality = quality, Watershed = scenario.Watershed with { Processes = processes } };
    }

    /// <summary>The last row of [OPTIONS] that gives an option a value.</summary>
    public static Row? Option(ReadContext context, string name)
    {
        Row? last = null;
        foreach (Row row in context.Rows(Section.Options))
        {
            last = row.StartsWith(0, name) && row.Has(1) ? row : last;
        }

        return last;
    }

    private static void CheckLidRemovals(ReadContext context)
    {
        foreach (Row row in context.Rows(Section.LidControls))
        {
            for (int field = 2; row.StartsWith(1, "REMOVAL") && field < row.Count; field += 2)
            {
                if (context.Pollutants.IndexOf(row, field) < 0)
                {
                    row.Warn("the model has no such pollutant, so a removal has no effect. Check the names.");
                }
            }
        }
    }

    /// <summary>Only a treatment depends on it.</summary>
    private static double? RoutingStep(ReadContext context) =>
        context.Rows(Section.Treatment).IsEmpty || Option(context, "ROUTING_STEP") is not Row row
            ? null
            : Math.Max(row.TryNumber(1, out double seconds) ? seconds : row.Time(1, "value"), ShortestTreatmentStep);

    private static Pollutant Read(Row row, NameTable names)
    {
        var unit = (ConcentrationUnit)(row.Has(1) ? Math.Max(row.Keyword(1, "unit", UnitNames), 0) : 0);
        bool follows = row.Has(7) && row.Has(8);
        row.ExpectAtMost(11);
        if (row.Count < 6)
        {
            row.Warn("the row ends before the decay rate. What it leaves out is zero, and the unit mg/L.");
        }

        return new(row.Text(0), unit)
        {
            InRain = row.NotNegative(2, "concentration in rain", 0),
            InGroundwater = row.NotNegative(3, "concentration in groundwater", 0),
            InRdii = row.NotNegative(4, "concentration in RDII", 0),
            Decay = Plausible.Factor.Check(row, 5, "decay rate", row.Number(5, "decay rate", 0)) / Units.Day,
            SnowOnly = row.YesNo(6, "snow-only flag"),
            CoPollutant = follows ? names.Find(row, 7) : -1,
            CoFraction = follows ? Plausible.Factor.Check(row, 8, "co-fraction", row.NotNegative(8, "co-fraction")) : 0,
            Initial = row.NotNegative(10, "initial concentration", 0),
        };
    }
}
