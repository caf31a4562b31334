namespace Slotflow;

/// <summary>Thins progress to thousandths, since <see cref="Progress{T}"/> posts a message for each report.</summary>
internal struct ProgressMarks
{
    private const int Marks = 1000;

    private int passed;

    public bool Passes(double share)
    {
        int before = passed;
        return (passed = (int)(share * Marks)) > before;
    }
}
