using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdnSeam.SeamCarving.Surfaces;

/// <summary>What it costs a surface to take one pixel of one frame. A pixel's costs are whole numbers.</summary>
/// <param name="Surcharges">
/// On arriving from the left (X) and from the right (Y) in the row above, and likewise (Z, W) in the frame before.
/// </param>
internal readonly record struct VoxelCost(float Own, Vector4 Surcharges)
{
    /// <summary>The cost of a protected pixel: more than any surface that avoids them all.</summary>
    public const float Wall = 1L << 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VoxelCost operator +(VoxelCost a, VoxelCost b) => new(a.Own + b.Own, a.Surcharges + b.Surcharges);
}

/// <summary>
/// The costs of stacked frames. A line is one row of one frame, and lines are numbered frame by frame. A surface has one
/// position in each line, and moves by at most one from row to row and from frame to frame.
/// </summary>
internal abstract class CostVolume(int width, int height, int frames)
{
    public int Width { get; protected set; } = width;

    public int Height => height;

    public int Frames => frames;

    public int Lines => height * frames;

    public abstract void Read(int line, int start, Span<VoxelCost> costs);

    public long CostOf(int[] surface)
    {
        Span<VoxelCost> cost = stackalloc VoxelCost[1];
        long total = 0;
        for (int line = 0; line < Lines; line++)
        {
            Read(line, surface[line], cost);
            float Surcharge(int neighbour, float fromLeft, float fromRight) =>
                surface[neighbour] < surface[line] ? fromLeft : surface[neighbour] > surface[line] ? fromRight : 0;
            var (own, surcharges) = cost[0];
            total += (long)own
                + (long)(line % height > 0 ? Surcharge(line - 1, surcharges.X, surcharges.Y) : 0)
                + (long)(line >= height ? Surcharge(line - height, surcharges.Z, surcharges.W) : 0);
        }

        return total;
    }
}
