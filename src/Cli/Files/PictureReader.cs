using System.Buffers.Binary;
using System.Runtime.InteropServices;
using ImageMagick;
using PdnSeam.Cli.Files.Descriptions;
using PdnSeam.Cli.Files.Formats;

namespace PdnSeam.Cli.Files;

/// <summary>Decodes a file into the pixels that a viewer shows: upright, 8 bits, RGB.</summary>
internal static class PictureReader
{
    private const int PixelsPerStrip = 1 << 14;

    // Decoders only warn of these, and make up the missing pixels.
    private static readonly string[] SignsOfMissingData =
        ["premature end", "unexpected end", "insufficient image data", "0xd9 instead of RST"];

    /// <summary>A file's bytes. What is no image, such as a long video in a folder of photos, is refused unread.</summary>
    public static byte[] Load(string path)
    {
        using var stream = File.OpenRead(path);
        byte[] head = ImageFormat.ReadStart(stream);
        Refuse(path, head);
        _ = FormatOf(head);

        // A pipe has no length.
        using var copy = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, Array.MaxLength) : 0);
        copy.Write(head);
        stream.CopyTo(copy);
        byte[] file = copy.Length == copy.Capacity ? copy.GetBuffer() : copy.ToArray();
        Refuse(path, file);
        return file;
    }

    /// <summary>Reads a file other than the input, so failures must say which.</summary>
    public static Raster<Bgra> ReadNamed(string path, string name, Action<string> note) =>
        ReadNamed(path, name, file => Read(file, note).Image);

    /// <inheritdoc cref="ReadNamed(string, string, Action{string})"/>
    public static T ReadNamed<T>(string path, string name, Func<byte[], T> decode)
    {
        try
        {
            return File.Exists(path) ? decode(Load(path)) : throw Failures.NotFound(path, "There is no such file.");
        }
        catch (Exception failure) when (failure is IOException or ImpossibleJobException)
        {
            throw new IOException($"{name}: {failure.Message}", failure);
        }
    }

    /// <param name="note">Hears of what was converted or left out.</param>
    /// <param name="lowBytes">Whether a 16-bit PNG gives the low byte of each sample, where a mask's labels are.</param>
    public static (Raster<Bgra> Image, Metadata Metadata) Read(byte[] file, Action<string> note, bool lowBytes = false)
    {
        var format = FormatOf(file);
        var metadata = new Metadata(format);
        try
        {
            var page = format == ImageFormat.Tiff ? new TiffPage(file, metadata) : null;
            file = page?.Bytes ?? Prepare(file, metadata);
            Headers.Inspect(file, format, note);
            using var image = page?.Decode(tiff => Decode(tiff, format)) ?? Decode(file, format, lowBytes);
            if (format == ImageFormat.Tga && TgaFile.HasPaddingForAlpha(file, image))
            {
                image.HasAlpha = false;
            }

            IccProfile.DropIfUnusable(image, metadata.Losses);
            ConvertToRgb(image, note);
            metadata.TakeFrom(image);

            // Turning a picture moves it off its canvas.
            if (image.Orientation > Orientation.TopLeft)
            {
                image.AutoOrient();
                image.ResetPage();
            }

            var pixels = OnCanvas(ToRaster(image), image, format);
            metadata.Size = pixels.Size;
            metadata.Palette = format == ImageFormat.Gif ? GifPalette.ColorsOf(pixels) : [];
            return (pixels, metadata);
        }
        catch (MagickException failure) when (!failure.IsAboutMemory())
        {
            throw new IOException($"The {format.Name} file is damaged or cut short ({failure.Reason()}).", failure);
        }
    }

    private static void Refuse(string path, byte[] file)
    {
        if (RefusedFormats.Name(path, file) is { } name)
        {
            throw new IOException($"This is {name}, which pdnseam does not read. Export it as PNG, TIFF or JPEG first.");
        }
    }

    /// <summary>Gathers what ImageMagick does not report, and returns the file to decode.</summary>
    private static byte[] Prepare(byte[] file, Metadata metadata)
    {
        switch (metadata.Format.Coder)
        {
            case MagickFormat.Jpeg:
                return JpegFile.Prepare(file, metadata);
            case MagickFormat.Png:
                return PngFile.Prepare(file, metadata);
            case MagickFormat.Tga:
                return TgaFile.Prepare(file, metadata.Losses);
            case MagickFormat.Heic or MagickFormat.Avif:
                HeifFile.Inspect(file, metadata.Losses);
                return file;
            case MagickFormat.WebP:
                long end = "RIFF"u8.Length + sizeof(uint) + (long)BinaryPrimitives.ReadUInt32LittleEndian(file.AsSpan(4));
                metadata.Losses.AddTrailer(file.AsSpan((int)Math.Min(end, file.Length)));
                return file;
            default:
                return file;
        }
    }

    private static ImageFormat FormatOf(ReadOnlySpan<byte> file) => ImageFormat.OfContent(file) ?? throw new IOException(
        file.IsEmpty ? "The file is empty." : $"This is not an image in a format that pdnseam reads ({ImageFormat.AllNames}).");

    private static MagickImage Decode(byte[] file, ImageFormat format, bool lowBytes = false)
    {
        var image = new MagickImage();
        var warnings = new List<MagickException>();
        image.Warning += (_, warning) => warnings.AddRange([warning.Exception, .. warning.Exception.RelatedExceptions]);
        try
        {
            var settings = format.ReadSettings(frames: 1);
            if (lowBytes)
            {
                settings.SetDefine("png:swap-bytes", "true");
            }

            image.Read(file, settings);
            return warnings.Find(MeansMissingData) is { } damage ? throw damage : image;
        }
        catch
        {
            image.Dispose();
            throw;
        }
    }

    private static bool MeansMissingData(MagickException warning) =>
        SignsOfMissingData.Any(sign => warning.Message.Contains(sign, StringComparison.OrdinalIgnoreCase));

    private static void ConvertToRgb(MagickImage image, Action<string> note)
    {
        if (image.ColorSpace is ColorSpace.sRGB or ColorSpace.RGB or ColorSpace.Gray or ColorSpace.LinearGray)
        {
            return;
        }

        note($"Converted from {image.ColorSpace} to sRGB.");
        if (!image.TransformColorSpace(ColorProfiles.SRGB))
        {
            image.ColorSpace = ColorSpace.sRGB;
        }
    }

    private static Raster<Bgra> OnCanvas(Raster<Bgra> frame, MagickImage image, ImageFormat format)
    {
        var (width, height) = Headers.Canvas(image, format);
        if (width == frame.Width && height == frame.Height)
        {
            return frame;
        }

        var canvas = new Raster<Bgra>((int)width, (int)height);
        var place = image.Page;
        for (int y = 0; y < frame.Height; y++)
        {
            frame.Row(y).CopyTo(canvas.Row(place.Y + y)[place.X..]);
        }

        return canvas;
    }

    // In strips, so that a third copy of a large image never exists.
    public static Raster<Bgra> ToRaster(IMagickImage<byte> image)
    {
        var raster = new Raster<Bgra>((int)image.Width, (int)image.Height);
        using var pixels = image.GetPixels();
        int rows = Math.Max(1, PixelsPerStrip / raster.Width);
        for (int y = 0; y < raster.Height; y += rows)
        {
            byte[]? strip = pixels.ToByteArray(0, y, image.Width, (uint)Math.Min(rows, raster.Height - y), PixelMapping.BGRA);
            MemoryMarshal.Cast<byte, Bgra>(strip).CopyTo(raster.Pixels[(y * raster.Width)..]);
        }

        return raster;
    }
}
