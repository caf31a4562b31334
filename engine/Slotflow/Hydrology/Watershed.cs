using System.Collections.Immutable;
using Slotflow.Hydrology.Climate;
using Slotflow.Hydrology.Rain;
using Slotflow.Hydrology.Rdii;
using Slotflow.Hydrology.Recorded;
using Slotflow.Hydrology.Surface;
using Slotflow.Network;

namespace Slotflow.Hydrology;

/// <summary>Land (m²) whose rain leaks into the sewers at a node, as one of the watershed's unit hydrographs says.</summary>
internal readonly record struct Sewershed(int Node, int Hydrograph, double Area);

/// <summary>An outfall that discharges onto a subcatchment.</summary>
internal readonly record struct LandOutfall(int Node, int Subcatchment);

/// <summary>The rain and the land that drain to a network, in SI units. It never changes, so runs can share it.</summary>
internal sealed record Watershed
{
    public static Watershed None { get; } = new();

    public ImmutableArray<RainGauge> Gauges { get; init; } = [];

    public ImmutableArray<Subcatchment> Subcatchments { get; init; } = [];

    public ImmutableArray<UnitHydrograph> Hydrographs { get; init; } = [];

    public ImmutableArray<Sewershed> Sewersheds { get; init; } = [];

    /// <summary>Where given, it takes the place of the sewersheds' own.</summary>
    public RecordedRdii? RecordedRdii { get; init; }

    public ImmutableArray<LandOutfall> OutfallRoutes { get; init; } = [];

    /// <summary>What else goes on, on and under the subcatchments. Within each phase of a step, they act in this order.</summary>
    public ImmutableArray<LandProcessModel> Processes { get; init; } = [];

    /// <summary>Potential evaporation, m/s.</summary>
    public Signal? Evaporation { get; init; }

    public AirTemperature Air { get; init; } = AirTemperature.Mild;

    /// <summary>Nothing evaporates from a subcatchment while rain falls on it.</summary>
    public bool EvaporatesOnlyWhenDry { get; init; }

    /// <summary>All of the evaporation is from a climate file in an archive's layout, which release 0.1.0 skipped.</summary>
    public bool EvaporatesOnlyByArchive { get; init; }

    /// <summary>Scales how fast soil takes water, here and under leaking conduits and tanks.</summary>
    public MonthlyFactors Conductivity { get; init; }

    /// <summary>Scales how fast soil dries.</summary>
    public MonthlyFactors Recovery { get; init; }

    /// <summary>The step while rain falls or runoff changes quickly, s.</summary>
    public double WetStep { get; init; } = 300;

    /// <summary>The longest step while ponded water soaks away, s.</summary>
    public double DryStep { get; init; } = 3600;

    /// <summary>A caller may set the rain, so no step is longer than <see cref="DryStep"/> even on dry land.</summary>
    public bool AwaitsRain { get; init; }

    /// <summary>One for each subcatchment, or none for a dry start.</summary>
    public ImmutableArray<SubcatchmentState> InitialState { get; init; } = [];

    /// <summary>Nothing drains to the network. There may still be gauges, for control rules.</summary>
    public bool IsEmpty => Subcatchments.IsEmpty && Sewersheds.IsEmpty && RecordedRdii is null;

    /// <summary>Null where it has no such process.</summary>
    public T? Process<T>()
        where T : LandProcessModel => Processes.OfType<T>().FirstOrDefault();

    /// <summary>The same watershed with one more process, if there is one.</summary>
    public Watershed With(LandProcessModel? process) => process is null ? this : this with { Processes = Processes.Add(process) };

    /// <exception cref="ArgumentException">Lists every fault.</exception>
    public void Validate(int nodeCount)
    {
        IEnumerable<string> processFaults = Processes.SelectMany(process => process.Faults(this, nodeCount));
        string faults = string.Join(Environment.NewLine, Faults(nodeCount).Concat(processFaults));
        if (faults.Length > 0)
        {
            throw new ArgumentException(faults);
        }
    }

    private IEnumerable<string> Faults(int nodeCount)
    {
        if (!(WetStep > 0 && DryStep > 0 && Amounts.AreValid(WetStep, DryStep)))
        {
            yield return "The wet and dry steps must be more than zero.";
        }

        if (!InitialState.IsEmpty && InitialState.Length != Subcatchments.Length)
        {
            yield return "The initial state must have one entry for each subcatchment.";
        }

        foreach (Subcatchment land in Subcatchments)
        {
            bool linked = (uint)land.Gauge < Gauges.Length
                && (uint)land.Outlet < (land.DrainsOntoLand ? Subcatchments.Length : nodeCount);
            if ((linked ? land.Fault : "its gauge or its outlet does not exist.") is string fault)
            {
                yield return $"Subcatchment {land.Name}: {fault}";
            }
        }

        foreach (UnitHydrograph hydrograph in Hydrographs)
        {
            if (((uint)hydrograph.Gauge < Gauges.Length ? hydrograph.Fault : "its gauge does not exist.") is string fault)
            {
                yield return $"Unit hydrograph {hydrograph.Name}: {fault}";
            }
        }

        if (Sewersheds.Any(s =>
            (uint)s.Node >= nodeCount || (uint)s.Hydrograph >= Hydrographs.Length || !Amounts.AreValid(s.Area)))
        {
            yield return "Each sewershed needs a node and a unit hydrograph that exist, and an area of zero or more.";
        }

        if (OutfallRoutes.Any(route => (uint)route.Node >= nodeCount || (uint)route.Subcatchment >= Subcatchments.Length))
        {
            yield return "Each outfall route needs a node and a subcatchment that exist.";
        }
    }
}
