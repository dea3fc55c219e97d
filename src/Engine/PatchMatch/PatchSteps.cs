using System.Runtime.CompilerServices;

namespace PdnSeam.PatchMatch;

/// <summary>How a device reads the arrays of a <see cref="PatchField"/>.</summary>
internal interface IPatchMemory
{
    ulong TexelAt(int pixel);

    int LargestPatchAt(int pixel);

    int OffsetPenaltyAt(int index);

    int SourcePenaltyAt(int pixel);

    int ConfidenceAt(int cell);

    Match MatchAt(int cell);

    /// <summary>
    /// The sum of <see cref="Texel.WeightedDistance"/> over the two patches that have these top left pixels. If it is over
    /// the limit, any number over the limit will do.
    /// </summary>
    int Distance(int target, int source, long limit);
}

/// <summary>
/// The multi-scale fill's work for one cell or pixel, which every device runs as it stands. So it uses integers only,
/// and nothing that can throw or allocate.
/// </summary>
internal static class PatchSteps
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveInlining;

    /// <summary>The best of a cell's own match, its neighbours' and random ones near the best (PatchMatch).</summary>
    /// <remarks>cost = (distance + floor) (16 + offset penalty + coherence penalties) (16 + source penalty)</remarks>
    [MethodImpl(Hot)]
    public static Match Search<TMemory>(ref TMemory memory, PatchGrid grid, SearchPass pass, int cell)
        where TMemory : struct, IPatchMemory
    {
        int column = Packed.X(cell), row = Packed.Y(cell), index = (row * grid.Columns) + column;
        int left = grid.Left(column), top = grid.Top(row);
        Match west = Neighbor(ref memory, grid, column - 1, row), east = Neighbor(ref memory, grid, column + 1, row);
        Match north = Neighbor(ref memory, grid, column, row - 1), south = Neighbor(ref memory, grid, column, row + 1);
        uint seed = CounterRandom.Bits(pass.Seed, cell);

        long bestCost = long.MaxValue;
        int bestX = 0, bestY = 0, bestDistance = 0, radius = pass.Radius;
        for (int turn = 0; turn < 5 || radius > 0; turn++)
        {
            Match candidate;
            if (turn < 5)
            {
                int across = turn == 1 ? -pass.Jump : turn == 2 ? pass.Jump : 0;
                int down = turn == 3 ? -pass.Jump : turn == 4 ? pass.Jump : 0;
                candidate = Neighbor(ref memory, grid, column + across, row + down);
            }
            else
            {
                uint roll = CounterRandom.Bits(seed, turn);
                candidate = new(bestX + CounterRandom.Within(roll, radius), bestY + CounterRandom.Within(roll >> 16, radius), 1);
                radius >>= 2;
            }

            int x = left + candidate.X, y = top + candidate.Y, source = (y * grid.Width) + x;
            if (candidate.Weight == 0 || (candidate.X == bestX && candidate.Y == bestY)
                || (uint)x >= (uint)grid.Width || (uint)y >= (uint)grid.Height || memory.LargestPatchAt(source) < grid.Side)
            {
                continue;
            }

            int breaks = Differs(west, candidate) + Differs(east, candidate) + Differs(north, candidate) + Differs(south, candidate);
            int penalty = memory.OffsetPenaltyAt((OffsetStep(pass, candidate.Y) * ((2 * pass.OffsetReach) + 1)) + OffsetStep(pass, candidate.X));
            int factor = (16 + penalty + (breaks * pass.CoherencePenalty)) * (16 + memory.SourcePenaltyAt(source));
            int distance = memory.Distance((top * grid.Width) + left, source, (bestCost / factor) - pass.Floor);
            long cost = ((long)distance + pass.Floor) * factor;
            if (cost < bestCost)
            {
                bestCost = cost;
                bestX = candidate.X;
                bestY = candidate.Y;
                bestDistance = distance;
            }
        }

        int likeness = (int)(((long)pass.Tolerance << 8) / ((long)pass.Tolerance + bestDistance));
        return new(bestX, bestY, 1 + ((likeness * likeness * memory.ConfidenceAt(index)) >> 10));
    }

    /// <summary>The weighted mean of what the patches over a pixel would copy to it.</summary>
    [MethodImpl(Hot)]
    public static ulong Vote<TMemory>(ref TMemory memory, PatchGrid grid, int pixel)
        where TMemory : struct, IPatchMemory
    {
        // Each sum holds two channels, four bytes apart.
        const ulong Pair = 0x000000FF_000000FF;
        ulong first = 0, second = 0, third = 0, fourth = 0, total = 0;
        int x = Packed.X(pixel), y = Packed.Y(pixel);
        int firstColumn = grid.First(x), lastColumn = grid.LastColumn(x), lastRow = grid.LastRow(y);
        for (int row = grid.First(y); row <= lastRow; row++)
        {
            for (int column = firstColumn; column <= lastColumn; column++)
            {
                var match = memory.MatchAt((row * grid.Columns) + column);
                ulong texel = memory.TexelAt(((y + match.Y) * grid.Width) + x + match.X), weight = (ulong)match.Weight;
                first += (texel & Pair) * weight;
                second += ((texel >> 8) & Pair) * weight;
                third += ((texel >> 16) & Pair) * weight;
                fourth += ((texel >> 24) & Pair) * weight;
                total += weight;
            }
        }

        ulong share = (1UL << 40) / total;
        return Mean(first, share) | (Mean(second, share) << 8) | (Mean(third, share) << 16) | (Mean(fourth, share) << 24)
            | Texel.Guessed;
    }

    [MethodImpl(Hot)]
    private static ulong Mean(ulong pair, ulong share) =>
        ((((pair & 0xFFFFFFFF) * share) + (1UL << 39)) >> 40) | (((((pair >> 32) * share) + (1UL << 39)) >> 40) << 32);

    [MethodImpl(Hot)]
    private static Match Neighbor<TMemory>(ref TMemory memory, PatchGrid grid, int column, int row)
        where TMemory : struct, IPatchMemory =>
        (uint)column < (uint)grid.Columns && (uint)row < (uint)grid.Rows
            ? memory.MatchAt((row * grid.Columns) + column)
            : default;

    [MethodImpl(Hot)]
    private static int Differs(Match neighbor, Match candidate) =>
        (neighbor.Weight != 0 ? 1 : 0) & (((neighbor.X ^ candidate.X) | (neighbor.Y ^ candidate.Y)) != 0 ? 1 : 0);

    [MethodImpl(Hot)]
    private static int OffsetStep(SearchPass pass, int offset) =>
        Math.Min(Math.Max(((offset + ((1 << pass.OffsetScale) >> 1)) >> pass.OffsetScale) + pass.OffsetReach, 0), 2 * pass.OffsetReach);
}
