using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PdnSeam.Inpainting.Structure;

/// <summary>How a block of the rim compares with what a warp would copy onto it. All sums are free of their means.</summary>
/// <param name="Share">The part of the block whose source is known.</param>
/// <param name="Error">The mean squared difference.</param>
/// <param name="Contrast">The variance of the block plus that of its source, which is the error of a match by chance.</param>
/// <param name="Bias">The mean difference.</param>
/// <param name="Pull">
/// The sum of the differences times the block's gradient, which tells which way the source should move.
/// </param>
internal readonly record struct BlockMatch(float Share, float Error, float Contrast, float Bias, Vector2 Pull);

/// <summary>The known texels in a square beside the hole, against which warps are fitted and judged.</summary>
internal sealed class RimBlock
{
    public const int Side = 8;

    // The blend mends a difference in gain, so this share of one is forgiven.
    private const float Gain = 0.5f;

    // Four vectors for each row: 1 where a texel is known, its luma, and its mean-free gradient across and down.
    private readonly Vector256<float>[] rows = new Vector256<float>[4 * Side];
    private readonly Point corner;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RimBlock(LumaImage image, Point corner)
    {
        this.corner = corner;
        var values = MemoryMarshal.Cast<Vector256<float>, float>(rows.AsSpan());
        Vector2 places = default, slopes = default;
        float sum = 0, squares = 0;
        for (int i = 0; i < Side * Side; i++)
        {
            int x = corner.X + (i % Side), y = corner.Y + (i / Side), luma = image.At(x, y);
            int at = (4 * Side * (i / Side)) + (i % Side);
            if (luma > 0)
            {
                var slope = new Vector2(
                    Slope(image.At(x - 1, y), luma, image.At(x + 1, y)), Slope(image.At(x, y - 1), luma, image.At(x, y + 1)));
                (values[at], values[at + Side], values[at + (2 * Side)], values[at + (3 * Side)]) = (1, luma, slope.X, slope.Y);
                (places, slopes, sum, squares) =
                    (places + new Vector2(x, y), slopes + slope, sum + luma, squares + (luma * luma));
                Color += image.ColorRound(new(x, y), reach: 0);
                Count++;
            }
        }

        float share = 1f / Math.Max(1, Count);
        (Center, Color, Variance) = (places * share, Color * share, (squares * share) - (sum * share * sum * share));
        Vector256<float> xx = default, xy = default, yy = default;
        for (int row = 0; row < rows.Length; row += 4)
        {
            var (across, down) =
                (rows[row + 2] -= rows[row] * (slopes.X * share), rows[row + 3] -= rows[row] * (slopes.Y * share));
            (xx, xy, yy) = (xx + (across * across), xy + (across * down), yy + (down * down));
        }

        Tensor = (Lanes.Sum(xx), Lanes.Sum(xy), Lanes.Sum(yy));
    }

    /// <summary>How many of its texels are known.</summary>
    public int Count { get; }

    public Vector2 Center { get; }

    public Vector4 Color { get; }

    public float Variance { get; }

    /// <summary>The structure tensor: the sums of the gradient's products.</summary>
    public (float XX, float XY, float YY) Tensor { get; }

    /// <summary>The squared difference in hue between the block and its source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float HueDifference(LumaImage image, in Homography warp)
    {
        var difference = image.ColorRound(warp.Apply(Center), reach: 2) - Color;
        float blue = difference.X - difference.Y, red = difference.Z - difference.Y;
        return 2 * ((blue * blue) + (red * red));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockMatch Compare(LumaImage image, in Homography warp)
    {
        var x = Vector256<float>.Indices + Vector256.Create((float)corner.X);
        Vector256<float> u = (x * warp.A) + Vector256.Create((warp.B * corner.Y) + warp.C);
        Vector256<float> v = (x * warp.D) + Vector256.Create((warp.E * corner.Y) + warp.F);
        Vector256<float> w = (x * warp.G) + Vector256.Create((warp.H * corner.Y) + 1);
        Vector256<float> count = default, sum = default, squares = default, sources = default, sourceSquares = default;
        Vector256<float> across = default, down = default;
        for (int row = 0; row < rows.Length; row += 4)
        {
            var scale = Vector256<float>.One / w;
            var source = image.Sample(u * scale, v * scale) * rows[row];
            var isValid = Vector256.GreaterThan(source, default);
            var difference = (rows[row + 1] - source) & isValid;
            (count, sum, squares) = (count + (rows[row] & isValid), sum + difference, squares + (difference * difference));
            (sources, sourceSquares) = (sources + source, sourceSquares + (source * source));
            (across, down) = (across + (difference * rows[row + 2]), down + (difference * rows[row + 3]));
            (u, v, w) = (u + Vector256.Create(warp.B), v + Vector256.Create(warp.E), w + Vector256.Create(warp.H));
        }

        float known = Lanes.Sum(count), share = 1 / Math.Max(1, known);
        float bias = Lanes.Sum(sum) * share, mean = Lanes.Sum(sources) * share;
        float contrast = Variance + (Lanes.Sum(sourceSquares) * share) - (mean * mean);
        float gain = MathF.Sqrt(Math.Max(0, Variance)) - MathF.Sqrt(Math.Max(0, contrast - Variance));
        return new(known / Count, (Lanes.Sum(squares) * share) - (bias * bias) - (Gain * gain * gain),
            contrast - (Gain * gain * gain), bias, new(Lanes.Sum(across), Lanes.Sum(down)));
    }

    private static float Slope(int before, int here, int after) =>
        before > 0 && after > 0 ? (after - before) / 2f : after > 0 ? after - here : before > 0 ? here - before : 0;
}
