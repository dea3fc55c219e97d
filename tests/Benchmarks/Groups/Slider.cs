using PdnSeam.Resizing.MultiSize;

namespace PdnSeam.Benchmarks.Groups;

internal static class Slider
{
    public static void Run(Bench bench)
    {
        var scene = bench.Corpus.TwelveMegapixels;
        var canvas = new Raster<Bgra>(scene.Photo.Size * 2);
        canvas.Pixels.Fill(Pictures.Grey(1));
        double copy = MedianOfNine(_ => scene.Photo.View.CopyTo(canvas.View.Crop(new(Point.Empty, scene.Photo.Size))));
        Table.Start(
            "A slider move",
            "After a plan for the size named, the median time to plan and apply nine new sizes short of it, into a buffer that " +
            $"exists. The median plain copy of the image takes {Table.Time(copy)}.",
            "Planned", "A move", "In plain copies");
        foreach (var (width, height) in new[] { (70, 100), (100, 70), (130, 100), (100, 130) })
        {
            Row(ResizeJob.QuickSeams(width, height));
            Row(ResizeJob.Default(width, height));
        }

        Table.Start("Consistent maps", "The time to build a multi-size image for both axes, warm.", "Size", "Time");
        var photo = Corpus.Scale(bench.Corpus.TwoMegapixels.Photo, new(500, 400));
        double time = Clock.Warm(() => MultiSizeImage.Build(photo, MultiSizeAxes.Both, bench.Compute));
        Table.Row("500x400", Table.Time(time));

        void Row(ResizeJob job)
        {
            var resizer = new Resizer(scene.Photo, job.Options with { Compute = bench.Compute });
            Size farthest = job.SizeFor(scene), way = scene.Photo.Size - farthest;
            void MoveTo(Size size) =>
                resizer.Plan(size.Width, size.Height).ApplyInto(scene.Photo, canvas.View.Crop(new(Point.Empty, size)));

            MoveTo(farthest);
            double move = MedianOfNine(tenths => MoveTo(farthest + (way * tenths / 10)));
            Table.Row(job.On(scene), Table.Time(move), $"{move / copy:F1}");
        }
    }

    private static double MedianOfNine(Action<int> work) =>
        Enumerable.Range(1, 9).Select(turn => Clock.Once(() => work(turn))).Order().ElementAt(4);
}
