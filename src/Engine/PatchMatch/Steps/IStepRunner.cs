using PdnSeam.Imaging;

namespace PdnSeam.PatchMatch.Steps;

/// <summary>One fill's use of a device: it owns the buffers, and runs steps on them in the order given.</summary>
internal interface IStepRunner : IDisposable
{
    /// <param name="cleared">Whether it must start as zeros.</param>
    Buffer2D<T> Allocate<T>(Rectangle bounds, bool cleared = false)
        where T : unmanaged;

    /// <summary>Makes values readable by steps, which must not write to them. Nor may the caller, from now on.</summary>
    /// <param name="corner">The coordinates of the first value.</param>
    Buffer2D<T> Upload<T>(RasterView<T> values, Point corner = default)
        where T : unmanaged;

    /// <summary>Gives up a buffer early, so that its memory can serve another.</summary>
    void Free<T>(Buffer2D<T> buffer)
        where T : unmanaged;

    /// <param name="work">Roughly the simple operations for one place.</param>
    void Run<TStep>(in TStep step, in Domain domain, int work)
        where TStep : struct, IStep;

    /// <summary>Waits for all steps, and copies out a buffer that was allocated.</summary>
    Raster<T> Download<T>(Buffer2D<T> buffer)
        where T : unmanaged;
}

internal static class StepRunnerExtensions
{
    public static Mask2D Upload(this IStepRunner runner, BitRows mask) => mask.Bounds() is { IsEmpty: false } bounds
        ? new(runner.Upload(mask.Words.Crop(new(0, bounds.Top, mask.Words.Width, bounds.Height)), new(0, bounds.Top)), bounds)
        : default;
}
