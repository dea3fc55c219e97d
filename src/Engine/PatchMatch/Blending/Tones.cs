using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Blending;

/// <summary>
/// Colours on a scale where adding is nearly multiplying, as light does, so that one correction is both gain and bias, and
/// neither clips shadows nor changes their hue. It is a fourth root, since logarithms differ between systems.
/// </summary>
/// <param name="table">The <see cref="Table"/>.</param>
internal readonly struct Tones(Buffer2D<int> table)
{
    /// <summary>The units in about one level among the middle greys.</summary>
    public const int Level = 1 << 10;

    // The toe keeps the scale from growing steep at black. The fourth root of 1 is 2 to the power of RootBits units.
    private const int Toe = 8, RootBits = 17;

    public static Raster<int> Table { get; } =
        Rasters.Generate(new(256, 1), (level, _) => (int)((Math.Sqrt(Math.Sqrt(level + Toe)) * (1 << RootBits)) + 0.5));

    [MethodImpl(Step.Inline)]
    public static uint ToPixel(Int3 tones, uint alpha) =>
        alpha == 0 ? 0 : ToByte(tones.Blue) | (ToByte(tones.Green) << 8) | (ToByte(tones.Red) << 16) | (alpha << 24);

    [MethodImpl(Step.Inline)]
    public Int3 Of<TMemory>(TMemory memory, uint pixel)
        where TMemory : struct, IMemory => new(
            memory.Read(table, (int)pixel & 0xFF, 0),
            memory.Read(table, (int)(pixel >> 8) & 0xFF, 0),
            memory.Read(table, (int)(pixel >> 16) & 0xFF, 0));

    [MethodImpl(Step.Inline)]
    private static uint ToByte(int tone)
    {
        long root = Step.Clamp(tone, 0, 5 << RootBits), square = (root * root) >> RootBits;
        return (uint)Step.Clamp((int)(((square * square) + (1L << ((2 * RootBits) - 1))) >> (2 * RootBits)) - Toe, 0, 255);
    }
}
