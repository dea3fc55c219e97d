using System.Runtime.CompilerServices;

namespace PdnSeam.Imaging;

/// <summary>Small copies for analysis. They average a few samples a pixel, so their cost does not grow with the photo.</summary>
internal static class Thumbnails
{
    private const int MostSamples = 3;

    public static Raster<Bgra> Of(RasterView<Bgra> image, int side, Workers workers)
    {
        var thumbnail = new Raster<Bgra>(Fit(image.Size, side));
        int samples = Math.Min(MostSamples, (Math.Max(image.Width, image.Height) + side - 1) / side);
        int[] columns = Spread(thumbnail.Width * samples, image.Width), rows = Spread(thumbnail.Height * samples, image.Height);
        workers.For(thumbnail.Height, 4 * samples * columns.Length, (top, bottom) =>
        {
            for (int y = top; y < bottom; y++)
            {
                AverageRow(image, rows.AsSpan(y * samples, samples), columns, thumbnail.Row(y));
            }
        });
        return thumbnail;
    }

    /// <summary>The mask's marks at the centres of a thumbnail's pixels.</summary>
    public static Raster<byte> OfMask(RasterView<byte> mask, Size size)
    {
        int[] columns = Spread(size.Width, mask.Width), rows = Spread(size.Height, mask.Height);
        return Rasters.Generate(size, (x, y) => mask.Row(rows[y])[columns[x]]);
    }

    /// <summary>The pixel at the centre of one of some equal cells that cover a length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Centre(int cell, int cells, int length) => (int)(((2L * cell) + 1) * length / (2L * cells));

    /// <summary>The size in proportion whose longer side is at most <paramref name="side"/>.</summary>
    private static Size Fit(Size size, int side)
    {
        long longer = Math.Max(Math.Max(size.Width, size.Height), side);
        int Scaled(int length) => (int)Math.Max(1, (((long)length * side) + (longer / 2)) / longer);
        return new(Scaled(size.Width), Scaled(size.Height));
    }

    private static int[] Spread(int count, int length) => [.. Enumerable.Range(0, count).Select(i => Centre(i, count, length))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AverageRow(RasterView<Bgra> image, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, Span<Bgra> averages)
    {
        var pixels = image.Memory.Span;
        for (int x = 0; x < averages.Length; x++)
        {
            uint blue = 0, green = 0, red = 0, alpha = 0;
            foreach (int row in rows)
            {
                foreach (int column in columns.Slice(x * rows.Length, rows.Length))
                {
                    var pixel = pixels[(row * image.Stride) + column];
                    uint weight = pixel.A;
                    (blue, green, red) = (blue + (pixel.B * weight), green + (pixel.G * weight), red + (pixel.R * weight));
                    alpha += weight;
                }
            }

            byte opacity = (byte)(alpha / (uint)(rows.Length * rows.Length));
            averages[x] = alpha == 0 ? default : new((byte)(blue / alpha), (byte)(green / alpha), (byte)(red / alpha), opacity);
        }
    }
}
