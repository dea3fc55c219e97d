using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdnSeam.SeamCarving.Cpu;

/// <summary>
/// A field's cells, ten bytes each. Rows are cut into chunks, so that taking a cell out moves only the rest of its
/// chunk. Chunks of successive rows lie next to each other, because every pass follows a seam up or down.
/// </summary>
internal sealed unsafe class CellGrid : IDisposable
{
    // Vector loads may run this far past the last chunk.
    private const int Slack = 128;

    private readonly ScratchMemory memory;
    private readonly byte* chunks;
    private readonly ushort* edges;
    private readonly int edgesPerRow;

    public CellGrid(SeamField field, Workers workers)
    {
        Height = field.Height;
        ChunksPerRow = (field.Width + Chunk.Capacity - 1) / Chunk.Capacity;
        edgesPerRow = ((ChunksPerRow / Vector<ushort>.Count) + 1) * Vector<ushort>.Count;
        long chunkCount = (long)ChunksPerRow * Height;
        memory = new ScratchMemory((chunkCount * Chunk.Bytes) + ((long)edgesPerRow * Height * sizeof(ushort)) + Slack);
        chunks = memory.Start;
        edges = (ushort*)(chunks + (chunkCount * Chunk.Bytes));
        try
        {
            workers.For(Height, field.Width / 2, (top, bottom) => Load(field, top, bottom));
        }
        catch
        {
            memory.Dispose();
            throw;
        }
    }

    public int Height { get; }

    public int ChunksPerRow { get; }

    /// <summary>The position at which each of a row's chunks starts, and then the position after the row's last cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ushort* Edges(int y) => edges + ((nint)y * edgesPerRow);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Chunk At(int chunk, int y) => new(chunks + ((((nint)chunk * Height) + y) * Chunk.Bytes));

    /// <summary>The chunk that holds a position within a row, found by walking from a guess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Find(ushort* edges, int x, int guess)
    {
        while (x < edges[guess])
        {
            guess--;
        }

        while (x >= edges[guess + 1])
        {
            guess++;
        }

        return guess;
    }

    /// <summary>Takes a cell out, so that those to its right move one position to the left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int x, int y, int chunk)
    {
        ushort* row = Edges(y);
        var cells = At(chunk, y);
        int offset = x - row[chunk], count = row[chunk + 1] - row[chunk];

        // Whole aligned vectors never spill out of the chunk. In the first, the lanes before the cell stay as they are.
        int i = offset & -Vector<int>.Count;
        var stay = Vector.LessThan(Vector<int>.Indices, new Vector<int>(offset - i));
        do
        {
            ShiftLeft(cells.Totals + i, stay);
            ShiftLeft(cells.Cells + i, stay);
            stay = Vector<int>.Zero;
        }
        while ((i += Vector<int>.Count) < count);

        for (i = 0; i < Chunk.Capacity; i += Vector<ushort>.Count)
        {
            var lanes = Vector<ushort>.Indices + new Vector<ushort>((ushort)i);
            ShiftLeft(cells.Columns + i, Vector.LessThan(lanes, new Vector<ushort>((ushort)offset)));
        }

        for (i = 0; i < edgesPerRow; i += Vector<ushort>.Count)
        {
            // A true lane is all ones, which is minus one.
            var starts = Vector.Load(row + i);
            (starts + Vector.GreaterThan(starts, new Vector<ushort>((ushort)x))).Store(row + i);
        }
    }

    public void Dispose() => memory.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ShiftLeft<T>(T* lanes, Vector<T> stay)
        where T : unmanaged => Vector.ConditionalSelect(stay, Vector.Load(lanes), Vector.Load(lanes + 1)).Store(lanes);

    private void Load(SeamField field, int top, int bottom)
    {
        var rowCosts = new RowCosts(field);
        for (int y = top; y < bottom; y++)
        {
            var cells = rowCosts.Of(y);
            var columns = rowCosts.Columns(y);
            cells[0] |= field.IsFencedLeft(y) ? CellCost.Blocked : 0;
            cells[^1] |= field.IsFencedRight(y) ? CellCost.Blocked : 0;
            for (int chunk = 0; chunk < ChunksPerRow; chunk++)
            {
                int first = chunk * Chunk.Capacity, count = Math.Min(Chunk.Capacity, field.Width - first);
                cells.Slice(first, count).CopyTo(new Span<int>(At(chunk, y).Cells, count));
                columns.Slice(first, count).CopyTo(new Span<ushort>(At(chunk, y).Columns, count));
                Edges(y)[chunk] = (ushort)(field.Start(y) + first);
            }

            Edges(y)[ChunksPerRow] = (ushort)(field.Start(y) + field.Width);
        }
    }
}
