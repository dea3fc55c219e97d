using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

/// <summary>The old pixels that one new pixel blends.</summary>
/// <param name="Copies">If not 0, this many pixels from here on are plain copies, and there are no weights.</param>
internal readonly record struct Taps(int First, int Count, int WeightsAt, int Copies)
{
    public const int WeightBits = 16;
}

/// <summary>
/// A line's taps, laid out so that eight new pixels are blended at once, each in a lane. That serves opaque pixels which
/// are squeezed to no less than about half. The sums are integers, so the bytes are those of any other way to add them.
/// </summary>
internal sealed class TapBlocks
{
    public const int Size = 8;

    private static readonly int[] Copy = [1 << Taps.WeightBits];

    private readonly Block[] blocks;
    private readonly Vector256<int>[] weights;

    public TapBlocks(Taps[] pixels, int[] pixelWeights, int sourceLength)
    {
        blocks = new Block[Vector256.IsHardwareAccelerated ? pixels.Length / Size : 0];
        List<Vector256<int>> all = [];
        for (int i = 0; i < blocks.Length; i++)
        {
            blocks[i] = Lay(pixels.AsSpan(i * Size, Size), pixelWeights, sourceLength, all);
        }

        weights = [.. all];
    }

    /// <summary>Blends from the block that holds x on, and tells where it had to stop, which is x at the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BlendOpaque(ReadOnlySpan<Bgra> source, int x, Span<Bgra> destination)
    {
        var from = MemoryMarshal.Cast<Bgra, int>(source);
        var to = MemoryMarshal.Cast<Bgra, Vector256<int>>(destination);
        Vector256<int> low = Vector256.Create(255), opaque = Vector256.Create(255 << 24), last = Vector256.Create(Size - 1);
        int i = x / Size;
        for (; i < blocks.Length && blocks[i].Count > 0; i++)
        {
            ref readonly var block = ref blocks[i];
            Vector256<int> lanes = block.Offsets & last, isFar = Vector256.GreaterThan(block.Offsets, last), common = opaque;
            Vector256<int> blue = Vector256.Create(1 << (Taps.WeightBits - 1)), green = blue, red = blue;
            int at = block.First;
            foreach (var weight in weights.AsSpan(block.WeightsAt, block.Count))
            {
                var window = from.Slice(at++, 2 * Size);
                var colors = Vector256.ConditionalSelect(
                    isFar, Lanes.Pick(Vector256.Create(window[Size..]), lanes), Lanes.Pick(Vector256.Create(window), lanes));
                blue += (colors & low) * weight;
                green += ((colors >> 8) & low) * weight;
                red += ((colors >> 16) & low) * weight;
                common &= colors;
            }

            if (common != opaque)
            {
                break;
            }

            to[i] = Level(blue) | (Level(green) << 8) | (Level(red) << 16) | opaque;
        }

        return Math.Max(x, i * Size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Level(Vector256<int> sum) =>
        Vector256.Min(Vector256.Max(sum >> Taps.WeightBits, Vector256<int>.Zero), Vector256.Create(255));

    private static Block Lay(ReadOnlySpan<Taps> pixels, int[] pixelWeights, int sourceLength, List<Vector256<int>> weights)
    {
        ReadOnlySpan<int> WeightsOf(Taps taps) =>
            taps.Copies > 0 ? Copy : pixelWeights.AsSpan(taps.WeightsAt, taps.Count).TrimEnd(0);
        int first = int.MaxValue, last = 0, count = 0;
        Span<int> starts = stackalloc int[Size], lanes = stackalloc int[Size];
        for (int i = 0; i < Size; i++)
        {
            starts[i] = pixels[i].First;
            (first, last) = (Math.Min(first, starts[i]), Math.Max(last, starts[i]));
            count = Math.Max(count, WeightsOf(pixels[i]).Length);
        }

        if (pixels[0].Copies >= Size || last - first >= 2 * Size || first + count + (2 * Size) > sourceLength)
        {
            return default;
        }

        for (int tap = 0; tap < count; tap++)
        {
            for (int i = 0; i < Size; i++)
            {
                lanes[i] = WeightsOf(pixels[i]) is var own && tap < own.Length ? own[tap] : 0;
            }

            weights.Add(Vector256.Create<int>(lanes));
        }

        return new(Vector256.Create<int>(starts) - Vector256.Create(first), first, count, weights.Count - count);
    }

    /// <param name="Offsets">Where each lane's taps start, from <paramref name="First"/>.</param>
    /// <param name="Count">The taps of each lane, or 0 if the block is left to other means.</param>
    private readonly record struct Block(Vector256<int> Offsets, int First, int Count, int WeightsAt);
}
