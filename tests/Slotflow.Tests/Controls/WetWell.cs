using Slotflow.Controls;

namespace Slotflow.Tests.Controls;

/// <summary>A tank of 100 m² whose links each draw 0.1 m³/s times their setting, stepped exactly and as a solver would.</summary>
internal sealed class WetWell : IControlledNetwork
{
    public const double Area = 100, Capacity = 0.1;

    /// <summary>A Friday.</summary>
    public static readonly DateTime Start = new(2025, 1, 31, 22, 0, 0);

    private readonly double[] switchedAt = new double[4];
    private readonly double[] flows = new double[4];
    private Controller? controller;

    public double[] Settings { get; } = new double[4];

    public double Depth { get; set; }

    public double Time { get; private set; }

    /// <summary>All that has flowed in by a time, m³.</summary>
    public Func<double, double> Inflow { get; init; } = _ => 0;

    public Func<double, double> Rain { get; init; } = _ => 0;

    /// <summary>Only this many links draw on the tank.</summary>
    public int Drawing { get; init; } = 1;

    /// <summary>Takes every step at full length, whatever the controller asks.</summary>
    public bool FixedSteps { get; init; }

    public List<(double Time, int Link, double Setting, double Depth)> Log { get; } = new(10_000);

    public int Solves { get; private set; }

    public WetWell Run(double until, double longestStep, params Rule[] rules) =>
        Run(until, longestStep, new RuleSet { Rules = [.. rules] });

    public WetWell Run(double until, double longestStep, RuleSet rules)
    {
        controller = new(rules, this, Start);
        controller.Apply(0);
        return Continue(until, longestStep);
    }

    public WetWell Continue(double until, double longestStep)
    {
        while (Time < until)
        {
            (double from, double depth) = (Time, Depth);
            double to = Math.Min(from + longestStep, until);
            to = FixedSteps ? to : controller!.NextEvent(from, to);
            do
            {
                Solve(from, depth, to);
                to = FixedSteps ? to : controller!.CrossingWithin(from, to);
            }
            while (to < Time);
            controller!.Apply(Time);
        }

        return this;
    }

    public double[] Times(int link = 0) => [.. Log.Where(entry => entry.Link == link).Select(entry => entry.Time)];

    public double NodeDepth(int node) => Depth;

    public double NodeHead(int node) => 10 + Depth;

    public double NodeVolume(int node) => Area * Depth;

    public double NodeInflow(int node) => (Inflow(Time) - Inflow(Time - 1e-3)) / 1e-3;

    public double LinkFlow(int link) => flows[link];

    public double LinkDepth(int link) => Depth / 2;

    public double LinkVelocity(int link) => flows[link] / 0.05;

    public double LinkSetting(int link) => Settings[link];

    public double LinkTarget(int link) => Settings[link];

    public double LinkSwitchedAt(int link) => switchedAt[link];

    public double RainIntensity(int gauge, double time) => (Rain(time + 1e-4) - Rain(time)) / 1e-4;

    public double RainDepth(int gauge, double from, double to) => Rain(to) - Rain(from);

    public void SetTarget(int link, double setting, Rule cause)
    {
        switchedAt[link] = setting > 0 == Settings[link] > 0 ? switchedAt[link] : Time;
        Settings[link] = setting;
        Log.Add((Time, link, setting, Depth));
    }

    private void Solve(double from, double depth, double to)
    {
        if (++Solves > 100_000 || !(to > from))
        {
            throw new InvalidOperationException($"The steps have stalled at {from} s.");
        }

        double drawn = 0;
        for (int link = 0; link < flows.Length; link++)
        {
            flows[link] = Capacity * Settings[link];
            drawn += link < Drawing ? flows[link] * (to - from) : 0;
        }

        (Time, Depth) = (to, Math.Max(0, depth + (Inflow(to) - Inflow(from) - drawn) / Area));
    }
}
