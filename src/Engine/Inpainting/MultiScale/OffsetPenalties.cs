using System.Numerics;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;
using static PdnSeam.Inpainting.FillTuning;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>
/// The penalty for copying from afar, in 16ths of a match's cost. What lies near is most likely the same thing.
/// </summary>
internal sealed class OffsetPenalties
{
    /// <inheritdoc cref="SearchPass.OffsetReach"/>
    public const int Reach = 32;

    private readonly int step;

    public OffsetPenalties(int holeDepth, Level coarsest)
    {
        step = Math.Max(coarsest.Scale, (int)BitOperations.RoundUpToPowerOf2((uint)holeDepth / 6));
        for (int y = -Reach, i = 0; y <= Reach; y++)
        {
            for (int x = -Reach; x <= Reach; x++)
            {
                float down = DownwardFactor * y, distance = MathF.Sqrt((x * x) + (down * down)) * step;
                Table[i++] = (byte)Math.Min(255, PenaltyPerDepth * distance / (holeDepth + 4));
            }
        }
    }

    /// <inheritdoc cref="PatchField.OffsetPenalties"/>
    public byte[] Table { get; } = new byte[((2 * Reach) + 1) * ((2 * Reach) + 1)];

    /// <inheritdoc cref="SearchPass.OffsetScale"/>
    public int Scale(Level level) => BitOperations.Log2((uint)(step / level.Scale));
}
