using System.Runtime.CompilerServices;

namespace PdnSeam.SeamCarving.Cpu;

/// <summary>Points at a run of one row's cells in a <see cref="CellGrid"/>. They are packed to the left.</summary>
internal readonly unsafe struct Chunk(byte* start)
{
    public const int Capacity = 64;
    public const int Bytes = Capacity * (sizeof(int) + sizeof(int) + sizeof(ushort));

    /// <summary>The cost of the cheapest seam down to each cell.</summary>
    public int* Totals => (int*)start;

    /// <summary>Each cell's packed cost.</summary>
    public int* Cells => Totals + Capacity;

    /// <summary>Each cell's column in the image.</summary>
    public ushort* Columns => (ushort*)(Cells + Capacity);

    /// <summary>The same chunk of another row. For prefetching only: that row need not exist.</summary>
    public Chunk Below(int rows) => new(start + (rows * Bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch()
    {
        for (byte* lines = start; lines < start + Bytes; lines += 2 * Lanes.CacheLine)
        {
            Lanes.Prefetch(lines);
            Lanes.Prefetch(lines + Lanes.CacheLine);
        }
    }
}
