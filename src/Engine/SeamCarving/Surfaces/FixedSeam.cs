using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdnSeam.SeamCarving.Surfaces;

/// <summary>The cheapest surface that is one seam in every frame: the dynamic program, on the frames' summed costs.</summary>
internal static class FixedSeam
{
    // Rows are summed this many at a time, in parallel, so that no plane of sums is needed.
    private const int Band = 32;

    // A sum of own costs has the walls counted above this bit, which a window of frames cannot fill.
    private const int WallShift = 22;

    public static int[] Find(FrameVolume volume, Workers workers)
    {
        int width = volume.Width, height = volume.Height;
        RowSums[] band = [.. Enumerable.Range(0, Math.Min(Band, height)).Select(_ => new RowSums(width))];
        long[] above = new long[width], totals = new long[width];
        sbyte[] steps = new sbyte[width * height];
        for (int top = 0; top < height; top += Band)
        {
            int rows = Math.Min(Band, height - top);
            workers.For(rows, (long)width * volume.Frames, (first, end) =>
            {
                for (int row = first; row < end; row++)
                {
                    band[row].Read(volume, top + row);
                }
            });
            for (int row = 0; row < rows; row++)
            {
                band[row].Advance(above, totals, steps.AsSpan((top + row) * width, width));
                (above, totals) = (totals, above);
            }
        }

        int[] seam = new int[height];
        for (int y = height - 1, x = Array.IndexOf(above, above.Min()); y >= 0; x += steps[(y-- * width) + x])
        {
            seam[y] = x;
        }

        return InEveryFrame(seam, volume.Frames);
    }

    public static int[] InEveryFrame(int[] seam, int frames) => [.. Enumerable.Repeat(seam, frames).SelectMany(row => row)];

    /// <summary>The costs of one row, summed over the frames. The arrays are padded to whole vectors.</summary>
    private sealed class RowSums(int width)
    {
        private readonly int[] cells = Padded(width), own = Padded(width), fromLeft = Padded(width), fromRight = Padded(width);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Read(FrameVolume volume, int y)
        {
            Array.ForEach([own, fromLeft, fromRight], Array.Clear);
            Vector<int> blocked = new(CellCost.Blocked), wall = new(1 << WallShift), distance = new(CellCost.MaxDistance);
            for (int frame = 0; frame < volume.Frames; frame++)
            {
                volume.ReadCells((frame * volume.Height) + y, 0, cells.AsSpan(0, width));
                for (int x = 0; x < width; x += Vector<int>.Count)
                {
                    Vector<int> cell = new(cells, x), cost = cell & blocked;
                    (new Vector<int>(own, x) + Vector.ConditionalSelect(Vector.Equals(cost, blocked), wall, cost)).CopyTo(own, x);
                    (new Vector<int>(fromLeft, x) + ((cell >> CellCost.LeftShift) & distance)).CopyTo(fromLeft, x);
                    (new Vector<int>(fromRight, x) + (cell >>> CellCost.RightShift)).CopyTo(fromRight, x);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Advance(long[] above, long[] totals, Span<sbyte> steps)
        {
            for (int x = 0; x < width; x++)
            {
                long left = x > 0 ? above[x - 1] + fromLeft[x] : long.MaxValue;
                long right = x + 1 < width ? above[x + 1] + fromRight[x] : long.MaxValue;
                long least = Math.Min(above[x], Math.Min(left, right));
                totals[x] = least + (own[x] & ((1 << WallShift) - 1)) + ((own[x] >> WallShift) * (long)VoxelCost.Wall);
                steps[x] = (sbyte)(least == above[x] ? 0 : least == left ? -1 : 1);
            }
        }

        private static int[] Padded(int width) => new int[width + Vector<int>.Count];
    }
}
