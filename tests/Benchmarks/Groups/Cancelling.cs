using System.Diagnostics;

namespace PdnSeam.Benchmarks.Groups;

internal static class Cancelling
{
    // Early moments lie close together, as that is where the short stages of a job are.
    private static readonly double[] Moments = [0.01, 0.03, 0.06, 0.1, 0.2, 0.35, 0.5, 0.7, 0.85, 0.95];

    public static void Run(Bench bench)
    {
        Table.Start(
            "Cancelling",
            $"From the request to the engine's return, cancelling a warm job at {Moments.Length} moments of its course.",
            "Job", "Median", "Worst");
        foreach (var (job, scene) in Typical.Jobs(bench.Corpus))
        {
            var run = job.Prepare(scene, bench.Compute);
            double whole = Clock.Warm(() => run(CancellationToken.None));
            double[] waits = [.. Moments.Select(share => Latency(run, TimeSpan.FromSeconds(share * whole))).Order()];
            var (median, worst) = (waits[waits.Length / 2], waits[^1]);
            Table.Row(job.On(scene), Table.Time(median), Table.Time(worst));
        }
    }

    private static double Latency(Func<CancellationToken, Outcome> run, TimeSpan delay)
    {
        using var source = new CancellationTokenSource();
        long returned = 0;
        var worker = new Thread(() =>
        {
            try
            {
                run(source.Token);
            }
            catch (OperationCanceledException)
            {
                // What was asked for. A job that runs to its end instead keeps the user waiting just the same.
            }

            returned = Stopwatch.GetTimestamp();
        });
        worker.Start();
        Thread.Sleep(delay);
        long asked = Stopwatch.GetTimestamp();
        source.Cancel();
        worker.Join();
        return Math.Max(0, Stopwatch.GetElapsedTime(asked, returned).TotalSeconds);
    }
}
