namespace PdnSeam.SeamCarving;

/// <summary>A path of one pixel in each row, which is connected once the seams before it are gone.</summary>
/// <param name="Columns">For each row, the pixel's column in the uncarved image.</param>
/// <param name="Cost">The sum of the cell costs along it.</param>
internal readonly record struct Seam(ushort[] Columns, int Cost);
