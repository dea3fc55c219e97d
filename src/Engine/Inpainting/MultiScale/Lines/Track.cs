using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.MultiScale.Lines;

/// <summary>What a level holds along a straight walk. The two sides of a true edge are steady, and unlike each other.</summary>
/// <param name="Count">How many of the steps were on known ground.</param>
internal readonly record struct Track(int Count, Shade Mean, float Variance)
{
    private const float TextureShare = 0.25f;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Track Follow(Level level, Vector2 place, Vector2 step, int steps)
    {
        Shade sum = default;
        float squares = 0;
        int count = 0;
        for (; steps > 0; steps--, place += step)
        {
            int x = (int)MathF.Floor(place.X), y = (int)MathF.Floor(place.Y);
            ulong a = level.Read(x, y), b = level.Read(x + 1, y), c = level.Read(x, y + 1), d = level.Read(x + 1, y + 1);
            if (Texel.IsKnown(a | b | c | d))
            {
                var upper = Shade.Mix(Shade.Of(a), Shade.Of(b), place.X - x);
                var sample = Shade.Mix(upper, Shade.Mix(Shade.Of(c), Shade.Of(d), place.X - x), place.Y - y);
                sum += sample;
                squares += Product(sample, sample);
                count++;
            }
        }

        var mean = sum * (1f / Math.Max(1, count));
        return new(count, mean, (squares / Math.Max(1, count)) - Product(mean, mean));
    }

    /// <summary>A dot product in which texture counts less than colour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Product(Shade first, Shade second) => first.Dot(second with { Texture = second.Texture * TextureShare });

    public float DistanceTo(Track other) => Product(Mean - other.Mean, Mean - other.Mean);
}
