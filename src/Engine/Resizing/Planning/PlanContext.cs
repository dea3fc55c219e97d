using PdnSeam.Compute;
using PdnSeam.Imaging;
using PdnSeam.Importance;
using PdnSeam.Resizing.Warping;

namespace PdnSeam.Resizing.Planning;

/// <summary>What every part of one planning call needs.</summary>
internal sealed class PlanContext(ResizeOptions options, Workers workers)
{
    public ResizeOptions Options => options;

    public Workers Workers => workers;

    public SeamSearch Search { get; } = new(options.Compute, workers);

    /// <summary>A context for trials on a thumbnail, which is too small for any GPU.</summary>
    public PlanContext ForThumbnail() =>
        new(options with { Compute = options.Compute with { Device = DeviceChoice.Cpu } }, workers);

    public ImportanceMap Importance(Stage stage) =>
        stage.Cached(nameof(Importance), () => new ImportanceMap(stage.Pixels(workers), workers));

    public Stiffness Stiffness(Stage stage, Axis axis) =>
        stage.Cached((nameof(Stiffness), axis), () => new Stiffness(Importance(stage), axis));
}
