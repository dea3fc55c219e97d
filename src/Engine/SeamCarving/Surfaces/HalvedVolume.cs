using System.Buffers;
using System.Runtime.CompilerServices;

namespace PdnSeam.SeamCarving.Surfaces;

/// <summary>A volume at half its width, height and length, in which a surface costs about what it would in the whole.</summary>
internal sealed class HalvedVolume(CostVolume finer) : CostVolume(Half(finer.Width), Half(finer.Height), Half(finer.Frames))
{
    private readonly VoxelCost[] costs = new VoxelCost[Half(finer.Width) * Half(finer.Height) * Half(finer.Frames)];

    public override void Read(int line, int start, Span<VoxelCost> costs) =>
        this.costs.AsSpan((line * Width) + start, costs.Length).CopyTo(costs);

    /// <summary>Sums the finer volume as it is now. It may have narrowed.</summary>
    public void Update(Workers workers)
    {
        Width = Half(finer.Width);
        workers.For(Lines, 16L * Width, (first, end) =>
        {
            var buffer = ArrayPool<VoxelCost>.Shared.Rent(finer.Width);
            for (int line = first; line < end; line++)
            {
                var sums = costs.AsSpan(line * Width, Width);
                sums.Clear();
                var (frame, y) = Math.DivRem(line, Height);
                for (int t = 2 * frame; t < Math.Min((2 * frame) + 2, finer.Frames); t++)
                {
                    for (int row = 2 * y; row < Math.Min((2 * y) + 2, finer.Height); row++)
                    {
                        finer.Read((t * finer.Height) + row, 0, buffer.AsSpan(0, finer.Width));
                        AddPairs(buffer.AsSpan(0, finer.Width), sums);
                    }
                }
            }

            ArrayPool<VoxelCost>.Shared.Return(buffer);
        });
    }

    /// <summary>The surface in the finer volume that runs where one of this volume does.</summary>
    public int[] Enlarged(int[] surface)
    {
        int[] enlarged = new int[finer.Lines];
        for (int line = 0; line < enlarged.Length; line++)
        {
            // Interpolated, as a surface may not jump.
            var (t, y) = Math.DivRem(line, finer.Height);
            int before = t / 2 * Height, after = Math.Min(Half(t), Frames - 1) * Height;
            int above = y / 2, below = Math.Min(Half(y), Height - 1);
            enlarged[line] =
                (surface[before + above] + surface[before + below] + surface[after + above] + surface[after + below]) / 2;
        }

        return enlarged;
    }

    private static int Half(int length) => (length + 1) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPairs(ReadOnlySpan<VoxelCost> line, Span<VoxelCost> sums)
    {
        for (int x = 0; x < sums.Length; x++)
        {
            sums[x] += line[2 * x] + line[Math.Min((2 * x) + 1, line.Length - 1)];
        }
    }
}
