using ImageMagick;
using PdnSeam.Cli.Files.Descriptions;

namespace PdnSeam.Cli.Files.Formats;

/// <summary>The page of a TIFF that is the picture, restated where ImageMagick would misread it.</summary>
internal sealed class TiffPage
{
    private const int WhiteIsZero = 0, BlackIsZero = 1, Rgb = 2, Palette = 3, TransparencyMask = 4;
    private const int SeparatePlanes = 2, Unspecified = 0, PremultipliedAlpha = 1, StraightAlpha = 2;
    private const int Signed = 2, FloatingPoint = 3, FirstComplex = 5;

    private readonly byte[] original;
    private readonly TiffFile file;
    private readonly TiffDirectory page;
    private readonly bool isFirst;

    public TiffPage(byte[] tiff, Metadata metadata)
    {
        (original, file) = (tiff, TiffFile.Open(tiff)!);
        var pages = file.Pages.ToList();

        // A scanner may put a thumbnail first. Alone, a page marked as one is all there is.
        int index = Math.Max(0, pages.FindIndex(each => (file.Number(each, TiffTag.NewSubfileType) & 1) == 0
            && file.Number(each, TiffTag.SubfileType) != 2));
        (page, isFirst) = (pages.ElementAtOrDefault(index) ?? new([]), index == 0);
        metadata.Exif = ExifBlock.Read(file, page, metadata.Losses) is { Describes: true } exif ? exif : null;

        // Photoshop declares these bytes as 32-bit numbers, which ImageMagick then swaps.
        metadata.Iptc = page.TryGetValue(TiffTag.Iptc, out var iptc) ? IptcBlock.Read(iptc.Value.Span, metadata.Losses) : null;
        if (UnreadableFeature() is { } feature)
        {
            throw new IOException($"This TIFF has {feature}, which pdnseam does not read. Save it as PNG, or as a plain TIFF.");
        }

        if (file.Number(page, TiffTag.SampleFormat) == FloatingPoint)
        {
            metadata.Losses.Add("any values outside 0 to 1");
        }
    }

    /// <summary>A file that starts with this page.</summary>
    public byte[] Bytes => isFirst ? original : file.WithFirst(page);

    /// <summary>The name of its compression, if the decoder lacks that.</summary>
    private string? UnknownCompression => file.Number(page, TiffTag.Compression, otherwise: 1) switch
    {
        <= 8 or 32766 or 32771 or 32773 or 32809 or 32909 or 32946 or 34676 or 34677 or 34925 or 50000 => null,
        9 or 10 or 34661 => "JBIG",
        33003 or 33005 or 34712 => "JPEG 2000",
        34887 => "LERC",
        34927 or 50001 => "WebP",
        50002 or 52546 => "JPEG XL",
        var number => $"type {number}",
    };

    private long Photometric => file.Number(page, TiffTag.Photometric, otherwise: -1);

    private int Samples => (int)Math.Clamp(file.Number(page, TiffTag.SamplesPerPixel), 1, short.MaxValue);

    private long Bits => file.Number(page, TiffTag.BitsPerSample, otherwise: 1);

    private bool IsPlanar => file.Number(page, TiffTag.PlanarConfiguration) == SeparatePlanes;

    private int ColorSamples => Photometric switch { WhiteIsZero or BlackIsZero or Palette => 1, Rgb => 3, _ => Samples };

    /// <summary>What the sample after the colour means, if there is one.</summary>
    private long? Extra => Samples > ColorSamples ? file.Number(page, TiffTag.ExtraSamples, otherwise: StraightAlpha) : null;

    /// <param name="decode">Decodes the first page of a file.</param>
    public MagickImage Decode(Func<byte[], MagickImage> decode)
    {
        // ImageMagick takes planes for red, green, blue and alpha whatever they are, and inverts only some depths.
        bool splits = IsPlanar && Extra is not null && (ColorSamples == 1 || Extra == Unspecified);
        bool inverts = Photometric == WhiteIsZero && (Bits > 1 || splits);
        if (!splits && !inverts)
        {
            return decode(Bytes);
        }

        var image = decode(Restated(splits ? Planes(0, ColorSamples) : new(page), inverts ? BlackIsZero : Photometric));
        if (inverts)
        {
            image.Negate(Channels.RGB);
        }

        if (splits && Extra == StraightAlpha)
        {
            using var alpha = decode(Restated(Planes(ColorSamples, 1), BlackIsZero));
            image.Composite(alpha, CompositeOperator.CopyAlpha);
        }

        return image;
    }

    private string? UnreadableFeature() => page switch
    {
        _ when UnknownCompression is { } name => $"{name} compression",
        _ when file.Number(page, TiffTag.SampleFormat) is Signed or >= FirstComplex && Photometric <= Palette =>
            "signed or complex samples",
        _ when Photometric == TransparencyMask => "only a transparency mask",
        _ when Extra == PremultipliedAlpha && (Photometric is WhiteIsZero or Palette || (IsPlanar && ColorSamples == 1)) =>
            "premultiplied alpha with a palette, separate planes or white as zero",
        _ when !IsPlanar && ColorSamples == 1 && Extra is not null
            && (Bits == 1 || (Photometric == Palette && Bits < 8 && Extra == Unspecified)) => $"extra {Bits}-bit samples",
        _ => null,
    };

    private byte[] Restated(TiffDirectory directory, long photometric)
    {
        directory[TiffTag.Photometric] = file.Field(TiffType.Short, photometric);
        if (photometric != Palette)
        {
            directory.Remove(TiffTag.ColorMap);
        }

        return file.WithFirst(directory);
    }

    /// <summary>Some of the planes, as a page of their own.</summary>
    private TiffDirectory Planes(int first, int count)
    {
        var part = new TiffDirectory(page) { [TiffTag.SamplesPerPixel] = file.Field(TiffType.Short, count) };
        part.Remove(TiffTag.ExtraSamples);
        if (count == 1)
        {
            part.Remove(TiffTag.PlanarConfiguration);
        }

        TiffTag[] byPlane =
        [
            TiffTag.BitsPerSample, TiffTag.SampleFormat,
            TiffTag.StripOffsets, TiffTag.StripByteCounts, TiffTag.TileOffsets, TiffTag.TileByteCounts,
        ];
        foreach (var tag in byPlane)
        {
            if (file.Numbers(page, tag).Count() / Samples is > 0 and var each)
            {
                part[tag] = file.Field(page[tag].Type, file.Numbers(page, tag).Skip(first * each).Take(count * each));
            }
        }

        return part;
    }
}
