using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdnSeam.SeamCarving.Cpu;

/// <summary>
/// The dynamic program: keeps each cell's total up to date. A removal can change a cone of totals below it, but most of
/// that cone draws on other paths, so each row redoes only the cells by the seam and those under a total that changed.
/// </summary>
internal sealed unsafe class RunningTotals(CellGrid grid, int imageWidth)
{
    // Room on both sides of a line for a whole vector that starts or ends outside the row.
    private const int Margin = 32;
    private const int RowsAhead = 4;

    // The totals of the row above and of this row, by position rather than by chunk. Only what the next row reads is valid.
    private readonly int[] lines = new int[2 * (imageWidth + (2 * Margin))];

    public void ComputeAll(CancellationToken cancellation)
    {
        fixed (int* start = lines)
        {
            int* above = start + Margin, line = above + (lines.Length / 2);
            for (int y = 0; y < grid.Height; y++)
            {
                cancellation.ThrowIfCancellationRequested();
                UpdateRow(y, 0, imageWidth, 0, above, line);
                int* done = line;
                line = above;
                above = done;
            }
        }
    }

    /// <param name="newCells">For each row, the new cells to the left and to the right of the seam.</param>
    /// <param name="path">Where the seam was.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UpdateAfter(ReadOnlySpan<int> newCells, ReadOnlySpan<PathPoint> path)
    {
        lines.AsSpan().Clear();
        fixed (int* start = lines)
        {
            int* above = start + Margin, line = above + (lines.Length / 2);
            (uint First, int Last) changed = (uint.MaxValue, -1);
            for (int y = 0; y < path.Length; y++)
            {
                var (x, chunk) = path[y];
                SetCell(x - 1, y, chunk, newCells[2 * y]);
                SetCell(x, y, chunk, newCells[(2 * y) + 1]);

                // Besides the two new cells, the next one on either side may have other cells above it now.
                int from = (int)Smaller(changed.First - 1L, x - 2), to = (int)-Smaller(-changed.Last - 2, -x - 2);
                changed = UpdateRow(y, from, to, chunk, above, line);
                int* done = line;
                line = above;
                above = done;
            }
        }
    }

    // Math.Min branches, and these comparisons cannot be predicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Smaller(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetCell(int x, int y, int guess, int cell)
    {
        ushort* edges = grid.Edges(y);
        if (x >= edges[0] && x < edges[grid.ChunksPerRow])
        {
            int chunk = CellGrid.Find(edges, x, guess);
            int* place = grid.At(chunk, y).Cells + (x - edges[chunk]);

            // A fence is blocked by where it stands, which its energy does not tell.
            if (CellCost.Own(*place) != CellCost.Blocked)
            {
                *place = cell;
            }
        }
    }

    /// <summary>Redoes the totals in a range of positions, and tells the first and the last that changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (uint First, int Last) UpdateRow(int y, int from, int to, int guess, int* above, int* line)
    {
        ushort* edges = grid.Edges(y);
        int rowStart = edges[0], rowEnd = edges[grid.ChunksPerRow];
        Vector<uint> first = Vector<uint>.AllBitsSet, notLast = Vector<uint>.AllBitsSet;
        Vector<int> lowest = new(from), beyond = new(to);

        // The next row may read two positions further out, so those totals are copied to the line unchanged.
        int x = Math.Max(from - 2, rowStart), end = Math.Min(to + 2, rowEnd);
        for (int chunk = CellGrid.Find(edges, x, guess); x < end; x = edges[++chunk])
        {
            var cells = grid.At(chunk, y);
            nint chunkStart = edges[chunk], chunkEnd = edges[chunk + 1];
            var limit = Vector.Min(beyond, new Vector<int>((int)chunkEnd));
            nint offset = (x - chunkStart) & -Vector<int>.Count, stop = (nint)Smaller(end, chunkEnd) - chunkStart;
            var positions = Vector<int>.Indices + new Vector<int>((int)(chunkStart + offset));
            int* parents = above + chunkStart, copies = line + chunkStart;
            for (; offset < stop; offset += Vector<int>.Count, positions += new Vector<int>(Vector<int>.Count))
            {
                Lanes.Prefetch(cells.Below(RowsAhead).Totals + offset);
                Lanes.Prefetch(cells.Below(RowsAhead).Cells + offset);
                var old = Vector.Load(cells.Totals + offset);
                var wanted = Vector.AndNot(Vector.LessThan(positions, limit), Vector.LessThan(positions, lowest));
                var total = Vector.ConditionalSelect(wanted, Totals(Vector.Load(cells.Cells + offset), parents + offset), old);
                total.Store(cells.Totals + offset);
                total.Store(copies + offset);

                var same = Vector.Equals(total, old);
                first = Vector.Min(first, Vector.AsVectorUInt32(positions | same));
                notLast = Vector.Min(notLast, Vector.AsVectorUInt32(~positions | same));
            }
        }

        line[rowStart - 2] = line[rowStart - 1] = line[rowEnd] = line[rowEnd + 1] = CellCost.Unreachable;
        return (Lanes.Min(first), (int)~Lanes.Min(notLast));
    }

    /// <summary><see cref="CellCost.Total"/> for a vector of cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Totals(Vector<int> cells, int* above)
    {
        var own = cells & new Vector<int>(CellCost.Blocked);
        var left = Vector.Load(above - 1) + ((cells >> CellCost.LeftShift) & new Vector<int>(CellCost.MaxDistance));
        var right = Vector.Load(above + 1) + (cells >>> CellCost.RightShift);
        var blocked = Vector.Equals(own, new Vector<int>(CellCost.Blocked)) >>> 2;
        var total = own + Vector.Min(Vector.Load(above), Vector.Min(left, right));
        return Vector.Min(total | blocked, new Vector<int>(CellCost.Unreachable));
    }
}
