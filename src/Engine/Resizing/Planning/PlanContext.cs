using PdnSeam.Compute;
using PdnSeam.Imaging;
using PdnSeam.Importance;
using PdnSeam.Resizing.Warping;

namespace PdnSeam.Resizing.Planning;

/// <summary>What every part of one planning call needs, and the analyses that each stage keeps for later calls.</summary>
internal sealed class PlanContext(ResizeOptions options, Workers workers)
{
    public ResizeOptions Options => options;

    public Workers Workers => workers;

    public SeamSearch Search { get; } = new(options.Compute, workers);

    /// <summary>Becomes <see cref="ResizePlan.Notes"/>.</summary>
    public List<string> Notes { get; } = [];

    public bool HasSqueezedProtection { get; private set; }

    /// <summary>A context for trials on a thumbnail, which is too small for any GPU.</summary>
    public PlanContext ForThumbnail() =>
        new(options with { Compute = options.Compute with { Device = DeviceChoice.Cpu } }, workers);

    public void NoteSqueezedProtection()
    {
        HasSqueezedProtection = true;
        Notes.Add("What is protected cannot keep its shape at this size, so it was squeezed or stretched. Protect less of it.");
    }

    public ImportanceMap Importance(Stage stage) => stage.Cached(
        nameof(Importance),
        () => new ImportanceMap(
            stage.Pixels(workers), workers, stage.Painted(workers), options.ProtectFaces != false, options.SubjectModel));

    public Raster<float> Saliency(Stage stage) => stage.Cached(
        nameof(Saliency),
        () => PdnSeam.Importance.Saliency.Of(
            Planes.Opponents(ImportanceMap.ThumbnailsOf(stage.Pixels(workers), workers).Thumbnail), workers));

    public Profile Profile(Stage stage, Axis axis) =>
        stage.Cached((nameof(Profile), axis), () => Profiles.Of(Importance(stage), axis, Locked(stage, axis)));

    public EmptyLines EmptyLines(Stage stage, Axis axis)
    {
        // Blank space that the user painted as important is not there for the taking.
        bool[] Kept(Axis along) => stage.Painted(workers) is { } levels
            ? [.. Locked(stage, along).Zip(Marked(levels, along), (locked, painted) => locked || painted)]
            : Locked(stage, along);
        return stage.Cached(nameof(EmptyLines), () => Warping.EmptyLines.Find(stage.Pixels(workers), Kept, workers))[(int)axis];
    }

    /// <summary>For each position along an axis, whether anything in that column or row is protected.</summary>
    public bool[] Locked(Stage stage, Axis axis) => stage.Cached(
        (nameof(Locked), axis),
        () => stage.Protect(workers) is { } marks ? Marked(marks, axis) : new bool[stage.Size.Along(axis)]);

    public int LockedCount(Stage stage, Axis axis) => Locked(stage, axis).AsSpan().Count(true);

    private bool[] Marked(RasterView<byte> marks, Axis axis) =>
        Array.ConvertAll(Masks.CountByLine(marks, axis.Other(), workers), count => count > 0);
}
