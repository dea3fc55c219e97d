using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <summary>
/// What draws the eye, after Itti, Koch and Niebur (1998): how much brightness, colour and orientation differ from
/// their surround at several scales, with maps that have one clear peak counting most.
/// </summary>
internal static class Saliency
{
    private const int Centres = 3, NearSurround = 3, FarSurround = 4;

    // Contrast below this is no feature, however much it stands out from an even flatter surround.
    private const float Noise = 0.03f;

    private static readonly Point[] Orientations = [new(1, 0), new(1, 1), new(0, 1), new(-1, 1)];

    /// <param name="opponents">See <see cref="Planes.Opponents"/>.</param>
    /// <returns>Values from 0 to 1, at the same size.</returns>
    public static Raster<float> Of(Raster<float>[] opponents, Workers workers)
    {
        var brightness = Pyramid(opponents[0]);
        Func<Raster<float>[]> EdgesAlong(Point step) => () => Array.ConvertAll(brightness, level => Edges(level, step));
        Func<Raster<float>[]>[] features =
        [
            () => brightness,
            () => Pyramid(opponents[3]),
            () => Pyramid(opponents[1]),
            () => Pyramid(opponents[2]),
            .. Orientations.Select(EdgesAlong),
        ];
        var maps = new Raster<float>[features.Length];
        workers.For(features.Length, int.MaxValue, (i, _) => maps[i] = Contrast(features[i]()));

        Raster<float>[] conspicuities = [maps[..2].Sum(), maps[2..4].Sum(), maps[4..].Sum()];
        return conspicuities.Select(PeakWeighted).Sum().Normalized(Noise).Resized(opponents[0].Size);
    }

    private static Raster<float>[] Pyramid(Raster<float> plane)
    {
        var levels = new Raster<float>[Centres + FarSurround];
        for (int level = 0; level < levels.Length; level++)
        {
            levels[level] = level == 0 ? plane : levels[level - 1].Halved();
        }

        return levels;
    }

    private static Raster<float> Edges(Raster<float> plane, Point step) =>
        Rasters.Generate(plane.Size, (x, y) => Math.Abs(plane.At(x + step.X, y + step.Y) - plane.At(x - step.X, y - step.Y)));

    private static Raster<float> Contrast(Raster<float>[] pyramid) => Planes.Sum(
        from centre in Enumerable.Range(0, Centres)
        from surround in new[] { centre + NearSurround, centre + FarSurround }
        let contrast = pyramid[centre].Zip(pyramid[surround].Resized(pyramid[centre].Size), (a, b) => Math.Abs(a - b))
        select PeakWeighted(contrast.Resized(pyramid[1].Size)));

    /// <summary>Itti's N(·): scales a map by the square of how far its peak stands above its other local maxima.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Raster<float> PeakWeighted(Raster<float> map)
    {
        float peak = map.Max(), others = 0;
        int count = 0;
        for (int y = 1; y < map.Height - 1; y++)
        {
            Span<float> above = map.Row(y - 1), row = map.Row(y), below = map.Row(y + 1);
            for (int x = 1; x < row.Length - 1; x++)
            {
                float value = row[x];
                if (value > peak / 10 && value < peak
                    && value > row[x - 1] && value > row[x + 1] && value > above[x] && value > below[x])
                {
                    (others, count) = (others + (value / peak), count + 1);
                }
            }
        }

        float lead = 1 - (others / Math.Max(count, 1)), scale = lead * lead / (peak + Noise);
        return map.Select(value => value * scale);
    }
}
