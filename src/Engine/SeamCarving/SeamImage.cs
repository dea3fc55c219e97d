using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Resizing;

namespace PdnSeam.SeamCarving;

/// <summary>Everything that a seam's cost depends on, turned so that seams run from top to bottom.</summary>
/// <param name="bias">A cost that travels with each pixel: marks, faces and saliency. See <see cref="CellCost.Wall"/>.</param>
/// <param name="gain">For the HoG energy, the factor on each pixel's e1, in 64ths.</param>
internal sealed class SeamImage(RasterView<Bgra> pixels, Axis axis, Energies energy, Raster<byte>? bias, Raster<byte>? gain)
{
    public Axis Axis => axis;

    public OrientedView<Bgra> Pixels { get; } = new(pixels, axis);

    public OrientedView<byte>? Bias { get; } = bias is null ? null : new(bias, axis);

    public OrientedView<byte>? Gain { get; } = gain is null ? null : new(gain, axis);

    /// <summary>The gradient energies to add up. Saliency is part of the bias.</summary>
    public Energies Energy { get; } = energy == Energies.Saliency ? Energies.Forward : energy & ~Energies.Saliency;

    public int Width => Pixels.Width;

    public int Height => Pixels.Height;

    /// <summary>Fetches the premultiplied colours at some columns of a row, expecting the next row to follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadColors(int y, ReadOnlySpan<ushort> columns, Span<uint> colors)
    {
        const int PixelsPerLine = Lanes.CacheLine / sizeof(uint);
        var row = Pixels.Span[(y * Pixels.RowStep)..];
        int step = Pixels.ColumnStep;

        // Either a few lines of a row further down, or, in a transposed image, a share of the lines that come next.
        int ahead = step == 1 ? 3 * Pixels.RowStep : PixelsPerLine;
        for (int i = step == 1 ? 0 : y % PixelsPerLine; i < columns.Length; i += PixelsPerLine)
        {
            Lanes.Prefetch(row, (columns[i] * step) + ahead);
        }

        for (int i = 0; i < columns.Length; i++)
        {
            colors[i] = Colors.PremultipliedBits(row[columns[i] * step]);
        }
    }
}
