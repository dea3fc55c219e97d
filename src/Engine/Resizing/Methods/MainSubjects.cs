using PdnSeam.Imaging;
using PdnSeam.Importance;
using PdnSeam.Resizing.Planning;

namespace PdnSeam.Resizing.Methods;

/// <summary>The subjects of the methods that keep them all, wherever in the picture they lie.</summary>
internal static class MainSubjects
{
    // Beside the weightiest subject, anything less than this is a scrap.
    private const float LeastShare = 0.05f;

    /// <summary>A mask of the importance map's size.</summary>
    public static Raster<byte> Of(Stage stage, PlanContext context) => stage.Cached(nameof(MainSubjects), () =>
    {
        var importance = context.Importance(stage);
        var scattered = ScatteredSubjects.Find(stage.Pixels(context.Workers), importance.Spots, context.Workers);
        var subjects = Subject.In(importance.Subjects.Zip(scattered.Select(mark => mark / 255f), Math.Max));
        return Subject.Union(subjects.TakeWhile(subject => subject.Weight >= LeastShare * subjects[0].Weight), scattered.Size);
    });
}
