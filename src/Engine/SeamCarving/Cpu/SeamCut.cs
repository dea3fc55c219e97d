using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.SeamCarving.Cpu;

/// <summary>A seam's position in one row, and the chunk that held it.</summary>
internal readonly record struct PathPoint(int X, int Chunk);

/// <summary>
/// Takes the cheapest seam out of a grid, and finds the new costs of the cells that become neighbours. Under every energy
/// those are just the two beside the seam in each row.
/// </summary>
internal sealed unsafe class SeamCut(CellGrid grid, SeamImage image)
{
    // The two cells beside the seam, and the outer neighbour of each.
    private const int Window = 4;
    private const int RowsAhead = 8;

    private readonly PathPoint[] path = new PathPoint[grid.Height];
    private readonly ushort[] windowColumns = new ushort[Window * grid.Height];
    private readonly uint[] windowColors = new uint[Window * grid.Height];

    // A batch of two cells for each row.
    private readonly uint[] centre = new uint[2 * grid.Height];
    private readonly uint[] left = new uint[2 * grid.Height], right = new uint[2 * grid.Height];
    private readonly uint[] up = new uint[2 * grid.Height], down = new uint[2 * grid.Height];
    private readonly int[] bias = new int[2 * grid.Height], gain = new int[2 * grid.Height], cells = new int[2 * grid.Height];

    /// <summary>Where the last seam was.</summary>
    public ReadOnlySpan<PathPoint> Path => path;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryTakeCheapest(out Seam seam)
    {
        var (x, chunk, cost) = CheapestEnd();
        if (cost == CellCost.Unreachable)
        {
            seam = default;
            return false;
        }

        ushort[] columns = new ushort[grid.Height];
        var pixels = image.Pixels.Span;
        for (int y = columns.Length - 1; y >= 0; y--)
        {
            ushort* edges = grid.Edges(y);
            chunk = CellGrid.Find(edges, x, chunk);
            var row = grid.At(chunk, y);
            int offset = x - edges[chunk];
            (path[y], columns[y]) = (new(x, chunk), row.Columns[offset]);
            row.Below(-RowsAhead).Prefetch();
            Lanes.Prefetch(pixels, (columns[y] * image.Pixels.ColumnStep) + (y * image.Pixels.RowStep));

            int step = y > 0 ? StepBack(row.Cells[offset], x, y - 1, chunk) : 0;
            NoteWindow(x, y, chunk);
            grid.Remove(x, y, chunk);
            x += step;
        }

        seam = new Seam(columns, cost);
        return true;
    }

    /// <summary>For each row, the new cells to the left and to the right of where the last seam was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> NewCosts()
    {
        FetchColors();
        Fetch(image.Bias, bias);
        Fetch(image.Gain, gain);
        fixed (uint* colors = windowColors, centres = centre, lefts = left, rights = right, ups = up, downs = down)
        fixed (PathPoint* points = path)
        {
            // Two colours are copied at a time. The window of the next row is offset by the seam's step to it.
            for (int y = 0, last = path.Length - 1; y <= last; y++)
            {
                int over = y > 0 ? y - 1 : y, under = y < last ? y + 1 : y;
                ((ulong*)lefts)[y] = Unsafe.ReadUnaligned<ulong>(colors + (Window * y));
                ((ulong*)centres)[y] = Unsafe.ReadUnaligned<ulong>(colors + (Window * y) + 1);
                ((ulong*)rights)[y] = Unsafe.ReadUnaligned<ulong>(colors + (Window * y) + 2);
                ((ulong*)ups)[y] = Unsafe.ReadUnaligned<ulong>(colors + (Window * over) + 1 + points[y].X - points[over].X);
                ((ulong*)downs)[y] = Unsafe.ReadUnaligned<ulong>(colors + (Window * under) + 1 + points[y].X - points[under].X);
            }
        }

        var batch = new CellBatch { Centre = centre, Left = left, Right = right, Up = up, Down = down, Bias = bias, Gain = gain };
        CellCosts.Compute(image.Energy, batch, cells);
        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int X, int Chunk, int Cost) CheapestEnd()
    {
        int y = grid.Height - 1;
        ushort* edges = grid.Edges(y);
        (int X, int Chunk, int Cost) best = (0, 0, CellCost.Unreachable);
        for (int chunk = 0; chunk < grid.ChunksPerRow; chunk++)
        {
            int* totals = grid.At(chunk, y).Totals;
            for (int offset = 0, count = edges[chunk + 1] - edges[chunk]; offset < count; offset++)
            {
                if (totals[offset] < best.Cost)
                {
                    best = (edges[chunk] + offset, chunk, totals[offset]);
                }
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StepBack(int cell, int x, int y, int chunk)
    {
        ushort* edges = grid.Edges(y);
        if (x > edges[chunk] && x + 1 < edges[chunk + 1])
        {
            int* totals = grid.At(chunk, y).Totals + (x - edges[chunk]);
            return CellCost.StepBack(cell, totals[-1], totals[0], totals[1]);
        }

        return CellCost.StepBack(cell, TotalAt(x - 1, y, chunk), TotalAt(x, y, chunk), TotalAt(x + 1, y, chunk));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TotalAt(int x, int y, int guess)
    {
        ushort* edges = grid.Edges(y);
        if (x < edges[0] || x >= edges[grid.ChunksPerRow])
        {
            return CellCost.Unreachable;
        }

        int chunk = CellGrid.Find(edges, x, guess);
        return grid.At(chunk, y).Totals[x - edges[chunk]];
    }

    /// <summary>Notes the columns of the two cells on either side of a cell that is about to go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteWindow(int x, int y, int chunk)
    {
        ushort* edges = grid.Edges(y);
        var window = windowColumns.AsSpan(Window * y, Window);
        if (x - 2 >= edges[chunk] && x + 2 < edges[chunk + 1])
        {
            ushort* columns = grid.At(chunk, y).Columns + (x - edges[chunk]);
            (window[0], window[1], window[2], window[3]) = (columns[-2], columns[-1], columns[1], columns[2]);
        }
        else
        {
            NoteWindowAtEdge(x, y, chunk, window);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteWindowAtEdge(int x, int y, int chunk, Span<ushort> window)
    {
        ushort* edges = grid.Edges(y);
        for (int i = 0; i < Window; i++)
        {
            int after = Math.Clamp(x - 2 + i, edges[0], edges[grid.ChunksPerRow] - 2);
            int before = after < x ? after : after + 1;
            chunk = CellGrid.Find(edges, before, chunk);
            window[i] = grid.At(chunk, y).Columns[before - edges[chunk]];
        }
    }

    // A pass of its own: with no branches between them, the cache misses overlap.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FetchColors()
    {
        var pixels = image.Pixels.Span;
        int columnStep = image.Pixels.ColumnStep, rowStep = image.Pixels.RowStep;
        ushort[] columns = windowColumns;
        uint[] colors = windowColors;
        for (int i = 0; i < columns.Length; i++)
        {
            colors[i] = Colors.PremultipliedBits(pixels[(columns[i] * columnStep) + (i / Window * rowStep)]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fetch(OrientedView<byte>? plane, int[] values)
    {
        if (plane is { } view)
        {
            var span = view.Span;
            for (int y = 0; y < path.Length; y++)
            {
                values[2 * y] = span[(windowColumns[(Window * y) + 1] * view.ColumnStep) + (y * view.RowStep)];
                values[(2 * y) + 1] = span[(windowColumns[(Window * y) + 2] * view.ColumnStep) + (y * view.RowStep)];
            }
        }
    }
}
