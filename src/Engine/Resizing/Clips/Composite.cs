using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Importance;
using PdnSeam.SeamCarving;

namespace PdnSeam.Resizing.Clips;

/// <summary>
/// One picture that stands for some frames. Each place has its most opaque pixel, and of those the one furthest from the
/// mean colour, so a subject shows everywhere that it has been.
/// </summary>
internal sealed class Composite
{
    // Wide enough to show in a thumbnail.
    private const int StripesInLength = 48;

    private readonly Raster<bool> changed;
    private readonly uint meanColor;
    private readonly bool startsAsArtwork;

    public Composite(RasterView<Bgra> first, Workers workers)
    {
        (Pixels, changed) = (first.Clone(), new(first.Size));
        var small = Thumbnails.Of(first, side: 64, workers);
        var sum = small.Pixels.ToArray().Aggregate(Vector4.Zero, (total, pixel) => total + pixel.ToVector());
        meanColor = Colors.PremultipliedBits((sum / small.Pixels.Length).ToPixel());
        startsAsArtwork = Artwork.IsFlat(first) || Artwork.CutOut(small) is not null;
    }

    public Raster<Bgra> Pixels { get; }

    /// <summary>Whether the frames are sprites or flat art, on a ground that mostly stays as it is.</summary>
    public bool IsArtwork => startsAsArtwork && changed.Pixels.Count(true) <= changed.Pixels.Length / 2;

    public void Add(RasterView<Bgra> frame, Workers workers) => workers.For(Pixels.Height, Pixels.Width, (top, bottom) =>
    {
        for (int y = top; y < bottom; y++)
        {
            AddRow(frame.Row(y), Pixels.Row(y), changed.Row(y));
        }
    });

    /// <summary>With whatever changes hatched. The track of a flat shape is flat too, and would pass for empty.</summary>
    public Raster<Bgra> Hatched()
    {
        int stripe = 1 + (Math.Max(Pixels.Width, Pixels.Height) / StripesInLength);
        static Bgra Grey(int level) => new((byte)level, (byte)level, (byte)level, byte.MaxValue);
        Bgra Hatch(int diagonal) => Grey((diagonal / stripe % 2 * 190) + (diagonal % 2 * 60));
        return Rasters.Generate(Pixels.Size, (x, y) => changed[x, y] ? Hatch(x + y) : Pixels[x, y]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(ReadOnlySpan<Bgra> row, Span<Bgra> kept, Span<bool> differs)
    {
        int Boldness(Bgra pixel) =>
            (pixel.A * (CellCost.MaxDistance + 1)) + CellCost.Distance(Colors.PremultipliedBits(pixel), meanColor);
        for (int x = 0; x < row.Length; x++)
        {
            if (Colors.PremultipliedBits(row[x]) != Colors.PremultipliedBits(kept[x]))
            {
                (kept[x], differs[x]) = (Boldness(row[x]) > Boldness(kept[x]) ? row[x] : kept[x], true);
            }
        }
    }
}
