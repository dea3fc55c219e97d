using System.Runtime.CompilerServices;

namespace PdnSeam.SeamCarving.Surfaces;

/// <summary>
/// The cheapest surface that is the same seam in every frame: the dynamic program, on the frames' summed costs.
/// </summary>
internal static class FixedSeam
{
    public static int[] Find(CostVolume volume, Workers workers)
    {
        // A band of rows at a time, so that summing runs in parallel without a plane of sums.
        const int Band = 32;
        int width = volume.Width, height = volume.Height;
        var sums = new VoxelCost[Band * width];
        double[] above = new double[width], totals = new double[width];
        sbyte[] steps = new sbyte[width * height];
        for (int top = 0; top < height; top += Band)
        {
            int rows = Math.Min(Band, height - top);
            workers.For(rows, 4L * width * volume.Frames, (first, end) =>
            {
                var line = new VoxelCost[width];
                for (int row = first; row < end; row++)
                {
                    Sum(volume, top + row, line, sums.AsSpan(row * width, width));
                }
            });
            for (int row = 0; row < rows; row++)
            {
                Advance(sums.AsSpan(row * width, width), above, totals, steps.AsSpan((top + row) * width, width));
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sum(CostVolume volume, int y, Span<VoxelCost> line, Span<VoxelCost> sums)
    {
        sums.Clear();
        for (int frame = 0; frame < volume.Frames; frame++)
        {
            volume.Read((frame * volume.Height) + y, 0, line);
            for (int x = 0; x < sums.Length; x++)
            {
                sums[x] += line[x];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Advance(ReadOnlySpan<VoxelCost> costs, double[] above, double[] totals, Span<sbyte> steps)
    {
        for (int x = 0; x < costs.Length; x++)
        {
            double left = x > 0 ? above[x - 1] + costs[x].Surcharges.X : double.MaxValue;
            double right = x + 1 < costs.Length ? above[x + 1] + costs[x].Surcharges.Y : double.MaxValue;
            double least = Math.Min(above[x], Math.Min(left, right));
            (totals[x], steps[x]) = (least + costs[x].Own, (sbyte)(least == above[x] ? 0 : least == left ? -1 : 1));
        }
    }
}
