using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <summary>
/// The divisor of the HoG energy, as a factor: for each pixel, one over the largest bin in a histogram of the gradient
/// directions round it. It is worked out once, and travels with the pixel while seams are removed.
/// </summary>
internal static class HogGain
{
    private const int Radius = 5, Side = (2 * Radius) + 1;

    // Added to the largest bin, which is zero in a flat area: what a slope of four levels would put there.
    private const int Guard = 4 * Side * Side;

    public static Raster<byte> Of(RasterView<Bgra> image, Workers workers)
    {
        var gain = new Raster<byte>(image.Size);
        gain.Pixels.Fill(byte.MaxValue);

        // A sum holds four bins of 16 bits, so gradients that point left and those that point right take a scan each.
        foreach (bool leftward in (ReadOnlySpan<bool>)[false, true])
        {
            void Load(int y, Span<ulong> row) => Vote(image, y, leftward, row);
            BoxSums.Scan(image.Size, Side, Radius, Load, (y, row) => Lower(gain.Row(y), row), workers);
        }

        return gain;
    }

    /// <summary>Each gradient's L1 norm, in the bin of its octant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Vote(RasterView<Bgra> image, int y, bool leftward, Span<ulong> votes)
    {
        Span<Bgra> above = Row(image, y - 1), row = Row(image, y), below = Row(image, y + 1);
        for (int x = 0; x < votes.Length; x++)
        {
            int dx = Colors.Brightness(row[Math.Min(x + 1, row.Length - 1)]) - Colors.Brightness(row[Math.Max(x - 1, 0)]);
            int dy = Colors.Brightness(below[x]) - Colors.Brightness(above[x]);
            int bin = (dy < 0 ? 2 : 0) + (Math.Abs(dx) < Math.Abs(dy) ? 1 : 0);
            votes[x] = (ulong)((Math.Abs(dx) + Math.Abs(dy)) * (dx < 0 == leftward ? 1 : 0)) << (16 * bin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Lower(Span<byte> gain, ReadOnlySpan<ulong> histograms)
    {
        for (int x = 0; x < gain.Length; x++)
        {
            var bins = Vector128.CreateScalar(histograms[x]);
            var largest = Vector128.Max(bins.AsUInt16(), (bins >> 32).AsUInt16());
            largest = Vector128.Max(largest, (largest.AsUInt64() >> 16).AsUInt16());
            gain[x] = (byte)Math.Min(gain[x], 255 * Guard / (Guard + largest.ToScalar()));
        }
    }

    private static Span<Bgra> Row(RasterView<Bgra> image, int y) => image.Row(Math.Clamp(y, 0, image.Height - 1));
}
