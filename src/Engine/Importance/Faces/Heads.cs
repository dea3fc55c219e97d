using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <summary>Finds people's heads: from the front, tilted, or in profile.</summary>
internal static class Heads
{
    // Upright faces are sought in most detail. The other poses take six more searches, so they get smaller thumbnails.
    private const int UprightSide = 800, TiltedSide = 480, ProfileSide = 320;

    // In the other poses false alarms are common. So this share must then have the colour of skin.
    private const int SureHits = 4;
    private const float LeastSkin = 0.6f;

    // A face's box runs from the eyebrows to the chin. In its own heights, how far a head reaches beyond it.
    private const float Ears = 0.25f, Hair = 0.55f, Chin = 0.2f;

    // Cosines and sines of 21 and 42 degrees. The frontal cascade itself allows about half of that step.
    private static readonly PointF[] Tilts =
        [new(0.934f, 0.358f), new(0.934f, -0.358f), new(0.743f, 0.669f), new(0.743f, -0.669f)];

    /// <returns>Boxes in shares of the image's width and height, which they may overhang.</returns>
    public static List<RectangleF> Find(RasterView<Bgra> image, Workers workers)
    {
        var upright = Thumbnails.Of(image, UprightSide, workers);
        var small = Thumbnails.Of(upright, TiltedSide, workers);
        var smaller = Thumbnails.Of(upright, ProfileSide, workers);
        List<RectangleF> heads =
        [
            .. FaceDetector.Find(Cascade.Frontal, upright, workers)
                .Where(face => face.Hits >= SureHits)
                .Select(face => Head(face.Box, upright.Size)),
        ];
        RectangleF[] others =
        [
            .. Tilts.SelectMany(tilt => Posed(Cascade.Frontal, small, tilt, new(-tilt.Y, tilt.X), workers)),
            .. Posed(Cascade.Profile, smaller, new(1, 0), new(0, 1), workers),
            .. Posed(Cascade.Profile, smaller, new(-1, 0), new(0, 1), workers),
        ];
        foreach (var head in others)
        {
            if (!heads.Exists(known => known.Contains(head.X + (head.Width / 2), head.Y + (head.Height / 2))))
            {
                heads.Add(head);
            }
        }

        return heads;
    }

    /// <summary>Adds the heads in an image to what is protected.</summary>
    /// <param name="remove">A head with these marks on it is meant to go, and is not protected.</param>
    public static RasterView<byte>? Protect(
        RasterView<byte>? protect, RasterView<Bgra> image, RasterView<byte>? remove, Workers workers)
    {
        Raster<byte>? marks = null;
        foreach (var head in Find(image, workers).Select(head => InPixels(head, image.Size)))
        {
            if (remove is not { } unwanted || Masks.Bounds(unwanted.Crop(head)).IsEmpty)
            {
                marks ??= protect?.Clone() ?? new Raster<byte>(image.Size);
                for (int y = head.Top; y < head.Bottom; y++)
                {
                    marks.Row(y)[head.Left..head.Right].Fill(byte.MaxValue);
                }
            }
        }

        return marks?.View ?? protect;
    }

    private static Rectangle InPixels(RectangleF box, Size size) => Rectangle.Intersect(
        Rectangle.Ceiling(new(box.X * size.Width, box.Y * size.Height, box.Width * size.Width, box.Height * size.Height)),
        new(Point.Empty, size));

    /// <summary>Searches a copy that is turned or mirrored about its centre.</summary>
    /// <param name="right">Where a step to the right in the copy leads in the thumbnail.</param>
    /// <param name="down">Likewise for a step down.</param>
    private static IEnumerable<RectangleF> Posed(
        Cascade cascade, Raster<Bgra> thumbnail, PointF right, PointF down, Workers workers)
    {
        float centreX = thumbnail.Width / 2f, centreY = thumbnail.Height / 2f;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        PointF Origin(float x, float y) => new(
            Math.Clamp(centreX + ((x - centreX) * right.X) + ((y - centreY) * down.X), 0, thumbnail.Width - 1),
            Math.Clamp(centreY + ((x - centreX) * right.Y) + ((y - centreY) * down.Y), 0, thumbnail.Height - 1));
        var copy = Rasters.Generate(thumbnail.Size, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (x, y) =>
            Origin(x + 0.5f, y + 0.5f) is var at ? thumbnail[(int)at.X, (int)at.Y] : default);
        return
            from found in FaceDetector.Find(cascade, copy, workers)
            let face = found.Box
            where found.Hits >= (cascade == Cascade.Frontal ? SureHits - 1 : SureHits) && IsSkin(copy, face)
            let centre = Origin(face.X + (face.Width / 2f), face.Y + (face.Height / 2f))
            let side = (face.Width + face.Height) / 2f
            select Head(new(centre.X - (side / 2), centre.Y - (side / 2), side, side), thumbnail.Size);
    }

    /// <summary>Skin of any shade has much the same chroma (Chai and Ngan 1999).</summary>
    private static bool IsSkin(Raster<Bgra> image, Rectangle face)
    {
        var middle = Rectangle.Inflate(face, -face.Width / 5, -face.Height / 5);
        int skin = image.View.Crop(middle).Clone().Pixels.ToArray().Select(Colors.Premultiply).Count(pixel =>
            pixel.R - Colors.Luma(pixel) is >= 8 and <= 70 && pixel.B - Colors.Luma(pixel) is >= -90 and <= -2);
        return skin >= LeastSkin * middle.Width * middle.Height;
    }

    private static RectangleF Head(RectangleF face, Size size) => RectangleF.FromLTRB(
        (face.Left - (Ears * face.Height)) / size.Width,
        (face.Top - (Hair * face.Height)) / size.Height,
        (face.Right + (Ears * face.Height)) / size.Width,
        (face.Bottom + (Chin * face.Height)) / size.Height);
}
