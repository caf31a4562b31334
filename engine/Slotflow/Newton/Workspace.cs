using Slotflow.Foundation;

namespace Slotflow.Newton;

/// <summary>What Newton's method needs only while it iterates: the matrix's values, its factors, and lists of points.</summary>
/// <param name="places">At least the points, and the conduits' cells.</param>
internal sealed class Workspace(int places, double[] values, double[] factors, double[] forward)
{
    public double[] Values => values;

    public double[] Factors => factors;

    public double[] Forward => forward;

    /// <summary>Zero between iterations, which solving a patch relies on.</summary>
    public double[] Corrections { get; } = new double[places];

    public IndexList Scratch { get; } = new(places);

    public IndexSet Touched { get; } = new(places);

    public IndexSet PatchMembers { get; } = new(places);

    /// <summary>The expected move of each member's head, m.</summary>
    public float[] PatchMoves { get; } = new float[places];
}

/// <summary>
/// One workspace for each thread, which the small segments of a huge network borrow in turn. That takes a tenth off its memory,
/// and the workspaces stay in the caches. It changes no result.
/// </summary>
internal sealed class SharedWorkspaces(int threads)
{
    /// <summary>A larger segment keeps a workspace of its own.</summary>
    public const int Places = 1 << 10, Entries = 1 << 13;

    /// <summary>Slots lie a cache line apart.</summary>
    private const int Spacing = 8;

    private readonly Workspace?[] free = [.. Enumerable.Range(0, threads * Spacing).Select(slot =>
        slot % Spacing == 0 ? new Workspace(Places, new double[Entries], new double[Entries], new double[Places]) : null)];

    /// <summary>The search starts at the processor's own, so a workspace seldom moves to another's cache.</summary>
    public Loan Borrow()
    {
        for (int turn = threads > 1 ? Thread.GetCurrentProcessorId() % threads : 0; ; turn = (turn + 1) % threads)
        {
            if (Interlocked.Exchange(ref free[turn * Spacing], null) is Workspace workspace)
            {
                return new(this, turn * Spacing, workspace);
            }
        }
    }

    /// <summary>The default is no loan.</summary>
    public readonly struct Loan(SharedWorkspaces lender, int slot, Workspace workspace) : IDisposable
    {
        public Workspace Workspace => workspace;

        public void Dispose()
        {
            if (lender is not null)
            {
                Volatile.Write(ref lender.free[slot], workspace);
            }
        }
    }
}
