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
/// <param name="LargestPatch">For each pixel, the side of the largest patch with its top left corner there that may be copied.</param>
/// <param name="OffsetPenalties">A square table of penalties by offset, in 16ths, laid out as <see cref="SearchPass"/> says.</param>
/// <param name="SourcePenalties">For each pixel, a penalty in 16ths for copying the patch that starts there; or empty.</param>
/// <param name="Cells">The <see cref="Packed"/> cells whose patches touch the hole.</param>
/// <param name="Confidence">For each cell of the grid, a factor on its weight, from 1 to 255.</param>
/// <param name="Matches">For each cell of the grid. Those of <paramref name="Cells"/> always lead to a source.</param>
/// <param name="Pixels">The <see cref="Packed"/> unknown pixels under those patches. No source covers one.</param>
internal sealed record PatchField(
    PatchGrid Grid,
    ulong[] Texels,
    byte[] LargestPatch,
    byte[] OffsetPenalties,
    byte[] SourcePenalties,
    int[] Cells,
    byte[] Confidence,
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

    /// <summary>The offsetPenalties are for offsets of up to this many steps each way, and a step is 2 to the power of OffsetScale.</summary>
    public int OffsetReach, OffsetScale;

    /// <summary>The penalty, in 16ths, for each of the four next cells that has another offset.</summary>
    public int CoherencePenalty;

    /// <summary>Added to every distance, so that penalties count among perfect matches too.</summary>
    public int Floor;

    /// <summary>The distance at which a match has a quarter of the weight of a perfect one. At least 1.</summary>
    public int Tolerance;
}
