namespace Slotflow.Segments;

/// <summary>A quantity through one step, as a straight line between its ends. Times are seconds from the start.</summary>
internal readonly record struct StepLine(double Start, double End, double From, double To)
{
    public double Slope => (To - From) / (End - Start);

    /// <summary>Standing still until a time.</summary>
    public static StepLine Still(double time, double value) => new(time - 1, time, value, value);

    /// <summary>Beyond the step the trend holds for as long again, and no further, since nothing is known of it there.</summary>
    public double At(double time) => time == End ? To : double.Lerp(From, To, Math.Clamp((time - Start) / (End - Start), -1, 2));
}

/// <summary>What a node gives to a cut conduit during one step of its own segment.</summary>
/// <param name="Before">All that it gave before that step, m³.</param>
/// <param name="FlowChange">How much the flow grows from the start of the step to its end, m³/s.</param>
internal readonly record struct Outflow(double Start, double End, double Before, double Volume, double FlowChange)
{
    public bool Covers(double time) => time >= Start && time <= End && End > Start;

    /// <summary>All that it has given by a time within the step, m³.</summary>
    public double By(double time)
    {
        double share = (time - Start) / (End - Start);
        return Before + share * (Volume - FlowChange * (End - Start) * (1 - share) / 2);
    }
}

/// <summary>What a segment's present step takes the head to be at a node on its edge, and how wrong that may be.</summary>
/// <param name="Allowed">m.</param>
/// <param name="Reach">Below this level, m, the water at the node has no effect on the segment.</param>
/// <param name="Coupling">Above 1, the head has too much effect to be assumed, and the segments must step together.</param>
internal readonly record struct EdgeAssumption(StepLine Head, double Allowed, double Reach, double Coupling)
{
    /// <summary>How far the owner's own step lies from the assumption, over what is allowed.</summary>
    public double Miss(in StepLine actual)
    {
        double time = Math.Min(actual.End, Head.End);
        return Math.Abs(Math.Max(actual.At(time), Reach) - Math.Max(Head.At(time), Reach)) / Allowed;
    }
}
