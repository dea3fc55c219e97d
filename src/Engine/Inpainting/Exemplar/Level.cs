using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;
using PdnSeam.PatchMatch.Pyramids;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.Inpainting.Exemplar;

/// <summary>A scene in blocks of some side, as the texels by which patches are compared.</summary>
internal sealed class Level
{
    public Level(Scene scene, int block, Workers workers)
    {
        using var runner = new CpuStepRunner(workers);
        var pyramid =
            new TexelPyramid(runner, runner.Upload(scene.Image).As<uint>(), runner.Upload(scene.Known), block, count: 1);
        (Scale, Width, Height) = (block, pyramid[0].Right, pyramid[0].Bottom);
        Texels = [.. runner.Download(pyramid[0]).Pixels, .. new ulong[Texel.Padding]];
        Masks = new(Sample(scene.Hole.Dilate(0, block - 1)), Sample(scene.Known.Not().Dilate(0, block - 1)),
            Sample(scene.Sources.Squares(block)));
        HoleBounds = scene.HoleBounds.Reduced(block);
    }

    public ulong[] Texels { get; }

    public LevelMasks Masks { get; }

    public Rectangle HoleBounds { get; }

    /// <summary>The side of one texel, in the scene's pixels.</summary>
    public int Scale { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>The texel at a <see cref="Packed"/> position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong At(int position) => Texels[(Packed.Y(position) * Width) + Packed.X(position)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BitRows Sample(BitRows pixels)
    {
        var blocks = Scale == 1 ? pixels : new BitRows(Width, Height);
        for (int y = 0; y < Height && Scale > 1; y++)
        {
            for (int x = 0; x < Width; x++)
            {
                if (pixels[x * Scale, y * Scale])
                {
                    blocks.Set(x, y);
                }
            }
        }

        return blocks;
    }
}
