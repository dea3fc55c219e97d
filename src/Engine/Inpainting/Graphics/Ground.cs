using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting.Graphics;

/// <summary>
/// Tells the ground of a screenshot or a diagram from what is written on it. The ground, with its rules and stripes, is all that
/// lies on a long row or column of one colour.
/// </summary>
internal static class Ground
{
    private const int LeastRun = 24;

    /// <summary>The known pixels on a long run in which neighbours differ by no more than a tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static BitRows Find(Scene scene, int tolerance, Workers workers)
    {
        // Each marks where a run has become long enough. It goes on across what is unknown.
        BitRows ground = new(scene.Width, scene.Height);
        var columns = new Run[scene.Width];
        for (int y = 0; y < scene.Height; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            var pixels = scene.Image.Row(y);
            Run row = default;
            for (int x = 0; x < pixels.Length; x++)
            {
                if (scene.Known[x, y])
                {
                    for (int unmarked = row.Extend(pixels[x], x, tolerance); unmarked <= x; unmarked++)
                    {
                        ground.Set(unmarked, y);
                    }

                    for (int unmarked = columns[x].Extend(pixels[x], y, tolerance); unmarked <= y; unmarked++)
                    {
                        ground.Set(x, unmarked);
                    }
                }
            }
        }

        return ground.And(scene.Known);
    }

    private struct Run
    {
        private Bgra last;
        private int length, unmarked;

        /// <summary>
        /// Takes the next known pixel. Returns the first place that is newly known to be ground, if not beyond it.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Extend(Bgra pixel, int place, int tolerance)
        {
            pixel = Scene.Visible(pixel);
            bool goesOn = length > 0
                && (Colors.VisibleBits(pixel) == Colors.VisibleBits(last) || Colors.LargestDifference(pixel, last) <= tolerance);
            (last, length, unmarked) = (pixel, goesOn ? length + 1 : 1, goesOn ? unmarked : place);
            int first = length < LeastRun ? place + 1 : unmarked;
            unmarked = length < LeastRun ? unmarked : place + 1;
            return first;
        }
    }
}
