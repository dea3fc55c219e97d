using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.Scenes;

/// <summary>
/// Fills the high half of texels with how rough the image is nearby (after Newson et al. 2017). Averaging blurs colours
/// but keeps these, so a rough area goes on matching rough sources. Bytes 6 and 7 are the roughness across and down at
/// the level's own scale, and bytes 4 and 5 that of the finer scales.
/// </summary>
internal static class TextureChannels
{
    // Roughness is the gain times the square root of the mean step between neighbours in a box.
    private const int Box = 4, Gain = 20;

    // By the mean step, in eighths of a level.
    private static readonly byte[] Roughnesses =
        [.. Enumerable.Range(0, 256 * 8).Select(eighths => (byte)Math.Min(255, Gain * Math.Sqrt(eighths / 8.0)))];

    // By the number of steps: what turns their sum into eighths, in 4096ths.
    private static readonly int[] Scales = [0, .. Enumerable.Range(1, Box * Box).Select(count => (8 << 12) / count)];

    /// <param name="inherit">Whether the texels hold the averaged roughness of a finer level.</param>
    public static void Measure(ulong[] texels, Size size, bool inherit, Workers workers) => BoxSums.Scan(
        size,
        Box,
        Box / 2,
        (y, steps) => Steps(texels.AsSpan((y * size.Width)..(size.Height * size.Width)), steps),
        (y, sums) => Store(sums, inherit, texels.AsSpan(y * size.Width, size.Width)),
        workers);

    /// <summary>The roughness across plus that down, at the level's own scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Roughness(ulong texel) => (byte)(texel >> 48) + (byte)(texel >> 56);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Luma(ulong texel) => Colors.Luma(Unsafe.BitCast<uint, Bgra>((uint)texel));

    /// <summary>
    /// For the first row: the step across, the step down and a count of 1, in 16 bits each, where all are known.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Steps(ReadOnlySpan<ulong> rows, Span<ulong> steps)
    {
        steps.Clear();
        if (rows.Length == steps.Length)
        {
            return;
        }

        ReadOnlySpan<ulong> row = rows[..steps.Length], below = rows.Slice(steps.Length, steps.Length);
        for (int x = 0, luma = Luma(row[0]); x + 1 < row.Length; x++)
        {
            int next = Luma(row[x + 1]);
            if (Texel.IsKnown(row[x] | row[x + 1] | below[x]))
            {
                steps[x] = Gap(luma, next) | (Gap(luma, Luma(below[x])) << 16) | (1UL << 32);
            }

            luma = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Store(ReadOnlySpan<ulong> sums, bool inherit, Span<ulong> row)
    {
        ReadOnlySpan<byte> roughnesses = Roughnesses;
        ReadOnlySpan<int> scales = Scales;
        for (int x = 0; x < row.Length; x++)
        {
            ulong texel = row[x], sum = sums[x];
            int scale = scales[(int)(sum >> 32)];
            ulong own = roughnesses[((ushort)sum * scale) >> 12] | ((uint)roughnesses[((ushort)(sum >> 16) * scale) >> 12] << 8);
            ulong finer = inherit ? ((texel >> 33) & 0x7F7F) + ((texel >> 49) & 0x7F7F) : own;
            row[x] = Texel.IsKnown(texel) ? ((uint)texel | (finer << 32) | (own << 48)) & ~Texel.Guessed : texel;
        }
    }

    // Math.Abs would branch on the sign, which is as good as random here.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Gap(int first, int second)
    {
        int difference = first - second, sign = difference >> 31;
        return (uint)((difference ^ sign) - sign);
    }
}
