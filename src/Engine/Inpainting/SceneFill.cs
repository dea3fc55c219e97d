using PdnSeam.Imaging;
using PdnSeam.Inpainting.Exemplar;
using PdnSeam.Inpainting.Graphics;
using PdnSeam.Inpainting.MultiScale;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting;

/// <summary>The way to fill one scene, with all that was worked out about it that does not depend on the seed.</summary>
internal sealed class SceneFill(Scene scene, FillOptions options, Workers workers)
{
    // With fewer sources than the first for more pixels than the second, no search could find anything worth its time.
    private const int FewSources = 1024, VastHole = 250_000;

    private readonly Func<FillContext, Raster<Bgra>> colors = ChooseMethod(scene, options, workers);

    public FilledArea Run(FillContext context) => new(scene.Origin, scene.Hole, scene.HoleBounds, colors(context));

    /// <summary>Takes the most exact method that explains the surroundings.</summary>
    private static Func<FillContext, Raster<Bgra>> ChooseMethod(Scene scene, FillOptions options, Workers workers)
    {
        if (scene.Sources.Count() < FewSources && scene.Hole.Count() > VastHole)
        {
            return context => MirrorTiles(scene, context.Workers);
        }

        if (!scene.HasForeignSources && ExactRepeat.Continue(scene, workers) is { } repeated)
        {
            return _ => repeated;
        }

        var palette = Palette.Of(scene, workers);
        Raster<Bgra> ByExemplars(FillContext context) =>
            ExemplarFill.Run(scene, options, isDrawing: palette is not null, context);
        if (options.Method == FillMethod.Exemplar)
        {
            return ByExemplars;
        }

        // The methods below continue the hole's own surroundings.
        if (scene.HasForeignSources)
        {
            return palette is null ? new MultiScaleFill(Fringe.Ignore(scene), options.PatchSize).Run : ByExemplars;
        }

        var flatness = Flatness.Round(scene);
        scene = flatness.IsGraphic ? Writing.Erase(scene, flatness.Noise, workers) : scene;
        if (palette is null && !flatness.HasPlainGround && Shading.Find(scene) is { } shading)
        {
            var grain = new MultiScaleFill(Fringe.Ignore(shading.Remove(workers)), options.PatchSize);
            return context => shading.Restore(grain.Run(context), context.Workers);
        }

        if (flatness.IsGraphic && RuleContinuation.Continue(scene, flatness.Noise, workers) is { } continued)
        {
            return _ => continued;
        }

        // Large flat shapes need warps to keep their outlines true. Other drawings need whole patches, copied on their grid.
        if (palette is not null && (!flatness.IsCrisp || DrawingGrid.Exists(scene, workers)))
        {
            return ByExemplars;
        }

        var fill =
            new MultiScaleFill(Landmarks.Spare(Fringe.Ignore(scene), workers), options.PatchSize, blends: !flatness.IsCrisp);
        return palette is null ? fill.Run : context => Palette.Snap(fill.Run(context), palette, context.Workers);
    }

    /// <summary>Repeats the largest square of sources, mirrored so that the copies join.</summary>
    private static Raster<Bgra> MirrorTiles(Scene scene, Workers workers)
    {
        var bounds = scene.Sources.Bounds();
        var sources = scene.Sources.Crop(bounds);
        int side = Enumerable.Range(1, FewSources).TakeWhile(side => sources.Squares(side).Count() > 0).Last();
        var corner = sources.Squares(side).Places(1)[0] + (Size)bounds.Location;
        int[] folded = [.. Enumerable.Range(0, Math.Max(scene.Width, scene.Height))
            .Select(place => Math.Min(place % (2 * side), (2 * side) - 1 - (place % (2 * side))))];
        return scene.Copy((x, y) => Packed.Of(corner.X + folded[x], corner.Y + folded[y]), workers);
    }
}
