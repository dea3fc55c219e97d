using System.Runtime.CompilerServices;

namespace PdnSeam.Imaging;

/// <summary>Growing, shrinking and halving masks of bits. Each makes one copy, as fresh memory costs more than the work.</summary>
internal static class BitMorphology
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>Marks each pixel that has a mark from <paramref name="from"/> to <paramref name="to"/> away, both ways.</summary>
    /// <param name="from">At most 0.</param>
    /// <param name="to">At least 0.</param>
    public static BitRows Dilate(this BitRows mask, int from, int to) => mask.Clone().Dilated(from, to);

    public static BitRows Dilate(this BitRows mask, int radius) => mask.Dilate(-radius, radius);

    /// <summary>Keeps the marks that have nothing unmarked within a radius. Beyond the edges all counts as marked.</summary>
    public static BitRows Erode(this BitRows mask, int radius) => mask.Not().Dilated(-radius, radius).Inverted();

    /// <summary>The top left corners of the squares that lie wholly among the marks.</summary>
    public static BitRows Squares(this BitRows mask, int side) =>
        mask.Not().Dilated(0, side - 1).Inverted().Trimmed(mask.Width - side + 1, mask.Height - side + 1);

    /// <summary>Marks the blocks of two by two that hold any mark.</summary>
    public static BitRows HalveAny(this BitRows mask) => Halve(mask, flip: 0);

    /// <summary>Marks the whole blocks of two by two that hold four marks.</summary>
    public static BitRows HalveAll(this BitRows mask) => Halve(mask, flip: ~0UL).Trimmed(mask.Width / 2, mask.Height / 2);

    /// <summary>About how far the innermost mark lies from an unmarked pixel. The edges do not count as such.</summary>
    public static int Depth(this BitRows mask)
    {
        const int Erosions = 8;
        int depth = 0, most = Math.Max(mask.Width, mask.Height);
        var outside = mask.Crop(mask.Bounds().Around(1, mask.Size)).Inverted();
        for (int scale = 1; depth < most; scale *= 2, outside = outside.HalveAny())
        {
            for (int i = 0; i < Erosions; i++, depth += scale)
            {
                if (outside.Count() == (long)outside.Width * outside.Height)
                {
                    return depth;
                }

                outside.Dilated(-1, 1);
            }
        }

        return most;
    }

    /// <summary>Dilates in place.</summary>
    private static BitRows Dilated(this BitRows mask, int from, int to)
    {
        foreach (int reach in (ReadOnlySpan<int>)[from, to])
        {
            // Each pass doubles the reach.
            for (int done = 0, shift; done < Math.Abs(reach); done += shift)
            {
                shift = Math.Min(Math.Min(done + 1, 63), Math.Abs(reach) - done);
                Smear(mask, Math.Sign(reach) * shift);
            }
        }

        return mask.Trimmed();
    }

    /// <summary>
    /// Gives each pixel the mark of the one this far along its row, and then of the one this far along its column.
    /// </summary>
    [MethodImpl(Hot)]
    private static void Smear(BitRows mask, int shift)
    {
        // Rows and words are taken in the order that reads each before it changes.
        for (int step = 0; step < mask.Height; step++)
        {
            int y = shift > 0 ? step : mask.Height - 1 - step;
            var row = mask.Row(y);
            var other = (uint)(y + shift) < (uint)mask.Height ? mask.Row(y + shift) : row;
            ulong carry = 0;
            for (int n = 0; n < row.Length; n++)
            {
                int i = shift > 0 ? row.Length - 1 - n : n;
                ulong bits = row[i] | other[i];
                row[i] = bits | carry | (shift > 0 ? bits >> shift : bits << -shift);
                carry = shift > 0 ? bits << (64 - shift) : bits >> (64 + shift);
            }
        }
    }

    /// <summary>With the bits flipped before and after, a block that holds any mark is one that holds all.</summary>
    [MethodImpl(Hot)]
    private static BitRows Halve(BitRows mask, ulong flip)
    {
        var half = new BitRows((mask.Width + 1) / 2, (mask.Height + 1) / 2);
        for (int y = 0; y < half.Height; y++)
        {
            Span<ulong> upper = mask.Row(2 * y), lower = mask.Row(Math.Min((2 * y) + 1, mask.Height - 1)), row = half.Row(y);
            for (int i = 0; i < upper.Length; i++)
            {
                ulong bits = (upper[i] ^ flip) | (lower[i] ^ flip);
                bits = ((bits | (bits >> 1)) ^ flip) & 0x5555_5555_5555_5555;
                bits = (bits | (bits >> 1)) & 0x3333_3333_3333_3333;
                bits = (bits | (bits >> 2)) & 0x0F0F_0F0F_0F0F_0F0F;
                bits = (bits | (bits >> 4)) & 0x00FF_00FF_00FF_00FF;
                bits = (bits | (bits >> 8)) & 0x0000_FFFF_0000_FFFF;
                row[i >> 1] |= (ulong)(uint)(bits | (bits >> 16)) << (32 * (i & 1));
            }
        }

        return half;
    }
}
