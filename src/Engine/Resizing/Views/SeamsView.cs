using PdnSeam.Imaging;
using PdnSeam.Resizing.Mapping;

namespace PdnSeam.Resizing.Views;

/// <summary>Draws a plan on its guide: seams in colour, from the first in violet to the last in white.</summary>
internal static class SeamsView
{
    // The start of the scale is too near black to tell from a shadow.
    private const float FirstLevel = 0.25f;

    public static Raster<Bgra> Draw(RasterView<Bgra> guide, PlanStep[] steps, Workers workers)
    {
        var picture = guide.Clone();

        // Which of the guide's pixels each pixel of the current stage came from.
        var origins = new Raster<int>(guide.Size);
        workers.For(origins.Pixels.Length, 1, (first, end) =>
        {
            for (int i = first; i < end; i++)
            {
                origins.Pixels[i] = i;
            }
        });

        int total = steps.OfType<SeamMap>().Sum(map => map.Seams.Count), drawn = 0;
        foreach (var step in steps)
        {
            if (step is SeamMap seams)
            {
                var lines = new OrientedView<int>(origins, seams.Axis);
                foreach (var seam in seams.Seams)
                {
                    workers.Cancellation.ThrowIfCancellationRequested();
                    Paint(picture, lines, seam.Columns, ColorScale.At(FirstLevel + ((1 - FirstLevel) * drawn++ / total)));
                }
            }
            else if (step is LineMap map)
            {
                DarkenChanged(picture, guide, new(origins, map.Axis), map, workers);
            }

            origins = step == steps[^1] ? origins : step.Carry<int>(origins, workers);
        }

        return picture;
    }

    private static void Paint(Raster<Bgra> picture, OrientedView<int> origins, ushort[] columns, Bgra color)
    {
        for (int y = 0; y < columns.Length; y++)
        {
            picture.Pixels[origins[columns[y], y]] = color;
        }
    }

    /// <summary>Darkens the columns or rows that a resampling drops or repeats: solid for a crop, hatched for a warp.</summary>
    private static void DarkenChanged(
        Raster<Bgra> picture, RasterView<Bgra> guide, OrientedView<int> origins, LineMap map, Workers workers)
    {
        int[] kept = new int[map.Length], uses = new int[origins.Width];
        map.Trace(0, kept);
        Array.ForEach(kept, x => uses[x]++);
        foreach (int x in Enumerable.Range(0, uses.Length).Where(x => uses[x] != 1))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            for (int y = 0; y < origins.Height; y++)
            {
                var (row, column) = Math.DivRem(origins[x, y], guide.Width);
                var pixel = picture[column, row];
                if (pixel == guide.Row(row)[column])
                {
                    picture[column, row] = new((byte)(pixel.B / 3), (byte)(pixel.G / 3), (byte)(pixel.R / 3), pixel.A);
                }
            }
        }
    }
}
