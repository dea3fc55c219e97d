using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdnSeam.Imaging;
using static PdnSeam.Inpainting.FillTuning.Warps;

namespace PdnSeam.Inpainting.Structure;

/// <summary>
/// Refines a warp until what it copies matches the rim, by Gauss-Newton steps (Lucas and Kanade 1981, in compositional form)
/// with a robust weight for each block.
/// </summary>
internal sealed class Registration(LumaImage image, BitRows safeSources, RimBlock[] rim)
{
    private const int Parameters = 8;

    // In texels: the length by which coordinates are divided, so that all parameters have a like effect.
    private const float Unit = 32;

    // In texels: a block of several hops joins the fit as late as one this much further off for each.
    private const float HopLength = 8;

    // Steps at each radius. The first and the last get one more.
    private const int Steps = 2;

    /// <summary>
    /// Fits ever more of the rim, from a place where the warp is about right. Null if even that does not match.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Homography? Refine(Homography warp, Vector2 anchor, float radius)
    {
        float farthest = 0;
        foreach (var block in rim)
        {
            farthest = Math.Max(farthest, Homography.Distance(block.Center, anchor));
        }

        for (bool isFirst = true; ; radius *= Widening, isFirst = false)
        {
            float misfit = 0;
            for (int i = 0; i < (isFirst || radius >= farthest ? Steps + 1 : Steps); i++)
            {
                (warp, misfit) = Improve(warp, anchor, radius);
            }

            if (isFirst && !(misfit < WorstStart))
            {
                return null;
            }

            if (radius >= farthest || misfit > WorstWidened)
            {
                return warp;
            }
        }
    }

    /// <summary>How a small homography moves a point, by each of its parameters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<float> X, Vector256<float> Y) Motion(Vector2 p) => (
        Vector256.Create(p.X, p.Y, 1, 0, 0, 0, -p.X * p.X, -p.X * p.Y),
        Vector256.Create(0, 0, 0, p.X, p.Y, 1, -p.X * p.Y, -p.Y * p.Y));

    /// <summary>Solves a symmetric positive definite system, by elimination, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Solve(Span<Vector256<float>> matrix, Span<float> values)
    {
        for (int pivot = 0; pivot < Parameters; pivot++)
        {
            float scale = 1 / matrix[pivot][pivot];
            (matrix[pivot], values[pivot]) = (matrix[pivot] * scale, values[pivot] * scale);
            for (int row = 0; row < Parameters; row++)
            {
                float factor = row == pivot ? 0 : matrix[row][pivot];
                (matrix[row], values[row]) = (matrix[row] - (matrix[pivot] * factor), values[row] - (values[pivot] * factor));
            }
        }
    }

    /// <summary>
    /// One step on the blocks within a radius, and their error before it, as a share of that of a match by chance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Homography Warp, float Misfit) Improve(Homography warp, Vector2 anchor, float radius)
    {
        Span<Vector256<float>> normal = stackalloc Vector256<float>[Parameters];
        Span<float> step = stackalloc float[Parameters];
        Span<float> across = stackalloc float[Parameters], down = stackalloc float[Parameters];
        var orbit = new Orbit(warp, safeSources, stackalloc Homography[Orbit.MostHops]);
        var pull = Vector256<float>.Zero;
        float errors = Noise, contrasts = Noise;
        foreach (var block in rim)
        {
            // An error grows with each hop, so a block of many joins late. It then holds the hole's sides in step.
            float distance = Homography.Distance(block.Center, anchor);
            int hops = block.Variance < Noise / 2 || distance > radius ? 0 : orbit.HopsFrom(block.Center);
            if (hops == 0 || hops * HopLength > radius || block.Compare(image, orbit[hops]) is not { Share: > 0.7f } match)
            {
                continue;
            }

            (errors, contrasts) = (errors + match.Error, contrasts + match.Contrast);
            float misfit = match.Error / (match.Contrast + Noise) / RobustMisfit;
            float weight = 1 / ((match.Contrast + (4 * Noise)) * (1 + (misfit * misfit)));
            var (x, y) = Motion((block.Center - anchor) / Unit);
            for (int hop = 1; hop < hops; hop++)
            {
                var (againX, againY) = Motion((orbit[hop].Apply(block.Center) - anchor) / Unit);
                (x, y) = (x + againX, y + againY);
            }

            weight /= hops;
            var (xx, xy, yy) = block.Tensor;
            Vector256<float> alongX = ((x * xx) + (y * xy)) * weight, alongY = ((x * xy) + (y * yy)) * weight;
            x.CopyTo(across);
            y.CopyTo(down);
            for (int row = 0; row < Parameters; row++)
            {
                normal[row] += (alongX * across[row]) + (alongY * down[row]);
            }

            pull += ((x * match.Pull.X) + (y * match.Pull.Y)) * weight;
        }

        // Damping holds still what the blocks leave open, such as a shift along a line. Perspective must be well attested.
        ReadOnlySpan<float> damping = [0.6f, 0.6f, 0.8f, 0.6f, 0.6f, 0.8f, 20, 20];
        for (int row = 0; row < Parameters; row++)
        {
            normal[row] = normal[row].WithElement(row, normal[row][row] + damping[row]);
        }

        pull.CopyTo(step);
        Solve(normal, step);
        var change = new Homography(
            1 + (step[0] / Unit), step[1] / Unit, step[2], step[3] / Unit, 1 + (step[4] / Unit), step[5],
            step[6] / (Unit * Unit), step[7] / (Unit * Unit));
        return (warp.After(Homography.Shift(anchor).After(change).After(Homography.Shift(-anchor))), errors / contrasts);
    }
}
