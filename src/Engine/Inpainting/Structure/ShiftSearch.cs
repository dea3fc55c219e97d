using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdnSeam.Imaging;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.Inpainting.Structure;

/// <summary>Finds the places that look like a window on the rim, whatever their brightness and contrast.</summary>
internal sealed class ShiftSearch
{
    private const int Side = 16, Cell = 6, Neutral = 128;

    private readonly Raster<byte> pattern;
    private readonly BitRows sources;
    private readonly int scale;

    /// <param name="luma">0 where it is unknown.</param>
    /// <param name="scale">The side of its pixels, in the texels that the caller counts in.</param>
    public ShiftSearch(Raster<byte> luma, BitRows sources, int scale, Workers workers)
    {
        const int Box = 9;
        (pattern, this.sources, this.scale) = (new(luma.Width + Side, luma.Height + Side), sources, scale);
        BoxSums.Scan(luma.Size, Box, Box / 2, Load, Store, workers);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Load(int y, Span<ulong> values)
        {
            var row = luma.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                values[x] = row[x] == 0 ? 0 : 1 | ((ulong)row[x] << 16) | ((ulong)(row[x] * row[x]) << 32);
            }
        }

        // Standard scores, with half a window's border of the same 0 that stands for unknown.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Store(int y, Span<ulong> sums)
        {
            Span<byte> row = luma.Row(y), scores = pattern.Row(y + (Side / 2))[(Side / 2)..];
            for (int x = 0; x < row.Length; x++)
            {
                int count = (ushort)sums[x], sum = (ushort)(sums[x] >> 16), spread = (count * (int)(sums[x] >> 32)) - (sum * sum);
                float score = 40 * ((row[x] * count) - sum) / MathF.Sqrt(spread + (40 * count * count) + 1);
                scores[x] = (byte)(row[x] == 0 ? 0 : Step.Clamp(Neutral + (int)score, 1, 255));
            }
        }
    }

    /// <summary>The best places within a radius, each with its difference as a share of that from a blank window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<(Vector2 Place, float Difference)> Find(Vector2 anchor, int radius, bool mirrored, int most)
    {
        var at = new Point((int)(anchor.X + 0.5f) / scale, (int)(anchor.Y + 0.5f) / scale);
        Span<Vector128<byte>> window = stackalloc Vector128<byte>[Side], masks = stackalloc Vector128<byte>[Side];
        var order = mirrored ? Vector128.Create((byte)(Side - 1)) - Vector128<byte>.Indices : Vector128<byte>.Indices;
        int blank = 1;
        for (int row = 0; row < Side; row++)
        {
            window[row] = Vector128.Shuffle(Vector128.Create<byte>(pattern.Row(at.Y + row)[at.X..]), order);
            masks[row] = ~Vector128.Equals(window[row], default);
            blank += Lanes.Total(Lanes.AbsoluteDifferences(window[row], masks[row] & Vector128.Create((byte)Neutral)));
        }

        // The least of each cell is a candidate, unless a neighbouring cell's is less and close by.
        var area = Rectangle.Inflate(new(at, new(1, 1)), radius / scale, radius / scale / (mirrored ? 6 : 1));
        area.Intersect(new(Point.Empty, sources.Size));
        var least = new Raster<long>((area.Width + Cell - 1) / Cell, (area.Height + Cell - 1) / Cell);
        int worst = (int)(blank * FillTuning.Warps.WorstSeed);
        least.Pixels.Fill((long)worst << 32);
        for (int y = area.Top; y < area.Bottom; y++)
        {
            var cells = least.Row((y - area.Top) / Cell);
            for (int column = 0, x = area.Left; column < cells.Length; column++)
            {
                long best = cells[column];
                for (int end = Math.Min(area.Right, x + Cell); x < end; x++)
                {
                    int limit = (int)(best >> 32), difference = Difference(window, masks, x, y, limit);
                    if (difference < limit && sources[x, y] && (mirrored || Math.Abs(x - at.X) + Math.Abs(y - at.Y) > 3))
                    {
                        best = ((long)difference << 32) | (uint)Packed.Of(x, y);
                    }
                }

                cells[column] = best;
            }
        }

        least.Pixels.Sort();
        List<(Vector2 Place, float Difference)> found = [];
        foreach (long cell in least.Pixels)
        {
            // A mirrored window has its anchor one pixel further left.
            var place =
                anchor + (new Vector2(Packed.X((int)cell) - at.X - (mirrored ? 1 : 0), Packed.Y((int)cell) - at.Y) * scale);
            if (found.Count == most || cell >> 32 >= worst)
            {
                break;
            }

            if (!found.Exists(other => Homography.Distance(other.Place, place) < 4 * scale))
            {
                found.Add((place, (float)(cell >> 32) / blank));
            }
        }

        return found;
    }

    /// <summary>A quarter of the rows settle it if they alone differ by clearly more than their share of the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Difference(ReadOnlySpan<Vector128<byte>> window, ReadOnlySpan<Vector128<byte>> masks, int x, int y, int limit)
    {
        int stride = pattern.Width, sum = 0;
        ref byte corner = ref pattern.Pixels.Slice((y * stride) + x, ((Side - 1) * stride) + Side)[0];
        for (int quarter = 0; quarter < 4; quarter++)
        {
            int first = ((quarter & 1) << 1) | (quarter >> 1);
            sum += Lanes.Total(Row(window, masks, ref corner, first, stride) + Row(window, masks, ref corner, first + 4, stride)
                + Row(window, masks, ref corner, first + 8, stride) + Row(window, masks, ref corner, first + 12, stride));
            if (4 * sum > (quarter + 1) * limit + ((3 - quarter) * limit >> 4))
            {
                return limit;
            }
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Row(
        ReadOnlySpan<Vector128<byte>> window, ReadOnlySpan<Vector128<byte>> masks, ref byte corner, int row, int stride) =>
        Lanes.AbsoluteDifferences(window[row], Vector128.LoadUnsafe(ref corner, (nuint)(row * stride)) & masks[row]);
}
