using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PdnSeam.Imaging;

/// <summary>Set operations on masks of bits, 64 pixels at a time.</summary>
internal static class BitMasks
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public static BitRows Of(RasterView<byte> values, Workers workers)
    {
        var mask = new BitRows(values.Width, values.Height);
        workers.For(values.Height, values.Width / 16, [MethodImpl(Hot)] (top, bottom) =>
        {
            for (int y = top; y < bottom; y++)
            {
                Span<byte> row = values.Row(y);
                Span<ulong> words = mask.Row(y);
                int x = 0;
                for (; x + Vector128<byte>.Count <= row.Length; x += Vector128<byte>.Count)
                {
                    var within = ~Vector128.Equals(Vector128.Create<byte>(row[x..]), default);
                    words[x >> 6] |= (ulong)within.ExtractMostSignificantBits() << x;
                }

                for (; x < row.Length; x++)
                {
                    words[x >> 6] |= (row[x] != 0 ? 1UL : 0) << x;
                }
            }
        });
        return mask;
    }

    [MethodImpl(Hot)]
    public static long Count(this BitRows mask)
    {
        long count = 0;
        foreach (ulong word in mask.Words.Memory.Span)
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    /// <summary>The smallest rectangle round the marks, or an empty one if there are none.</summary>
    [MethodImpl(Hot)]
    public static Rectangle Bounds(this BitRows mask)
    {
        int left = mask.Width, top = -1, right = 0, bottom = 0;
        for (int y = 0; y < mask.Height; y++)
        {
            var row = mask.Row(y);
            if (row.IndexOfAnyExcept(0UL) is >= 0 and int first)
            {
                int last = row.LastIndexOfAnyExcept(0UL);
                left = Math.Min(left, (first << 6) + BitOperations.TrailingZeroCount(row[first]));
                right = Math.Max(right, (last << 6) + 64 - BitOperations.LeadingZeroCount(row[last]));
                (top, bottom) = (top < 0 ? y : top, y + 1);
            }
        }

        return top < 0 ? Rectangle.Empty : Rectangle.FromLTRB(left, top, right, bottom);
    }

    /// <summary>How many sides of the marks within an area face an unmarked pixel. The mask's edges do not count.</summary>
    [MethodImpl(Hot)]
    public static long Perimeter(this BitRows mask, Rectangle area)
    {
        long count = 0;
        for (int y = area.Top; y < area.Bottom; y++)
        {
            // At an edge, a mark stands in for its own missing neighbour.
            Span<ulong> row = mask.Row(y);
            Span<ulong> above = mask.Row(Math.Max(0, y - 1)), below = mask.Row(Math.Min(mask.Height - 1, y + 1));
            for (int i = area.Left >> 6; i << 6 < area.Right; i++)
            {
                ulong marks = row[i] & Before(area.Right, i) & ~Before(area.Left, i);
                ulong left = (row[i] << 1) | (i > 0 ? row[i - 1] >> 63 : 1);
                ulong right = (row[i] >> 1) | (i + 1 < row.Length ? row[i + 1] << 63 : 0) | ~Before(mask.Width - 1, i);
                count += BitOperations.PopCount(marks & ~left) + BitOperations.PopCount(marks & ~right)
                    + BitOperations.PopCount(marks & ~above[i]) + BitOperations.PopCount(marks & ~below[i]);
            }
        }

        return count;
    }

    /// <summary>Up to <paramref name="most"/> of the marks, spread evenly among them, in reading order.</summary>
    [MethodImpl(Hot)]
    public static Point[] Places(this BitRows mask, int most = int.MaxValue)
    {
        long all = mask.Count(), passed = 0;
        var places = new Point[Math.Min(all, most)];
        ReadOnlySpan<ulong> words = mask.Words.Memory.Span;
        for (int i = 0, word = 0, perRow = mask.Words.Width; i < places.Length; i++)
        {
            long wanted = i * all / places.Length;
            while (passed + BitOperations.PopCount(words[word]) <= wanted)
            {
                passed += BitOperations.PopCount(words[word++]);
            }

            ulong bits = words[word];
            for (long skip = wanted - passed; skip > 0; skip--)
            {
                bits &= bits - 1;
            }

            places[i] = new(((word % perRow) << 6) + BitOperations.TrailingZeroCount(bits), word / perRow);
        }

        return places;
    }

    /// <summary>The groups of marks that some steps connect.</summary>
    public static IEnumerable<List<Point>> Components(this BitRows mask, (int X, int Y)[] steps, CancellationToken cancellation)
    {
        var left = mask.Clone();
        return mask.Places().Where(place => left[place.X, place.Y]).Select([MethodImpl(Hot)] (start) =>
        {
            List<Point> members = [start];
            left.Toggle(start.X, start.Y);
            for (int i = 0; i < members.Count; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var (dx, dy) in steps)
                {
                    if (members[i] + new Size(dx, dy) is var next && left[next.X, next.Y])
                    {
                        left.Toggle(next.X, next.Y);
                        members.Add(next);
                    }
                }
            }

            return members;
        });
    }

    [MethodImpl(Hot)]
    public static Raster<byte> ToBytes(this BitRows mask)
    {
        var bytes = new Raster<byte>(mask.Size);
        for (int y = 0; y < mask.Height; y++)
        {
            Span<ulong> words = mask.Row(y);
            Span<byte> row = bytes.Row(y);
            for (int word = 0; word < words.Length; word++)
            {
                for (ulong bits = words[word]; bits != 0; bits &= bits - 1)
                {
                    row[(word << 6) + BitOperations.TrailingZeroCount(bits)] = byte.MaxValue;
                }
            }
        }

        return bytes;
    }

    /// <summary>The marks at the centres of the pixels of another size.</summary>
    [MethodImpl(Hot)]
    public static BitRows Resized(this BitRows mask, Size size)
    {
        var resized = new BitRows(size.Width, size.Height);
        for (int y = 0, last = -1; y < size.Height; y++)
        {
            int row = Thumbnails.Centre(y, size.Height, mask.Height);
            for (int x = 0; x < size.Width && row != last; x++)
            {
                resized.Row(y)[x >> 6] |= (mask[Thumbnails.Centre(x, size.Width, mask.Width), row] ? 1UL : 0) << x;
            }

            resized.Row(row == last ? y - 1 : y).CopyTo(resized.Row(y));
            last = row;
        }

        return resized;
    }

    /// <summary>A part of the mask, as a mask of its own.</summary>
    [MethodImpl(Hot)]
    public static BitRows Crop(this BitRows mask, Rectangle area)
    {
        var part = new BitRows(area.Width, area.Height);
        for (int y = 0, shift = area.X & 63; y < area.Height; y++)
        {
            Span<ulong> from = mask.Row(area.Y + y)[(area.X >> 6)..], to = part.Row(y);
            for (int i = 0; i < to.Length; i++)
            {
                to[i] = (from[i] >> shift) | (shift > 0 && i + 1 < from.Length ? from[i + 1] << (64 - shift) : 0);
            }
        }

        return part.Trimmed();
    }

    /// <summary>The same marks in a larger mask.</summary>
    public static BitRows Padded(this BitRows mask, Size size)
    {
        var larger = new BitRows(size.Width, size.Height);
        mask.Words.CopyTo(larger.Words.Crop(new(Point.Empty, mask.Words.Size)));
        return larger;
    }

    /// <summary>The marks within an area.</summary>
    public static BitRows Within(this BitRows mask, Rectangle area)
    {
        var part = new BitRows(mask.Width, mask.Height);
        for (int y = area.Top, first = area.Left >> 6; y < area.Bottom; y++)
        {
            mask.Row(y)[first..].CopyTo(part.Row(y)[first..]);
            part.Row(y)[first] &= ulong.MaxValue << area.Left;
        }

        return part.Trimmed(area.Right);
    }

    public static BitRows And(this BitRows mask, BitRows other) => Combine(mask, other, flip: 0, flipOther: 0);

    public static BitRows Except(this BitRows mask, BitRows other) => Combine(mask, other, flip: 0, flipOther: ~0UL);

    public static BitRows Or(this BitRows mask, BitRows other) => Combine(mask, other, flip: ~0UL, flipOther: ~0UL);

    public static BitRows Not(this BitRows mask) => mask.Clone().Inverted();

    /// <summary>Flips every bit, in place.</summary>
    [MethodImpl(Hot)]
    public static BitRows Inverted(this BitRows mask)
    {
        foreach (ref ulong word in mask.Words.Memory.Span)
        {
            word = ~word;
        }

        return mask.Trimmed();
    }

    /// <summary>Clears all from a column and from a row on, in place.</summary>
    [MethodImpl(Hot)]
    public static BitRows Trimmed(this BitRows mask, int right = int.MaxValue, int bottom = int.MaxValue)
    {
        right = Math.Clamp(right, 0, mask.Width);
        for (int y = 0; y < mask.Height; y++)
        {
            var beyond = mask.Row(y)[(y < bottom ? right >> 6 : 0)..];
            for (int i = 0; i < beyond.Length; i++)
            {
                beyond[i] &= y < bottom && i == 0 ? (1UL << right) - 1 : 0;
            }
        }

        return mask;
    }

    /// <summary>With both flipped, and the result flipped back, an intersection is a union.</summary>
    [MethodImpl(Hot)]
    private static BitRows Combine(BitRows mask, BitRows other, ulong flip, ulong flipOther)
    {
        var result = mask.Clone();
        Span<ulong> words = result.Words.Memory.Span, others = other.Words.Memory.Span;
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = ((words[i] ^ flip) & (others[i] ^ flipOther)) ^ flip;
        }

        return result;
    }

    /// <summary>The bits of a row's word that lie before a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Before(int column, int word) =>
        word < column >> 6 ? ulong.MaxValue : word == column >> 6 ? (1UL << column) - 1 : 0;
}
