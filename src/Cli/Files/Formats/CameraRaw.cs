using System.Text;
using System.Text.RegularExpressions;

namespace PdnSeam.Cli.Files.Formats;

/// <summary>Recognises camera RAW files. Most are TIFFs whose first page is a preview, which any decoder will read.</summary>
internal static partial class CameraRaw
{
    /// <summary>Only RAW files have these.</summary>
    public static readonly TiffTag[] Tags =
    [
        TiffTag.DngVersion, TiffTag.DngPrivateData, TiffTag.CfaPattern, TiffTag.CfaRepeatPatternDim, TiffTag.LeafData,
        TiffTag.KodakDirectory, TiffTag.KodakKdcDirectory,
    ];

    private const int ColorFilterArray = 32803, LinearRaw = 34892;
    private const int SmallestSensorData = 1 << 20;

    // Of Kodak, Sony, Samsung, Epson, Panasonic, Nikon and Pentax.
    private static readonly long[] Compressions = [262, 65000, 32767, 32770, 32772, 32769, 34316, 34713, 65535];

    private static readonly string[] Extensions =
        (".3fr .ari .arq .arw .bay .cap .cr2 .cr3 .crw .cs1 .dcr .dcs .dng .drf .eip .erf .fff .gpr .iiq .k25 .kdc .mdc .mef " +
        ".mos .mrw .nef .nrw .orf .ori .pef .ptx .pxn .raf .raw .rw2 .rwl .rwz .sr2 .srf .srw .sti .x3f").Split(' ');

    public static bool HasExtension(string path) =>
        Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public static bool HasSignature(ReadOnlySpan<byte> head) => Signature().IsMatch(Encoding.Latin1.GetString(head));

    public static bool IsIn(TiffFile file, long length)
    {
        var pages = file.Pages.ToList();
        var children = pages.Take(4).SelectMany(page => file.Children(page, TiffTag.SubDirectories)).ToList();
        long Width(TiffDirectory directory) => file.Number(directory, TiffTag.ImageWidth);
        bool HoldsSensorData(TiffDirectory directory) =>
            Tags.Any(directory.ContainsKey)
            || file.Number(directory, TiffTag.Photometric) is ColorFilterArray or LinearRaw
            || Compressions.Contains(file.Number(directory, TiffTag.Compression));

        return pages.Concat(children).Any(HoldsSensorData)
            || (children.Count > 0 && children.Max(Width) > pages.Max(Width))
            || (pages is [var only] && HidesDataInMakerNote(file, only, length));
    }

    // Early professional cameras wrote a small, plain TIFF, and only their maker note says what the rest of the file is.
    private static bool HidesDataInMakerNote(TiffFile file, TiffDirectory page, long length)
    {
        double pixels = file.Numbers(page, TiffTag.StripByteCounts).Concat(file.Numbers(page, TiffTag.TileByteCounts))
            .Sum(count => (double)count);
        return length > SmallestSensorData + (4 * pixels) && !page.ContainsKey(TiffTag.PhotoshopLayers)
            && file.Children(page, TiffTag.ExifDirectory).Any(exif => exif.ContainsKey(TiffTag.MakerNote));
    }

    // Olympus, Panasonic, Fujifilm, Minolta, Sigma and ARRI; Canon's three formats; Phase One.
    [GeneratedRegex(
        @"^(IIR[OS]|MMOR|IIU\0|FUJIFILM|\0MRM|FOVb|ARRI|.{6}HEAPCCDR|II\*\0.{4}CR\x02\0|.{4}ftypcrx |.{8}(IIII.waR|MMMMRaw))",
        RegexOptions.Singleline)]
    private static partial Regex Signature();
}
