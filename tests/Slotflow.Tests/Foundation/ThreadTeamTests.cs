using Slotflow.Foundation.Concurrency;

namespace Slotflow.Tests.Foundation;

internal sealed class ThreadTeamTests
{
    [Test]
    public void EveryJobOfEveryPhaseIsDoneOnce([Values(1, 2, 3, 7)] int threads)
    {
        const int Phases = 3000, MostJobs = 23;
        ThreadTeam team = new(threads);
        int[] done = new int[MostJobs], expected = new int[MostJobs];
        for (int phase = 0; phase < Phases; phase++)
        {
            team.Run(phase % MostJobs, job => done[job]++);
            for (int job = 0; job < phase % MostJobs; job++)
            {
                expected[job]++;
            }
        }

        Assert.That(done, Is.EqualTo(expected));
    }

    [Test]
    public void AFailureReachesTheCallerOnceAllJobsHaveRun()
    {
        (ThreadTeam team, int done) = (new(3), 0);
        Assert.Throws<InvalidOperationException>(() => team.Run(10, job =>
        {
            Interlocked.Increment(ref done);
            if (job == 7)
            {
                throw new InvalidOperationException();
            }
        }));
        Assert.That(done, Is.EqualTo(10));
    }
}
