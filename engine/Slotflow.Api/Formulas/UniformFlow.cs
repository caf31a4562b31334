using Slotflow.Design;

namespace Slotflow.Formulas;

/// <summary>Steady flow in one long conduit. Slopes are the fall per metre, and flows are in m³/s.</summary>
public static class UniformFlow
{
    /// <summary>The flow when just full, m³/s.</summary>
    public static double Capacity(Shape shape, Friction friction, double slope) =>
        PipeFlow.Capacity(Guard.Given(shape).Section, LawOf(shape, friction), Guard.Positive(slope));

    /// <summary>The depth at which the flow is uniform, m; NaN for a flow above the capacity.</summary>
    public static double NormalDepth(Shape shape, Friction friction, double slope, double flow) =>
        PipeFlow.NormalDepth(Guard.Given(shape).Section, LawOf(shape, friction), Guard.Positive(slope), Guard.Positive(flow));

    /// <summary>The depth at which the Froude number is 1, m; at most the shape's height.</summary>
    public static double CriticalDepth(Shape shape, double flow) =>
        PipeFlow.CriticalDepth(Guard.Given(shape).Section, Guard.Positive(flow));

    private static FrictionLaw LawOf(Shape shape, Friction friction) =>
        Guard.Given(friction).For(4 * shape.FullArea / shape.Section.WettedPerimeter(shape.Height));
}
