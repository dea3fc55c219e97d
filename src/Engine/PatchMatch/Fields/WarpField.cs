using System.Runtime.CompilerServices;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Fields;

/// <summary>A warp near one tile's centre, as an affine map from the hole to its source.</summary>
internal struct LocalWarp
{
    /// <summary>The bits of fraction in a position, and in a derivative.</summary>
    public const int PositionBits = 8, SlopeBits = 14;

    /// <summary>The same for all tiles that follow one smooth warp, and 0 for a tile that has none.</summary>
    public int Label;

    /// <summary>The source of the tile's centre, in pixels from the scene's top left corner.</summary>
    public int X, Y;

    /// <summary>How far the source moves for a step across, and for a step down.</summary>
    public int AcrossX, AcrossY, DownX, DownY;
}

/// <summary>The square tiles of a hole that copy a warped part of the image, and not patches.</summary>
/// <param name="Tiles">Empty if none does.</param>
/// <param name="TileBits">A tile's side is 2 to the power of this, in pixels.</param>
internal readonly record struct WarpField(Buffer2D<LocalWarp> Tiles, int TileBits)
{
    [MethodImpl(Step.Inline)]
    public LocalWarp At<TMemory>(TMemory memory, int column, int row)
        where TMemory : struct, IMemory => Tiles.Contains(column, row) ? memory.Read(Tiles, column, row) : default;

    /// <summary>Where a tile's warp takes a texel's centre, in 256ths of texels, with texels' centres at whole numbers.</summary>
    /// <param name="texelBits">A texel's side is 2 to the power of this, in pixels.</param>
    [MethodImpl(Step.Inline)]
    public (int X, int Y) Source(LocalWarp warp, int column, int row, int x, int y, int texelBits)
    {
        // In half pixels from the tile's centre.
        int across = (((2 * x) + 1) << texelBits) - (((2 * column) + 1) << TileBits);
        int down = (((2 * y) + 1) << texelBits) - (((2 * row) + 1) << TileBits);
        const int Shift = LocalWarp.SlopeBits + 1 - LocalWarp.PositionBits, Half = 1 << (LocalWarp.PositionBits - 1);
        return (
            ((warp.X + (((across * warp.AcrossX) + (down * warp.DownX)) >> Shift)) >> texelBits) - Half,
            ((warp.Y + (((across * warp.AcrossY) + (down * warp.DownY)) >> Shift)) >> texelBits) - Half);
    }
}

/// <summary>Draws the warped tiles into a level as if they were known, so that the patches round them must join up.</summary>
internal readonly struct WarpStep(WarpField warps, int texelBits, Mask2D sources, Buffer2D<ulong> texels) : IStep
{
    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        int column = x >> (warps.TileBits - texelBits), row = y >> (warps.TileBits - texelBits);
        var (u, v) = warps.Source(warps.At(memory, column, row), column, row, x, y, texelBits);
        int left = u >> 8, top = v >> 8;
        if (sources.Contains(memory, left, top) && sources.Contains(memory, left + 1, top)
            && sources.Contains(memory, left, top + 1) && sources.Contains(memory, left + 1, top + 1))
        {
            ulong upper = ChannelSums.Mix(memory.Read(texels, left, top), memory.Read(texels, left + 1, top), u & 255);
            ulong lower = ChannelSums.Mix(memory.Read(texels, left, top + 1), memory.Read(texels, left + 1, top + 1), u & 255);
            memory.Write(texels, x, y, ChannelSums.Mix(upper, lower, v & 255) & ~Texel.Guessed);
        }
    }
}
