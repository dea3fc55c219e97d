namespace PdnSeam.PatchMatch;

/// <summary>
/// A patch's source, as an offset from the patch, and its say in the vote. A cell that takes no part has weight 0.
/// </summary>
internal readonly struct Match(int x, int y, int weight)
{
    public readonly int X = x, Y = y, Weight = weight;
}

/// <summary>One level of the multi-scale fill, as flat arrays.</summary>
/// <param name="Texels">The image, and <see cref="Texel.Padding"/>.</param>
/// <param name="Room">For each pixel, the side of the largest patch with its top left corner there that may be copied.</param>
/// <param name="Tolls">A square table of surcharges by offset, in 16ths, laid out as <see cref="SearchPass"/> says.</param>
/// <param name="Dues">For each pixel, a surcharge in 16ths for copying the patch with its top left corner there.</param>
/// <param name="Cells">The <see cref="Packed"/> cells whose patches touch the hole.</param>
/// <param name="Trust">For each cell of the grid, a factor on its weight, from 1 to 255.</param>
/// <param name="Matches">For each cell of the grid. Those of <paramref name="Cells"/> always lead to a source.</param>
/// <param name="Pixels">The <see cref="Packed"/> unknown pixels under those patches. No source covers one.</param>
internal sealed record PatchField(
    PatchGrid Grid,
    ulong[] Texels,
    byte[] Room,
    byte[] Tolls,
    byte[] Dues,
    int[] Cells,
    byte[] Trust,
    Match[] Matches,
    int[] Pixels);

/// <summary>The settings of one search over a field.</summary>
internal struct SearchPass
{
    public uint Seed;

    /// <summary>The matches of the four cells this many away are tried.</summary>
    public int Jump;

    /// <summary>Random offsets are tried within this distance of the best, then within a quarter of it, and so on.</summary>
    public int Radius;

    /// <summary>The tolls are for offsets of up to this many steps each way, and a step is 2 to the power of TollScale.</summary>
    public int TollReach, TollScale;

    /// <summary>The surcharge, in 16ths, for each of the four next cells that has another offset.</summary>
    public int SeamToll;

    /// <summary>Added to every distance, so that surcharges count among perfect matches too.</summary>
    public int Floor;

    /// <summary>The distance at which a match has a quarter of the weight of a perfect one. At least 1.</summary>
    public int Tolerance;
}
