using System.Runtime.CompilerServices;
using PdnSeam.PatchMatch.Fields;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Blending;

/// <summary>
/// The solution at full size: pieces of the surroundings, moved or warped into the hole. Each pixel belongs to one piece, and
/// near their borders pieces overlap.
/// </summary>
internal struct Mosaic
{
    public Buffer2D<uint> Image;

    /// <summary>The pixels that may be copied.</summary>
    public Domain Sources;

    public WarpField Warps;

    /// <summary>The finest level's field. Its matches are empty if the warps leave nothing to it.</summary>
    public PatchGrid Grid;

    public Buffer2D<Match> Matches;

    /// <summary>The side of that level's texels is 2 to the power of this, in pixels.</summary>
    public int TexelBits;

    /// <summary>Pieces overlap by this many pixels each way: at least 1, and at most half a tile.</summary>
    public int Feather;

    /// <summary>In 256ths: how much the mean of steps that nearly cancel may be strengthened.</summary>
    public int MostGain;

    /// <summary>A patch has a say this many pixels from its centre, which is no further than its edge.</summary>
    private readonly int Reach
    {
        [MethodImpl(Step.Inline)]
        get => Step.Min(((1 << (Grid.Spacing + TexelBits)) >> 1) + Feather - 1, (Grid.Side << TexelBits) >> 1);
    }

    /// <summary>The piece that a pixel of the hole belongs to, as a number that is never 0, and its colour there.</summary>
    [MethodImpl(Step.Inline)]
    public readonly (int Piece, uint Color) At<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        int column = x >> Warps.TileBits, row = y >> Warps.TileBits;
        var warp = Warps.At(memory, column, row);
        if (warp.Label != 0)
        {
            var (u, v) = Warps.Source(warp, column, row, x, y, 0);
            return (int.MinValue + warp.Label, Bicubic.Sample(memory, Image, u, v));
        }

        var match = memory.Read(Matches, NearestCell(x, Grid.Width, Grid.Columns), NearestCell(y, Grid.Height, Grid.Rows));
        return (Packed.Of(match.X & 0xFFFF, (match.Y & 0x7FFF) ^ 0x4000),
            memory.Read(Image, x + (match.X << TexelBits), y + (match.Y << TexelBits)));
    }

    /// <summary>The step in tones from a pixel of the hole to a neighbour, as the pieces over the pixel have it.</summary>
    [MethodImpl(Step.Inline)]
    public readonly Int3 StepAt<TMemory>(TMemory memory, Tones tones, int x, int y, int dx, int dy)
        where TMemory : struct, IMemory
    {
        StepMean mean = default;
        int unwarped = 0, left = (x - Feather) >> Warps.TileBits, top = (y - Feather) >> Warps.TileBits;
        int across = Step.Min(2 * Feather, ((left + 1) << Warps.TileBits) - x + Feather);
        int down = Step.Min(2 * Feather, ((top + 1) << Warps.TileBits) - y + Feather);
        for (int corner = 0; corner < 4; corner++)
        {
            int column = left + (corner & 1), row = top + (corner >> 1);
            int share = ((corner & 1) == 0 ? across : (2 * Feather) - across) * (corner < 2 ? down : (2 * Feather) - down);
            var warp = Warps.At(memory, column, row);
            unwarped += warp.Label == 0 ? share : 0;
            if (warp.Label != 0 && share > 0)
            {
                var (u, v) = Warps.Source(warp, column, row, x, y, 0);
                var (nextU, nextV) = Warps.Source(warp, column, row, x + dx, y + dy, 0);
                if (CanSample(memory, u, v) && CanSample(memory, nextU, nextV))
                {
                    mean.Add(
                        memory, tones, Bicubic.Sample(memory, Image, u, v), Bicubic.Sample(memory, Image, nextU, nextV), share);
                }
            }
        }

        if (unwarped > 0)
        {
            mean.Add(PatchStepAt(memory, tones, x, y, dx, dy), MostGain, unwarped);
        }

        return mean.Value(MostGain);
    }

    [MethodImpl(Step.Inline)]
    private readonly StepMean PatchStepAt<TMemory>(TMemory memory, Tones tones, int x, int y, int dx, int dy)
        where TMemory : struct, IMemory
    {
        StepMean mean = default;
        var (firstColumn, lastColumn) = CellsNear(x, Grid.Width, Grid.Columns, Matches.Left, Matches.Right);
        var (firstRow, lastRow) = CellsNear(y, Grid.Height, Grid.Rows, Matches.Top, Matches.Bottom);
        for (int row = firstRow; row <= lastRow; row++)
        {
            int down = Nearness(y, Grid.Top(row), Grid.Height);
            for (int column = firstColumn; column <= lastColumn; column++)
            {
                var match = memory.Read(Matches, column, row);
                int u = x + (match.X << TexelBits), v = y + (match.Y << TexelBits);
                int weight = down * Nearness(x, Grid.Left(column), Grid.Width);
                if (weight > 0 && Sources.Contains(memory, u, v) && Sources.Contains(memory, u + dx, v + dy))
                {
                    weight = 1 + ((weight * match.Weight) >> ((2 * TexelBits) + 4));
                    mean.Add(memory, tones, memory.Read(Image, u, v), memory.Read(Image, u + dx, v + dy), weight);
                }
            }
        }

        return mean;
    }

    [MethodImpl(Step.Inline)]
    private readonly bool CanSample<TMemory>(TMemory memory, int u, int v)
        where TMemory : struct, IMemory
    {
        bool all = true;
        for (int tap = 0; tap < 16 && all; tap++)
        {
            all = Sources.Contains(memory, (u >> 8) - 1 + (tap & 3), (v >> 8) - 1 + (tap >> 2));
        }

        return all;
    }

    /// <summary>Where a patch centred on a pixel would start, in pixels, as far as the edges allow.</summary>
    [MethodImpl(Step.Inline)]
    private readonly int Corner(int place, int texels) =>
        Step.Clamp(place - ((Grid.Side << TexelBits) >> 1), 0, (texels - Grid.Side) << TexelBits);

    [MethodImpl(Step.Inline)]
    private readonly int NearestCell(int place, int texels, int cells)
    {
        int bits = Grid.Spacing + TexelBits, corner = Corner(place, texels);
        return corner == (texels - Grid.Side) << TexelBits ? cells - 1 : (corner + ((1 << bits) >> 1)) >> bits;
    }

    [MethodImpl(Step.Inline)]
    private readonly (int First, int Last) CellsNear(int place, int texels, int cells, int start, int end)
    {
        int bits = Grid.Spacing + TexelBits, corner = Corner(place, texels);
        int last = corner + Reach >= (texels - Grid.Side) << TexelBits ? cells - 1 : (corner + Reach) >> bits;
        return (Step.Max(start, (corner - Reach + (1 << bits) - 1) >> bits), Step.Min(end - 1, last));
    }

    [MethodImpl(Step.Inline)]
    private readonly int Nearness(int place, int start, int texels) =>
        Step.Max(0, Reach + 1 - Step.Abs((start << TexelBits) - Corner(place, texels)));
}
