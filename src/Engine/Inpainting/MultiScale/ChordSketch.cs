using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;
using static PdnSeam.Inpainting.FillTuning;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>
/// A first guess that follows the grain of the surroundings. Each unknown texel mixes the two ends of straight chords
/// through it, and favours the chords that are short and along which the image does not change.
/// </summary>
internal static class ChordSketch
{
    public static void Draw(Level level, int[] pixels, Workers workers) => workers.For(pixels.Length, 1024, (start, end) =>
    {
        foreach (int pixel in pixels.AsSpan(start..end))
        {
            if (!Texel.IsKnown(level.At(pixel)))
            {
                level.At(pixel) = Guess(level, new(Packed.X(pixel), Packed.Y(pixel))).ToTexel() | Texel.Guessed;
            }
        }
    });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Shade Guess(Level level, Vector2 place)
    {
        Shade sum = default;
        float total = 0;
        for (int i = 0; i < 4 * Slopes; i++)
        {
            float slope = (float)((i % (2 * Slopes)) - Slopes) / Slopes;
            var step = i < 2 * Slopes ? new Vector2(1, slope) : new Vector2(-slope, 1);
            End first = Follow(level, place, step), second = Follow(level, place, -step);
            if (first.Steps + second.Steps == 0)
            {
                continue;
            }

            float change = Noise + (first.Steps == 0 || second.Steps == 0 ? OpenEnd : 0);
            (first, second) = (first.Steps == 0 ? second : first, second.Steps == 0 ? first : second);
            change += (first.Shade - second.Shade).Square() + first.Change + second.Change;
            float steps = first.Steps + second.Steps, sameness = Noise / change;
            float weight = sameness * sameness * sameness / (steps * steps * (1 + (slope * slope)));
            sum += Shade.Mix(first.Shade, second.Shade, first.Steps / steps) * weight;
            total += weight;
        }

        return total > 0 ? sum * (1 / total) : sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static End Follow(Level level, Vector2 place, Vector2 step)
    {
        int reached = 0, found = 0;
        ulong first = 0;
        float change = 0;
        for (int steps = 1; found < Samples && steps < MostSteps; steps++)
        {
            place += step;
            ulong texel = level.Read((int)MathF.Floor(place.X + 0.5f), (int)MathF.Floor(place.Y + 0.5f));
            if (Texel.IsKnown(texel))
            {
                (reached, first) = found++ == 0 ? (steps, texel) : (reached, first);
                change += (Shade.Of((uint)texel) - Shade.Of((uint)first)).Square();
            }
        }

        return new(reached, Shade.Of(first), change / Samples);
    }

    /// <summary>Where a chord first meets what is known (0 steps if nowhere), and how much the colour changes beyond.</summary>
    private readonly record struct End(int Steps, Shade Shade, float Change);
}
