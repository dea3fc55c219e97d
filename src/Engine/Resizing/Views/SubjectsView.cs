using PdnSeam.Imaging;
using PdnSeam.Importance;
using PdnSeam.Resizing.Methods;
using PdnSeam.Resizing.Planning;

namespace PdnSeam.Resizing.Views;

/// <summary>Draws what a resize will spare: each subject outlined, and every place as bright as it is important.</summary>
internal static class SubjectsView
{
    // The brightness of what does not matter at all, and the half width of an outline on the smoothed mask's slope.
    private const float Dimmest = 0.25f, OutlineWidth = 0.12f;

    private static readonly Bgra Outline = new(0, 220, 255, 255), Protected = new(60, 220, 0, 255);

    public static Raster<Bgra> Draw(Stage stage, PlanContext context)
    {
        var (workers, importance) = (context.Workers, context.Importance(stage));
        var (guide, protect, size) = (stage.Pixels(workers), stage.Protect(workers), importance.Thumbnail.Size);
        var subjects = context.Options.Method is ResizeMethod.Cutout or ResizeMethod.Fisheye
            ? MainSubjects.Of(stage, context)
            : Subject.Union(importance.Regions, size);
        var inside = subjects.Select(mark => mark / 255f).Blurred(1);
        var brightness = importance.Subjects.Zip(inside, Math.Max).Select(value => Dimmest + ((1 - Dimmest) * value));
        var picture = guide.Clone();
        workers.For(guide.Height, 8 * guide.Width, (top, bottom) =>
        {
            for (int y = top; y < bottom; y++)
            {
                var row = picture.Row(y);
                ReadOnlySpan<byte> marks = protect is { } mask ? mask.Row(y) : [];
                float down = ((y + 0.5f) * size.Height / guide.Height) - 0.5f;
                for (int x = 0; x < row.Length; x++)
                {
                    float across = ((x + 0.5f) * size.Width / guide.Width) - 0.5f;
                    row[x] =
                        Math.Abs(inside.Between(across, down) - 0.5f) < OutlineWidth ? Outline :
                        !marks.IsEmpty && marks[x] != 0 ? Colors.Average(row[x], Protected) :
                        Dimmed(row[x], brightness.Between(across, down));
                }
            }
        });
        return picture;
    }

    private static Bgra Dimmed(Bgra pixel, float share) =>
        new((byte)((pixel.B * share) + 0.5f), (byte)((pixel.G * share) + 0.5f), (byte)((pixel.R * share) + 0.5f), pixel.A);
}
