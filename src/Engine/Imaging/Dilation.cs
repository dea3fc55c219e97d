using System.Runtime.CompilerServices;

namespace PdnSeam.Imaging;

/// <summary>Widens masks by a disc, in a time that does not depend on its radius.</summary>
internal static class Dilation
{
    /// <summary>Marks every pixel that lies within <paramref name="radius"/> of a mark.</summary>
    public static Raster<byte> Grow(RasterView<byte> mask, int radius, Workers workers)
    {
        // How far the disc reaches sideways, by the number of rows from its centre. One more entry stands for out of reach.
        int[] halfWidths = new int[Math.Min(radius + 1, mask.Height) + 1];
        halfWidths[^1] = -1;
        for (int rows = 0; rows < halfWidths.Length - 1; rows++)
        {
            halfWidths[rows] = (int)Math.Sqrt(((double)radius * radius) - ((double)rows * rows));
        }

        var grown = new Raster<byte>(mask.Size);
        int[] rowsToMark = new int[mask.Width];
        foreach (bool downward in (ReadOnlySpan<bool>)[true, false])
        {
            Array.Fill(rowsToMark, halfWidths.Length - 1);
            for (int step = 0; step < mask.Height; step++)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                int y = downward ? step : mask.Height - 1 - step;
                Sweep(mask.Row(y), rowsToMark, halfWidths, grown.Row(y));
            }
        }

        return grown;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(ReadOnlySpan<byte> marks, int[] rowsToMark, int[] halfWidths, Span<byte> grown)
    {
        for (int x = 0, reach = -1; x < marks.Length; x++)
        {
            rowsToMark[x] = marks[x] != 0 ? 0 : Math.Min(rowsToMark[x] + 1, halfWidths.Length - 1);
            reach = Math.Max(reach - 1, halfWidths[rowsToMark[x]]);
            grown[x] |= (byte)(~reach >> 31);
        }

        for (int x = marks.Length - 1, reach = -1; x >= 0; x--)
        {
            reach = Math.Max(reach - 1, halfWidths[rowsToMark[x]]);
            grown[x] |= (byte)(~reach >> 31);
        }
    }
}
