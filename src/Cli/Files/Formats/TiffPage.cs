using ImageMagick;
using PdnSeam.Cli.Files.Descriptions;

namespace PdnSeam.Cli.Files.Formats;

/// <summary>The page of a TIFF that is the picture, restated where ImageMagick would misread it.</summary>
internal sealed class TiffPage
{
    private const int WhiteIsZero = 0, BlackIsZero = 1, SeparatePlanes = 2, PremultipliedAlpha = 1, StraightAlpha = 2;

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
        if (UnknownCompression is { } name)
        {
            throw Unreadable($"{name} compression");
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

    /// <param name="decode">Decodes the first page of a file.</param>
    public MagickImage Decode(Func<byte[], MagickImage> decode)
    {
        bool hasPlanes = Samples > 1 && file.Number(page, TiffTag.PlanarConfiguration) == SeparatePlanes;
        bool isNegative = Photometric == WhiteIsZero && file.Number(page, TiffTag.BitsPerSample) > 1;
        if (Photometric is not (WhiteIsZero or BlackIsZero) || !(hasPlanes || isNegative))
        {
            return decode(Bytes);
        }

        long extra = file.Number(page, TiffTag.ExtraSamples);
        if (extra == PremultipliedAlpha)
        {
            throw Unreadable($"premultiplied alpha and {(hasPlanes ? "grey in separate planes" : "white as zero")}");
        }

        var image = decode(AsBlackIsZero(hasPlanes ? Plane(0) : new(page)));
        if (Photometric == WhiteIsZero)
        {
            image.Negate(Channels.RGB);
        }

        if (hasPlanes && extra == StraightAlpha)
        {
            using var alpha = decode(AsBlackIsZero(Plane(1)));
            image.Composite(alpha, CompositeOperator.CopyAlpha);
        }

        return image;
    }

    private static IOException Unreadable(string feature) =>
        new($"This TIFF has {feature}, which pdnseam does not read. Save it as PNG, or as a plain TIFF.");

    private byte[] AsBlackIsZero(TiffDirectory grey)
    {
        grey[TiffTag.Photometric] = file.Field(TiffType.Short, BlackIsZero);
        return file.WithFirst(grey);
    }

    /// <summary>One plane as a page of its own.</summary>
    private TiffDirectory Plane(int index)
    {
        var plane = new TiffDirectory(page) { [TiffTag.SamplesPerPixel] = file.Field(TiffType.Short, 1) };
        plane.Remove(TiffTag.ExtraSamples);
        plane.Remove(TiffTag.PlanarConfiguration);
        TiffTag[] byPlane =
        [
            TiffTag.BitsPerSample, TiffTag.SampleFormat,
            TiffTag.StripOffsets, TiffTag.StripByteCounts, TiffTag.TileOffsets, TiffTag.TileByteCounts,
        ];
        foreach (var tag in byPlane)
        {
            if (file.Numbers(page, tag).Count() / Samples is > 0 and var count)
            {
                plane[tag] = file.Field(page[tag].Type, file.Numbers(page, tag).Skip(index * count).Take(count));
            }
        }

        return plane;
    }
}
