using System.Runtime.InteropServices;
using ImageMagick;

namespace PdnSeam.Cli.Files.Formats;

/// <summary>Chooses a GIF's colours. Those of the input stay exact, so a pixel that an edit left alone does not change.</summary>
internal static class GifPalette
{
    public const int MostColors = 256;

    private static Bgra Clear => default;

    /// <summary>The colours as a GIF would have them, in the order of their first pixels.</summary>
    public static List<Bgra> ColorsOf(Raster<Bgra> image)
    {
        var seen = new HashSet<Bgra>();
        var colors = new List<Bgra>();
        Bgra? previous = null;
        foreach (var pixel in image.Pixels)
        {
            if (pixel != previous && seen.Add(Flat(pixel)))
            {
                colors.Add(Flat(pixel));
            }

            previous = pixel;
        }

        return colors;
    }

    /// <param name="inherited">The input's colours, if it was a GIF.</param>
    public static MagickImage ToMagick(Raster<Bgra> image, IReadOnlyList<Bgra> inherited, Action<string> note)
    {
        // A full palette has no room for transparency, but a frame need not cover its canvas.
        var colors = ColorsOf(image);
        var box = colors.Count > MostColors && colors.Contains(Clear) ? OpaqueBounds(image) : new(default, image.Size);
        var frame = box.Size == image.Size ? image : image.View.Crop(box).Clone();
        colors = frame == image ? colors : ColorsOf(frame);
        if (inherited.Count == 0 && (colors.Count > MostColors || !Masks.Bounds(Where(image, IsPartlyClear)).IsEmpty))
        {
            note("GIF holds only 256 colours, and no partial transparency.");
        }

        var result = colors.Count > MostColors && inherited.Count == 0
            ? FromPixels(frame.Pixels, frame.Size)
            : Indexed(frame, colors.Count > MostColors ? Extended(inherited, colors, note) : colors);
        result.Page = new MagickGeometry(box.X, box.Y, (uint)image.Width, (uint)image.Height);
        return result;
    }

    private static Bgra Flat(Bgra pixel) => pixel.A < 128 ? Clear : pixel with { A = byte.MaxValue };

    private static bool IsPartlyClear(Bgra pixel) => pixel.A is > 0 and < byte.MaxValue;

    private static Rectangle OpaqueBounds(Raster<Bgra> image) => Masks.Bounds(Where(image, pixel => Flat(pixel) != Clear));

    /// <summary>The inherited colours that are still in use, and as many more as fit to stand for the new ones.</summary>
    private static List<Bgra> Extended(IReadOnlyList<Bgra> inherited, List<Bgra> colors, Action<string> note)
    {
        var palette = colors.Intersect(inherited.Append(Clear)).OrderBy(color => color != Clear).ToList();
        var added = colors.Except(palette).ToArray();
        if (palette.Count > MostColors)
        {
            note("GIF holds only 256 colours, transparency included, so one colour became its nearest.");
        }
        else if (palette.Count < MostColors)
        {
            using var strip = FromPixels(added, new(added.Length, 1));
            strip.Quantize(new QuantizeSettings { Colors = (uint)(MostColors - palette.Count), DitherMethod = DitherMethod.No });
            palette.AddRange(ColorsOf(PictureReader.ToRaster(strip)).Except(palette).ToList());
        }

        return [.. palette.Take(MostColors)];
    }

    private static MagickImage Indexed(Raster<Bgra> image, List<Bgra> palette)
    {
        static int Square(int number) => number * number;
        Bgra Nearest(Bgra color) => palette.MinBy(entry => entry.A != color.A
            ? int.MaxValue
            : Square(entry.R - color.R) + Square(entry.G - color.G) + Square(entry.B - color.B));

        var known = palette.ToDictionary(color => color);
        var pixels = image.Pixels.ToArray();
        foreach (ref var pixel in pixels.AsSpan())
        {
            var color = Flat(pixel);
            pixel = known.TryGetValue(color, out var entry) ? entry : known[color] = Nearest(color);
        }

        // With no more colours than it may keep, and no dithering, ImageMagick's quantizer is exact.
        var result = FromPixels(pixels, image.Size);
        result.Quantize(new QuantizeSettings { Colors = MostColors, DitherMethod = DitherMethod.No });
        return result;
    }

    private static MagickImage FromPixels(ReadOnlySpan<Bgra> pixels, Size size)
    {
        var image = new MagickImage();
        string mapping = pixels.ToArray().All(pixel => pixel.A == byte.MaxValue) ? "BGRP" : "BGRA";
        image.ReadPixels(
            MemoryMarshal.AsBytes(pixels), new PixelReadSettings((uint)size.Width, (uint)size.Height, StorageType.Char, mapping));
        return image;
    }

    private static Raster<byte> Where(Raster<Bgra> image, Func<Bgra, bool> test)
    {
        var mask = new Raster<byte>(image.Size);
        for (int i = 0; i < mask.Pixels.Length; i++)
        {
            mask.Pixels[i] = test(image.Pixels[i]) ? byte.MaxValue : byte.MinValue;
        }

        return mask;
    }
}
