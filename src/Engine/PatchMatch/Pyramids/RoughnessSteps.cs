using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Pyramids;

/// <summary>
/// Notes a texel's steps in luma across and down, in 12 bits each, and above them a count of 1, if all are known.
/// </summary>
internal readonly struct GradientStep(Buffer2D<ulong> texels, Buffer2D<uint> gradients) : IStep
{
    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        int packed = 0;
        if (x + 1 < texels.Right && y + 1 < texels.Bottom)
        {
            ulong here = memory.Read(texels, x, y), right = memory.Read(texels, x + 1, y), below = memory.Read(texels, x, y + 1);
            int luma = Texel.Luma(here), steps = Step.Abs(Texel.Luma(right) - luma) | (Step.Abs(Texel.Luma(below) - luma) << 12);
            packed = Texel.IsKnown(here | right | below) ? steps | (1 << 24) : 0;
        }

        memory.Write(gradients, x, y, (uint)packed);
    }
}

/// <summary>
/// Fills the high half of a run of texels with how rough the image is in a box of four by four round each (after Newson et al.
/// 2017). Averaging blurs colours but keeps these, so a rough area goes on matching rough sources. Bytes 6 and 7 are the
/// roughness across and down at the level's own scale, and bytes 4 and 5 that of the finer scales.
/// </summary>
/// <param name="gradients">With a border of zeros, two wide.</param>
/// <param name="table">The <see cref="Table"/>.</param>
/// <param name="inherits">1 if the texels hold the averaged roughness of a finer level, or else 0.</param>
internal readonly struct RoughnessStep(Buffer2D<uint> gradients, Buffer2D<byte> table, int inherits, Buffer2D<ulong> texels)
    : IStep
{
    /// <summary>The texels in a run, along which the box slides.</summary>
    public const int RunLength = 16;

    private const int Gain = 20;

    /// <summary>Roughness by the sum of 16 steps: the square root of their mean, times a gain.</summary>
    public static Raster<byte> Table { get; } =
        Rasters.Generate(new(16 * 256, 1), (sum, _) => (byte)Math.Min(255, Gain * Math.Sqrt(sum / 16.0)));

    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        int start = x * RunLength, end = Step.Min(start + RunLength, texels.Right);
        uint first = Column(memory, start - 2, y), second = Column(memory, start - 1, y), third = Column(memory, start, y);
        for (int column = start; column < end; column++)
        {
            uint fourth = Column(memory, column + 1, y);
            int sum = (int)(first + second + third + fourth), count = sum >> 24, across = sum & 0xFFF, down = (sum >> 12) & 0xFFF;
            (first, second, third) = (second, third, fourth);
            if (count != 16)
            {
                (across, down) = (16 * across / Step.Max(1, count), 16 * down / Step.Max(1, count));
            }

            ulong texel = memory.Read(texels, column, y);
            ulong own = memory.Read(table, across, 0) | ((ulong)memory.Read(table, down, 0) << 8);
            ulong finer = inherits != 0 ? ((texel >> 33) & 0x7F7F) + ((texel >> 49) & 0x7F7F) : own;
            if (Texel.IsKnown(texel))
            {
                memory.Write(texels, column, y, ((texel & 0xFFFFFFFF) | (finer << 32) | (own << 48)) & ~Texel.Guessed);
            }
        }
    }

    [MethodImpl(Step.Inline)]
    private uint Column<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory =>
        memory.Read(gradients, x, y - 2) + memory.Read(gradients, x, y - 1) + memory.Read(gradients, x, y)
        + memory.Read(gradients, x, y + 1);
}
