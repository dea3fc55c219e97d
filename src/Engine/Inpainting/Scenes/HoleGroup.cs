using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Inpainting.Scenes;

/// <summary>Marked areas that lie close enough to be filled together.</summary>
/// <param name="Rim">The length of the border between marked and unmarked pixels.</param>
internal readonly record struct HoleGroup(Rectangle Bounds, long Area, long Rim)
{
    private const int Gap = 16;

    // A group is cut in two while it is longer than both of these: in pixels, and in times its thickness.
    private const int LongestPiece = 768, MostSlender = 16;

    /// <summary>About the radius of a disc, or the width of a strip.</summary>
    public int Thickness => (int)Math.Min(2 * Area / Math.Max(1, Rim), Limits.MaxSide);

    /// <summary>Finds groups whose bounds stay apart even when each has grown by <paramref name="grow"/> pixels.</summary>
    public static List<HoleGroup> Find(RasterView<byte> mask, int grow, Workers workers)
    {
        int gap = Gap + (2 * grow);
        List<HoleGroup> groups = [];
        for (int y = 0; y < mask.Height; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            AddRow(mask, y, 0, mask.Width, gap, groups);
        }

        return groups;
    }

    /// <summary>
    /// Cuts a long, thin group, such as a wire across a photo, into pieces whose surroundings are far smaller than its own.
    /// </summary>
    public IEnumerable<HoleGroup> Cut(RasterView<byte> mask, Workers workers)
    {
        int length = Math.Max(Bounds.Width, Bounds.Height), half = length / 2;
        if (length <= Math.Max(LongestPiece, MostSlender * Thickness))
        {
            return [this];
        }

        var (before, after) = Bounds.Width == length
            ? (Bounds with { Width = half }, Bounds with { X = Bounds.X + half, Width = length - half })
            : (Bounds with { Height = half }, Bounds with { Y = Bounds.Y + half, Height = length - half });
        HoleGroup first = Within(mask, before, workers), second = Within(mask, after, workers);

        // A piece with hardly any rim of its own would have nothing to go by.
        return Math.Max(first.Thickness, second.Thickness) > half / 2
            ? [this]
            : [.. first.Cut(mask, workers), .. second.Cut(mask, workers)];
    }

    private static HoleGroup OfRun(RasterView<byte> mask, int left, int y, int length)
    {
        var marks = mask.Memory.Span;
        int start = (y * mask.Stride) + left;
        int rim = (left > 0 && marks[start - 1] == 0 ? 1 : 0) + (left + length < mask.Width && marks[start + length] == 0 ? 1 : 0)
            + (y > 0 ? marks.Slice(start - mask.Stride, length).Count((byte)0) : 0)
            + (y + 1 < mask.Height ? marks.Slice(start + mask.Stride, length).Count((byte)0) : 0);
        return new(new(left, y, length, 1), length, rim);
    }

    /// <summary>Adds each run of marks. The list stays ordered by the groups' bottoms, so only its tail can be near.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow(RasterView<byte> mask, int y, int left, int right, int gap, List<HoleGroup> groups)
    {
        ReadOnlySpan<byte> row = mask.Row(y)[..right];
        for (int skip; (skip = row[left..].IndexOfAnyExcept((byte)0)) >= 0;)
        {
            left += skip;
            int length = row[left..].IndexOf((byte)0) is >= 0 and int end ? end : row.Length - left;
            var group = OfRun(mask, left, y, length);
            var near = Rectangle.Inflate(group.Bounds, gap, gap);
            for (int i = groups.Count - 1; i >= 0 && groups[i].Bounds.Bottom > near.Top; i--)
            {
                if (groups[i] is var other && other.Bounds.IntersectsWith(near))
                {
                    group = group.With(other);
                    near = Rectangle.Inflate(group.Bounds, gap, gap);
                    groups.RemoveAt(i);
                    i = groups.Count;
                }
            }

            groups.Add(group);
            left += length;
        }
    }

    /// <summary>All the marks in a rectangle, which must hold some, as one group.</summary>
    public static HoleGroup Within(RasterView<byte> mask, Rectangle cell, Workers workers)
    {
        List<HoleGroup> all = [];
        for (int y = cell.Top; y < cell.Bottom; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            AddRow(mask, y, cell.Left, cell.Right, Limits.MaxSide, all);
        }

        return all[0];
    }

    private HoleGroup With(HoleGroup other) => new(Rectangle.Union(Bounds, other.Bounds), Area + other.Area, Rim + other.Rim);
}
