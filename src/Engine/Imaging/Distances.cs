using System.Runtime.CompilerServices;

namespace PdnSeam.Imaging;

/// <summary>Distances within a mask, by the chamfer metric of 3 for a step along an axis and 4 for a diagonal one.</summary>
internal static class Distances
{
    /// <summary>The length of one pixel.</summary>
    public const int Unit = 3;

    private const int Diagonal = 4, Far = 1 << 20;

    /// <summary>From each pixel to the nearest one that is marked, or else to the nearest that is not.</summary>
    public static Raster<int> To(Raster<byte> mask, bool marked, Workers workers)
    {
        var distances = mask.Select(mark => (mark != 0) == marked ? 0 : Far);
        for (int pass = 0; pass < 2; pass++)
        {
            for (int y = 0; y < mask.Height; y++)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                Sweep(distances.Row(Math.Max(0, y - 1)), distances.Row(y));
            }

            // The way back is the same sweep, with the picture turned half round.
            distances.Pixels.Reverse();
        }

        return distances;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(ReadOnlySpan<int> above, Span<int> row)
    {
        for (int x = 0; x < row.Length; x++)
        {
            int left = Math.Max(0, x - 1), right = Math.Min(x + 1, row.Length - 1);
            row[x] =
                Math.Min(row[x], Math.Min(Math.Min(row[left], above[x]) + Unit, Math.Min(above[left], above[right]) + Diagonal));
        }
    }
}
