using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Inpainting.Scenes;

/// <summary>
/// One group of holes and its surroundings. Positions count from its corner, so a fill knows nothing beyond it.
/// </summary>
internal sealed class Scene(Point origin, RasterView<Bgra> image, Raster<Role> roles, PixelSet hole, Workers workers)
{
    private const int FewColors = 8;

    /// <summary>Where the scene lies in the whole image.</summary>
    public Point Origin => origin;

    public RasterView<Bgra> Image => image;

    public Raster<Role> Roles => roles;

    public PixelSet Hole => hole;

    /// <summary>How far the innermost pixel of the hole lies from its rim.</summary>
    public int Depth { get; } = HoleDepth.Measure(hole, roles.Size, workers);

    public int Width => roles.Width;

    public int Height => roles.Height;

    /// <summary>Whether this is a drawing, such as a maze or pixel art, in which a new colour would be a fault.</summary>
    public bool HasFewColors { get; } = CountsFewColors(image, roles, workers);

    /// <summary>The pixel, without any colour that it hides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Visible(Bgra pixel) => pixel.A == 0 ? 0 : Unsafe.BitCast<Bgra, uint>(pixel);

    /// <summary>The colours at some <see cref="Packed"/> positions.</summary>
    public Bgra[] Copy(int[] origins, Workers workers)
    {
        var colors = GC.AllocateUninitializedArray<Bgra>(origins.Length);
        workers.For(origins.Length, 2, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            var pixels = image.Memory.Span;
            for (int i = start; i < end; i++)
            {
                var pixel = pixels[(Packed.Y(origins[i]) * image.Stride) + Packed.X(origins[i])];
                colors[i] = Unsafe.BitCast<uint, Bgra>(Visible(pixel));
            }
        });
        return colors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool CountsFewColors(RasterView<Bgra> image, Raster<Role> roles, Workers workers)
    {
        Span<uint> seen = stackalloc uint[FewColors];
        int count = 0;
        for (int y = 0; y < image.Height; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            var pixels = image.Row(y);
            var row = roles.Row(y);
            for (int x = 0; x < pixels.Length; x++)
            {
                if (row[x].IsKnown() && !seen[..count].Contains(Visible(pixels[x])))
                {
                    if (count == FewColors)
                    {
                        return false;
                    }

                    seen[count++] = Visible(pixels[x]);
                }
            }
        }

        return true;
    }
}
