namespace PdnSeam.Benchmarks.Groups;

internal static class ResizeSpeed
{
    public static void Run(Bench bench)
    {
        Scene small = bench.Corpus.TwoMegapixels, large = bench.Corpus.TwelveMegapixels;
        Peer.StartTable("Resizing against the peers");
        foreach (int percent in new[] { 75, 125 })
        {
            Race(ResizeJob.ExactSeams(width: percent), small, Peer.Liblqr);
            Race(ResizeJob.ExactSeams(height: percent), small, Peer.Liblqr);
            Race(ResizeJob.ExactSeams(width: percent), large, Peer.Liblqr);
            Race(ResizeJob.ExactSeams(height: percent), large, Peer.Liblqr);
            Race(ResizeJob.Default(width: percent), large, Peer.Liblqr);
        }

        Race(ResizeJob.QuickSeams(width: 75), large, Peer.GmicSeamcarve);

        Table.Start(
            "What precision auto gives up",
            "The total cost of the seams that are removed.",
            "Job", "Auto", "Exact", "Excess");
        foreach (var (width, height) in new[] { (75, 100), (100, 75) })
        {
            var job = ResizeJob.QuickSeams(width, height);
            long quick = CostOf(job), exact = CostOf(ResizeJob.ExactSeams(width, height));
            double excess = 100.0 * (quick - exact) / exact;
            Table.Row(job.On(large), $"{quick:N0}", $"{exact:N0}", $"{excess:F1}%");
        }

        long CostOf(Job job) => job.Prepare(large, bench.Compute)(CancellationToken.None).SeamCost;

        void Race(ResizeJob job, Scene scene, Func<ResizeJob, Scene, Peer> peer) =>
            Peer.Race(bench, job.On(scene), bench.Time(job, scene), peer(job, scene));
    }
}
