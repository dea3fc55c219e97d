using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <summary>Adds the heads in a photo to what is protected.</summary>
internal static class FaceProtection
{
    private const int ThumbnailSide = 800;

    // The detector's box runs from the eyebrows to the chin. In its own sides, how far a head reaches beyond it.
    private const double Ears = 0.25, Hair = 0.55, Chin = 0.2;

    /// <param name="remove">A face with these marks on it is meant to go, and is not protected.</param>
    public static RasterView<byte>? Add(
        RasterView<byte>? protect, RasterView<Bgra> image, RasterView<byte>? remove, Workers workers)
    {
        var thumbnail = Thumbnails.Of(image, ThumbnailSide, workers);
        double scale = (double)Math.Max(image.Width, image.Height) / Math.Max(thumbnail.Width, thumbnail.Height);
        Raster<byte>? marks = null;
        foreach (var face in FaceDetector.Find(thumbnail, workers))
        {
            int Full(int edge, double reach) => (int)((edge + (reach * face.Width)) * scale);
            var head = Rectangle.FromLTRB(
                Full(face.Left, -Ears), Full(face.Top, -Hair), Full(face.Right, Ears), Full(face.Bottom, Chin));
            head.Intersect(new Rectangle(Point.Empty, image.Size));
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
}
