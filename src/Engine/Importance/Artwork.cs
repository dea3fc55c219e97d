using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <summary>Recognises pictures that are no photos, and in which everything but the ground is meant to be seen.</summary>
internal static class Artwork
{
    // A cut-out leaves this share of the frame clear. Rounded corners leave less.
    private const float LeastClearFrame = 0.3f;

    // In flat art this share of the pixels equals its neighbours in a row or a column. A photo has too much grain.
    private const float LeastFlat = 0.7f;

    // The least slope of a thumbnail that is a mark rather than a gradient.
    private const float LeastInk = 0.03f;

    private const int Samples = 64;

    /// <summary>What is visible of a cut-out on a transparent ground, as 1. Null for any other picture.</summary>
    public static Raster<float>? CutOut(Raster<Bgra> thumbnail)
    {
        var visible = thumbnail.Select(pixel => pixel.A >= 32 ? 1f : 0);
        float[] frame =
        [
            .. visible.Row(0), .. visible.Row(visible.Height - 1),
            .. Enumerable.Range(0, visible.Height).SelectMany(y => new[] { visible[0, y], visible[visible.Width - 1, y] }),
        ];
        return frame.Average() <= 1 - LeastClearFrame ? visible : null;
    }

    /// <summary>The text, icons and outlines of a screenshot, diagram or banner, as 1. Null for any other picture.</summary>
    public static Raster<float>? Ink(RasterView<Bgra> image, Raster<float> slopes) =>
        IsFlat(image) ? slopes.Select(slope => slope >= LeastInk ? 1f : 0) : null;

    public static bool IsFlat(RasterView<Bgra> image)
    {
        int flat = 0;
        for (int i = 0; i < Samples * Samples; i++)
        {
            int x = Thumbnails.Centre(i % Samples, Samples, image.Width);
            int y = Thumbnails.Centre(i / Samples, Samples, image.Height);
            uint At(int dx, int dy) => Colors.PremultipliedBits(
                image.Row(Math.Clamp(y + dy, 0, image.Height - 1))[Math.Clamp(x + dx, 0, image.Width - 1)]);
            bool IsLevel(int dx, int dy) => At(-dx, -dy) == At(0, 0) && At(dx, dy) == At(0, 0);
            flat += IsLevel(1, 0) || IsLevel(0, 1) ? 1 : 0;
        }

        return flat >= LeastFlat * Samples * Samples;
    }
}
