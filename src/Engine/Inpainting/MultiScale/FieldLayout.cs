using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;
using static PdnSeam.Inpainting.FillTuning;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>Which patches of a level touch the hole, which pixels they vote on, and how far each is trusted.</summary>
internal sealed class FieldLayout
{
    public FieldLayout(Level level, PatchGrid grid, Workers workers)
    {
        (Level, Grid) = (level, grid);
        var hole = level.HoleBounds;
        var cells = Rectangle.FromLTRB(
            grid.First(hole.Left), grid.First(hole.Top), grid.LastColumn(hole.Right - 1) + 1, grid.LastRow(hole.Bottom - 1) + 1);
        var covered = Rectangle.FromLTRB(
            grid.Left(cells.Left), grid.Top(cells.Top),
            grid.Left(cells.Right - 1) + grid.Side, grid.Top(cells.Bottom - 1) + grid.Side);
        Confidence = new byte[grid.Columns * grid.Rows];
        BoxSums.Scan(
            covered.Size,
            grid.Side,
            0,
            (y, counts) => Count(covered.X, covered.Y + y, counts),
            (y, counts) => SetConfidence(cells, covered.Y + y, counts),
            workers);
        Cells = new PixelSet(cells, (row, marks) => ConfidenceOf(row)[cells.Left..cells.Right].CopyTo(marks), workers).Positions;
        Pixels = new PixelSet(covered, (y, marks) => MarkPixels(covered.X, y, marks), workers).Positions;
    }

    public Level Level { get; }

    public PatchGrid Grid { get; }

    /// <inheritdoc cref="PatchField.Cells"/>
    public int[] Cells { get; }

    /// <inheritdoc cref="PatchField.Confidence"/>
    public byte[] Confidence { get; }

    /// <inheritdoc cref="PatchField.Pixels"/>
    public int[] Pixels { get; }

    /// <summary>Counts the hole's texels in the high half, and known ones in the low half. A texel can be both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int left, int y, Span<ulong> counts)
    {
        var roles = Level.Roles.Row(y)[left..];
        var texels = Level.Texels.AsSpan((y * Grid.Width) + left);
        for (int x = 0; x < counts.Length; x++)
        {
            counts[x] = (roles[x] == Role.Hole ? 1UL << 32 : 0) + (Texel.IsKnown(texels[x]) ? 1UL : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetConfidence(Rectangle cells, int y, ReadOnlySpan<ulong> counts)
    {
        int row = Grid.LastRow(y), left = Grid.Left(cells.Left), area = Grid.Side * Grid.Side;
        for (int column = cells.Left; column < cells.Right && row < cells.Bottom && Grid.Top(row) == y; column++)
        {
            ulong count = counts[Grid.Left(column) - left];
            int known = (int)count, confidence = LeastConfidence + ((255 - LeastConfidence) * known * known / (area * area));
            Confidence[(row * Grid.Columns) + column] = (byte)(count >> 32 == 0 ? 0 : confidence);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkPixels(int left, int y, Span<byte> marks)
    {
        var roles = Level.Roles.Row(y)[left..];
        var texels = Level.Texels.AsSpan((y * Grid.Width) + left);
        for (int x = 0; x < marks.Length; x++)
        {
            marks[x] = !Texel.IsKnown(texels[x]) && (roles[x] == Role.Hole || IsCovered(left + x, y)) ? (byte)1 : (byte)0;
        }
    }

    private Span<byte> ConfidenceOf(int row) => Confidence.AsSpan(row * Grid.Columns, Grid.Columns);

    private bool IsCovered(int x, int y)
    {
        for (int row = Grid.First(y); row <= Grid.LastRow(y); row++)
        {
            if (ConfidenceOf(row)[Grid.First(x)..(Grid.LastColumn(x) + 1)].ContainsAnyExcept((byte)0))
            {
                return true;
            }
        }

        return false;
    }
}
