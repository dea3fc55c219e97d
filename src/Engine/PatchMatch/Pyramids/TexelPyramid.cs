using PdnSeam.Imaging;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Pyramids;

/// <summary>An image at halving sizes on a device, as the texels by which patches are compared.</summary>
internal sealed class TexelPyramid : IDisposable
{
    private readonly IStepRunner runner;
    private readonly Buffer2D<byte> table;
    private readonly Buffer2D<ulong>[] levels;

    /// <param name="known">The pixels that count. A texel with too few of them starts as an empty guess.</param>
    /// <param name="block">The side of the finest level's texels, in pixels.</param>
    public TexelPyramid(IStepRunner runner, Buffer2D<uint> image, Mask2D known, int block, int count)
    {
        (this.runner, table, levels) = (runner, runner.Upload(RoughnessStep.Table.View), new Buffer2D<ulong>[count]);
        for (int level = 0; level < count; level++)
        {
            levels[level] = runner.Allocate<ulong>(image.Bounds.Reduced(block << level));
        }

        runner.Run(new LoadStep(image, known, block, levels[0]), levels[0].Bounds, work: 16 * block * block);
        MeasureRoughness(0, levels[0].Bounds);
        Refresh(levels[0].Bounds);
    }

    public Buffer2D<ulong> this[int level] => levels[level];

    /// <summary>Brings the coarser levels up to date with an area of the finest.</summary>
    public void Refresh(Rectangle area)
    {
        for (int level = 1; level < levels.Length; level++)
        {
            // Roughness builds on what halving leaves, so both must cover the same whole runs.
            area = Rectangle.Intersect(WholeRuns(area.Reduced(2)), levels[level].Bounds);
            runner.Run(new HalveStep(levels[level - 1], levels[level]), area, work: 48);
            MeasureRoughness(level, area);
        }
    }

    public void Dispose() => Array.ForEach(levels, runner.Free);

    private static Rectangle WholeRuns(Rectangle area) => Rectangle.FromLTRB(
        area.Left & -RoughnessStep.RunLength, area.Top, (area.Right + RoughnessStep.RunLength - 1) & -RoughnessStep.RunLength,
        area.Bottom);

    private void MeasureRoughness(int level, Rectangle area)
    {
        const int Run = RoughnessStep.RunLength;
        var (texels, read) = (levels[level], Rectangle.Inflate(area, 2, 2));
        var gradients = runner.Allocate<uint>(read, cleared: true);
        runner.Run(new GradientStep(texels, gradients), Rectangle.Intersect(read, texels.Bounds), work: 32);
        var runs = Rectangle.FromLTRB(area.Left / Run, area.Top, (area.Right + Run - 1) / Run, area.Bottom);
        runner.Run(new RoughnessStep(gradients, table, Math.Min(level, 1), texels), runs, work: 32 * Run);
        runner.Free(gradients);
    }
}
