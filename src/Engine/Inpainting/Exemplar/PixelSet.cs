using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Inpainting.Exemplar;

/// <summary>The marks of a mask, numbered row by row, so that what is kept for each can lie in a plain array.</summary>
internal sealed class PixelSet
{
    // Each pixel's number plus one, over the bounds; 0 for the rest.
    private readonly int[] slots;
    private readonly int pitch, corner;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PixelSet(BitRows mask, CancellationToken cancellation)
    {
        var bounds = Bounds = mask.Bounds();
        (pitch, corner) = (bounds.Width, -(bounds.Y * bounds.Width) - bounds.X);
        (slots, Positions) = (new int[pitch * bounds.Height], new int[mask.Count()]);
        for (int y = bounds.Top, next = 0; y < bounds.Bottom; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int x = bounds.Left; x < bounds.Right; x++)
            {
                if (mask[x, y])
                {
                    Positions[next++] = Packed.Of(x, y);
                    slots[corner + (y * pitch) + x] = next;
                }
            }
        }
    }

    public Rectangle Bounds { get; }

    /// <summary>The <see cref="Packed"/> position of each pixel.</summary>
    public int[] Positions { get; }

    public int Count => Positions.Length;

    /// <summary>The number of the pixel at a place within the bounds, or -1 if it is not in the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int x, int y) => slots[corner + (y * pitch) + x] - 1;
}
