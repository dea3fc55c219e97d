using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch.Blending;
using PdnSeam.PatchMatch.Fields;
using PdnSeam.PatchMatch.Pyramids;
using PdnSeam.PatchMatch.Steps;
using static PdnSeam.Inpainting.FillTuning;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>
/// Rebuilds a hole in a photo. What a warp of the surroundings explains is drawn first, patches complete the rest from coarse to
/// fine, and all pieces are then joined by their gradients. The pixels stay on one device throughout.
/// </summary>
/// <param name="blends">Whether to join the pieces. Among flat colours that would only make one bleed into another.</param>
internal sealed class MultiScaleFill(Scene scene, int? patchSize, bool blends = true)
{
    private readonly ScenePyramid levels = new(scene);
    private SceneAnalysis? analysis;

    /// <summary>The colours of the hole, over its bounds.</summary>
    public Raster<Bgra> Run(FillContext context)
    {
        using var runner = context.Kernels.Open(context.Workers);
        var known = runner.Upload(scene.Known);
        var mosaic = new Mosaic
        {
            Image = runner.Upload(scene.Image).As<uint>(),
            Sources = runner.Upload(scene.Sources),
            TexelBits = levels.TexelBits,
            Feather = !scene.IsThin ? 1 << levels.TexelBits : scene.IsLargeAndThin ? ThinHoles.Feather - 1 : ThinHoles.Feather,
            MostGain = scene.IsThin ? 256 : Patches.MostGain,
        };
        using (var texels = new TexelPyramid(runner, mosaic.Image, known, 1 << levels.TexelBits, levels.Count))
        {
            analysis ??= new(scene, levels, level => runner.Download(texels[level]), context.Workers);
            context.Progress.Report(0.25);
            var rest = levels[0].Hole;
            if (analysis.Structure?.Choose(context.Seed, context.Workers) is { } tiles)
            {
                mosaic.Warps = new(runner.Upload(tiles.Warps.View, tiles.Corner), tiles.TileBits);
                rest = rest.Except(Draw(runner, mosaic.Warps, tiles.Mark(rest, levels.TexelBits), texels));
            }

            if (rest.Count() > 0)
            {
                var field = new PatchSynthesis(scene, levels, analysis, patchSize).Solve(runner, texels, rest, context.Seed);
                (mosaic.Grid, mosaic.Matches) = (field.Grid, field.Matches);
            }
        }

        context.Progress.Report(0.6);

        // Along a strip with no rim beside it, small mismatches would add up over the whole depth.
        int reach = Math.Min(scene.Depth, Math.Min(scene.HoleBounds.Width, scene.HoleBounds.Height));
        var colors = blends
            ? GradientBlend.Run(runner, mosaic, scene.Hole, known, reach)
            : GradientBlend.Paste(runner, mosaic, runner.Upload(scene.Hole)).Colors;
        return runner.Download(colors.As<Bgra>());
    }

    /// <summary>Makes the warped texels known on every level, and returns them.</summary>
    private BitRows Draw(IStepRunner runner, WarpField warps, BitRows warped, TexelPyramid texels)
    {
        var step = new WarpStep(warps, levels.TexelBits, runner.Upload(levels[0].Sources), texels[0]);
        runner.Run(step, runner.Upload(warped), work: 128);
        texels.Refresh(warped.Bounds());
        return warped;
    }
}
