using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <param name="Hits">How many windows passed. A face passes at several places and scales; a chance pattern seldom does.</param>
internal readonly record struct Face(Rectangle Box, int Hits);

/// <summary>Finds the upright faces that one cascade knows.</summary>
internal static class FaceDetector
{
    /// <summary>The boxes of the faces in a thumbnail, as tight as the cascade draws them.</summary>
    public static List<Face> Find(Cascade cascade, Raster<Bgra> thumbnail, Workers workers)
    {
        var luma = new SummedLuma(thumbnail);
        bool Fits(Size size) => size.Width >= cascade.Window.Width && size.Height >= cascade.Window.Height;
        List<int> scales = [];
        for (int scale = SummedLuma.Unit; Fits(luma.SizeAt(scale)); scale += scale / 10)
        {
            scales.Add(scale);
        }

        var hits = new List<Rectangle>[scales.Count];
        workers.For(scales.Count, thumbnail.Pixels.Length, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                hits[i] = Hits(cascade, luma, scales[i]);
            }
        });

        List<Rectangle> all = [];
        Array.ForEach(hits, all.AddRange);
        return Merge(all);
    }

    private static List<Rectangle> Hits(Cascade cascade, SummedLuma luma, int scale)
    {
        int Full(int reduced) => ((reduced * scale) + (SummedLuma.Unit / 2)) / SummedLuma.Unit;

        // Coarse scales have so few windows that all of them can be tried.
        List<Rectangle> hits = [];
        foreach (var corner in new WindowScanner(cascade, luma, scale).Scan(step: scale < 2 * SummedLuma.Unit ? 2 : 1))
        {
            hits.Add(new(Full(corner.X), Full(corner.Y), Full(cascade.Window.Width), Full(cascade.Window.Height)));
        }

        return hits;
    }

    /// <summary>The mean box of each cluster of like boxes.</summary>
    private static List<Face> Merge(List<Rectangle> hits)
    {
        List<Face> faces = [];
        while (hits.Count > 0)
        {
            List<Rectangle> cluster = [hits[0]];
            hits.RemoveAt(0);
            int x = 0, y = 0, width = 0, height = 0;
            for (int i = 0; i < cluster.Count; i++)
            {
                var member = cluster[i];
                (x, y, width, height) = (x + member.X, y + member.Y, width + member.Width, height + member.Height);
                cluster.AddRange(hits.FindAll(hit => Alike(hit, member)));
                hits.RemoveAll(hit => Alike(hit, member));
            }

            int count = cluster.Count;
            faces.Add(new(new(x / count, y / count, width / count, height / count), count));
        }

        return faces;
    }

    private static bool Alike(Rectangle a, Rectangle b)
    {
        int slack = Math.Min(a.Width, b.Width) / 5;
        return Math.Abs(a.Left - b.Left) <= slack && Math.Abs(a.Top - b.Top) <= slack
            && Math.Abs(a.Right - b.Right) <= slack && Math.Abs(a.Bottom - b.Bottom) <= slack;
    }
}
