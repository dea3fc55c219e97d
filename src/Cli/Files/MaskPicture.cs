using System.Runtime.InteropServices;
using PdnSeam.Cli.Files.Formats;

namespace PdnSeam.Cli.Files;

/// <summary>Finds the area that a picture of a mask means: paint on a clear layer, or anything bright on black.</summary>
internal static class MaskPicture
{
    // Values this low are a program's class numbers, of which each but 0 is a mark.
    private const int HighestLabel = 32;

    private const string Advice = "Mark in white on black, or paint on a transparent layer.";

    public static Raster<byte> Read(byte[] file)
    {
        var mask = Marks(PictureReader.Read(file, _ => { }).Image);

        // In a 16-bit PNG, labels are too small to outlast the reduction to 8 bits.
        return PngFile.HasSixteenBits(file) && Count(mask) == 0
            ? Marks(PictureReader.Read(file, _ => { }, lowBytes: true).Image)
            : mask;
    }

    /// <summary>The rest of a sentence about a mask that is probably a mistake, or null.</summary>
    public static string? Doubt(Raster<byte> mask) => ((double)Count(mask) / mask.Pixels.Length) switch
    {
        0 => $"marks nothing. {Advice}",
        > 0.5 and var share => $"marks {Math.Floor(100 * share)}% of the image. If it is the wrong way round: {Advice}",
        _ => null,
    };

    private static Raster<byte> Marks(Raster<Bgra> picture)
    {
        int peakAlpha = 0, peak = 0;
        foreach (var (pixel, _, _) in Runs(picture))
        {
            peakAlpha = Math.Max(peakAlpha, pixel.A);
            peak = Math.Max(peak, pixel.A > 0 ? Value(pixel) : 0);
        }

        // Half opaque is paint, and so is half as opaque as the faintest of marker pens.
        int leastAlpha = peakAlpha >= 128 ? 128 : Math.Max(1, (peakAlpha + 1) / 2);
        int leastValue = peak <= HighestLabel ? 1 : (peak + 1) / 2;
        long clear = 0, black = 0, bright = 0;
        foreach (var (pixel, _, length) in Runs(picture))
        {
            clear += pixel.A < leastAlpha ? length : 0;
            black += pixel.A >= leastAlpha && Value(pixel) < Math.Min(leastValue, HighestLabel) ? length : 0;
            bright += pixel.A >= leastAlpha && Value(pixel) >= leastValue ? length : 0;
        }

        // The ground is clear or black, whichever there is more of. A few stray pixels are no ground.
        long few = picture.Pixels.Length / 100;
        return clear > few && (clear >= black || bright == 0) ? Where(picture, leastAlpha, _ => true)
            : black > few ? Where(picture, leastAlpha, pixel => Value(pixel) >= leastValue)
            : Where(picture, leastAlpha, pixel => (299 * pixel.R) + (587 * pixel.G) + (114 * pixel.B) >= 127_500);
    }

    private static int Value(Bgra pixel) => Math.Max(pixel.R, Math.Max(pixel.G, pixel.B));

    private static int Count(Raster<byte> mask) => mask.Pixels.Length - mask.Pixels.Count((byte)0);

    private static Raster<byte> Where(Raster<Bgra> picture, int leastAlpha, Func<Bgra, bool> marks)
    {
        var mask = new Raster<byte>(picture.Size);
        foreach (var (pixel, start, length) in Runs(picture))
        {
            if (pixel.A >= leastAlpha && marks(pixel))
            {
                mask.Pixels.Slice(start, length).Fill(byte.MaxValue);
            }
        }

        return mask;
    }

    /// <summary>Stretches of equal pixels, of which a mask has few.</summary>
    private static IEnumerable<(Bgra Pixel, int Start, int Length)> Runs(Raster<Bgra> picture)
    {
        for (int start = 0, length; start < picture.Pixels.Length; start += length)
        {
            var rest = MemoryMarshal.Cast<Bgra, uint>(picture.Pixels[start..]);
            length = rest.IndexOfAnyExcept(rest[0]) is >= 0 and var next ? next : rest.Length;
            yield return (picture.Pixels[start], start, length);
        }
    }
}
