using PdnSeam.Cli.Files.Formats;

namespace PdnSeam.Cli.Files;

/// <summary>Reads a mask from a file.</summary>
internal static class MaskPicture
{
    private const string Advice = "Mark in white on black, or paint on a transparent layer.";

    public static Raster<byte> Read(byte[] file)
    {
        var mask = Masks.FromPaint(PictureReader.Read(file, _ => { }).Image);

        // In a 16-bit PNG, labels are too small to outlast the reduction to 8 bits.
        return PngFile.HasSixteenBits(file) && Count(mask) == 0
            ? Masks.FromPaint(PictureReader.Read(file, _ => { }, lowBytes: true).Image)
            : mask;
    }

    /// <summary>The rest of a sentence about a mask that is probably a mistake, or null.</summary>
    public static string? Doubt(Raster<byte> mask) => ((double)Count(mask) / mask.Pixels.Length) switch
    {
        0 => $"marks nothing. {Advice}",
        > 0.5 and var share => $"marks {Math.Floor(100 * share)}% of the image. If it is the wrong way round: {Advice}",
        _ => null,
    };

    private static int Count(Raster<byte> mask) => mask.Pixels.Length - mask.Pixels.Count((byte)0);
}
