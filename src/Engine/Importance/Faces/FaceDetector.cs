using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <summary>Finds upright, frontal faces.</summary>
internal static class FaceDetector
{
    // A face passes at several neighbouring places and scales; a chance pattern seldom does.
    private const int LeastHits = 4;

    /// <summary>The boxes of the faces in a thumbnail, as tight as the cascade draws them.</summary>
    public static IReadOnlyList<Rectangle> Find(Raster<Bgra> thumbnail, Workers workers)
    {
        var luma = new SummedLuma(thumbnail);
        int shorterSide = Math.Min(thumbnail.Width, thumbnail.Height);
        List<int> scales = [];
        for (int scale = SummedLuma.Unit; scale * Cascade.Window <= shorterSide * SummedLuma.Unit; scale += scale / 10)
        {
            scales.Add(scale);
        }

        var hits = new List<Rectangle>[scales.Count];
        workers.For(scales.Count, thumbnail.Pixels.Length, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                hits[i] = Hits(luma, scales[i]);
            }
        });

        List<Rectangle> all = [];
        Array.ForEach(hits, all.AddRange);
        return Merge(all);
    }

    private static List<Rectangle> Hits(SummedLuma luma, int scale)
    {
        int Full(int reduced) => ((reduced * scale) + (SummedLuma.Unit / 2)) / SummedLuma.Unit;

        // Coarse scales have so few windows that all of them can be tried.
        List<Rectangle> hits = [];
        foreach (var corner in new WindowScanner(luma, scale).Scan(step: scale < 2 * SummedLuma.Unit ? 2 : 1))
        {
            hits.Add(new(Full(corner.X), Full(corner.Y), Full(Cascade.Window), Full(Cascade.Window)));
        }

        return hits;
    }

    /// <summary>The mean box of each large enough cluster of like boxes.</summary>
    private static List<Rectangle> Merge(List<Rectangle> hits)
    {
        List<Rectangle> faces = [];
        while (hits.Count > 0)
        {
            List<Rectangle> cluster = [hits[0]];
            hits.RemoveAt(0);
            int x = 0, y = 0, side = 0;
            for (int i = 0; i < cluster.Count; i++)
            {
                var member = cluster[i];
                (x, y, side) = (x + member.X, y + member.Y, side + member.Width);
                cluster.AddRange(hits.FindAll(hit => Alike(hit, member)));
                hits.RemoveAll(hit => Alike(hit, member));
            }

            if (cluster.Count >= LeastHits)
            {
                faces.Add(new(x / cluster.Count, y / cluster.Count, side / cluster.Count, side / cluster.Count));
            }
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
