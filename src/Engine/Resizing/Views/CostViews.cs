using System.Runtime.InteropServices;
using PdnSeam.Imaging;
using PdnSeam.SeamCarving;
using PdnSeam.SeamCarving.Cpu;

namespace PdnSeam.Resizing.Views;

/// <summary>Pictures of what seams pay. What is protected is at the top of the scale, and what is to go at the bottom.</summary>
internal static class CostViews
{
    public static Raster<Bgra> Energy(SeamImage image, RasterView<byte>? remove, Workers workers)
    {
        var picture = Cells(image, remove, workers);

        // One scale for all photos, so that settings can be compared. The root brings out faint texture.
        Colorize(picture, cell => MathF.Sqrt(CellCost.Own(cell) / (float)CellCost.MaxDistance), workers);
        return picture;
    }

    public static Raster<Bgra> Cost(SeamImage image, RasterView<byte>? remove, Workers workers)
    {
        var picture = Cells(image, remove, workers);
        var layout = new OrientedView<Bgra>(picture, image.Axis);
        var values = Values(picture.Pixels);
        int[] above = new int[image.Width + 2], totals = new int[image.Width + 2];
        above[0] = above[^1] = totals[0] = totals[^1] = CellCost.Unreachable;
        int highest = 1;
        for (int y = 0; y < image.Height; y++, (above, totals) = (totals, above))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            for (int x = 0; x < image.Width; x++)
            {
                ref int value = ref values[(x * layout.ColumnStep) + (y * layout.RowStep)];
                value = totals[x + 1] = CellCost.Total(value, above[x], above[x + 1], above[x + 2]);
                highest = value < CellCost.Unreachable ? Math.Max(highest, value) : highest;
            }
        }

        Colorize(picture, total => (float)total / highest, workers);
        return picture;
    }

    // Until it is coloured, the picture's own memory holds a number for each pixel.
    private static Span<int> Values(Span<Bgra> pixels) => MemoryMarshal.Cast<Bgra, int>(pixels);

    private static Raster<Bgra> Cells(SeamImage image, RasterView<byte>? remove, Workers workers)
    {
        var picture = new Raster<Bgra>(new Size(image.Height, image.Height).With(image.Axis, image.Width));
        var layout = new OrientedView<Bgra>(picture, image.Axis);
        var field = new SeamField(image, new SeamOrder(picture.Size, image.Axis));
        OrientedView<byte>? unwanted = remove is { } marks ? new(marks, image.Axis) : null;
        workers.For(image.Height, image.Width / 2, (top, bottom) =>
        {
            var rowCosts = new RowCosts(field);
            var values = Values(picture.Pixels);
            for (int y = top; y < bottom; y++)
            {
                var cells = rowCosts.Of(y);
                for (int x = 0; x < cells.Length; x++)
                {
                    values[(x * layout.ColumnStep) + (y * layout.RowStep)] = unwanted?[x, y] > 0 ? 0 : cells[x];
                }
            }
        });
        return picture;
    }

    private static void Colorize(Raster<Bgra> picture, Func<int, float> level, Workers workers) =>
        workers.For(picture.Height, picture.Width, (top, bottom) =>
        {
            var pixels = picture.Pixels[(top * picture.Width)..(bottom * picture.Width)];
            var values = Values(pixels);
            for (int i = 0; i < pixels.Length; i++)
            {
                pixels[i] = ColorScale.At(level(values[i]));
            }
        });
}
