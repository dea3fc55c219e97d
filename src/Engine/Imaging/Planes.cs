using System.Runtime.CompilerServices;

namespace PdnSeam.Imaging;

/// <summary>
/// Filters for thumbnails of floats. They use scalar arithmetic in a fixed order, which gives the same bits on every
/// CPU. Beyond an edge, the edge repeats.
/// </summary>
internal static class Planes
{
    /// <summary>Brightness, the two colour opponencies and alpha, each spanning about 1. Clear pixels count as black.</summary>
    public static Raster<float>[] Opponents(Raster<Bgra> image)
    {
        var visible = image.Select(Colors.Premultiply);
        return
        [
            visible.Select(pixel => Colors.Luma(pixel) / 255f),
            visible.Select(pixel => (pixel.R - pixel.G) / 255f),
            visible.Select(pixel => (pixel.B - ((pixel.R + pixel.G) / 2f)) / 255f),
            visible.Select(pixel => pixel.A / 255f),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float At(this Raster<float> plane, int x, int y) =>
        plane.Pixels[(Math.Min(Math.Max(y, 0), plane.Height - 1) * plane.Width) + Math.Min(Math.Max(x, 0), plane.Width - 1)];

    /// <summary>Interpolates linearly between pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Between(this Raster<float> plane, float x, float y)
    {
        int left = (int)MathF.Floor(x), top = (int)MathF.Floor(y);
        float Along(int row) => plane.At(left, row) + ((x - left) * (plane.At(left + 1, row) - plane.At(left, row)));
        return Along(top) + ((y - top) * (Along(top + 1) - Along(top)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Max(this Raster<float> plane)
    {
        float max = 0;
        foreach (float value in plane.Pixels)
        {
            max = value > max ? value : max;
        }

        return max;
    }

    public static Raster<float> Sum(this IEnumerable<Raster<float>> planes) =>
        planes.Aggregate((sum, plane) => sum.Zip(plane, (a, b) => a + b));

    /// <summary>Scales the peak to nearly 1, unless it is no more than <paramref name="noise"/>.</summary>
    public static Raster<float> Normalized(this Raster<float> plane, float noise)
    {
        float scale = 1 / (plane.Max() + noise);
        return plane.Select(value => value * scale);
    }

    /// <summary>Smooths with a tent that reaches <paramref name="radius"/> pixels to each side.</summary>
    public static Raster<float> Blurred(this Raster<float> plane, int radius) => plane.Resized(plane.Size, radius + 1);

    public static Raster<float> Halved(this Raster<float> plane) =>
        plane.Resized(new((plane.Width + 1) / 2, (plane.Height + 1) / 2));

    /// <summary>Resamples with a tent, which is linear interpolation when enlarging.</summary>
    public static Raster<float> Resized(this Raster<float> plane, Size size, float reach = 1) =>
        ResizedAndTransposed(ResizedAndTransposed(plane, size.Height, reach), size.Width, reach);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Raster<float> ResizedAndTransposed(Raster<float> plane, int rows, float reach)
    {
        var result = new Raster<float>(rows, plane.Width);
        float[] sums = new float[plane.Width];
        float ratio = (float)plane.Height / rows, radius = reach * Math.Max(1, ratio);
        for (int y = 0; y < rows; y++)
        {
            Array.Clear(sums);
            float centre = ((y + 0.5f) * ratio) - 0.5f, total = 0;
            for (int source = (int)MathF.Floor(centre - radius) + 1; source < centre + radius; source++)
            {
                float weight = radius - Math.Abs(source - centre);
                var row = plane.Row(Math.Clamp(source, 0, plane.Height - 1))[..sums.Length];
                total += weight;
                for (int x = 0; x < sums.Length; x++)
                {
                    sums[x] += weight * row[x];
                }
            }

            var turned = result.Pixels;
            for (int x = 0; x < sums.Length; x++)
            {
                turned[(x * rows) + y] = sums[x] / total;
            }
        }

        return result;
    }
}
