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
        workers.For(image.Height, image.Width / 8, (top, bottom) => Fill(image, gain, top, bottom));
        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(RasterView<Bgra> image, Raster<byte> gain, int top, int bottom)
    {
        // A histogram is one vector of eight bins. These are the votes of the window's rows, and their sums by column.
        var votes = new Vector128<ushort>[Side * image.Width];
        var columns = new Vector128<ushort>[image.Width + Side];
        for (int y = top - Radius; y < bottom + Radius; y++)
        {
            var slot = votes.AsSpan((y + Side) % Side * image.Width, image.Width);
            bool inside = y >= 0 && y < image.Height;
            Span<Bgra> above = Row(image, y - 1), row = Row(image, y), below = Row(image, y + 1);
            for (int x = 0; x < slot.Length; x++)
            {
                int dx = Colors.Brightness(row[Math.Min(x + 1, row.Length - 1)]) - Colors.Brightness(row[Math.Max(x - 1, 0)]);
                var vote = inside ? Vote(dx, Colors.Brightness(below[x]) - Colors.Brightness(above[x])) : default;
                (columns[x], slot[x]) = (columns[x] + vote - slot[x], vote);
            }

            if (y - Radius >= top)
            {
                Slide(columns, gain.Row(y - Radius));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Slide(Vector128<ushort>[] columns, Span<byte> gain)
    {
        var window = Vector128<ushort>.Zero;
        for (int x = -Radius; x < gain.Length; x++)
        {
            window += columns[x + Radius] - (x > Radius ? columns[x - Radius - 1] : default);
            if (x >= 0)
            {
                var largest = Vector128.Max(window, Vector128.Shuffle(window.AsUInt64(), Vector128.Create(1ul, 0)).AsUInt16());
                largest = Vector128.Max(largest, (largest.AsUInt64() >> 32).AsUInt16());
                largest = Vector128.Max(largest, (largest.AsUInt64() >> 16).AsUInt16());
                gain[x] = (byte)(255 * Guard / (Guard + largest.ToScalar()));
            }
        }
    }

    /// <summary>The gradient's L1 norm, in the bin of its octant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Vote(int dx, int dy)
    {
        int octant = (dx < 0 ? 4 : 0) + (dy < 0 ? 2 : 0) + (Math.Abs(dx) < Math.Abs(dy) ? 1 : 0);
        var bin = Vector128.Equals(Vector128<ushort>.Indices, Vector128.Create((ushort)octant));
        return bin & Vector128.Create((ushort)(Math.Abs(dx) + Math.Abs(dy)));
    }

    private static Span<Bgra> Row(RasterView<Bgra> image, int y) => image.Row(Math.Clamp(y, 0, image.Height - 1));
}
