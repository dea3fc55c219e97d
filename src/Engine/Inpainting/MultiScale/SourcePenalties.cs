using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;
using static PdnSeam.Inpainting.FillTuning;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>What makes a source unwelcome however well it matches, in 16ths of the match's cost.</summary>
internal static class SourcePenalties
{
    /// <summary>The penalties that follow from the image alone, by the top left corners of patches.</summary>
    public static byte[] Of(Level level, int side, Workers workers)
    {
        byte[] penalties = new byte[level.Width * level.Height];
        var palette = new RimPalette(level, workers);
        BoxSums.Scan(level.Roles.Size, side, 0, Load, Store, workers);
        return penalties;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Load(int y, Span<ulong> values)
        {
            var row = level.Texels.AsSpan(y * values.Length, values.Length);
            for (int x = 0; x < row.Length; x++)
            {
                values[x] = ((ulong)palette.DistanceTo((uint)row[x]) << 32) | (uint)TextureChannels.Roughness(row[x]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Store(int y, Span<ulong> sums)
        {
            var row = penalties.AsSpan(y * sums.Length, sums.Length);
            int area = side * side, halving = HalvingRoughness * area;
            for (int x = 0; x < row.Length; x++)
            {
                int strangeness = (int)(sums[x] >> 32) / (StrangenessPerPenalty * area);
                row[x] = (byte)Math.Min(255, strangeness + (SmoothnessPenalty * halving / (halving + (int)sums[x])));
            }
        }
    }

    /// <summary>The penalties, raised for the sources that a matching copies many times.</summary>
    public static byte[] WithReuse(byte[] penalties, NearestNeighborField matching, Workers workers)
    {
        var grid = matching.Field.Grid;
        byte[] users = new byte[penalties.Length], raised = new byte[penalties.Length];
        foreach (int cell in matching.Field.Cells)
        {
            ref byte count = ref users[matching.Corners(cell).Source];
            count = (byte)Math.Min(255, count + 1);
        }

        BoxSums.Scan(new(grid.Width, grid.Height), CopyBox, CopyBox / 2, Load, Store, workers);
        return raised;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Load(int y, Span<ulong> values)
        {
            var row = users.AsSpan(y * values.Length, values.Length);
            for (int x = 0; x < row.Length; x++)
            {
                values[x] = row[x];
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Store(int y, Span<ulong> sums)
        {
            float copiesPerUser = (float)(1 << (2 * grid.Spacing)) / (CopyBox * CopyBox);
            for (int x = 0, i = y * sums.Length; x < sums.Length; x++, i++)
            {
                float excess = ((int)sums[x] * copiesPerUser) - FreeCopies;
                raised[i] = excess <= 0 ? penalties[i] : (byte)Math.Min(255, penalties[i] + ((16 + penalties[i]) * ReusePenalty * excess / 16));
            }
        }
    }
}
