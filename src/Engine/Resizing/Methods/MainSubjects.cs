using PdnSeam.Imaging;
using PdnSeam.Importance;
using PdnSeam.Resizing.Planning;

namespace PdnSeam.Resizing.Methods;

/// <summary>The subjects of the methods that keep them all, wherever in the picture they lie.</summary>
internal static class MainSubjects
{
    // Beside the weightiest subject, anything less than this is a scrap.
    private const float LeastShare = 0.05f;

    // The barrier distance from which a thing plainly stands out: this, and so many times the picture's median.
    private const float LeastBarrier = 0.12f, OverMedian = 3.5f;

    /// <summary>A mask of the importance map's size.</summary>
    public static Raster<byte> Of(Stage stage, PlanContext context) => stage.Cached(nameof(MainSubjects), () =>
    {
        var importance = context.Importance(stage);
        var matters = importance.Subjects;
        if (stage.Painted(context.Workers) is null)
        {
            // The subject model favours the middle, and passes over things that lie far apart on a plain ground.
            var barriers = Barriers(importance);
            float least = LeastBarrier + (OverMedian * barriers.Pixels.ToArray().Order().ElementAt(barriers.Pixels.Length / 2));
            matters = matters.Zip(barriers, (own, barrier) => barrier > least ? 1 : own);
        }

        var subjects = Subject.In(matters);
        return subjects.TakeWhile(subject => subject.Weight >= LeastShare * subjects[0].Weight)
            .Aggregate(new Raster<byte>(matters.Size), (marks, subject) => marks.Zip(subject.Mask, Math.Max));
    });

    /// <summary>How far each place is set off from the frame by edges, whatever was painted.</summary>
    public static Raster<float> Barriers(ImportanceMap importance) =>
        Planes.Opponents(importance.Thumbnail).Select(channel => MinimumBarrier.Distance(channel.Blurred(1))).Sum();
}
