namespace PdnSeam.Benchmarks.Groups;

internal static class OtherMethods
{
    public static void Run(Bench bench)
    {
        Table.Start(
            "Cut-out, fisheye and crop",
            "At 12 MP, planning and applying from nothing, and then for a size nearby. Two squares of 600 pixels are protected " +
            "for the cut-out; the others find their subjects.",
            "Job", "From nothing", "A slider move");
        var photo = bench.Corpus.TwelveMegapixels.Photo;
        var marks = Pictures.Mask(photo.Width, photo.Height, new(300, 1700, 600, 600), new(3400, 1200, 600, 600));
        foreach (var method in new[] { ResizeMethod.Cutout, ResizeMethod.Fisheye, ResizeMethod.Crop })
        {
            foreach (var size in new Size[] { new(photo.Width * 3 / 5, photo.Height), new(600, 600) })
            {
                Resizer resizer = null;
                int width = size.Width;
                void Move() => resizer.Plan(width--, size.Height).Apply(photo);
                double fresh = Clock.Warm(() =>
                {
                    var options = new ResizeOptions { Method = method, Compute = bench.Compute };
                    resizer = new(photo, options, method == ResizeMethod.Cutout ? marks.View : null);
                    Move();
                });
                Table.Row($"{method}, to {size.Width}x{size.Height}", Table.Time(fresh), Table.Time(Clock.Best(Move)));
            }
        }
    }
}
