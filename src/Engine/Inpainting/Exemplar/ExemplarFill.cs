using System.Runtime.CompilerServices;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting.Exemplar;

/// <summary>Copies patches inward from the rim, edges first (Criminisi, Perez and Toyama 2004).</summary>
internal static class ExemplarFill
{
    private const int StepsPerReport = 64;

    /// <summary>The <see cref="Packed"/> pixel that each pixel of the hole copies.</summary>
    public static int[] Run(Scene scene, FillContext job)
    {
        var level = Level.Of(scene, job.Workers);
        var (patch, block) = PatchScale.Choose(scene, level, job.Options);
        if (block > 1 && level.Reduce(block, job.Workers) is var blocks && blocks.Sources.Count(FillOptions.MinPatchSize) > 0)
        {
            level = blocks;
        }

        var canvas = new Canvas(level, job.Workers);
        int side = Math.Clamp(patch / level.Scale, FillOptions.MinPatchSize, FillOptions.MaxPatchSize);
        Fill(canvas, level.Sources.FitSide(side), scene, job);
        if (job.Options.Despeckle)
        {
            Despeckler.Run(canvas, job.Workers);
        }

        int[] origins = ToPixels(canvas, scene, job);
        return scene.HasFewColors ? DrawingGrid.Snap(scene, origins, job.Workers) : origins;
    }

    private static void Fill(Canvas canvas, int side, Scene scene, FillContext job)
    {
        using var search = job.Kernels.Open(canvas.Level.Texels, canvas.Level.Width, job.Workers);
        var finder = new SourceFinder(canvas, side, scene.Depth / canvas.Level.Scale, scene.HasFewColors, search, job.Seed);
        var front = new FillFront(canvas, side, job.Options.Priority, job.Seed);
        for (int y = canvas.Hole.Bounds.Top; y < canvas.Hole.Bounds.Bottom; y++)
        {
            job.Workers.Cancellation.ThrowIfCancellationRequested();
            front.Update(canvas.Hole.Bounds with { Y = y, Height = 1 });
        }

        for (int filled = 0, steps = 1; filled < canvas.Hole.Count; steps++)
        {
            // Other holes can wall a part off from all that is known, and then it has no front.
            int next = front.Next() is >= 0 and int index ? index : Array.IndexOf(canvas.Origins, Canvas.Unknown);
            int center = canvas.Hole.Positions[next];
            var target = canvas.Square(center, side);
            filled += Paste(canvas, target, finder.Find(target), front.Confidence(center));
            front.Update(Rectangle.Inflate(target, (side / 2) + 1, (side / 2) + 1));
            if (steps % StepsPerReport == 0)
            {
                job.Progress.Report((double)filled / canvas.Hole.Count);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Paste(Canvas canvas, Rectangle target, Size offset, float confidence)
    {
        int filled = 0;
        for (int y = target.Top; y < target.Bottom; y++)
        {
            for (int x = target.Left; x < target.Right; x++)
            {
                if (canvas.IndexOf(x, y) is >= 0 and int index && canvas.Origins[index] == Canvas.Unknown)
                {
                    canvas.Origins[index] = Packed.Of(x + offset.Width, y + offset.Height);
                    canvas.Confidences[index] = confidence;
                    filled++;
                }
            }
        }

        return filled;
    }

    private static int[] ToPixels(Canvas canvas, Scene scene, FillContext job)
    {
        int[] positions = scene.Hole.Positions, origins = new int[positions.Length];
        int block = canvas.Level.Scale;
        job.Workers.For(origins.Length, 8, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                int x = Packed.X(positions[i]), y = Packed.Y(positions[i]), source = canvas.OriginAt(x / block, y / block);
                origins[i] = Packed.Of((Packed.X(source) * block) + (x % block), (Packed.Y(source) * block) + (y % block));
            }
        });
        return origins;
    }
}
