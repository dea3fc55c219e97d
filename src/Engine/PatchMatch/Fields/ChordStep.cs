using System.Runtime.CompilerServices;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Fields;

/// <summary>
/// A first guess at an unknown texel, by edge-directed interpolation. It mixes the two ends of straight chords through the
/// texel, and favours the chords that are short and whose ends agree.
/// </summary>
/// <param name="directions">4 or 8.</param>
/// <param name="guesses">Apart from the texels, which other places are reading.</param>
internal readonly struct ChordStep(Buffer2D<ulong> texels, int directions, Buffer2D<ulong> guesses) : IStep
{
    // In squared levels: the difference that any chord is granted, and that charged for one with one end or for one sample.
    private const int Noise = 100, OpenEnd = 500, Unsteady = 4000;

    // An end that lies further off than this, and than a whole chord that was found, is not sought: it runs along a wire.
    private const int LeastReach = 12;

    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        ulong own = memory.Read(texels, x, y);
        TexelMean mean = default;
        int reach = int.MaxValue;
        for (int turn = 0; turn < 8 && !Texel.IsKnown(own); turn += directions == 8 ? 1 : 2)
        {
            // A step is in half texels, with the longer of its sides a whole one. The level chord comes first.
            int direction = (turn + 2) & 7, slope = (direction & 3) - 2;
            int dx = direction < 4 ? 2 : -slope, dy = direction < 4 ? slope : 2;
            int ahead = StepsToKnown(memory, x, y, dx, dy, reach);
            int behind = ahead > reach ? ahead : StepsToKnown(memory, x, y, -dx, -dy, reach);
            if (ahead + behind > 0 && behind <= reach)
            {
                // A chord that leaves the image has its second end as far again beyond its first, which tells how steady it is.
                int first = ahead > 0 ? ahead : -behind, second = ahead > 0 && behind > 0 ? -behind : 2 * first;
                second = IsKnown(memory, x, y, dx, dy, second) ? second : first;
                ulong start = At(memory, x, y, dx, dy, first), end = At(memory, x, y, dx, dy, second);
                int length = Step.Abs(first) + Step.Abs(second);
                int change = Noise + (ahead > 0 && behind > 0 ? 0 : OpenEnd)
                    + (first == second ? Unsteady : Texel.ColorDistance(start, end));
                long sameness = (Noise << 16) / change;
                long weight = ((sameness * sameness) >> 8) / ((long)length * (4 + (slope * slope)) * Step.Min(length, 8));
                mean.Add(ChannelSums.Mix(start, end, (Step.Abs(first) << 8) / length), 1 + (int)weight);
                reach = ahead > 0 && behind > 0 ? Step.Min(reach, Step.Max(LeastReach, length)) : reach;
            }
        }

        memory.Write(guesses, x, y, Texel.IsKnown(own) ? own : mean.ToGuess());
    }

    /// <summary>Rounds toward 0, which a GPU's division by 2 does not.</summary>
    [MethodImpl(Step.Inline)]
    private static int Half(int value) => (value - (value >> 31)) >> 1;

    /// <summary>
    /// 0 if the image ends first, or any number beyond the reach. Strides lengthen, so that a deep hole costs little more than a
    /// shallow one.
    /// </summary>
    [MethodImpl(Step.Inline)]
    private int StepsToKnown<TMemory>(TMemory memory, int x, int y, int dx, int dy, int reach)
        where TMemory : struct, IMemory
    {
        int steps = 1;
        for (; steps <= reach; steps += 1 + (steps >> 3))
        {
            int u = x + Half(dx * steps), v = y + Half(dy * steps);
            if (!texels.Contains(u, v) || Texel.IsKnown(memory.Read(texels, u, v)))
            {
                return texels.Contains(u, v) ? steps : 0;
            }
        }

        return steps;
    }

    [MethodImpl(Step.Inline)]
    private bool IsKnown<TMemory>(TMemory memory, int x, int y, int dx, int dy, int steps)
        where TMemory : struct, IMemory =>
        texels.Contains(x + Half(dx * steps), y + Half(dy * steps)) && Texel.IsKnown(At(memory, x, y, dx, dy, steps));

    [MethodImpl(Step.Inline)]
    private ulong At<TMemory>(TMemory memory, int x, int y, int dx, int dy, int steps)
        where TMemory : struct, IMemory => memory.Read(texels, x + Half(dx * steps), y + Half(dy * steps));
}

internal readonly struct CopyStep(Buffer2D<ulong> from, Buffer2D<ulong> to) : IStep
{
    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory => memory.Write(to, x, y, memory.Read(from, x, y));
}
