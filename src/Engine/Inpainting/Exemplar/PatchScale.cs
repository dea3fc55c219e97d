using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;
using static PdnSeam.Inpainting.FillTuning.Exemplars;

namespace PdnSeam.Inpainting.Exemplar;

/// <summary>The sides of the exemplar fill's patches and blocks, in pixels.</summary>
internal readonly record struct PatchScale(int Patch, int Block)
{
    /// <summary>Suits whatever the options leave open to the texture round the hole.</summary>
    public static PatchScale Choose(Scene scene, FillOptions options, bool isDrawing)
    {
        int period = Math.Max(Period(scene, 1, 0), Period(scene, 0, 1));
        if (isDrawing)
        {
            // Blocks would shift a drawing's lines off their grid.
            int wanted = Math.Max(LeastDrawingPatch, Math.Max((2 * period) + 1, scene.Depth / 8));
            return new(options.PatchSize ?? Math.Min(wanted, FillOptions.MaxPatchSize), options.BlockSize ?? 1);
        }

        int patch = options.PatchSize ?? Math.Max(period + 3, Math.Max(LeastPhotoPatch, scene.Depth / DepthPerPatch));
        int block = Math.Max(patch / BlocksPerPatch, (int)Math.Sqrt((double)scene.Hole.Count() / BlocksPerHole));
        block = options.BlockSize ?? Math.Clamp(Math.Min(block, patch / 5), 1, FillOptions.MaxBlockSize);
        return new(patch, block);
    }

    /// <summary>The shortest shift along an axis after which the texture clearly resembles itself again, or 0.</summary>
    private static int Period(Scene scene, int across, int down)
    {
        var near = scene.HoleBounds.Around(LongestPeriod, scene.Image.Size);
        double peak = 0, last = 0;
        for (int shift = 1; shift <= LongestPeriod + 1; shift++)
        {
            double difference = MeanDifference(scene, near, shift * across, shift * down);
            if (difference > last && last < 0.8 * peak)
            {
                return shift - 1;
            }

            (peak, last) = (Math.Max(peak, difference), difference);
        }

        return 0;
    }

    // The probes are scattered, as a lattice of them could fall in step with the texture.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MeanDifference(Scene scene, Rectangle area, int across, int down)
    {
        int sum = 0, count = 0;
        for (int probe = 0; probe < Probes * Probes; probe++)
        {
            uint roll = CounterRandom.Bits(0, probe);
            int x = area.X + (int)(((roll & 0xFFFF) * area.Width) >> 16), y = area.Y + (int)(((roll >> 16) * area.Height) >> 16);
            if (scene.Known[x, y] && scene.Known[x + across, y + down])
            {
                sum += Math.Abs(
                    Colors.Brightness(scene.Image.Row(y)[x]) - Colors.Brightness(scene.Image.Row(y + down)[x + across]));
                count++;
            }
        }

        return (double)sum / Math.Max(1, count);
    }
}
