using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Inpainting;

/// <summary>New colours for some pixels of a scene.</summary>
/// <param name="Origin">Where the scene lies in the image.</param>
/// <param name="Part">The part of the scene that the colours cover, which holds all the pixels.</param>
internal sealed record FilledArea(Point Origin, BitRows Pixels, Rectangle Part, Raster<Bgra> Colors)
{
    public Rectangle Bounds => Part with { X = Origin.X + Part.X, Y = Origin.Y + Part.Y };

    /// <summary>Paints what falls within a window on the image.</summary>
    /// <param name="painted">If given, gains a mark for each pixel of the window that is painted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Paint(RasterView<Bgra> window, Point corner, BitRows? painted = null)
    {
        int across = Origin.X - corner.X, down = Origin.Y - corner.Y;
        for (int y = Math.Max(Part.Top, -down); y < Math.Min(Part.Bottom, window.Height - down); y++)
        {
            Span<Bgra> colors = Colors.Row(y - Part.Top), row = window.Row(y + down);
            var words = Pixels.Row(y);
            for (int word = Part.Left >> 6; word << 6 < Part.Right; word++)
            {
                for (ulong bits = words[word]; bits != 0; bits &= bits - 1)
                {
                    int x = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    if ((uint)(x + across) < (uint)row.Length)
                    {
                        row[x + across] = colors[x - Part.Left];
                        painted?.Set(x + across, y + down);
                    }
                }
            }
        }
    }
}
