using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.SeamCarving;

/// <summary>The seams found so far in one image along one axis, cheapest first. Any prefix of them is a resize.</summary>
internal sealed class SeamOrder(Size size, Axis axis)
{
    private readonly List<Seam> seams = [];

    public Axis Axis => axis;

    /// <summary>The pixels of all the seams; its rows are the lines along the axis.</summary>
    public BitRows Taken { get; } = new(size.Along(axis), size.Across(axis));

    public IReadOnlyList<Seam> Seams => seams;

    public int Count => seams.Count;

    /// <summary>The pixels that are left in each line.</summary>
    public int Remaining => Taken.Width - Count;

    /// <summary>Whether it is known that protection blocks any further seam.</summary>
    public bool IsBlocked { get; set; }

    /// <summary>Reads an index map, as <see cref="ToIndexMap"/> writes it once one pixel a line is left.</summary>
    /// <exception cref="ImpossibleJobException">A line does not hold each number exactly once.</exception>
    public static SeamOrder FromIndexMap(RasterView<ushort> map, Axis axis)
    {
        var ranks = new OrientedView<ushort>(map, axis);
        var span = ranks.Span;
        var columns = Enumerable.Range(0, ranks.Width).Select(_ => new ushort[ranks.Height]).ToArray();
        int[] seenInRow = new int[ranks.Width];
        for (int y = 0; y < ranks.Height; y++)
        {
            for (int x = 0; x < ranks.Width; x++)
            {
                int rank = span[(x * ranks.ColumnStep) + (y * ranks.RowStep)];
                if (rank >= ranks.Width || seenInRow[rank] > y)
                {
                    throw new ImpossibleJobException($"Line {y} of the index map does not hold each seam exactly once.");
                }

                (seenInRow[rank], columns[rank][y]) = (y + 1, (ushort)x);
            }
        }

        var order = new SeamOrder(map.Size, axis);
        foreach (ushort[] seam in columns[..^1])
        {
            order.Add(new Seam(seam, Cost: 0));
        }

        return order;
    }

    /// <summary>Numbers each pixel by the seam that takes it, from 0. Pixels that none takes get <see cref="Count"/>.</summary>
    public Raster<ushort> ToIndexMap()
    {
        var map = new Raster<ushort>(size);
        var ranks = new OrientedView<ushort>(map, axis);
        var span = ranks.Span;
        span.Fill((ushort)Count);
        for (int rank = 0; rank < Count; rank++)
        {
            ushort[] columns = seams[rank].Columns;
            for (int y = 0; y < columns.Length; y++)
            {
                span[(columns[y] * ranks.ColumnStep) + (y * ranks.RowStep)] = (ushort)rank;
            }
        }

        return map;
    }

    public void Add(Seam seam)
    {
        seams.Add(seam);
        Toggle(Taken, seam, 0, Taken.Height);
    }

    /// <summary>The pixels of the first seams.</summary>
    public BitRows First(int count, Workers workers)
    {
        // Start from none of the seams or from all of them, whichever is nearer.
        var (pixels, from, to) = count <= Count / 2
            ? (new BitRows(Taken.Width, Taken.Height), 0, count)
            : (Taken.Clone(), count, Count);
        workers.For(Taken.Height, to - from, (top, bottom) =>
        {
            for (int rank = from; rank < to; rank++)
            {
                Toggle(pixels, seams[rank], top, bottom);
            }
        });
        return pixels;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Toggle(BitRows pixels, Seam seam, int top, int bottom)
    {
        ushort[] columns = seam.Columns;
        for (int y = top; y < bottom; y++)
        {
            pixels.Toggle(columns[y], y);
        }
    }
}
