using System.Runtime.CompilerServices;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Blending;

/// <summary>
/// A weighted mean of the steps in tone that several pieces have at one place. Steps that disagree would cancel and blur the
/// join, so the mean is strengthened again.
/// </summary>
internal struct StepMean
{
    private long blue, green, red, strength, total;

    public readonly bool IsEmpty => total == 0;

    /// <summary>A step in colour means nothing where alpha changes too, or hides it.</summary>
    [MethodImpl(Step.Inline)]
    public static bool Comparable(uint first, uint second) => (first ^ second) < 1 << 24 && first >= 1 << 24;

    [MethodImpl(Step.Inline)]
    public void Add<TMemory>(TMemory memory, Tones tones, uint from, uint to, int weight)
        where TMemory : struct, IMemory
    {
        if (Comparable(from, to))
        {
            Add(tones.Of(memory, to) - tones.Of(memory, from), weight);
        }
    }

    /// <summary>Adds another mean as one step, if it has any.</summary>
    [MethodImpl(Step.Inline)]
    public void Add(StepMean other, int mostGain, int weight) => Add(other.Value(mostGain), other.IsEmpty ? 0 : weight);

    /// <param name="mostGain">In 256ths: steps that nearly cancel are strengthened no more than this.</param>
    [MethodImpl(Step.Inline)]
    public readonly Int3 Value(int mostGain)
    {
        long noise = (total * Tones.Level) + 1;
        long luma = blue + green + green + red;
        long gain = Math.Min(mostGain, ((strength + noise) << 8) / (Math.Max(luma, -luma) + noise));
        long factor = (gain << 26) / Math.Max(1, total);
        return new((int)((blue * factor) >> 34), (int)((green * factor) >> 34), (int)((red * factor) >> 34));
    }

    [MethodImpl(Step.Inline)]
    private void Add(Int3 step, long weight)
    {
        (blue, green, red) = (blue + (step.Blue * weight), green + (step.Green * weight), red + (step.Red * weight));
        strength += Step.Abs(step.Blue + step.Green + step.Green + step.Red) * weight;
        total += weight;
    }
}
