using Slotflow.Elements;
using Slotflow.Foundation;
using Slotflow.Mesh;
using Slotflow.Network;

namespace Slotflow.Results.Recording;

/// <summary>The results that few nodes have: of flooding, of outfalls and of tanks.</summary>
internal sealed class SpillRecorder(Grid grid, GridElements elements, FloodRecords floods)
{
    /// <summary>An outfall counts as running above this flow, m³/s.</summary>
    private const double LeastOutfallFlow = 3e-5;

    // Owned points come first, so these share their indices with the elements' lists.
    private readonly Outlet[] outfalls = new Outlet[elements.Outfalls.Points.Count(grid.Owns)];
    private readonly Store[] tanks = new Store[elements.Tanks.Points.Count(grid.Owns)];

    /// <summary>Each node's place among the floods.</summary>
    private readonly int[] places = new int[grid.Region.OwnedNodes];

    /// <summary>The nodes that overflowed at either end of the last step.</summary>
    private readonly IndexSet flooding = new(grid.Region.OwnedNodes);

    /// <summary>What leaves through the outfalls at the end of the last step, m³/s.</summary>
    public double OutfallFlow { get; private set; }

    /// <summary>Call before a step's floods are added.</summary>
    public void BeginStep()
    {
        for (int i = flooding.Count - 1; i >= 0; i--)
        {
            ref Flood flood = ref FloodAt(flooding.Items[i]);
            (flood.LastRate, flood.Rate) = (flood.Rate, 0);
            if (flood.LastRate == 0)
            {
                flooding.RemoveAt(i);
            }
        }
    }

    /// <param name="inflow">From outside and from the links, m³/s.</param>
    /// <param name="volume">What went over the rim in the step, m³.</param>
    public void AddFlood(int point, in RecordedStep step, double inflow, double volume)
    {
        ref Flood flood = ref OwnFloodAt(point);
        flooding.Add(point);
        flood.Rate = (float)Math.Max(inflow - LinkOutflow(point, step.Length), 0);
        (flood.Volume, flood.Time) = (flood.Volume + volume * step.Observed / step.Length, flood.Time + step.Observed);

        // The step in which the report starts is counted at its mean rate, and no earlier step's end can stand for that.
        double peak = step.Observed < step.Length * (1 - 1e-9) ? Math.Max(flood.Rate, volume / step.Length) : flood.Rate;
        flood.Peak = step.IsObserved && peak > flood.Peak.Value ? new((float)peak, step.End) : flood.Peak;
    }

    /// <param name="linkInflows">At the end of the step, as are the lateral rates.</param>
    /// <param name="spills">What each point lost in the step, m³.</param>
    public void AddOutfallsAndTanks(in RecordedStep step, double[] linkInflows, double[] lateralRates, double[] spills)
    {
        OutfallFlow = 0;
        for (int i = 0; i < outfalls.Length; i++)
        {
            int point = elements.Outfalls.Points[i];
            double volume = Math.Max(spills[point], 0), running = volume > LeastOutfallFlow * step.Length ? step.Observed : 0;
            Outlet last = outfalls[i];
            outfalls[i] = new(
                LinkOutflow(point, step.Length), last.Backflow, last.Volume + volume, last.Time + running,
                last.ObservedVolume + volume * running / step.Length);
            OutfallFlow += linkInflows[point] + lateralRates[point];
        }

        for (int i = 0; step.IsObserved && i < tanks.Length; i++)
        {
            int point = elements.Tanks.Points[i];
            ref Point at = ref grid.Points[point];
            double volume = TankVolume(point, at.LastHead.Value - at.HeadTrend.Value * step.Length / 2 - at.Floor.Value);
            tanks[i] =
                new(tanks[i].VolumeSum + volume * step.Observed, Math.Max(tanks[i].MaxOutflow, LinkOutflow(point, step.Length)));
        }
    }

    /// <summary>Makes both ends of the last step the present state.</summary>
    public void Hold()
    {
        foreach (int point in flooding.Items)
        {
            FloodAt(point).LastRate = FloodAt(point).Rate;
        }

        foreach (ref Outlet outfall in outfalls.AsSpan())
        {
            outfall = outfall with { LastBackflow = outfall.Backflow };
        }
    }

    /// <summary>Completes a snapshot that has the nodes' depths and inflows, and no overflow.</summary>
    /// <returns>The rates at which water leaves, and comes back through outfalls.</returns>
    public SystemFlows Sample(double share, in SampleTarget into)
    {
        double lost = 0, outflow = 0, backflow = 0;
        foreach (int point in flooding.Items)
        {
            double rate = double.Lerp(FloodAt(point).LastRate, FloodAt(point).Rate, share);
            into.SetOverflow(point, rate);
            lost += double.IsFinite(grid.Points[point].Ceiling.Value) ? rate : 0;
        }

        foreach (int point in elements.Tanks.Points.AsSpan(0, tanks.Length))
        {
            into.SetVolume(point, TankVolume(point, into.DepthAt(point)));
        }

        for (int i = 0; i < outfalls.Length; i++)
        {
            outflow += into.InflowAt(elements.Outfalls.Points[i]);
            backflow += double.Lerp(outfalls[i].LastBackflow, outfalls[i].Backflow, share);
        }

        return new() { Flooding = lost, Outflow = outflow, ExternalInflow = backflow };
    }

    public NodeSummary Complete(NodeSummary summary, int point, double observedTime)
    {
        Outlet outfall = Array.BinarySearch(elements.Outfalls.Points, point) is >= 0 and int i ? outfalls[i] : default;
        Store tank = Array.BinarySearch(elements.Tanks.Points, point) is >= 0 and int j ? tanks[j] : default;
        return summary with
        {
            FloodedTime = FloodAt(point).Time,
            MaxOverflow = FloodAt(point).Peak,
            FinalOverflow = FloodAt(point).Rate,
            FloodVolume = FloodAt(point).Volume,
            MeanVolume = observedTime > 0 ? tank.VolumeSum / observedTime : 0,
            MaxOutflow = tank.MaxOutflow,
            FlowingTime = outfall.Time,
            MeanFlow = outfall.Time > 0 ? outfall.ObservedVolume / outfall.Time : 0,
            OutfallVolume = outfall.Volume,
        };
    }

    public void SaveOrRestore(IStateStore store)
    {
        Flood[] all = Array.ConvertAll(places, place => floods[place]);
        store.SaveOrRestoreRecords<Flood>("node.Flood", all);
        foreach (int point in Enumerable.Range(0, all.Length).Where(point => all[point] != FloodAt(point)))
        {
            OwnFloodAt(point) = all[point];
        }

        store.SaveOrRestoreRecords<Outlet>("outfall.Record", outfalls);
        store.SaveOrRestoreRecords<Store>("tank.Record", tanks);
        OutfallFlow = store.SaveOrRestore("outfall.Flow", OutfallFlow);
        int[] points = [.. flooding.Items];
        Array.Resize(ref points,
            (int)Math.Clamp(store.SaveOrRestoreCount("node.FloodingCount", points.Length), 0, places.Length));
        flooding.Clear();
        Array.ForEach(points, point => flooding.Add((int)store.SaveOrRestoreCount("node.Flooding", point)));
        Array.ForEach([.. flooding.Items], point => OwnFloodAt(point));
    }

    private ref Flood FloodAt(int point) => ref floods[places[point]];

    private ref Flood OwnFloodAt(int point) =>
        ref floods[places[point] = places[point] == FloodRecords.None ? floods.Take() : places[point]];

    private double TankVolume(int point, double depth) =>
        grid.Region.Node(point) is Tank tank ? tank.Shape.Volume(Math.Clamp(depth, 0, tank.MaxDepth)) : 0;

    private double LinkOutflow(int point, double length)
    {
        double outflow = 0;
        foreach (CellEnd end in grid.EndsAt(point))
        {
            ref Cell cell = ref grid.Cells[end.Cell];
            double lead = cell.Now.Flow.Value - cell.Taken.MeanFlow.Value;
            outflow += Math.Max(end.IsA ? cell.Taken.A.Value / length + lead : cell.Taken.B.Value / length - lead, 0);
        }

        return outflow;
    }

    /// <param name="Time">How long it ran while it was observed, in which it passed <paramref name="ObservedVolume"/>.</param>
    private readonly record struct Outlet(
        double Backflow, double LastBackflow, double Volume, double Time, double ObservedVolume);

    private readonly record struct Store(double VolumeSum, double MaxOutflow);
}
