namespace Slotflow.Swmm.Generator;

/// <summary>Sizes and lays a made-up catchment's pipes by the rational method, with matching crowns.</summary>
internal static class SewerDesign
{
    /// <summary>From a wet well's floor up to the crown of its rising main's outlet, m.</summary>
    public const double Lift = 8;

    /// <summary>From a wet well's floor up to the sewers that enter it, m.</summary>
    public const double Sump = 2.5;

    /// <summary>In a rising main with both pumps running, m/s.</summary>
    private const double MainVelocity = 1.5;

    /// <summary>In metres. The first is the least that is laid; past the last, barrels are added.</summary>
    private static readonly double[] Diameters =
        [0.225, 0.3, 0.375, 0.45, 0.525, 0.6, 0.675, 0.75, 0.9, 1.05, 1.2, 1.35, 1.5, 1.8, 2.1, 2.4, 2.7, 3, 3.6, 4.2];

    public static double LeastDiameter => Diameters[0];

    /// <summary>From the heads of the sewers down. No sewer is narrower than one that enters it.</summary>
    public static void Size(List<Manhole> manholes)
    {
        double[] peaks = new double[manholes.Count], travelTimes = new double[manholes.Count];
        for (int i = manholes.Count - 1; i > 0; i--)
        {
            Manhole manhole = manholes[i], next = manholes[manhole.Downstream];
            peaks[i] += manhole.PeakInflow;
            manhole.DesignFlow = peaks[i] * Storm.Attenuation(travelTimes[i]) * manhole.District.Standard;
            double velocity = manhole.IsStation ? SizeMain(manhole) : SizeSewer(manhole);
            peaks[manhole.Downstream] += peaks[i];
            double arrival = travelTimes[i] + manhole.Length / velocity;
            travelTimes[manhole.Downstream] = Math.Max(travelTimes[manhole.Downstream], arrival);
            next.Diameter = Math.Max(next.Diameter, manhole.Diameter);
        }
    }

    /// <summary>From the outfall up.</summary>
    public static void Lay(List<Manhole> manholes)
    {
        manholes[0].Invert = Lift;
        foreach (Manhole manhole in manholes.Skip(1))
        {
            Manhole next = manholes[manhole.Downstream];
            double step = next.IsStation ? Sump : next.Diameter - manhole.Diameter;
            manhole.Offset = manhole.Downstream == 0 ? 0 : manhole.Drop + step;
            double rise = manhole.IsStation ? manhole.Diameter - Lift : manhole.Slope * manhole.Length;
            manhole.Invert = next.Invert + manhole.Offset + rise;
            manhole.Depth = (manhole.IsStation ? Sump : 0) + manhole.Diameter + manhole.Cover;
            next.Depth = Math.Max(next.Depth, manhole.Offset + manhole.Diameter + 1);
        }
    }

    private static double SizeMain(Manhole station)
    {
        station.Diameter = AtLeast(Math.Sqrt(4 * station.DesignFlow / (Math.PI * MainVelocity)));
        return MainVelocity;
    }

    /// <returns>The velocity when it runs full, m/s.</returns>
    private static double SizeSewer(Manhole manhole)
    {
        // Manning's law for a full circle: Q = k D^(8/3).
        double k = Math.PI / 4 / Math.Cbrt(16) * Math.Sqrt(manhole.Slope) / manhole.Roughness;
        manhole.Barrels = (int)Math.Ceiling(manhole.DesignFlow / (k * Math.Pow(Diameters[^1], 8.0 / 3)));
        manhole.Diameter = AtLeast(Math.Max(manhole.Diameter, Math.Pow(manhole.DesignFlow / manhole.Barrels / k, 3.0 / 8)));
        return 4 / Math.PI * k * Math.Cbrt(manhole.Diameter * manhole.Diameter);
    }

    private static double AtLeast(double diameter)
    {
        int found = Array.BinarySearch(Diameters, diameter);
        return Diameters[Math.Min(found < 0 ? ~found : found, Diameters.Length - 1)];
    }
}
