using System.Runtime.CompilerServices;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch;

/// <summary>A weighted mean of texels. The weights must add up to less than 2^24.</summary>
internal struct TexelMean
{
    // Each sum holds two channels, four bytes apart.
    private const ulong Pair = 0x000000FF_000000FF;

    private ulong first, second, third, fourth, total;

    public readonly bool IsEmpty => total == 0;

    [MethodImpl(Step.Inline)]
    public void Add(ulong texel, int weight)
    {
        first += (texel & Pair) * (ulong)weight;
        second += ((texel >> 8) & Pair) * (ulong)weight;
        third += ((texel >> 16) & Pair) * (ulong)weight;
        fourth += ((texel >> 24) & Pair) * (ulong)weight;
        total += (ulong)weight;
    }

    /// <summary>The mean, marked as a guess.</summary>
    [MethodImpl(Step.Inline)]
    public readonly ulong ToGuess()
    {
        ulong share = (1UL << 40) / (total == 0 ? 1 : total);
        return Scale(first, share) | (Scale(second, share) << 8) | (Scale(third, share) << 16) | (Scale(fourth, share) << 24)
            | Texel.Guessed;
    }

    [MethodImpl(Step.Inline)]
    private static ulong Scale(ulong pair, ulong share) =>
        ((((pair & 0xFFFFFFFF) * share) + (1UL << 39)) >> 40) | (((((pair >> 32) * share) + (1UL << 39)) >> 40) << 32);
}
