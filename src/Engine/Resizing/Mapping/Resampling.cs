using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

/// <summary>The stretch of an old line, in pixels from its start, that one new pixel shows.</summary>
internal readonly record struct Footprint(double Start, double End)
{
    public double Centre => (Start + End) / 2;
}

/// <summary>
/// Scales, warps or crops all lines alike, with a Catmull-Rom filter as wide as each footprint. A footprint that is
/// exactly one old pixel copies it, so what keeps its size keeps its bytes.
/// </summary>
internal sealed class Resampling : LineMap
{
    private const int WeightBits = Taps.WeightBits, Group = 4;

    private readonly Taps[] pixels;
    private readonly int[] weights;
    private readonly TapBlocks blocks;
    private readonly int[] origins;
    private readonly int sourceLength;

    public Resampling(Axis axis, int sourceLength, Footprint[] footprints)
        : base(axis, footprints.Length)
    {
        this.sourceLength = sourceLength;
        origins = Array.ConvertAll(footprints, footprint => Math.Min((int)footprint.Centre, sourceLength - 1));
        pixels = new Taps[footprints.Length];
        List<int> all = [];
        for (int x = pixels.Length - 1; x >= 0; x--)
        {
            bool copies = footprints[x] == new Footprint(origins[x], origins[x] + 1);
            bool joinsNext = x + 1 < pixels.Length && pixels[x + 1].First == origins[x] + 1;
            pixels[x] = copies
                ? new Taps(origins[x], 0, 0, 1 + (joinsNext ? pixels[x + 1].Copies : 0))
                : Filter(footprints[x], sourceLength, all);
        }

        weights = [.. all];
        blocks = new(axis == Axis.Width ? pixels : [], weights, sourceLength);
    }

    public static Resampling Uniform(Axis axis, int from, int to) =>
        new(axis, from, [.. Enumerable.Range(0, to).Select(x => new Footprint((double)x * from / to, (x + 1.0) * from / to))]);

    public static Resampling Copying(Axis axis, int from, int[] origins) =>
        new(axis, from, Array.ConvertAll(origins, x => new Footprint(x, x + 1)));

    public override void Trace(int line, Span<int> origins) => this.origins.CopyTo(origins);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Map(int line, ReadOnlySpan<Bgra> source, Span<Bgra> destination)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(source.Length, sourceLength);
        ArgumentOutOfRangeException.ThrowIfLessThan(destination.Length, pixels.Length);
        for (int x = 0; (x = blocks.BlendOpaque(source, x, destination)) < pixels.Length;)
        {
            int end = Math.Min(pixels.Length, (x | (TapBlocks.Size - 1)) + 1);
            while ((x = BlendOpaque(source, x, end, destination)) < end)
            {
                var (first, count, weightsAt, copies) = pixels[x];
                if (copies > 0)
                {
                    source.Slice(first, copies).CopyTo(destination[x..]);
                    x += copies;
                }
                else
                {
                    destination[x++] = BlendByAlpha(source.Slice(first, count), weights.AsSpan(weightsAt, count));
                }
            }
        }
    }

    /// <summary>For a map of the height: one row of the result, from whole rows of the source and with no transposing.</summary>
    /// <param name="blend">Where the row is made, unless it is simply one of the source's.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Bgra> MapRow(RasterView<Bgra> source, int y, Span<Bgra> blend)
    {
        var (first, count, weightsAt, copies) = pixels[y];
        if (copies > 0)
        {
            return source.Row(first);
        }

        var taps = weights.AsSpan(weightsAt, count).TrimEnd(0);
        var rows = source.Memory.Span[(first * source.Stride)..];
        var bits = MemoryMarshal.Cast<Bgra, int>(rows);
        var column = taps.Length <= 64 ? stackalloc Bgra[taps.Length] : new Bgra[taps.Length];
        for (int x = 0; x < source.Width;)
        {
            x = BlendOpaqueRows(bits, source.Stride, taps, x, MemoryMarshal.Cast<Bgra, int>(blend));
            for (int end = Math.Min(source.Width, x + Vector<int>.Count); x < end; x++)
            {
                for (int tap = 0; tap < column.Length; tap++)
                {
                    column[tap] = rows[(tap * source.Stride) + x];
                }

                blend[x] = BlendByAlpha(column, taps);
            }
        }

        return blend;
    }

    /// <summary>Blends whole vectors from x on, and tells where it had to stop: near the end, or at transparency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int BlendOpaqueRows(ReadOnlySpan<int> rows, int stride, ReadOnlySpan<int> weights, int x, Span<int> blend)
    {
        Vector<int> low = new(255), opaque = new(255 << 24), half = new(1 << (WeightBits - 1));
        for (; x <= blend.Length - Vector<int>.Count; x += Vector<int>.Count)
        {
            Vector<int> blue = half, green = half, red = half, common = opaque;
            for (int tap = 0, at = x; tap < weights.Length; tap++, at += stride)
            {
                Vector<int> colors = new(rows[at..]), weight = new(weights[tap]);
                blue += (colors & low) * weight;
                green += ((colors >> 8) & low) * weight;
                red += ((colors >> 16) & low) * weight;
                common &= colors;
            }

            if (common != opaque)
            {
                break;
            }

            blue = Vector.Min(Vector.Max(blue >> WeightBits, Vector<int>.Zero), low);
            green = Vector.Min(Vector.Max(green >> WeightBits, Vector<int>.Zero), low);
            red = Vector.Min(Vector.Max(red >> WeightBits, Vector<int>.Zero), low);
            (blue | (green << 8) | (red << 16) | opaque).CopyTo(blend[x..]);
        }

        return x;
    }

    /// <summary>Blends pixels from x up to a stop, and tells how far it came: to copies, odd taps or transparency.</summary>
    /// <remarks>Unchecked: taps lie within the source's length, and <see cref="Map"/> has checked both lines.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe int BlendOpaque(ReadOnlySpan<Bgra> source, int x, int stop, Span<Bgra> destination)
    {
        // The indices put one pixel's four bytes into four lanes; an index of 255 gives a zero.
        const uint Zeros = 0xFFFFFF00;
        var all = pixels;
        fixed (Bgra* from = source, to = destination)
        fixed (int* allWeights = weights)
        {
            for (; x < stop; x++)
            {
                ref var taps = ref all[x];
                if (taps.Count == 0 || (taps.Count & (Group - 1)) != 0)
                {
                    break;
                }

                var sum = Vector128.Create(1 << (WeightBits - 1));
                var common = Vector128<byte>.AllBitsSet;
                Bgra* color = from + taps.First, end = color + taps.Count;
                for (int* weight = allWeights + taps.WeightsAt; color < end; color += Group, weight += Group)
                {
                    var four = Vector128.Load((byte*)color);
                    var a = Vector128.Shuffle(four, Vector128.Create(Zeros, Zeros + 1, Zeros + 2, Zeros + 3).AsByte());
                    var b = Vector128.Shuffle(four, Vector128.Create(Zeros + 4, Zeros + 5, Zeros + 6, Zeros + 7).AsByte());
                    var c = Vector128.Shuffle(four, Vector128.Create(Zeros + 8, Zeros + 9, Zeros + 10, Zeros + 11).AsByte());
                    var d = Vector128.Shuffle(four, Vector128.Create(Zeros + 12, Zeros + 13, Zeros + 14, Zeros + 15).AsByte());
                    sum += (a.AsInt32() * weight[0]) + (b.AsInt32() * weight[1])
                        + ((c.AsInt32() * weight[2]) + (d.AsInt32() * weight[3]));
                    common &= four;
                }

                if (common.AsUInt32() >> 24 != Vector128.Create(255u))
                {
                    break;
                }

                var channels = Vector128.Min(Vector128.Max(sum >> WeightBits, Vector128<int>.Zero), Vector128.Create(255));
                *(uint*)(to + x) = Vector128.Shuffle(channels.AsByte(), Vector128.Create(0x0C080400u).AsByte()).AsUInt32()[0];
            }
        }

        return x;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Bgra BlendByAlpha(ReadOnlySpan<Bgra> pixels, ReadOnlySpan<int> weights)
    {
        long blue = 0, green = 0, red = 0, alpha = 0;
        for (int i = 0; i < pixels.Length; i++)
        {
            long weight = weights[i] * pixels[i].A;
            (blue, green, red) = (blue + (weight * pixels[i].B), green + (weight * pixels[i].G), red + (weight * pixels[i].R));
            alpha += weight;
        }

        static byte Quotient(long sum, long divisor) => (byte)Math.Clamp((sum + (divisor / 2)) / divisor, 0, 255);
        byte opacity = Quotient(alpha, 1 << WeightBits);
        return opacity == 0 ? default : new(Quotient(blue, alpha), Quotient(green, alpha), Quotient(red, alpha), opacity);
    }

    private static Taps Filter(Footprint footprint, int sourceLength, List<int> weights)
    {
        double centre = footprint.Centre - 0.5, width = Math.Max(1, footprint.End - footprint.Start);
        int first = Math.Max(0, (int)Math.Floor(centre - (2 * width)) + 1);
        int end = Math.Min(sourceLength, (int)Math.Ceiling(centre + (2 * width)));
        double total = 0, running = 0;
        for (int x = first; x < end; x++)
        {
            total += CatmullRom(Math.Abs(x - centre) / width);
        }

        // Rounding the running sum makes the weights add up to exactly one, so flat areas stay flat and opaque.
        int weightsAt = weights.Count;
        for (int x = first, given = 0; x < end; given += weights[^1], x++)
        {
            running += CatmullRom(Math.Abs(x - centre) / width);
            weights.Add((int)Math.Round(running / total * (1 << WeightBits)) - given);
        }

        // Zeros make up whole groups, where the line has room for them.
        for (; (end - first) % Group != 0 && end < sourceLength; end++)
        {
            weights.Add(0);
        }

        return new Taps(first, end - first, weightsAt, 0);
    }

    private static double CatmullRom(double t) =>
        t < 1 ? (((1.5 * t) - 2.5) * t * t) + 1 : (((((-0.5 * t) + 2.5) * t) - 4) * t) + 2;
}
