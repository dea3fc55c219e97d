using System.Runtime.InteropServices;
using ImageMagick;
using PdnSeam.Imaging;

namespace PdnSeam.TestSupport;

/// <summary>Turns rasters into files.</summary>
public static class ImageFiles
{
    public static MagickImage ToMagick(this Raster<Bgra> pixels)
    {
        var image = new MagickImage();
        image.ReadPixels(
            MemoryMarshal.AsBytes(pixels.Pixels),
            new PixelReadSettings((uint)pixels.Width, (uint)pixels.Height, StorageType.Char, PixelMapping.BGRA));
        image.HasAlpha = !image.IsOpaque;
        return image;
    }

    /// <summary>The image with the blocks and ringing of a JPEG.</summary>
    public static Raster<Bgra> ThroughJpeg(this Raster<Bgra> pixels, uint quality)
    {
        using var image = pixels.ToMagick();
        image.Quality = quality;
        using var stream = new MemoryStream(image.ToByteArray(MagickFormat.Jpeg));
        return Repository.ReadImage(stream);
    }

    /// <summary>Writes the format that the extension names.</summary>
    public static void Write(string path, Raster<Bgra> pixels)
    {
        using var image = pixels.ToMagick();
        using var stream = File.Create(path);
        image.Write(stream, Enum.Parse<MagickFormat>(Path.GetExtension(path)[1..], ignoreCase: true));
    }
}
