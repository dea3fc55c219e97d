using PdnSeam.Imaging;

namespace PdnSeam.SeamCarving;

/// <summary>
/// The cells in which seams are sought: what earlier seams have left of an image, or a corridor through that.
/// Positions count the pixels that are left in a row, so cells at one position in two rows are neighbours.
/// </summary>
/// <remarks>
/// A cell's neighbour beyond the field is the nearest cell of that row. Where a corridor stops short of the image's
/// edge, its outermost cell is a fence: it gives its neighbour a colour, and no seam may take it.
/// </remarks>
internal sealed class SeamField
{
    private readonly BitRows taken;
    private readonly int[] starts;
    private readonly int remaining;

    /// <summary>All that the seams found so far have left.</summary>
    public SeamField(SeamImage image, SeamOrder earlier)
        : this(image, earlier, new int[image.Height], earlier.Remaining)
    {
    }

    /// <summary>A corridor whose left side moves by at most one position from row to row.</summary>
    public SeamField(SeamImage image, SeamOrder earlier, int[] starts, int width)
    {
        // The kernels index without checks, on the strength of these.
        ArgumentOutOfRangeException.ThrowIfNotEqual(earlier.Taken.Width, image.Width);
        ArgumentOutOfRangeException.ThrowIfNotEqual(earlier.Taken.Height, image.Height);
        ArgumentOutOfRangeException.ThrowIfNotEqual(starts.Length, image.Height);
        ArgumentOutOfRangeException.ThrowIfLessThan(width, 1);
        for (int y = 0; y < starts.Length; y++)
        {
            if (starts[y] < 0 || starts[y] + width > earlier.Remaining || Math.Abs(starts[y] - starts[Math.Max(y - 1, 0)]) > 1)
            {
                throw new ArgumentException($"The corridor jumps or leaves the image in row {y}.", nameof(starts));
            }
        }

        (Image, taken, this.starts, remaining, Width) = (image, earlier.Taken, starts, earlier.Remaining, width);
    }

    public SeamImage Image { get; }

    /// <summary>The cells in each row.</summary>
    public int Width { get; }

    public int Height => Image.Height;

    /// <summary>The position of a row's first cell.</summary>
    public int Start(int y) => starts[y];

    public bool IsFencedLeft(int y) => starts[y] > 0;

    public bool IsFencedRight(int y) => starts[y] + Width < remaining;

    public bool Overlaps(SeamField other) =>
        Enumerable.Range(0, Height).Any(y => starts[y] < other.starts[y] + other.Width && other.starts[y] < starts[y] + Width);

    /// <summary>Lists the image column of each of a row's cells.</summary>
    public void ReadColumns(int y, Span<ushort> columns) => taken.ListClear(y, starts[y], columns[..Width]);
}
