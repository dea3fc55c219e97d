using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch;

/// <summary>Four channels in one <see cref="ulong"/>, 16 bits each, so that one addition or multiplication serves all.</summary>
internal static class ChannelSums
{
    public const ulong LowBytes = 0x00FF_00FF_00FF_00FF, Ones = 0x0001_0001_0001_0001;

    /// <summary>A pixel's channels, in the order blue, red, green, alpha.</summary>
    [MethodImpl(Step.Inline)]
    public static ulong Spread(uint pixel) => (pixel | ((ulong)pixel << 24)) & LowBytes;

    [MethodImpl(Step.Inline)]
    public static uint Gather(ulong channels) => (uint)(channels | (channels >> 24));

    /// <summary>The same as <see cref="Colors.PremultipliedBits"/>.</summary>
    [MethodImpl(Step.Inline)]
    public static uint Premultiply(uint pixel)
    {
        if (pixel >= 0xFF000000)
        {
            return pixel;
        }

        ulong products = (Spread(pixel | 0xFF000000) * (pixel >> 24)) + (128 * Ones);
        return Gather(((products + ((products >> 8) & LowBytes)) >> 8) & LowBytes);
    }

    /// <summary>The rounded means of sums of bytes.</summary>
    [MethodImpl(Step.Inline)]
    public static ulong Divide(ulong sums, int count)
    {
        sums += (ulong)(count >> 1) * Ones;
        if (count == 1 || count == 4 || count == 16)
        {
            return (sums >> (count == 16 ? 4 : count >> 1)) & LowBytes;
        }

        ulong means = 0;
        for (int shift = 0; shift < 64; shift += 16)
        {
            means |= (ulong)(((int)(sums >> shift) & 0xFFFF) / count) << shift;
        }

        return means;
    }

    /// <summary>Interpolates all eight bytes of two texels, by a share in 256ths.</summary>
    [MethodImpl(Step.Inline)]
    public static ulong Mix(ulong from, ulong to, int share)
    {
        ulong rest = (ulong)(256 - share), even = ((from & LowBytes) * rest) + ((to & LowBytes) * (ulong)share) + (128 * Ones);
        ulong odd = (((from >> 8) & LowBytes) * rest) + (((to >> 8) & LowBytes) * (ulong)share) + (128 * Ones);
        return ((even >> 8) & LowBytes) | (odd & ~LowBytes);
    }
}
