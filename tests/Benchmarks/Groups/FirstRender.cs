namespace PdnSeam.Benchmarks.Groups;

internal static class FirstRender
{
    public static void Run(Bench bench)
    {
        Table.Start(
            "The first render",
            "The first run in a fresh process with the JIT's default settings, against the best later run in that process.",
            "Job", "First", "Warm", "Difference");
        foreach (var (job, scene) in Typical.Jobs(bench.Corpus))
        {
            var (first, warm, _) = FreshProcess.Measure(bench, job, scene, rehearse: false);
            Table.Row(job.On(scene), Table.Time(first), Table.Time(warm), Table.Time(first - warm));
        }
    }
}
