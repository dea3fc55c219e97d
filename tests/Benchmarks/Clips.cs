using System.Collections;
using System.CommandLine;
using PdnSeam.Resizing.Mapping;
using PdnSeam.SeamCarving;
using PdnSeam.SeamCarving.Surfaces;

namespace PdnSeam.Benchmarks;

/// <summary>Seams through the frames of a clip at 75% width, beside the simpler ways to carve one.</summary>
internal sealed class Clips(Raster<Bgra>[] frames)
{
    private static readonly ResizeOptions Seams = new() { Method = ResizeMethod.Seams };
    private static readonly Workers Workers = new(0, default);

    private readonly int width = frames[0].Width * 3 / 4;

    public static Command Command()
    {
        var folder = new Argument<DirectoryInfo>("FRAMES") { Description = "A folder of numbered frames." }.AcceptExistingOnly();
        var command = new Command("frames", "Measures flicker, seam cost, time and memory on a clip.") { folder };
        command.SetAction(line =>
        {
            var files = line.GetValue(folder).GetFiles().Select(file => file.FullName).Order(StringComparer.Ordinal);
            new Clips([.. files.Select(Repository.ReadImage)]).Run();
        });
        return command;
    }

    private void Run()
    {
        using var bench = new Bench(new Corpus(null), new());
        var job = ResizeJob.ExactSeams(width: 75);
        double? liblqr = frames.Aggregate((double?)0, (sum, frame) => sum + Peer.Liblqr(job, new("", frame)).Time(bench));
        Table.Start(
            "A clip: time and memory",
            "Planning and applying, against liblqr on the same frames one by one. The long clip plays to and fro. Memory is " +
            "the most that is live on the heap.",
            "Job", "Ours", "CPU time", "liblqr", "Times as long", "Memory");
        foreach (var (options, repeats) in new[] { (Seams, 1), (Seams, 10), (new ResizeOptions(), 1), (new ResizeOptions(), 10) })
        {
            var (time, cpuTime, memory) = Measure(options, repeats * frames.Length);
            double ratio = time / (repeats * liblqr) ?? double.NaN;
            Table.Row(
                $"{(options == Seams ? "seams" : "default")}, {repeats * frames.Length} frames",
                Table.Time(time), Table.Time(cpuTime),
                liblqr is { } theirs ? Table.Time(repeats * theirs) : "not installed", $"{ratio:F1}",
                Table.Megabytes(memory));
        }

        Table.Start(
            "A clip: flicker and seam cost",
            "Flicker is how far a frame's result would differ under the mapping of the frame before, in 8-bit levels. " +
            "Cost is the forward energy of all seams in space and time, without the bias on what moves.",
            "Way", "Flicker", "Seam cost");
        ResizePlan Alone(Raster<Bgra> frame) => new Resizer(frame, Seams).Plan(width, null);
        ResizePlan[] cut = [.. new ClipResizer(new ToAndFro(frames, frames.Length), Seams).Plan(width, null)];
        ResizePlan[] guided = [.. Enumerable.Repeat(Alone(frames[frames.Length / 2]), frames.Length)];
        Table.Row("Graph cut through the frames", $"{Flicker(cut):F2}", $"{Cost(cut):N0}");
        Table.Row("Each frame alone", $"{Flicker(Array.ConvertAll(frames, Alone)):F2}", "");
        Table.Row("Fixed: the middle frame's seams", $"{Flicker(guided):F2}", $"{Cost(guided):N0}");
        Table.Row("Fixed: each seam the best over all frames", "0", $"{Cost((volume, _) => FixedSeam.Find(volume, Workers)):N0}");
    }

    private (double Time, double CpuTime, long Memory) Measure(ResizeOptions options, int length)
    {
        const double SampleEvery = 0.05;
        long before = GC.GetTotalMemory(forceFullCollection: true), most = before;
        double next = 0;
        var sampler = new Watcher(done =>
            (most, next) = done < next ? (most, next) : (Math.Max(most, GC.GetTotalMemory(true)), done + SampleEvery));
        var clip = new ToAndFro(frames, length);
        var start = Environment.CpuUsage.TotalTime;
        double time = Clock.Once(() =>
        {
            foreach (var (plan, frame) in new ClipResizer(clip, options).Plan(width, null, sampler).Zip(clip))
            {
                plan.Apply(frame.Pixels);
            }
        });
        return (time, (Environment.CpuUsage.TotalTime - start).TotalSeconds, most - before);
    }

    private double Flicker(ResizePlan[] plans) => Enumerable.Range(1, frames.Length - 1).Average(t =>
        plans[t].Apply(frames[t]).ToArray().Zip(plans[t - 1].Apply(frames[t]).ToArray())
            .Average(pair => Math.Abs(Colors.Luma(pair.First) - Colors.Luma(pair.Second))));

    private long Cost(ResizePlan[] plans) => Cost((_, i) =>
    [
        .. plans.Select(plan => ((SeamMap)plan.Steps.Single()).Seams).SelectMany(
            seams => seams[i].Columns.Select((x, y) => x - seams.Take(i).Count(earlier => earlier.Columns[y] < x))),
    ]);

    private long Cost(Func<FrameVolume, int, int[]> surfaceOf)
    {
        var images = Array.ConvertAll(frames, frame => new SeamImage(frame, Axis.Width, Energies.Forward, null, null));
        var volume = new FrameVolume(images, Workers);
        long total = 0;
        for (int i = 0; volume.Width > width; i++)
        {
            int[] surface = surfaceOf(volume, i);
            total += volume.CostOf(surface);
            volume.Remove(surface, Workers);
        }

        return total;
    }

    /// <summary>Copies each frame as it is asked for, as a decoder would make it.</summary>
    private sealed class ToAndFro(Raster<Bgra>[] frames, int count) : IReadOnlyCollection<ClipFrame>
    {
        public int Count => count;

        public IEnumerator<ClipFrame> GetEnumerator() => Enumerable.Range(0, count)
            .Select(t => t / frames.Length % 2 == 0 ? frames[t % frames.Length] : frames[^(1 + (t % frames.Length))])
            .Select(frame => new ClipFrame(frame.View.Clone()))
            .GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
