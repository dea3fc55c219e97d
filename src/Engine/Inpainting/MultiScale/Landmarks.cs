using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>
/// Finds things that stand out all round. Grass and water pass unnoticed when copied, but a rock or a log does not.
/// </summary>
internal static class Landmarks
{
    // They are sought on a thumbnail of this side, up to this many of its pixels across.
    private const int ThumbnailSide = 64, LargestLandmark = 16;

    // A landmark stands out by at least this many levels, and this many times as much as the median pixel.
    private const float LeastContrast = 12, LeastFactor = 2;

    /// <summary>On a thumbnail: 0 for ordinary places, and 1 more for each time that one stands out as much as it must.</summary>
    public static Raster<float> Prominence(RasterView<Bgra> image, BitRows sources, Workers workers)
    {
        var small = Thumbnails.Of(image, ThumbnailSide, workers);

        // Eroding keeps out the pixels that are partly hole, whose colour there must have no say.
        var contrasts =
            Contrasts(small, sources.Erode(1 + (Math.Max(image.Width, image.Height) / ThumbnailSide / 2)).Resized(small.Size));
        float[] ranked = [.. contrasts.Pixels.ToArray().Where(contrast => contrast > 0).Order()];
        float limit = Math.Max(LeastContrast, ranked.Length == 0 ? 0 : LeastFactor * ranked[ranked.Length / 2]);
        return contrasts.Select(contrast => Math.Max(0, (contrast / limit) - 1));
    }

    /// <summary>
    /// Takes the landmarks out of the sources if the hole lines nearly a whole edge, as extending a picture uses much of it a
    /// second time.
    /// </summary>
    public static Scene Spare(Scene scene, Workers workers)
    {
        var (width, height) = (scene.Width, scene.Height);
        Rectangle[] edges =
            [new(0, 0, width, 1), new(0, height - 1, width, 1), new(0, 0, 1, height), new(width - 1, 0, 1, height)];
        if (!edges.Any(edge => 10 * scene.Hole.Crop(edge).Count() >= 9 * edge.Width * edge.Height))
        {
            return scene;
        }

        var marks =
            BitMasks.Of(Prominence(scene.Image, scene.Sources, workers).Select(excess => (byte)(excess > 0 ? 1 : 0)), workers);
        var rest = scene.Sources.Except(marks.Dilate(1).Resized(scene.Image.Size));
        return 2 * rest.Count() > scene.Sources.Count() ? scene with { Sources = rest } : scene;
    }

    /// <summary>How much each pixel stands out in all four directions at once, which a horizon or a pole does not.</summary>
    private static Raster<float> Contrasts(Raster<Bgra> image, BitRows valid) =>
        Rasters.Generate(image.Size, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (x, y) =>
        {
            var pixels = image.Pixels;
            float least = valid[x, y] ? float.MaxValue : 0;
            foreach (var (dx, dy) in Neighbors.Four)
            {
                int sum = 0, count = 0;
                for (int step = 2; step <= LargestLandmark && least > 0; step++)
                {
                    var (u, v) = (x + (dx * step), y + (dy * step));
                    if (valid[u, v])
                    {
                        sum += Colors.LargestDifference(
                            Scene.Visible(pixels[(y * image.Width) + x]), Scene.Visible(pixels[(v * image.Width) + u]));
                        count++;
                    }
                }

                least = count > 3 ? Math.Min(least, (float)sum / count) : least;
            }

            return least < float.MaxValue ? least : 0;
        }).Blurred(1);
}
