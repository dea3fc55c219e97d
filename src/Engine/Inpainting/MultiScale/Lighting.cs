using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>
/// The slow changes of colour over a scene, such as glare or shade. With part of them taken out, grass in the sun can
/// match grass in the shade; joining the pieces by their gradients puts the light back.
/// </summary>
internal sealed class Lighting
{
    // The sums of a box of this side still fit 16 bits.
    private const int Box = 13;
    private const float Share = 0.5f;

    private readonly Raster<Vector4> shifts;
    private readonly int scale;

    public Lighting(Level coarsest, Workers workers)
    {
        (shifts, scale) = (new(coarsest.Width, coarsest.Height), coarsest.Scale);
        BoxSums.Scan(shifts.Size, Box, Box / 2, Load, Store, workers);

        // Blue, red, green and a count, in 16 bits each.
        void Load(int y, Span<ulong> values)
        {
            for (int x = 0; x < values.Length; x++)
            {
                ulong texel = coarsest.Read(x, y);
                values[x] = Texel.IsKnown(texel) ? (texel & 0xFF00FF) | ((texel & 0xFF00) << 24) | (1UL << 48) : 0;
            }
        }

        void Store(int y, Span<ulong> sums)
        {
            for (int x = 0; x < sums.Length; x++)
            {
                ulong sum = sums[x], count = sum >> 48;
                var color = new Vector4((ushort)sum, (ushort)(sum >> 32), (ushort)(sum >> 16), 0);
                shifts[x, y] = count == 0 ? default : (new Vector4(128, 128, 128, 0) - (color / count)) * Share;
            }
        }
    }

    public void EvenOut(Level level, Workers workers) => workers.For(level.Height, 4 * level.Width, (start, end) =>
    {
        for (int y = start; y < end; y++)
        {
            EvenOut(level.Texels.AsSpan(y * level.Width, level.Width), y, (float)level.Scale / scale);
        }
    });

    /// <summary>The two entries round a texel's centre, and how near it is to the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int First, int Second, float Share) Between(int texel, float ratio, int count)
    {
        float place = ((texel + 0.5f) * ratio) + 0.5f;
        return (Math.Max((int)place - 1, 0), Math.Min((int)place, count - 1), place - (int)place);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EvenOut(Span<ulong> row, int y, float ratio)
    {
        var (top, bottom, down) = Between(y, ratio, shifts.Height);
        Span<Vector4> upper = shifts.Row(top), lower = shifts.Row(bottom);
        for (int x = 0; x < row.Length; x++)
        {
            if (Texel.IsKnown(row[x]))
            {
                var (left, right, across) = Between(x, ratio, upper.Length);
                var above = Channels.Mix(upper[left], upper[right], across);
                var shift = Channels.Mix(above, Channels.Mix(lower[left], lower[right], across), down);
                row[x] = (row[x] & ~0xFFFF_FFFFUL) | Channels.ToBytes(Channels.ToVector((uint)row[x]) + shift);
            }
        }
    }
}
