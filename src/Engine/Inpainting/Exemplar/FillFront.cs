using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.PatchMatch;
using static PdnSeam.Inpainting.FillTuning.Exemplars;

namespace PdnSeam.Inpainting.Exemplar;

/// <summary>The unfilled texels that border known ones, in order of priority (Criminisi et al. 2004).</summary>
internal sealed class FillFront(Canvas canvas, int side, FillPriority rule, uint seed)
{
    // An entry is out of date unless its priority is still the texel's. Ties go by the texel's number.
    private readonly PriorityQueue<int, long> queue = new();
    private readonly float[] priorities = new float[canvas.Hole.Count];

    // A large patch is only sampled, at this spacing.
    private readonly int step = (side + 10) / 11;

    /// <summary>Takes the number of the texel to fill next, or returns -1 when the front is empty.</summary>
    public int Next()
    {
        while (queue.TryDequeue(out int index, out long key))
        {
            if (canvas.Origins[index] == Canvas.Unknown && key == Key(index))
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>Ranks the front anew within an area.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(Rectangle area)
    {
        area.Intersect(canvas.Hole.Bounds);
        for (int y = area.Top; y < area.Bottom; y++)
        {
            for (int x = area.Left; x < area.Right; x++)
            {
                int index = canvas.Hole.IndexOf(x, y);
                if (index >= 0 && canvas.Origins[index] == Canvas.Unknown
                    && Known(x - 1, y) + Known(x + 1, y) + Known(x, y - 1) + Known(x, y + 1) > 0)
                {
                    float confidence = Confidence(Packed.Of(x, y)), data = Data(x, y);
                    float priority = rule == FillPriority.Classic
                        ? confidence * (data + LeastData)
                        : (ConfidenceShare * ((0.3f * confidence) + 0.7f)) + ((1 - ConfidenceShare) * data);

                    // A trace of chance lets another seed take another way.
                    priorities[index] = priority * (1 + ((CounterRandom.Bits(seed, index) & 0xFF) / 65536f));
                    queue.Enqueue(index, Key(index));
                }
            }
        }
    }

    /// <summary>The mean confidence of the patch about a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Confidence(int position)
    {
        var patch = canvas.Square(position, side);
        float sum = 0, count = 0;
        for (int y = patch.Top; y < patch.Bottom; y += step)
        {
            for (int x = patch.Left; x < patch.Right; x += step, count++)
            {
                sum += canvas.IndexOf(x, y) is >= 0 and int index ? canvas.Confidences[index] : Known(x, y);
            }
        }

        return sum / count;
    }

    /// <summary>How squarely the patch's strongest edge runs into the front, times its strength.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Data(int centerX, int centerY)
    {
        var patch = canvas.Square(Packed.Of(centerX, centerY), Math.Min(side, 11));
        int edgeX = 0, edgeY = 0;
        Span<int> above = stackalloc int[patch.Width];
        above.Fill(-1);
        for (int y = patch.Top; y < patch.Bottom; y++)
        {
            for (int column = 0, left = -1, corner = -1; column < above.Length; column++)
            {
                int origin = canvas.OriginAt(patch.Left + column, y), up = above[column];
                int here = origin == Canvas.Unknown ? -1 : Texel.Luma(canvas.TexelOf(origin));
                int across = here + up - left - corner, down = here + left - up - corner;
                if ((here | left | up | corner) >= 0 && (across * across) + (down * down) > (edgeX * edgeX) + (edgeY * edgeY))
                {
                    (edgeX, edgeY) = (across, down);
                }

                (corner, left, above[column]) = (up, here, here);
            }
        }

        int normalX = 0, normalY = 0;
        foreach (var (dx, dy) in Neighbors.Eight)
        {
            int weight = Known(centerX + dx, centerY + dy) * (dx * dy == 0 ? 2 : 1);
            (normalX, normalY) = (normalX + (dx * weight), normalY + (dy * weight));
        }

        float length = MathF.Sqrt((normalX * normalX) + (normalY * normalY));
        return length == 0 ? 0 : Math.Abs((edgeX * normalY) - (edgeY * normalX)) / (2 * 255 * length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Known(int x, int y) => canvas.OriginAt(x, y) == Canvas.Unknown ? 0 : 1;

    // The bits of floats that are not negative sort as the floats do.
    private long Key(int index) => ((long)-BitConverter.SingleToInt32Bits(priorities[index]) << 32) + index;
}
