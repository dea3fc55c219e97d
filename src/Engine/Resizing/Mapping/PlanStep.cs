using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

/// <summary>One step of a plan: an immutable mapping that serves any image of the size that it was planned for.</summary>
internal abstract class PlanStep
{
    public abstract Size SizeAfter(Size source);

    /// <summary>Writes every pixel of a destination that does not overlap the source.</summary>
    public abstract void Apply(RasterView<Bgra> source, RasterView<Bgra> destination, Workers workers);

    /// <summary>Maps values that must not be blended, such as marks: each new pixel takes one old pixel's value.</summary>
    public abstract Raster<T> Carry<T>(RasterView<T> source, Workers workers)
        where T : unmanaged;

    /// <summary>Applies steps in turn. Successive line maps are fused where they can be.</summary>
    public static void ApplyAll(PlanStep[] steps, RasterView<Bgra> source, RasterView<Bgra> destination, Workers workers)
    {
        if (steps.Length == 0)
        {
            new LinePass([]).Apply(source, destination, workers);
        }

        while (steps.Length > 0)
        {
            var step = LinePass.Leading(steps) ?? steps[0];
            steps = steps[(step is LinePass pass ? pass.Count : 1)..];
            var result = steps.Length == 0 ? destination : new Raster<Bgra>(step.SizeAfter(source.Size));
            step.Apply(source, result, workers);
            source = result;
        }
    }
}
