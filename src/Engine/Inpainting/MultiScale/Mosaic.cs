using System.Runtime.CompilerServices;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>The finest level's matches, read as pieces of the surroundings that overlap by a few pixels.</summary>
internal sealed class Mosaic(PatchGrid grid, Match[] matches)
{
    /// <summary>The room that <see cref="ClaimsOn"/> needs.</summary>
    public const int MostClaims = 64;

    private const int Feather = 3;

    // A patch has a say this far from its centre, and never beyond its own edge.
    private readonly int reach = Math.Min(Math.Max(Feather, (1 << grid.Spacing) - 1), (grid.Side - 1) / 2);

    /// <summary>The <see cref="Packed"/> pixel that each pixel of the hole copies, going by its strongest claim.</summary>
    public int[] Origins(PixelSet hole, Workers workers)
    {
        int[] origins = GC.AllocateUninitializedArray<int>(hole.Count);
        workers.For(hole.Count, 16, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            Span<Match> room = stackalloc Match[MostClaims];
            for (int i = start; i < end; i++)
            {
                int x = Packed.X(hole.Positions[i]), y = Packed.Y(hole.Positions[i]);
                Match strongest = default;
                foreach (var claim in ClaimsOn(x, y, room))
                {
                    strongest = claim.Weight > strongest.Weight ? claim : strongest;
                }

                origins[i] = Packed.Of(x + strongest.X, y + strongest.Y);
            }
        });
        return origins;
    }

    /// <summary>
    /// The distinct offsets of the patches centred near a pixel of the hole, with their weights. There is always one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Match> ClaimsOn(int x, int y, Span<Match> room)
    {
        var (cells, side, near) = (grid, grid.Side, reach);

        // The corner of a patch centred on the pixel, as far as the edges allow; then the cells near it that cover the pixel.
        int left = Math.Clamp(x - (side / 2), 0, cells.Width - side), top = Math.Clamp(y - (side / 2), 0, cells.Height - side);
        int firstColumn = cells.First(Math.Max(x, left - near + side - 1));
        int lastColumn = cells.LastColumn(Math.Min(x, left + near));
        int firstRow = cells.First(Math.Max(y, top - near + side - 1)), lastRow = cells.LastRow(Math.Min(y, top + near));
        int count = 0;
        for (int row = firstRow; row <= lastRow; row++)
        {
            int down = near + 1 - Math.Abs(cells.Top(row) - top);
            for (int column = firstColumn; column <= lastColumn; column++)
            {
                var match = matches[(row * cells.Columns) + column];
                int weight = down * (near + 1 - Math.Abs(cells.Left(column) - left)) * match.Weight, i = 0;
                while (i < count && (room[i].X != match.X || room[i].Y != match.Y))
                {
                    i++;
                }

                room[i] = new(match.X, match.Y, weight + (i < count ? room[i].Weight : 0));
                count = Math.Max(count, i + 1);
            }
        }

        return room[..count];
    }
}
