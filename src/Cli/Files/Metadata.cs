using System.Text;
using System.Text.Unicode;
using ImageMagick;
using PdnSeam.Cli.Files.Descriptions;
using PdnSeam.Cli.Files.Formats;

namespace PdnSeam.Cli.Files;

/// <summary>
/// What an output inherits from its input, besides the pixels. What is known to be safe and still true is kept, what
/// could hold a picture of the original is dropped, and a note names whatever else is lost.
/// </summary>
internal sealed class Metadata(ImageFormat format)
{
    /// <summary>For lossy output, where the input has no quality to follow.</summary>
    public const int DefaultQuality = 92;

    private const int MostComments = 16;

    private Density density = new(0);
    private IColorProfile? colorProfile;
    private string? comment;
    private int comments;
    private bool wasTurned;

    public ImageFormat Format => format;

    /// <summary>What no output will have.</summary>
    public Losses Losses { get; } = new();

    /// <summary>Of the upright input.</summary>
    public Size Size { get; set; }

    /// <summary>Null if the input is lossless.</summary>
    public int? LossyQuality { get; private set; }

    /// <summary>A JPEG's chroma sampling factors.</summary>
    public string? Subsampling { get; private set; }

    public bool IsProgressive { get; private set; }

    public bool IsGrey { get; private set; }

    public JpegTables? JpegTables { get; set; }

    public IReadOnlyList<Bgra> Palette { get; set; } = [];

    public ExifBlock? Exif { get; set; }

    public XmpPacket? Xmp { get; set; }

    public byte[]? Iptc { get; set; }

    /// <summary>Gamma, primaries and the like, as the data of PNG chunks by their type.</summary>
    public Dictionary<string, byte[]> PngColor { get; } = [];

    public List<PngText> PngText { get; } = [];

    /// <summary>Whether a PNG's text repeats EXIF fields.</summary>
    public bool HasExifAsText { get; set; }

    /// <summary>Whether a PNG has a colour profile, which the decoder drops without a word if it is damaged.</summary>
    public bool ClaimsProfile { get; set; }

    public void AddComment(ReadOnlySpan<byte> text)
    {
        string line = (Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text).Replace("\0", "");
        string joined = comment is null ? line : $"{comment}\n{line}";
        if (EmbeddedData.MayBeIn(text) || joined.Length > JpegFile.LongestSegment || ++comments > MostComments)
        {
            Losses.Add("a comment (binary or oversized)");
        }
        else if (line.Length > 0)
        {
            comment = joined;
        }
    }

    /// <summary>Takes what the decoder found, before the image is turned upright. What was read already has priority.</summary>
    public void TakeFrom(MagickImage image)
    {
        // ImageMagick estimates a JPEG's quality from its tables. It gives 100 for a lossless WebP, and 0 if it cannot tell.
        string[] codes = image.GetAttribute("heic:cicp")?.Split('/') ?? [];
        bool isLossy = format.Coder switch
        {
            MagickFormat.WebP => image.Quality < 100,
            MagickFormat.Heic or MagickFormat.Avif => codes is not [_, _, "0", _],
            _ => format == ImageFormat.Jpeg,
        };
        LossyQuality = !isLossy ? null : image.Quality > 0 ? (int)image.Quality : DefaultQuality;
        Subsampling = image.GetAttribute("jpeg:sampling-factor");
        IsProgressive = format == ImageFormat.Jpeg && image.Interlace != Interlace.NoInterlace;
        IsGrey = image.ColorSpace is ColorSpace.Gray or ColorSpace.LinearGray;
        (density, colorProfile) = (image.Density, image.GetColorProfile());
        wasTurned = image.Orientation > Orientation.TopLeft;

        // Code 2 is "unspecified", and BT.709's and BT.601's curves are shown as sRGB's.
        if (colorProfile is null && codes is [var first, var second, ..] and not ["1" or "2", "1" or "2" or "6" or "13", ..]
            && byte.TryParse(first, out byte primaries) && byte.TryParse(second, out byte transfer))
        {
            PngColor["cICP"] = [primaries == 2 ? (byte)1 : primaries, transfer == 2 ? (byte)13 : transfer, 0, 1];
        }

        if (format != ImageFormat.Jpeg && image.Comment is { } text)
        {
            AddComment(Encoding.UTF8.GetBytes(text));
        }

        foreach (string name in image.ProfileNames.ToList())
        {
            TakeProfile(name, image.GetProfile(name)?.ToByteArray() ?? []);
        }

        if (ClaimsProfile && colorProfile is null)
        {
            Losses.Add(IccProfile.Damaged);
        }

        if (HasExifAsText && Exif is null)
        {
            Losses.Add("EXIF fields stored as text");
        }
    }

    /// <summary>Describes a new, upright image as the input was described, and notes what is lost.</summary>
    /// <returns>What ImageMagick does not write in the standard way: a TIFF's EXIF and a PNG's XMP.</returns>
    public (ExifBlock? Exif, byte[]? Xmp) CopyTo(IMagickImage<byte> image, Size size, ImageFormat target, Action<string> note)
    {
        var losses = new Losses();
        Losses.Names.ToList().ForEach(losses.Add);
        bool Fits(object? thing, Holds kind, string name)
        {
            if (thing is not null && !target.Can(kind))
            {
                losses.Add(name);
            }

            return thing is not null && target.Can(kind);
        }

        void Attach(string name, byte[]? data)
        {
            if (data is not null)
            {
                image.SetProfile(new ImageProfile(name, data));

                // On writing, ImageMagick copies this into the EXIF and the XMP.
                image.Orientation = Orientation.TopLeft;
            }
        }

        image.Density = density;
        CopyColor(image, target, losses);
        string? text = comment ?? (target == ImageFormat.Png ? null : PngText.Find(each => each.IsComment)?.Value);
        image.Comment = Fits(text, Holds.Comment, "the comment") ? text : null;
        foreach (var entry in PngText.Where(each => target != ImageFormat.Png && each.Value != text))
        {
            losses.Add($"the text '{entry.Keyword}'");
        }

        bool hasMoved = wasTurned || size != Size;
        int room = target == ImageFormat.Jpeg ? JpegFile.LongestSegment : int.MaxValue;
        var exif = Fits(Exif, Holds.Exif, "EXIF") ? Exif!.For(size, hasMoved, losses) : null;
        byte[]? block = target == ImageFormat.Tiff ? null : exif?.ToBytes();
        if (block?.Length > room)
        {
            losses.Add("EXIF (too long for the format)");
            block = null;
        }

        byte[]? xmp = Fits(Xmp, Holds.Xmp, "XMP") ? Xmp!.For(size, hasMoved, room - JpegFile.XmpPrefix.Length, losses) : null;
        Attach("exif", block);
        Attach("xmp", target == ImageFormat.Png ? null : xmp);
        Attach("iptc", Fits(Iptc, Holds.Iptc, "IPTC") ? Iptc : null);
        if (losses.Names.Count > 0)
        {
            note($"Not kept in the {target.Name} result: {string.Join(", ", losses.Names)}.");
        }

        return (exif, xmp);
    }

    private void TakeProfile(string name, byte[] data)
    {
        switch (name)
        {
            case "icc" or "icm":
            case "iptc" when Iptc is not null:
                break;
            case "iptc" or "8bim":
                Iptc = IptcBlock.Read(data, Losses) ?? Iptc;
                break;
            case var _ when format == ImageFormat.Jpeg:
                // JpegFile has seen every other segment.
                break;
            case "exif":
            case "app1" when data.AsSpan().StartsWith(ExifBlock.Prefix):
                Exif ??= ExifBlock.Read(data, Losses);
                break;
            case "xmp":
                Xmp ??= XmpPacket.Read([data], Losses);
                break;
            default:
                Losses.Add(name switch
                {
                    "tiff:37724" => "Photoshop's layers",
                    "gif:xmp dataxmp" => "XMP",
                    _ => $"the {name} block",
                });
                break;
        }
    }

    private void CopyColor(IMagickImage<byte> image, ImageFormat target, Losses losses)
    {
        if (colorProfile is not null)
        {
            bool isGreyProfile = colorProfile.ColorSpace == ColorSpace.Gray;
            if (target.Can(Holds.Profile) && isGreyProfile == (target.Can(Holds.Grey) && image.ColorSpace == ColorSpace.Gray))
            {
                image.SetProfile(colorProfile);
            }
            else
            {
                losses.Add(isGreyProfile ? "the grey colour profile" : "the colour profile");
            }
        }

        // Code points outrank a profile, which outranks gamma and primaries.
        bool hasCodes = PngColor.ContainsKey("cICP");
        if (target != ImageFormat.Png && PngFile.DiffersFromSrgb(PngColor)
            && (hasCodes ? target != ImageFormat.Avif : colorProfile is null))
        {
            losses.Add("the gamma and primaries (colours may look different)");
        }
    }
}
