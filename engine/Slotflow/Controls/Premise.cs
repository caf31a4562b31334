using System.Runtime.CompilerServices;

namespace Slotflow.Controls;

internal enum Relation
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>A comparison. It is false while either side has no value.</summary>
internal sealed record Premise(Term Left, Relation Relation, Term Right)
{
    /// <summary>Joined to the premise before it by OR, which binds more tightly than AND.</summary>
    public bool IsAlternative { get; init; }

    /// <summary>Turns the left side into the x of a control curve.</summary>
    public double CurveScale { get; init; } = 1;

    public bool IsEquality => Relation is Relation.Equal or Relation.NotEqual;

    /// <summary>It compares the run's time, the clock or the calendar with a value, so it is known for any time.</summary>
    public bool IsOnAbsoluteTime =>
        Right is Constant && Left is Variable { Quantity: Quantity.Time or Quantity.ClockTime } or Variable { CountsDays: true };

    /// <summary>It compares a clock, the calendar or a link's timer with a value.</summary>
    public bool IsTimed => Right is Constant && Left is Variable { CountsSeconds: true } or Variable { CountsDays: true };

    /// <summary>Whether two values differ only by rounding, as after a change of units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Tie(double left, double right) => Math.Abs(left - right) <= 1e-12 + 1e-10 * Math.Abs(right);

    /// <param name="window">For how many seconds a running time stays equal to a value that it has reached.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(double left, double right, double window)
    {
        double margin = left - right;
        return Tie(left, right) || (IsEquality && HasJustPassed(margin, window))
            ? Relation is Relation.Equal or Relation.LessOrEqual or Relation.GreaterOrEqual
            : margin < 0 ? Relation is Relation.NotEqual or Relation.Less or Relation.LessOrEqual
            : margin > 0 && Relation is Relation.NotEqual or Relation.Greater or Relation.GreaterOrEqual;
    }

    /// <summary>What an inequality comes to if its left side keeps gaining on its right at this rate.</summary>
    public bool HoldsInTheEnd(double rate) => rate > 0 == Relation is Relation.Greater or Relation.GreaterOrEqual;

    private bool HasJustPassed(double margin, double window) => Left is Variable { CountsSeconds: true } clock
        && (clock.Quantity == Quantity.ClockTime ? Variable.WithinDay(margin) : margin) is >= 0 and double since
            && since < window;
}
