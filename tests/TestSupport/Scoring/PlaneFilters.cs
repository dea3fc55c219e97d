using System.Numerics;
using PdnSeam.Imaging;

namespace PdnSeam.TestSupport;

/// <summary>The scorers' own filters, so that a score does not rest on the engine that it judges.</summary>
internal static class PlaneFilters
{
    /// <summary>Central differences, one-sided at the frame.</summary>
    public static Vector2 Gradient(this Raster<float> plane, int x, int y)
    {
        int left = Math.Max(x - 1, 0), right = Math.Min(x + 1, plane.Width - 1);
        int up = Math.Max(y - 1, 0), down = Math.Min(y + 1, plane.Height - 1);
        return new((plane[right, y] - plane[left, y]) / (right - left), (plane[x, down] - plane[x, up]) / (down - up));
    }

    public static float Bilinear(this Raster<float> plane, float x, float y)
    {
        int left = (int)x, right = Math.Min(left + 1, plane.Width - 1), top = (int)y;
        float Along(int row) => float.Lerp(plane[left, row], plane[right, row], x - left);
        return float.Lerp(Along(top), Along(Math.Min(top + 1, plane.Height - 1)), y - top);
    }

    /// <summary>Blurs out to four deviations, reflecting at the frame.</summary>
    public static Raster<float> Gaussian(this Raster<float> plane, int sigma)
    {
        float[] taps = [.. Enumerable.Range(-4 * sigma, (8 * sigma) + 1).Select(i => MathF.Exp(-0.5f * i * i / (sigma * sigma)))];
        float total = taps.Sum();
        Raster<float> Down(Raster<float> source)
        {
            var result = new Raster<float>(source.Size);
            for (int y = 0, last = source.Height - 1; y <= last; y++)
            {
                for (int tap = 0; tap < taps.Length; tap++)
                {
                    int from = Math.Abs(last - Math.Abs(last - Math.Abs(y + tap - (4 * sigma))));
                    AddScaled(result.Row(y), source.Row(Math.Min(from, last)), taps[tap] / total);
                }
            }

            return result;
        }

        return Down(Down(plane).Transposed()).Transposed();
    }

    /// <summary>The morphological closing of a mask of 0 and 1 by a square.</summary>
    public static Raster<byte> Closed(this Raster<byte> mask, int radius)
    {
        Raster<byte> SpreadAndTurn(Raster<byte> source, byte value) => Pictures.Draw(source.Height, source.Width, (y, x) =>
            source.Row(y)[Math.Max(0, x - radius)..Math.Min(source.Width, x + radius + 1)].Contains(value)
                ? value
                : (byte)(1 - value));
        return SpreadAndTurn(SpreadAndTurn(SpreadAndTurn(SpreadAndTurn(mask, 1), 1), 0), 0);
    }

    private static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float weight)
    {
        int x = 0;
        for (; x <= sums.Length - Vector<float>.Count; x += Vector<float>.Count)
        {
            (new Vector<float>(sums[x..]) + (new Vector<float>(values[x..]) * weight)).CopyTo(sums[x..]);
        }

        for (; x < sums.Length; x++)
        {
            sums[x] += values[x] * weight;
        }
    }
}
