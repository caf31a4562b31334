using System.Runtime.ExceptionServices;

namespace Slotflow.Foundation.Concurrency;

/// <summary>
/// Works through numbered jobs on the caller's thread and on helpers from the pool. Helpers stay and spin between the phases of
/// a step, so nothing is started or allocated for each, and they go back to the pool when the run pauses, so nothing leaks.
/// </summary>
/// <remarks>
/// Each thread starts on its own run of the jobs, and only then helps with the others'. So phases over the same segments find
/// them in the same processor's cache.
/// </remarks>
internal sealed class ThreadTeam(int threads) : IThreadPoolWorkItem
{
    /// <summary>About a millisecond.</summary>
    private const int IdleSpins = 10_000;

    /// <summary>What different threads write lies this many longs apart, so that they share no cache line.</summary>
    private const int Spacing = 16;

    /// <summary>For each thread, the jobs not yet taken: the first in the low half, and the end in the high one.</summary>
    private readonly long[] runs = new long[(threads + 1) * Spacing];

    /// <summary>For each thread but the caller's, 1 if a helper has that place.</summary>
    private readonly int[] places = new int[threads];
    private Action<int> job = _ => { };
    private ExceptionDispatchInfo? failure;
    private int helpers;

    private ref long Unfinished => ref runs[threads * Spacing];

    public void Run(int count, Action<int> work)
    {
        if (threads == 1 || count <= 1)
        {
            for (int i = 0; i < count; i++)
            {
                work(i);
            }

            return;
        }

        (job, Unfinished) = (work, count);
        for (int thread = threads - 1; thread >= 0; thread--)
        {
            Volatile.Write(ref runs[thread * Spacing], Start(thread) + (Start(thread + 1) << 32));
        }

        while (Volatile.Read(ref helpers) < Math.Min(threads, count) - 1)
        {
            Interlocked.Increment(ref helpers);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        Work(0);
        for (SpinWait spinner = default; Volatile.Read(ref Unfinished) > 0;)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        Interlocked.Exchange(ref failure, null)?.Throw();

        long Start(int thread) => ((long)count * thread + threads - 1) / threads;
    }

    void IThreadPoolWorkItem.Execute()
    {
        int place = 1;
        while (Interlocked.Exchange(ref places[place], 1) == 1)
        {
            place = place % (threads - 1) + 1;
        }

        for (int idle = 0; idle < IdleSpins; idle = Work(place) ? 0 : idle + 1)
        {
            Thread.SpinWait(2);
        }

        Volatile.Write(ref places[place], 0);
        Interlocked.Decrement(ref helpers);
    }

    /// <returns>Whether there was anything to do.</returns>
    private bool Work(int place)
    {
        int done = 0;
        for (int turn = 0; turn < threads; turn++)
        {
            for (; TryTake(ref runs[(place + turn) % threads * Spacing], isOwn: turn == 0, out int index); done++)
            {
                try
                {
                    job(index);
                }
                catch (Exception thrown)
                {
                    failure = ExceptionDispatchInfo.Capture(thrown);
                }
            }
        }

        if (done > 0)
        {
            Interlocked.Add(ref Unfinished, -done);
        }

        return done > 0;
    }

    /// <summary>A thread takes its own jobs from the front, and another's from the back.</summary>
    private static bool TryTake(ref long run, bool isOwn, out int index)
    {
        for (long left; (int)(left = Volatile.Read(ref run)) < (int)(left >> 32);)
        {
            if (Interlocked.CompareExchange(ref run, isOwn ? left + 1 : left - (1L << 32), left) == left)
            {
                index = isOwn ? (int)left : (int)(left >> 32) - 1;
                return true;
            }
        }

        index = 0;
        return false;
    }
}
