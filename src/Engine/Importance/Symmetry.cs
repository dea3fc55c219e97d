using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <summary>Finds the upright line, near the middle, about which a picture mirrors itself.</summary>
internal static class Symmetry
{
    private const float LeastCorrelation = 0.33f;

    // As a share of the width: how far from the middle the line is sought.
    private const float Reach = 0.12f;

    /// <returns>The line's place as a share of the width, or null if there is none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float? MirrorLine(Raster<float> luma)
    {
        // Upright edges, as they stand out from their row. Their signs are dropped, as light from one side changes them.
        var smooth = luma.Blurred(1);
        var edges = Rasters.Generate(luma.Size, (x, y) => Math.Abs(smooth.At(x + 1, y) - smooth.At(x - 1, y)))
            .Select(slope => slope / (slope + 0.05f)).Blurred(1);
        var peaks = edges.Zip(edges.Resized(new(Math.Max(1, luma.Width / 24), luma.Height)).Resized(luma.Size), (a, b) => a - b);
        int last = luma.Width - 1, reach = (int)(2 * Reach * luma.Width);
        (float Correlation, float? Line) best = (LeastCorrelation, null);
        for (int sum = last - reach; sum <= last + reach; sum++)
        {
            float product = 0, energy = 1e-3f;
            for (int y = 0; y < peaks.Height; y++)
            {
                var row = peaks.Row(y);
                for (int x = Math.Max(0, sum - last); x < sum - x; x++)
                {
                    product += 2 * row[x] * row[sum - x];
                    energy += (row[x] * row[x]) + (row[sum - x] * row[sum - x]);
                }
            }

            best = product / energy > best.Correlation ? (product / energy, (sum + 1f) / (2 * luma.Width)) : best;
        }

        return best.Line;
    }
}
