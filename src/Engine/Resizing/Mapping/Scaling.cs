using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

internal static class Scaling
{
    /// <summary>The steps that cut a window out of an image and scale it evenly, by way of the smaller picture.</summary>
    public static PlanStep[] Of(Size source, RectangleF window, Size target)
    {
        Resampling[] Map(Axis axis, double start, double length)
        {
            int from = source.Along(axis), to = target.Along(axis);
            Footprint At(int x) => new(start + (x * length / to), start + ((x + 1) * length / to));
            return length == from && to == from ? [] : [new(axis, from, [.. Enumerable.Range(0, to).Select(At)])];
        }

        Resampling[] across = Map(Axis.Width, window.X, window.Width), down = Map(Axis.Height, window.Y, window.Height);
        return (long)target.Width * source.Height <= (long)source.Width * target.Height
            ? [.. across, .. down]
            : [.. down, .. across];
    }
}
