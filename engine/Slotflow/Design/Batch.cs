namespace Slotflow.Design;

/// <summary>
/// Applies a formula to many pipes at once. The formula takes its constants as a state, so nothing is allocated.
/// </summary>
internal static class Batch
{
    public static void Map<TState>(
        ReadOnlySpan<double> x, Span<double> result, TState state, Func<TState, double, double> formula)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(result.Length, x.Length);
        for (int i = 0; i < x.Length; i++)
        {
            result[i] = formula(state, x[i]);
        }
    }

    public static void Map<TState>(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result, TState state,
        Func<TState, double, double, double> formula)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, x.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(result.Length, x.Length);
        for (int i = 0; i < x.Length; i++)
        {
            result[i] = formula(state, x[i], y[i]);
        }
    }
}
