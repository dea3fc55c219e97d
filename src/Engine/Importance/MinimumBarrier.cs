using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <summary>
/// The minimum barrier distance, by the raster scans of Zhang et al. 2015: for each pixel, the least range of values
/// along any path from the frame. Sky, water and ground reach the frame; a subject, flat inside or not, is enclosed.
/// </summary>
internal static class MinimumBarrier
{
    private const int Scans = 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Raster<float> Distance(Raster<float> plane)
    {
        int width = plane.Width, height = plane.Height;
        var inside = new Rectangle(1, 1, width - 2, height - 2);
        var barriers = Rasters.Generate(plane.Size, (x, y) => inside.Contains(x, y) ? float.MaxValue : 0);
        Span<float> values = plane.Pixels, barrier = barriers.Pixels, highest = values.ToArray(), lowest = values.ToArray();
        for (int scan = 0; scan < Scans; scan++)
        {
            int step = scan % 2 == 0 ? 1 : -1;
            for (int n = width; n < values.Length - width; n++)
            {
                int i = step > 0 ? n : values.Length - 1 - n;
                foreach (int from in (ReadOnlySpan<int>)[i - step, i - (step * width)])
                {
                    float high = highest[from] > values[i] ? highest[from] : values[i];
                    float low = lowest[from] < values[i] ? lowest[from] : values[i];
                    if (high - low < barrier[i])
                    {
                        (barrier[i], highest[i], lowest[i]) = (high - low, high, low);
                    }
                }
            }
        }

        return barriers;
    }
}
