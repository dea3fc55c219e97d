using PdnSeam.Compute.Choice;
using PdnSeam.Compute.Gpu;

namespace PdnSeam.Benchmarks.Groups;

/// <summary>Counts what jobs ask of a GPU. Any OpenCL driver will do, even one for CPUs.</summary>
internal static class GpuWork
{
    public static void Run(Bench bench)
    {
        if (!OpenCLDriver.IsInstalled)
        {
            Console.WriteLine($"\n{OpenCLDriver.Missing}");
            return;
        }

        using var gpu = new GpuDevice(new(OpenCLDriver.Start(), memoryLimit: long.MaxValue));
        Table.Start(
            "What a job asks of a GPU",
            $"Counted on {gpu.Name}. The counts do not depend on the device.",
            "Job", "Launches", "Waits", "Up", "Down", "Same bytes");
        foreach (var (job, scene) in Jobs(bench.Corpus))
        {
            var expected = job.Prepare(scene, new() { Device = DeviceChoice.Cpu })(CancellationToken.None);
            var before = gpu.Counts;
            var actual = job.Prepare(scene, new() { Chooser = new OnlyDevice(gpu) })(CancellationToken.None);
            var (launches, waits, up, down) = gpu.Counts - before;
            string same = actual.Image.Pixels.SequenceEqual(expected.Image.Pixels) ? "yes" : "**no**";
            Table.Row(job.On(scene), $"{launches:N0}", $"{waits:N0}", Table.Megabytes(up), Table.Megabytes(down), same);
        }
    }

    private static (Job Job, Scene Scene)[] Jobs(Corpus corpus) =>
    [
        (FillJob.Default, corpus.WithHole(1000)),
        (FillJob.Default, WithSpecks(corpus.TwelveMegapixels)),
        (ResizeJob.Default(height: 75), corpus.TwelveMegapixels),
        (ResizeJob.Default(width: 50), corpus.TwelveMegapixels),
        (ResizeJob.QuickSeams(height: 75), corpus.TwelveMegapixels),
        (ResizeJob.QuickSeams(width: 50), corpus.TwelveMegapixels),
        (ResizeJob.ExactSeams(width: 75), corpus.TwelveMegapixels),
    ];

    private static Scene WithSpecks(Scene scene)
    {
        var (width, height) = (scene.Photo.Width, scene.Photo.Height);
        var specks = Enumerable.Range(0, 100)
            .Select(i => new Rectangle(width * (1 + (i % 10)) / 11, height * (1 + (i / 10)) / 11, 8, 8));
        return new($"{scene.Name}, 100 specks", scene.Photo, Pictures.Mask(width, height, [.. specks]));
    }
}
