using System.Runtime.InteropServices;
using ImageMagick;
using PdnSeam.Cli.Files.Formats;

namespace PdnSeam.Cli.Files;

/// <summary>Encodes a result so that it resembles its input as far as the format allows.</summary>
internal static class PictureWriter
{
    /// <param name="quality">Of a lossy format; null follows the input.</param>
    /// <param name="note">Hears of what the format cannot hold.</param>
    public static ReadOnlyMemory<byte> Encode(
        Raster<Bgra> pixels, ImageFormat format, Metadata source, int? quality, Action<string> note)
    {
        try
        {
            using var image = format == ImageFormat.Gif
                ? GifPalette.ToMagick(pixels, source.Palette, note)
                : ToMagick(pixels, format, source, note);
            var (exif, xmp) = source.CopyTo(image, pixels.Size, format, note);
            Configure(image, format, source, quality ?? source.LossyQuality);
            using var tables = format == ImageFormat.Jpeg && quality is null ? source.JpegTables?.ApplyTo(image) : null;
            using var stream = new MemoryStream();
            image.Write(stream, format.Coder);
            var file = stream.GetBuffer().AsMemory(0, (int)stream.Length);
            return format == ImageFormat.Png ? PngFile.Complete(file, source, xmp)
                : format == ImageFormat.Tiff && exif is not null ? exif.AddTo(TiffFile.Open(file)!)
                : file;
        }
        catch (MagickException failure) when (!failure.IsAboutMemory())
        {
            throw new IOException(
                $"The {pixels.Width}x{pixels.Height} result cannot be saved as {format.Name} ({failure.Reason()}).", failure);
        }
    }

    private static MagickImage ToMagick(Raster<Bgra> pixels, ImageFormat format, Metadata source, Action<string> note)
    {
        var (isOpaque, isGrey) = Inspect(pixels.Pixels);
        var image = new MagickImage();
        var layout = new PixelReadSettings((uint)pixels.Width, (uint)pixels.Height, StorageType.Char, isOpaque ? "BGRP" : "BGRA");
        image.ReadPixels(MemoryMarshal.AsBytes(pixels.Pixels), layout);
        if (!isOpaque && !format.Can(Holds.Alpha))
        {
            note($"{format.Name} holds no transparency, so the result was flattened on white.");
            image.BackgroundColor = MagickColors.White;
            image.Alpha(AlphaAction.Remove);
            image.HasAlpha = false;
        }

        if (isGrey && source.IsGrey && format.Can(Holds.Grey))
        {
            image.Grayscale(PixelIntensityMethod.Average);
        }

        return image;
    }

    private static (bool IsOpaque, bool IsGrey) Inspect(ReadOnlySpan<Bgra> pixels)
    {
        int alpha = byte.MaxValue, tint = 0;
        foreach (var pixel in pixels)
        {
            alpha &= pixel.A;
            tint |= (pixel.R ^ pixel.G) | (pixel.B ^ pixel.G);
        }

        return (alpha == byte.MaxValue, tint == 0);
    }

    private static void Configure(MagickImage image, ImageFormat format, Metadata source, int? quality)
    {
        bool isGrey = image.ColorSpace == ColorSpace.Gray;
        switch (format.Coder)
        {
            case MagickFormat.Png:
                // Zlib's level 3 on adaptively filtered rows. The default level takes several times as long for a few percent.
                image.Quality = 35;
                image.Settings.SetDefine("png:color-type", $"{(isGrey ? 0 : 2) + (image.HasAlpha ? 4 : 0)}");
                image.Settings.SetDefine("png:bit-depth", "8");

                // Without dates, the same job gives the same file.
                image.Settings.SetDefine("png:exclude-chunks", "date,time,bKGD,cHRM");
                image.Settings.SetDefine("png:preserve-iCCP", "true");
                break;
            case MagickFormat.Jpeg:
                image.Quality = (uint)(quality ?? Metadata.DefaultQuality);
                image.Settings.Interlace = source.IsProgressive ? Interlace.Jpeg : Interlace.NoInterlace;

                // Left to itself, ImageMagick writes a colourless image as grey, which an RGB profile does not fit.
                image.Settings.ColorType = isGrey ? ColorType.Grayscale : ColorType.TrueColor;
                if (source.Subsampling is { } subsampling)
                {
                    image.Settings.SetDefine("jpeg:sampling-factor", subsampling);
                }

                break;
            case MagickFormat.WebP:
                // Below 100, "lossless" is only nearly so.
                image.Quality = (uint)(quality ?? 100);
                image.Settings.SetDefine("webp:lossless", quality is null or 100 ? "true" : "false");
                break;
            case MagickFormat.Tiff:
                image.Settings.Compression = CompressionMethod.LZW;
                if (source.Exif is { } exif)
                {
                    image.Settings.SetDefine("tiff:endian", exif.IsBigEndian ? "msb" : "lsb");
                }

                break;
            case MagickFormat.Avif:
                // The last two codes are the matrix, of which only the identity loses nothing, and the full range.
                var (primaries, transfer) = source.PngColor.GetValueOrDefault("cICP") is [var p, var t, ..] ? (p, t) : (1, 13);
                image.Quality = (uint)(quality ?? 100);
                image.Settings.SetDefine("heic:cicp", $"{primaries}/{transfer}/{(image.Quality == 100 ? 0 : 6)}/1");
                image.Settings.SetDefine("heic:chroma", "444");
                image.Settings.SetDefine("heic:speed", "8");
                break;
            case MagickFormat.Tga:
                image.Orientation = Orientation.TopLeft;
                image.Settings.ColorType = image.HasAlpha ? ColorType.TrueColorAlpha : ColorType.TrueColor;
                break;
        }
    }
}
