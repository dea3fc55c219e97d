namespace PdnSeam.Benchmarks.Groups;

internal static class Scaling
{
    public static void Run(Bench bench)
    {
        Table.Start(
            "Scaling",
            "The 12 MP photo, resampled, in a fresh process each time: the warm time, the peak memory beyond input and output, " +
            "and their growth from the row above.",
            "Job", "Time", "Growth", "Peak", "Growth");
        var photo = bench.Corpus.TwelveMegapixels.Photo;
        Scene[] scenes = [.. new[] { 1, 10, 100 }.Select(Resampled)];
        Rows(ResizeJob.Default(width: 75), scenes);
        Rows(ResizeJob.Default(height: 125), scenes);
        Rows(FillJob.Default, scenes.Select(scene => Corpus.WithSquareHole(scene, scene.Photo.Height / 10)));
        Rows(FillJob.Default, scenes[1..].Select(scene => Corpus.WithSquareHole(scene, 300)));

        Scene Resampled(int megapixels)
        {
            float scale = MathF.Sqrt(megapixels * 1e6f / photo.Width / photo.Height);
            return new($"{megapixels} MP", Corpus.Scale(photo, Size.Round(photo.Size * scale)));
        }

        void Rows(Job job, IEnumerable<Scene> growing)
        {
            Footprint last = null;
            foreach (var scene in growing)
            {
                var now = FreshProcess.Measure(bench, job, scene, rehearse: true);
                Table.Row(
                    job.On(scene),
                    Table.Time(now.Warm), $"{now.Warm / last?.Warm:F1}",
                    Table.Megabytes(now.PeakBytes), $"{(double)now.PeakBytes / last?.PeakBytes:F1}");
                last = now;
            }
        }
    }
}
