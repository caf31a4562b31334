using Slotflow.Hydrology.Infiltration;
using Slotflow.Hydrology.Surface;
using Slotflow.Network;

namespace Slotflow.Hydrology.Lid;

/// <summary>
/// Every control but a swale: a surface over a pavement, a soil and a storage, any of which may be missing. In a substep each
/// layer passes down what its law allows, and then, from the bottom up, each hands back what it has no room for.
/// </summary>
internal sealed class LayeredUnit : LidUnit
{
    // A layer within this much water of full is full, m. It allows for round-off alone.
    private const double Hair = 1e-12;

    // Far deeper than water stands on any surface, m.
    private const double DeepestPond = 100;

    private readonly LidKind kind;
    private readonly LidPavement pavement;
    private readonly LidSoil soil;
    private readonly LidStorage storage;
    private readonly LidDrain drain;
    private readonly GreenAmpt? topsoil;
    private readonly SheetFlow sheet;

    /// <summary>The water that each layer holds when full, m.</summary>
    private readonly double surfaceHolds, pavementHolds, soilHolds, storageHolds;

    /// <summary>The level below which the drain passes nothing, m.</summary>
    private readonly double drainFloor;

    /// <summary>The level on the drain of a full storage, by <see cref="Column"/>; null where nothing adds to it.</summary>
    private readonly Curve? pressure;

    /// <summary>What the soil holds above its field capacity, and the column that reaches the drain's floor, m.</summary>
    private readonly double soilYields, leastColumn;

    public LayeredUnit(LidUsage usage)
    {
        LidControl control = usage.Control;
        (kind, pavement, soil, storage, drain) = (control.Kind, control.Pavement, control.Soil, control.Storage, control.Drain);
        double widthByArea = usage.Width / usage.UnitArea, fall = Math.Sqrt(control.Surface.Slope);
        double open = 1 - control.Surface.PlantShare;
        surfaceHolds = control.Surface.Berm * open;
        pavementHolds = pavement.Thickness * pavement.Porosity * (1 - pavement.SealedShare);
        (soilHolds, storageHolds) = (soil.Thickness * soil.Porosity, storage.Thickness * storage.Porosity);
        sheet = new(control.Surface.Roughness > 0 ? widthByArea * fall / control.Surface.Roughness : 0, surfaceHolds, open);
        if (kind == LidKind.GreenRoof)
        {
            double conveyance = widthByArea * fall / storage.Roughness * storage.Porosity;
            drain = new(storage.Roughness * fall > 0 ? conveyance : double.PositiveInfinity, 5.0 / 3, 0);
        }

        drainFloor = Math.Max(drain.Offset, drain.ClosesAt);
        soilYields = soil.Thickness * (soil.Porosity - soil.FieldCapacity);
        if (kind != LidKind.GreenRoof && soilHolds + pavementHolds > 0)
        {
            double top = storage.Thickness + soil.Thickness + pavement.Thickness, below = soilYields + pavementHolds;
            double[] columns = [0, soilYields, below, below + DeepestPond * open];
            double[] levels = [storage.Thickness, storage.Thickness + soil.Thickness, top, top + DeepestPond];
            (pressure, leastColumn) = (new(columns, levels), new Curve(levels, columns).At(drainFloor));
        }

        double deficit = (soil.Porosity - soil.WiltingPoint) * (1 - usage.InitialSaturation);
        topsoil = soil.Thickness > 0 && pavement.Thickness == 0
            ? new(soil.Suction, soil.Conductivity, deficit) { Modified = true }
            : null;
    }

    public override LidState Initial(double saturation) => new()
    {
        Soil = double.Lerp(soil.WiltingPoint, soil.Porosity, saturation) * soil.Thickness,
        Storage = saturation * storageHolds,
        Wetting = topsoil?.Dry ?? default,
    };

    public override (double Surface, double Pavement, double Moisture, double Storage) Levels(in LidState state) => (
        state.Surface / sheet.OpenShare,
        pavementHolds > 0 ? state.Pavement / pavementHolds * pavement.Thickness : 0,
        soilHolds > 0 ? state.Soil / soil.Thickness : 0,
        storageHolds > 0 ? state.Storage / storage.Porosity : 0);

    public override LidState Fit(LidState state) => state with
    {
        Pavement = Math.Min(state.Pavement, pavementHolds),
        Soil = Math.Min(state.Soil, soilHolds),
        Storage = Math.Min(state.Storage, storageHolds),
    };

    protected override LidFlows Advance(ref LidState state, in LidOffer offer, double inflow, double duration)
    {
        LidFlows flows = new() { Inflow = inflow };
        double air = kind == LidKind.RainBarrel ? 0 : offer.Evaporation * duration;
        flows.Evaporated = Take(ref state.Surface, 0, ref air);
        double permeable = pavement.Permeability * (1 - pavement.SealedShare) * duration
            * Unclogged(state.PavementLoad + inflow / 2, pavement.Clogging * pavementHolds);
        double entry = kind == LidKind.RoofDisconnection ? 0
            : pavement.Thickness > 0 ? permeable
            : topsoil?.Infiltrate(
                ref state.Wetting, new(duration, inflow / duration, 0, state.Surface, offer.Conductivity, offer.Recovery))
                * duration ?? double.PositiveInfinity;
        flows.Entered = Math.Min(entry, state.Surface + inflow);

        // Water that soaks in shuts the air out, except from the open pores of a pavement.
        if (air > 0 && (pavement.Thickness > 0 || flows.Entered <= Soil.Damp * duration))
        {
            flows.Evaporated += EvaporateBelow(ref state, air * (1 - pavement.SealedShare));
        }

        double seepage = storage.Seepage * Unclogged(state.StorageLoad + inflow / 2, storage.Clogging * storageHolds);
        PassDown(state, ref flows, permeable, Math.Min(seepage, offer.MostSeepage) * duration, duration);
        Drain(ref state, ref flows, duration);
        BackUp(ref state, ref flows);
        Overflow(ref state, ref flows, duration);
        (state.PavementLoad, state.StorageLoad) = (state.PavementLoad + inflow, state.StorageLoad + inflow);
        return flows;
    }

    private static double Take(ref double water, double kept, ref double wanted)
    {
        double taken = Math.Clamp(water - kept, 0, wanted);
        (water, wanted) = (water - taken, wanted - taken);
        return taken;
    }

    private static double Unclogged(double load, double sealingLoad) => sealingLoad > 0 ? Math.Max(1 - load / sealingLoad, 0) : 1;

    /// <summary>Changes a layer's water, but hands back what it cannot hold.</summary>
    private static void Fill(ref double water, double holds, ref double gained, double lost)
    {
        double wanted = water + gained - lost;
        water = Math.Clamp(wanted, 0, holds);
        gained = Math.Max(gained - (wanted - water), 0);
    }

    private double EvaporateBelow(ref LidState state, double air)
    {
        bool sealedAbove = (pavementHolds > 0 && state.Pavement >= pavementHolds) || (soilHolds > 0 && state.Soil >= soilHolds);
        return Take(ref state.Pavement, 0, ref air) + Take(ref state.Soil, soil.WiltingPoint * soil.Thickness, ref air)
            + (sealedAbove ? 0 : Take(ref state.Storage, 0, ref air));
    }

    private void PassDown(in LidState state, ref LidFlows flows, double permeable, double seepage, double duration)
    {
        flows.FromPavement = pavement.Thickness > 0 ? Math.Min(permeable, state.Pavement + flows.Entered) : flows.Entered;
        flows.FromSoil = soilHolds == 0 ? flows.FromPavement : Draining.Outflow(
            new Percolation(soil.Conductivity, soil.ConductivitySlope / soil.Thickness, soilHolds),
            state.Soil, flows.FromPavement, duration, soil.FieldCapacity * soil.Thickness, soilHolds);
        flows.Exfiltrated = Math.Min(seepage, state.Storage + flows.FromSoil);
    }

    private void Drain(ref LidState state, ref LidFlows flows, double duration)
    {
        double gain = flows.FromSoil - flows.Exfiltrated;
        if (drain.Coefficient == 0 || kind == LidKind.RoofDisconnection || !IsDrainOpen(ref state))
        {
            return;
        }

        if (double.IsPositiveInfinity(drain.Coefficient))
        {
            flows.Drained = state.Storage + gain;
            return;
        }

        flows.Drained = drainFloor >= storage.Thickness ? 0
            : Draining.Outflow(new Underdrain(this), state.Storage, gain, duration, drainFloor * storage.Porosity, storageHolds);

        // Once the storage is full, the water in the layers above presses on the drain.
        double surplus = state.Storage + gain - flows.Drained - storageHolds;
        if (surplus > 0 && pressure is not null)
        {
            (double came, double most) = state.Soil < soilHolds - Hair ? (flows.FromPavement, soilYields)
                : state.Pavement < pavementHolds - Hair ? (flows.Entered, soilYields + pavementHolds)
                : (flows.Inflow, double.PositiveInfinity);
            double rise = came - flows.Exfiltrated - (storageHolds - state.Storage);
            double pressed = most <= leastColumn ? 0
                : Draining.Outflow(new PressedDrain(this), Column(state), rise, duration, leastColumn, most);
            flows.Drained += Math.Clamp(pressed - flows.Drained, 0, surplus);
        }
    }

    private bool IsDrainOpen(ref LidState state)
    {
        if (drain.OpensAbove > drainFloor)
        {
            double level = state.Storage < storageHolds - Hair ? state.Storage / storage.Porosity
                : pressure?.At(Column(state)) ?? storage.Thickness;
            state.DrainIsOpen = level > (state.DrainIsOpen > 0 ? drainFloor + Hair : drain.OpensAbove) ? 1 : 0;
        }

        return (drain.OpensAbove <= drainFloor || state.DrainIsOpen > 0) && state.DryTime >= drain.Delay;
    }

    /// <summary>The free water that stands on a full storage: that of each layer, up to the first that is not full, m.</summary>
    private double Column(in LidState state) => state.Soil - soil.FieldCapacity * soil.Thickness
        + (state.Soil < soilHolds - Hair ? 0 : state.Pavement + (state.Pavement < pavementHolds - Hair ? 0 : state.Surface));

    private void BackUp(ref LidState state, ref LidFlows flows)
    {
        (double fromSoil, double fromPavement, double entered) = (flows.FromSoil, flows.FromPavement, flows.Entered);
        Fill(ref state.Storage, storageHolds, ref fromSoil, flows.Exfiltrated + flows.Drained);
        Fill(ref state.Soil, soilHolds, ref fromPavement, fromSoil);
        Fill(ref state.Pavement, pavementHolds, ref entered, fromPavement);
        flows.FromSoil = soilHolds > 0 ? fromSoil : 0;
        flows.FromPavement = pavement.Thickness > 0 ? fromPavement : 0;
        flows.Entered = entered;
    }

    private void Overflow(ref LidState state, ref LidFlows flows, double duration)
    {
        double gain = flows.Inflow - flows.Entered;
        flows.Overflow = sheet.Conveyance > 0
            ? Draining.Outflow(sheet, state.Surface, gain, duration, surfaceHolds, double.PositiveInfinity)
            : Math.Max(state.Surface + gain - surfaceHolds, 0);
        state.Surface = Math.Max(state.Surface + gain - flows.Overflow, 0);
        if (kind == LidKind.RoofDisconnection)
        {
            flows.Drained = Math.Min(flows.Overflow, drain.Coefficient * duration);
            flows.Overflow -= flows.Drained;
        }
    }

    /// <summary>Manning's equation for the sheet above the berm.</summary>
    /// <param name="Conveyance">W √S / (A n).</param>
    private readonly record struct SheetFlow(double Conveyance, double Held, double OpenShare) : IOutflowLaw
    {
        public double Rate(double stored)
        {
            double head = Math.Max(stored - Held, 0) / OpenShare;
            return Conveyance * head * Reservoir.TwoThirdsPower(new(head))[0];
        }
    }

    private readonly record struct Percolation(double Conductivity, double Slope, double Holds) : IOutflowLaw
    {
        public double Rate(double stored) => Conductivity * Math.Exp(Slope * (stored - Holds));
    }

    private readonly record struct PressedDrain(LayeredUnit Unit) : IOutflowLaw
    {
        public double Rate(double stored) => Unit.drain.Rate(Unit.pressure!.At(stored));
    }

    private readonly record struct Underdrain(LayeredUnit Unit) : IOutflowLaw
    {
        public double Rate(double stored) => Unit.drain.Rate(stored / Unit.storage.Porosity);
    }
}
