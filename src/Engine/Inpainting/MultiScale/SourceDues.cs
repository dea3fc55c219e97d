using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>What makes a source unwelcome however well it matches, in 16ths of the match's cost.</summary>
internal static class SourceDues
{
    // Colours unlike any on the rim most likely belong to some other object: 1 is due for this much squared distance.
    private const int StrangenessPerDue = 9;

    // Votes blur, and smooth sources match a blur best. A patch with no roughness pays this, halved at the given roughness.
    private const int SmoothnessDue = 128;
    private const int HalvingRoughness = 25;

    // A detail that appears again and again gives a fill away. Each copy beyond the free ones, counted in a box, adds this.
    private const float CopyDue = 3f;
    private const float FreeCopies = 1.5f;
    private const int CopyBox = 6;

    /// <summary>The dues that follow from the image alone, by the top left corners of patches.</summary>
    public static byte[] Of(Level level, int side, Workers workers)
    {
        byte[] dues = new byte[level.Width * level.Height];
        var palette = new RimPalette(level, workers);
        BoxSums.Scan(level.Roles.Size, side, 0, Load, Store, workers);
        return dues;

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
            var row = dues.AsSpan(y * sums.Length, sums.Length);
            int area = side * side, halving = HalvingRoughness * area;
            for (int x = 0; x < row.Length; x++)
            {
                int strangeness = (int)(sums[x] >> 32) / (StrangenessPerDue * area);
                row[x] = (byte)Math.Min(255, strangeness + (SmoothnessDue * halving / (halving + (int)sums[x])));
            }
        }
    }

    /// <summary>The dues, raised for the sources that a matching copies many times.</summary>
    public static byte[] WithWear(byte[] dues, Matching matching, Workers workers)
    {
        var grid = matching.Field.Grid;
        byte[] users = new byte[dues.Length], raised = new byte[dues.Length];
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
                raised[i] = excess <= 0 ? dues[i] : (byte)Math.Min(255, dues[i] + ((16 + dues[i]) * CopyDue * excess / 16));
            }
        }
    }
}
