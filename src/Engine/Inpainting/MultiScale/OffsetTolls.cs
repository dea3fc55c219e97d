using System.Numerics;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>
/// The surcharge for copying from afar, in 16ths of a match's cost. What lies near is most likely the same thing.
/// </summary>
internal sealed class OffsetTolls
{
    /// <inheritdoc cref="SearchPass.TollReach"/>
    public const int Reach = 32;

    // The toll for copying from as far as the hole is deep. Photos change faster downward than across, so that counts more.
    private const float TollPerDepth = 28f;
    private const float DownwardFactor = 1.5f;

    private readonly int step;

    public OffsetTolls(int holeDepth, Level coarsest)
    {
        step = Math.Max(coarsest.Scale, (int)BitOperations.RoundUpToPowerOf2((uint)holeDepth / 6));
        for (int y = -Reach, i = 0; y <= Reach; y++)
        {
            for (int x = -Reach; x <= Reach; x++)
            {
                float down = DownwardFactor * y, distance = MathF.Sqrt((x * x) + (down * down)) * step;
                Table[i++] = (byte)Math.Min(255, TollPerDepth * distance / (holeDepth + 4));
            }
        }
    }

    /// <inheritdoc cref="PatchField.Tolls"/>
    public byte[] Table { get; } = new byte[((2 * Reach) + 1) * ((2 * Reach) + 1)];

    /// <inheritdoc cref="SearchPass.TollScale"/>
    public int Scale(Level level) => BitOperations.Log2((uint)(step / level.Scale));
}
