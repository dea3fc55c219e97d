using System.Runtime.ExceptionServices;

namespace PdnSeam;

/// <summary>One call's CPU threads and its cancellation, through which all algorithms work in parallel.</summary>
internal sealed class Workers
{
    // About a tenth of a millisecond: worth handing to a thread, and short enough to cancel promptly.
    private const int StepsPerRange = 1 << 16;

    private readonly ParallelOptions parallel;

    /// <param name="threads">The most threads to use; 0 means one for each core.</param>
    public Workers(int threads, CancellationToken cancellation)
    {
        if (threads < 0)
        {
            throw new ImpossibleJobException($"The number of threads cannot be {threads}.");
        }

        threads = threads > 0 ? threads : Environment.ProcessorCount;
        parallel = new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
    }

    public int Threads => parallel.MaxDegreeOfParallelism;

    public CancellationToken Cancellation => parallel.CancellationToken;

    /// <summary>The workers for each of so many jobs that run at once.</summary>
    public Workers Share(int jobs) => new(Math.Max(1, Threads / Math.Max(1, jobs)), Cancellation);

    /// <summary>
    /// Calls <paramref name="body"/> with ranges (start, end) that cover 0 to <paramref name="count"/>, in any order.
    /// The ranges do not depend on the number of threads, and a small job runs inline.
    /// </summary>
    /// <param name="stepsPerItem">Roughly the work in one item, such as the pixels in a row.</param>
    public void For(int count, long stepsPerItem, Action<int, int> body)
    {
        int length = (int)Math.Max(1, StepsPerRange / Math.Max(1, stepsPerItem));
        int ranges = (count + length - 1) / length;
        void Run(int range) => body(range * length, Math.Min(count, (range + 1) * length));

        if (ranges <= 1 || Threads == 1)
        {
            for (int range = 0; range < ranges; range++)
            {
                Cancellation.ThrowIfCancellationRequested();
                Run(range);
            }

            return;
        }

        try
        {
            Parallel.For(0, ranges, parallel, Run);
        }
        catch (AggregateException failures)
        {
            // Callers catch the same exceptions, running out of memory above all, for any number of threads.
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
