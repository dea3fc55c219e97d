using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.PatchMatch.Fields;

namespace PdnSeam.Inpainting.Structure;

/// <summary>The tiles of a hole that copy a warped part of the image.</summary>
/// <param name="Corner">The column and row of the first tile.</param>
/// <param name="TileBits">A tile's side is 2 to the power of this, in pixels.</param>
internal sealed record WarpedTiles(Raster<LocalWarp> Warps, Point Corner, int TileBits)
{
    /// <summary>The texels of a hole that lie in tiles with a warp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BitRows Mark(BitRows hole, int texelBits)
    {
        var (marks, bounds, shift) = (new BitRows(hole.Width, hole.Height), hole.Bounds(), TileBits - texelBits);
        for (int y = bounds.Top; y < bounds.Bottom; y++)
        {
            var row = Warps.Row((y >> shift) - Corner.Y);
            for (int x = bounds.Left; x < bounds.Right; x++)
            {
                if (row[(x >> shift) - Corner.X].Label != 0)
                {
                    marks.Set(x, y);
                }
            }
        }

        return marks.And(hole);
    }
}
