using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.PatchMatch.Fields;

/// <summary>Which patches of a level touch the hole, which texels they vote on, and where their sources may lie.</summary>
internal sealed class FieldLayout
{
    private const int MostSpares = 1024;

    /// <param name="hole">The texels that need a source.</param>
    /// <param name="unknown">At least all the texels that are guesses.</param>
    /// <param name="corners">The top left corners of the patches that may be copied. There must be one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FieldLayout(PatchGrid grid, BitRows hole, BitRows unknown, BitRows corners)
    {
        (Grid, Sources, Cells) = (grid, corners, new(grid.Columns, grid.Rows));
        BitRows touching = hole.Dilate(0, grid.Side - 1), used = new(grid.Width, grid.Height);
        var bounds = hole.Bounds();
        for (int row = grid.First(bounds.Top); row <= grid.LastRow(bounds.Bottom - 1); row++)
        {
            for (int column = grid.First(bounds.Left), last = grid.LastColumn(bounds.Right - 1); column <= last; column++)
            {
                if (touching[grid.Left(column), grid.Top(row)])
                {
                    Cells.Set(column, row);
                    used.Set(grid.Left(column), grid.Top(row));
                }
            }
        }

        Voted = used.Dilate(1 - grid.Side, 0).And(unknown);
        var spares = corners.Places(MostSpares);
        Spares = Rasters.Generate(new(spares.Length, 1), (i, _) => Packed.Of(spares[i].X, spares[i].Y));
    }

    public PatchGrid Grid { get; }

    public BitRows Cells { get; }

    public BitRows Voted { get; }

    public BitRows Sources { get; }

    /// <inheritdoc cref="InheritStep.Spares"/>
    public Raster<int> Spares { get; }
}
