namespace Slotflow.Hydrology;

internal static class Amounts
{
    /// <summary>Whether all are finite, and zero or more.</summary>
    public static bool AreValid(params ReadOnlySpan<double> values)
    {
        bool valid = true;
        foreach (double value in values)
        {
            valid &= value is >= 0 and < double.PositiveInfinity;
        }

        return valid;
    }
}
