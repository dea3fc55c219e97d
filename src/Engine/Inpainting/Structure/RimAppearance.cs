using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PdnSeam.Inpainting.Structure;

/// <summary>The colour, contrast and place of each block of a rim, by which a tile's source is told from a scrap.</summary>
internal sealed class RimAppearance
{
    private const int Features = 6;

    // In squared levels: the distance at which a source is half novel.
    private const float HalfNovel = 600;

    // For each eight blocks, a vector of each feature.
    private readonly Vector256<float>[] blocks;
    private readonly float depth;

    public RimAppearance(HoleSite site)
    {
        int lanes = Vector256<float>.Count;
        (blocks, depth) = (new Vector256<float>[Features * ((site.Rim.Length + lanes - 1) / lanes)], site.Depth);
        var values = MemoryMarshal.Cast<Vector256<float>, float>(blocks.AsSpan());
        for (int b = 0; b < values.Length / Features; b++)
        {
            // A tile is smaller than a block, and so varies less.
            var block = site.Rim[b % site.Rim.Length];
            var features = Describe(block.Color, 0.56f * block.Variance, block.Center);
            for (int feature = 0; feature < Features; feature++)
            {
                values[(((b / lanes * Features) + feature) * lanes) + (b % lanes)] = features[feature];
            }
        }
    }

    /// <summary>From 0 to 1, how unlike every block of the rim something would look, above all those near its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Novelty(Vector4 color, float variance, Vector2 place)
    {
        var (features, least) = (Describe(color, variance, place), Vector256.Create(float.MaxValue));
        for (int at = 0; at < blocks.Length; at += Features)
        {
            var sum = Vector256<float>.Zero;
            for (int feature = 0; feature < Features; feature++)
            {
                var difference = blocks[at + feature] - Vector256.Create(features[feature]);
                sum += difference * difference;
            }

            least = Vector256.Min(least, sum);
        }

        var four = Vector128.Min(least.GetLower(), least.GetUpper());
        float distance = Math.Min(Math.Min(four[0], four[1]), Math.Min(four[2], four[3]));
        return distance / (distance + HalfNovel);
    }

    /// <summary>
    /// Brightness counts little, as the blend mends it. A place as far off as the hole is deep counts as a few levels.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Describe(Vector4 color, float variance, Vector2 place) => Vector256.Create(
        0.1f * (color.X + color.Y + color.Y + color.Z), 1.4f * MathF.Sqrt(Math.Max(0, variance)), color.X - color.Y,
        color.Z - color.Y, 4.5f * place.X / depth, 4.5f * place.Y / depth, 0, 0);
}
