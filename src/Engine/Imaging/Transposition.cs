using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PdnSeam.Imaging;

/// <summary>Turns the columns of a narrow band of an image into rows, or the other way round.</summary>
internal static unsafe class Transposition
{
    private const int Block = 4, RowsAhead = 12;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy(RasterView<Bgra> source, RasterView<Bgra> destination)
    {
        Limits.CheckSameSize(new Size(source.Height, source.Width), destination.Size, "transposed band");
        fixed (Bgra* from = source.Memory.Span, to = destination.Memory.Span)
        {
            // Walk down whichever side is tall: its rows lie far apart, so each should be visited once and fetched early.
            bool tall = source.Height >= source.Width;
            int length = Math.Max(source.Width, source.Height), breadth = Math.Min(source.Width, source.Height);
            nint fromStride = source.Stride, toStride = destination.Stride, tallStride = tall ? fromStride : toStride;
            for (int along = 0; along < length; along += Block)
            {
                Bgra* ahead = (tall ? from : to) + ((along + RowsAhead) * tallStride);
                for (int row = 0; row < Block; row++, ahead += tallStride)
                {
                    Lanes.Prefetch(ahead);
                    Lanes.Prefetch(ahead + (breadth / 2));
                    Lanes.Prefetch(ahead + breadth - 1);
                }

                for (int across = 0; across < breadth; across += Block)
                {
                    var (x, y) = tall ? (across, along) : (along, across);
                    uint* block = (uint*)from + (y * fromStride) + x, turned = (uint*)to + (x * toStride) + y;
                    if (along + Block <= length && across + Block <= breadth)
                    {
                        CopyBlock(block, fromStride, turned, toStride);
                    }
                    else
                    {
                        int width = Math.Min(Block, source.Width - x), height = Math.Min(Block, source.Height - y);
                        CopyPart(block, fromStride, turned, toStride, width, height);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyBlock(uint* from, nint fromStride, uint* to, nint toStride)
    {
        // Interleaving rows 0 and 2, rows 1 and 3, and then those results, gives the columns.
        var (evenLow, evenHigh) = Lanes.Interleave(Vector128.Load(from), Vector128.Load(from + (2 * fromStride)));
        var (oddLow, oddHigh) = Lanes.Interleave(Vector128.Load(from + fromStride), Vector128.Load(from + (3 * fromStride)));
        var (first, second) = Lanes.Interleave(evenLow, oddLow);
        var (third, fourth) = Lanes.Interleave(evenHigh, oddHigh);
        first.Store(to);
        second.Store(to + toStride);
        third.Store(to + (2 * toStride));
        fourth.Store(to + (3 * toStride));
    }

    private static void CopyPart(uint* from, nint fromStride, uint* to, nint toStride, int width, int height)
    {
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                to[(x * toStride) + y] = from[(y * fromStride) + x];
            }
        }
    }
}
