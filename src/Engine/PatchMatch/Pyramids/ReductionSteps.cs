using System.Runtime.CompilerServices;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Pyramids;

/// <summary>Makes a texel's colour from a block of pixels, of up to 16 a side.</summary>
internal readonly struct LoadStep(Buffer2D<uint> image, Mask2D known, int block, Buffer2D<ulong> texels) : IStep
{
    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        if (block == 1)
        {
            memory.Write(
                texels, x, y, known.Contains(memory, x, y) ? ChannelSums.Premultiply(memory.Read(image, x, y)) : Texel.Guessed);
            return;
        }

        int left = x * block, right = Step.Min(left + block, image.Right), top = y * block;
        int bottom = Step.Min(top + block, image.Bottom), count = 0;
        ulong sums = 0;
        for (int row = top; row < bottom; row++)
        {
            for (int column = left, marks = known.Run(memory, left, row, block); marks != 0; column++, marks >>= 1)
            {
                if ((marks & 1) != 0)
                {
                    sums += ChannelSums.Spread(ChannelSums.Premultiply(memory.Read(image, column, row)));
                    count++;
                }
            }
        }

        bool isKnown = 2 * count >= (right - left) * (bottom - top);
        memory.Write(texels, x, y, isKnown ? ChannelSums.Gather(ChannelSums.Divide(sums, count)) : Texel.Guessed);
    }
}

/// <summary>Averages the known texels of a block of two by two. A block that is at least half known counts as known.</summary>
internal readonly struct HalveStep(Buffer2D<ulong> finer, Buffer2D<ulong> coarser) : IStep
{
    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        int left = 2 * x, top = 2 * y, right = Step.Min(left + 1, finer.Right - 1), bottom = Step.Min(top + 1, finer.Bottom - 1);
        ulong a = memory.Read(finer, left, top), b = memory.Read(finer, right, top);
        ulong c = memory.Read(finer, left, bottom), d = memory.Read(finer, right, bottom);
        int count = Weight(a) + Weight(b) + Weight(c) + Weight(d);
        ulong even = Even(a, 0) + Even(b, 0) + Even(c, 0) + Even(d, 0), odd = Even(a, 8) + Even(b, 8) + Even(c, 8) + Even(d, 8);
        memory.Write(coarser, x, y, count < 2
            ? Texel.Guessed
            : (ChannelSums.Divide(even, count) | (ChannelSums.Divide(odd, count) << 8)) & ~Texel.Guessed);
    }

    [MethodImpl(Step.Inline)]
    private static int Weight(ulong texel) => (int)(~texel >> 32) & 1;

    [MethodImpl(Step.Inline)]
    private static ulong Even(ulong texel, int shift) => (texel >> shift) & ChannelSums.LowBytes & (ulong)-(long)Weight(texel);
}
