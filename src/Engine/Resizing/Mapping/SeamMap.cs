using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PdnSeam.Imaging;
using PdnSeam.SeamCarving;

namespace PdnSeam.Resizing.Mapping;

/// <summary>Removes the first seams of an order, or puts beside each the average of it and its right-hand neighbour.</summary>
internal sealed class SeamMap : LineMap
{
    private const int Group = 4, Word = 64;

    // For each pattern of marks in four pixels, the bytes that move the unmarked ones to the front.
    private static readonly Vector128<byte>[] Compactions = [.. Enumerable.Range(0, 1 << Group).Select(Compaction)];

    private readonly BitRows marks;

    /// <param name="change">How many pixels each line gains or, if negative, loses.</param>
    public SeamMap(SeamOrder order, int change, Workers workers)
        : base(order.Axis, order.Taken.Width + change)
    {
        marks = order.First(Math.Abs(change), workers);
        Seams = [.. order.Seams.Take(Math.Abs(change))];
    }

    public IReadOnlyList<Seam> Seams { get; }

    private bool Inserts => Length > marks.Width;

    /// <summary>The sum of the costs of the seams that some steps remove or double.</summary>
    public static long CostOf(PlanStep[] steps) =>
        steps.OfType<SeamMap>().SelectMany(map => map.Seams).Sum(seam => (long)seam.Cost);

    public override void Map(int line, ReadOnlySpan<Bgra> source, Span<Bgra> destination)
    {
        if (Inserts)
        {
            Insert(marks.Row(line), source, destination);
        }
        else
        {
            Remove(marks.Row(line), MemoryMarshal.Cast<Bgra, uint>(source), MemoryMarshal.Cast<Bgra, uint>(destination));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Trace(int line, Span<int> origins)
    {
        var words = marks.Row(line);
        int gain = Inserts ? 1 : -1;
        for (int x = 0, next = 0; next < origins.Length; x++)
        {
            // Written twice and then kept 0, 1 or 2 times, which needs no branch on the marks.
            origins[next] = origins[Math.Min(next + 1, origins.Length - 1)] = x;
            next += 1 + (gain * (int)((words[x >> 6] >> x) & 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Remove(ReadOnlySpan<ulong> words, ReadOnlySpan<uint> source, Span<uint> destination)
    {
        var compactions = Compactions;
        int x = 0, next = 0;
        for (; x + Word <= source.Length && next + Word <= destination.Length; x += Word)
        {
            ulong word = words[x / Word];
            var pixels = source.Slice(x, Word);
            if (word == 0)
            {
                pixels.CopyTo(destination[next..]);
                next += Word;
                continue;
            }

            for (int i = 0; i < Word; i += Group, word >>= Group)
            {
                next += Keep(Vector128.Create(pixels[i..]), (uint)word & 0b1111, compactions, destination[next..]);
            }
        }

        for (; next < destination.Length; x++)
        {
            destination[next] = source[x];
            next += (int)(~(words[x / Word] >> x) & 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Insert(ReadOnlySpan<ulong> words, ReadOnlySpan<Bgra> source, Span<Bgra> destination)
    {
        var compactions = Compactions;
        var from = MemoryMarshal.Cast<Bgra, uint>(source);
        var to = MemoryMarshal.Cast<Bgra, uint>(destination);
        for (int x = 0, next = 0; x < source.Length;)
        {
            ulong marks = words[x / Word] >> x;
            if (marks == 0)
            {
                int count = Math.Min(Word - (x % Word), source.Length - x);
                source.Slice(x, count).CopyTo(destination[next..]);
                (x, next) = (x + count, next + count);
                continue;
            }

            if (x % Group == 0 && x + (2 * Group) <= source.Length)
            {
                Vector128<uint> pixels = Vector128.Create(from[x..]), neighbours = Vector128.Create(from[(x + 1)..]);
                if ((pixels & neighbours) >> 24 == Vector128.Create(255u))
                {
                    // The rounded-up mean of all four bytes at once, with no carry between them.
                    var averages = (pixels | neighbours) - (((pixels ^ neighbours) >> 1) & Vector128.Create(0x7F7F7F7Fu));

                    // Each pixel is followed by its average, and the averages of unmarked pixels are dropped again.
                    var (low, high) = Lanes.Interleave(pixels, averages);
                    uint unmarked = ~(uint)marks;
                    next += Keep(low, ((unmarked & 1) << 1) | ((unmarked & 2) << 2), compactions, to[next..]);
                    next += Keep(high, ((unmarked & 4) >> 1) | (unmarked & 8), compactions, to[next..]);
                    x += Group;
                    continue;
                }
            }

            destination[next++] = source[x];
            if ((marks & 1) != 0)
            {
                destination[next++] = Colors.Average(source[x], source[Math.Min(x + 1, source.Length - 1)]);
            }

            x++;
        }
    }

    /// <summary>Writes four pixels, those not to be dropped first, and returns how many of them count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Keep(Vector128<uint> pixels, uint drop, Vector128<byte>[] compactions, Span<uint> destination)
    {
        Vector128.Shuffle(pixels.AsByte(), compactions[drop]).AsUInt32().CopyTo(destination);
        return Group - BitOperations.PopCount(drop);
    }

    private static Vector128<byte> Compaction(int pattern)
    {
        byte[] order = [.. Enumerable.Range(0, 4 * Group).OrderBy(i => (pattern >> (i / 4)) & 1).Select(i => (byte)i)];
        return Vector128.Create(order);
    }
}
