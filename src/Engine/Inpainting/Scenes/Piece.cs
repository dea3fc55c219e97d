using PdnSeam.Imaging;

namespace PdnSeam.Inpainting.Scenes;

/// <summary>What is still unfilled of the grown hole within <paramref name="Bounds"/>, and the window that it reads.</summary>
internal sealed record Piece(Rectangle Bounds, Rectangle Window, long Area)
{
    // The automatic sampling distance is the least one, and so many times the hole's thickness.
    private const int LeastDistance = 64, DistancePerThickness = 3;

    // The fill joins up with this much of its surroundings, however little of them it may copy.
    private const int LeastContext = 32;

    /// <summary>A rectangle that holds the window of every piece within the bounds, unless there is a sample mask.</summary>
    public static Rectangle Reach(Size image, Rectangle bounds, FillOptions options) =>
        Around(bounds, Margin(Math.Min(bounds.Width, bounds.Height), options), image);

    /// <summary>The pieces in which to fill a group, one after another.</summary>
    public static Piece[] Plan(HoleGroup group, FillRequest request, Workers workers)
    {
        var (image, options) = (request.Image.Size, request.Options);
        var reach = Reach(image, group.Bounds, options);
        Piece Of(HoleGroup part)
        {
            var window = Rectangle.Intersect(reach, Around(part.Bounds, Margin(part.Thickness, options), image));
            if (request.SampleMask is { } samples && options.SampleDistance is null)
            {
                window = WidenToSamples(window, samples, part.Area, workers);
            }

            return new(Around(part.Bounds, options.Grow, image), window, part.Area);
        }

        // Where the user limits the sources, one piece alone might be left with none.
        bool whole = options.SampleSides != SampleSides.All || (request.SampleMask.HasValue && options.SampleDistance.HasValue);
        return whole ? [Of(group)] : [.. group.Cut(request.Hole, workers).Select(Of)];
    }

    /// <summary>The area with a margin all round, as far as the image goes.</summary>
    public static Rectangle Around(Rectangle area, int margin, Size image) =>
        Rectangle.Intersect(Rectangle.Inflate(area, margin, margin), new(Point.Empty, image));

    private static int Margin(int thickness, FillOptions options) => options.Grow + (options.SampleDistance is { } distance
        ? Math.Clamp(distance, LeastContext, Limits.MaxSide)
        : LeastDistance + (DistancePerThickness * (thickness + options.Grow)));

    /// <summary>Looks ever further until the marks outweigh the hole, and takes in the marks that it found.</summary>
    private static Rectangle WidenToSamples(Rectangle window, RasterView<byte> samples, long holeArea, Workers workers)
    {
        for (int margin = 0; ; margin = (2 * margin) + LeastDistance)
        {
            var searched = Around(window, margin, samples.Size);
            long marks = 0;
            for (int y = searched.Top; y < searched.Bottom; y++)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                marks += searched.Width - samples.Row(y).Slice(searched.X, searched.Width).Count((byte)0);
            }

            if (marks >= (3 * holeArea) + (LeastDistance * LeastDistance) || searched.Size == samples.Size)
            {
                var found = Masks.Bounds(samples.Crop(searched));
                found.Offset(searched.Location);
                return marks == 0 ? window : Rectangle.Union(window, found);
            }
        }
    }
}
