using PdnSeam.Imaging;

namespace PdnSeam.Resizing;

/// <summary>One frame of a clip, with its marks. They mean what they do to a <see cref="Resizer"/>, and have its size.</summary>
/// <param name="pixels">They and the marks must stay unchanged: several frames are in use at once.</param>
public sealed class ClipFrame(RasterView<Bgra> pixels)
{
    /// <summary>The picture.</summary>
    public RasterView<Bgra> Pixels => pixels;

    /// <summary>Marks what must keep its shape.</summary>
    public RasterView<byte>? Protect { get; init; }

    /// <summary>Marks what seams take out. A place that any frame of a shot marks goes from all of them.</summary>
    public RasterView<byte>? Remove { get; init; }

    /// <summary>
    /// How much each pixel matters, from 0 to 255, in place of what moves and of the subjects that would be found.
    /// </summary>
    public RasterView<byte>? Importance { get; init; }

    /// <param name="number">The frame's, from 1.</param>
    /// <param name="size">The first frame's.</param>
    internal void Check(int number, Size size)
    {
        if (pixels.Size != size)
        {
            throw new ImpossibleJobException(
                $"Frame {number} is {pixels.Width}x{pixels.Height}, but the first is {size.Width}x{size.Height}. " +
                "The frames of a clip must have one size.");
        }

        Limits.CheckSameSize(size, Protect?.Size ?? size, $"protect mask of frame {number}");
        Limits.CheckSameSize(size, Remove?.Size ?? size, $"remove mask of frame {number}");
        Limits.CheckSameSize(size, Importance?.Size ?? size, $"importance map of frame {number}");
    }
}
