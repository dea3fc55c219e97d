namespace PdnSeam.PatchMatch.Fields;

/// <summary>
/// Square patches laid over an image, one for each cell of a grid. The last column and row are pulled back to end at
/// the image's edge, so that no patch reaches outside.
/// </summary>
internal readonly struct PatchGrid
{
    public readonly int Width, Height, Side, Columns, Rows;

    /// <summary>Patches lie 2 to the power of this apart, which is no more than their side.</summary>
    public readonly int Spacing;

    public PatchGrid(int width, int height, int side, int spacing)
    {
        (Width, Height, Side, Spacing) = (width, height, side, spacing);
        Columns = ((width - side + (1 << spacing) - 1) >> spacing) + 1;
        Rows = ((height - side + (1 << spacing) - 1) >> spacing) + 1;
    }

    public int Left(int column) => Math.Min(column << Spacing, Width - Side);

    public int Top(int row) => Math.Min(row << Spacing, Height - Side);

    /// <summary>The first column or row whose patches cover a coordinate.</summary>
    public int First(int coordinate) => Math.Max(0, (coordinate - Side + (1 << Spacing)) >> Spacing);

    public int LastColumn(int x) => x >= Width - Side ? Columns - 1 : x >> Spacing;

    public int LastRow(int y) => y >= Height - Side ? Rows - 1 : y >> Spacing;
}
