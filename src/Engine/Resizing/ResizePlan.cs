using PdnSeam.Compute;
using PdnSeam.Imaging;
using PdnSeam.Resizing.Mapping;

namespace PdnSeam.Resizing;

/// <summary>A finished mapping from one size to another, which serves any image of the guide's size.</summary>
public sealed class ResizePlan
{
    private readonly ComputeOptions compute;

    internal ResizePlan(Size sourceSize, PlanStep[] steps, ComputeOptions compute, string device)
    {
        (SourceSize, Steps, this.compute, Device) = (sourceSize, steps, compute, device);
        Size = steps.Aggregate(sourceSize, (size, step) => step.SizeAfter(size));
    }

    /// <summary>The size of the images that the plan takes.</summary>
    public Size SourceSize { get; }

    /// <summary>The size of the images that the plan makes.</summary>
    public Size Size { get; }

    /// <summary>The device that planned it: "cpu", or a GPU's name.</summary>
    public string Device { get; }

    /// <summary>What the user should be told of the result, in whole sentences: that protection had to yield, for one.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal PlanStep[] Steps { get; }

    internal long SeamCost => SeamMap.CostOf(Steps);

    /// <summary>Resizes an image into a new raster.</summary>
    /// <exception cref="ImpossibleJobException">The image is not of the <see cref="SourceSize"/>.</exception>
    public Raster<Bgra> Apply(RasterView<Bgra> source, CancellationToken cancellation = default)
    {
        var result = new Raster<Bgra>(Size);
        ApplyInto(source, result, cancellation);
        return result;
    }

    /// <summary>Resizes an image into memory of the plan's <see cref="Size"/>, which must not overlap the source.</summary>
    /// <exception cref="ImpossibleJobException">The image or the destination has another size.</exception>
    public void ApplyInto(RasterView<Bgra> source, RasterView<Bgra> destination, CancellationToken cancellation = default)
    {
        Limits.CheckSameSize(source.Size, SourceSize, "guide");
        Limits.CheckSameSize(Size, destination.Size, "destination");
        if (source.Memory.Span.Overlaps(destination.Memory.Span))
        {
            throw new ArgumentException("An image cannot be resized in place.", nameof(destination));
        }

        PlanStep.ApplyAll(Steps, source, destination, new Workers(compute.Threads, cancellation));
    }
}
