namespace Slotflow.Controls;

/// <summary>A network at a time, in seconds from <paramref name="Start"/>.</summary>
internal readonly record struct Moment(IControlledNetwork Network, DateTime Start, double Time);

/// <summary>One side of a premise.</summary>
internal abstract record Term
{
    /// <summary>Whether the value can jump when a link is switched, before any time has passed.</summary>
    public virtual bool FollowsSettings => false;

    /// <summary>NaN where there is no value, as for the time open of a shut link.</summary>
    public abstract double At(in Moment moment);
}

internal sealed record Constant(double Value) : Term
{
    public override double At(in Moment moment) => Value;
}

internal sealed record UnaryTerm(Func<double, double> Function, Term Argument) : Term
{
    public override bool FollowsSettings => Argument.FollowsSettings;

    public override double At(in Moment moment) => Function(Argument.At(moment));
}

internal sealed record BinaryTerm(Func<double, double, double> Function, Term Left, Term Right) : Term
{
    public override bool FollowsSettings => Left.FollowsSettings || Right.FollowsSettings;

    public override double At(in Moment moment) => Function(Left.At(moment), Right.At(moment));
}
