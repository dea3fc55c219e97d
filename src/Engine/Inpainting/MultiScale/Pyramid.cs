using System.Numerics;
using PdnSeam.Inpainting.MultiScale.Lines;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;
using static PdnSeam.Inpainting.FillTuning;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>The scene at halving sizes, until patches reach across the hole, with a field of patches on each.</summary>
internal sealed class Pyramid
{
    /// <summary>So many of the coarsest levels settle what goes where.</summary>
    public const int LayoutLevels = 3;

    private readonly List<Level> levels;

    public Pyramid(Scene scene, int? patchSize, Workers workers)
    {
        levels = [Level.Of(scene, workers)];
        int fine = Math.Min(patchSize ?? FineSide, Texel.MaxWeightedSide);
        int coarse = Math.Max(FillOptions.MinPatchSize, fine * CoarseSide / FineSide);
        while (scene.Depth / levels[^1].Scale > CoarsestDepth)
        {
            levels.Add(levels[^1].Reduce(2, workers));
        }

        int usable = 1 + levels.Skip(1).TakeWhile(level => level.Sources.Count(LeastSide) >= LeastSources).Count();
        int[] sides = [.. levels[..usable].Select((at, i) => at.Sources.FitSide(i < usable - CoarseLevels ? fine : coarse))];
        Penalties = [.. sides.Select((side, i) =>
            i < usable - 1 && scene.Depth / levels[i].Scale >= SettledDepth ? null : SourcePenalties.Of(levels[i], side, workers))];

        // In a shallow hole, patches reach across by themselves.
        if (levels.Count >= LayoutLevels)
        {
            PrepareLayout(workers);
        }

        Fields = [.. sides.Select((side, i) => new FieldLayout(levels[i], Grid(levels[i], side, scene.Hole.Count), workers))];
    }

    /// <summary>From full size down. Levels with too few sources have none.</summary>
    public FieldLayout[] Fields { get; }

    /// <summary>For each field its <see cref="SourcePenalties"/>, or null if it only adjusts the sources that it inherits.</summary>
    public byte[]?[] Penalties { get; }

    /// <summary>Writes a first guess into the unknown texels of a field.</summary>
    public void Sketch(int index, Workers workers)
    {
        // Chords are costly where the hole is deep, so a finer level takes its guess from a coarse one.
        var (field, coarse) = (Fields[index], levels[Math.Max(index, levels.Count - 2)]);
        if (coarse == field.Level)
        {
            ChordSketch.Draw(coarse, field.Pixels, workers);
            return;
        }

        ChordSketch.Draw(coarse, PixelSet.Of(coarse.Roles, coarse.HoleBounds, workers).Positions, workers);
        int factor = coarse.Scale / field.Level.Scale;
        workers.For(field.Pixels.Length, 8, (start, end) =>
        {
            foreach (int pixel in field.Pixels.AsSpan(start..end))
            {
                field.Level.At(pixel) = coarse.Read(Packed.X(pixel) / factor, Packed.Y(pixel) / factor) | Texel.Guessed;
            }
        });
    }

    private static PatchGrid Grid(Level level, int side, int holePixels)
    {
        int texels = holePixels / level.Scale / level.Scale;
        int spacing = BitOperations.Log2((uint)(side / CoarseSide)) + (texels > SparseHole ? 2 : texels > DenseHole ? 1 : 0);

        // Every pixel must lie near the centre of some patch.
        return new(level.Width, level.Height, side, Math.Min(spacing, BitOperations.Log2((uint)(side + 1) / 2)));
    }

    private void PrepareLayout(Workers workers)
    {
        var lighting = new Lighting(levels[^1], workers);
        List<Level> guided = [.. levels.TakeLast(LayoutLevels + 1)];
        guided.ForEach(level => lighting.EvenOut(level, workers));
        foreach (var line in LineFinder.Find(levels[^LayoutLevels], workers))
        {
            guided.ForEach(level => LinePainter.Draw(line, level, workers));
        }
    }
}
