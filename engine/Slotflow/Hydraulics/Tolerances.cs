using System.Runtime.CompilerServices;
using Slotflow.Simd;

namespace Slotflow.Hydraulics;

/// <summary>The errors that a step may have at a tolerance of 1.</summary>
internal static class Tolerances
{
    /// <summary>A flow counts towards the slack only as far as this change of head moves it, m. That matters in rising mains.</summary>
    public const double SlackHead = 0.25;

    /// <summary>The residual that any point may keep, m³: a millilitre.</summary>
    public const double LeastSlack = 1e-6;

    /// <summary>A film shallower than this has no velocity worth reporting, m.</summary>
    public const double LeastMovingDepth = 0.003;

    /// <summary>
    /// The volume that Newton's method may leave for the next step: 1% of what passes through, and 1% of what is stored but
    /// no more than 0.3 mm of level.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Slack<T>(T passed, T stored, T surface)
        where T : struct, ILanes<T> => passed * 0.01 + T.Min(stored * 0.01, surface * 3e-4);
}
