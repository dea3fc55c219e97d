using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.SeamCarving;

namespace PdnSeam.Resizing.MultiSize;

/// <summary>
/// Orders a full set of seams by total energy, refreshed after each removal. A total includes the edge that the seam's
/// own removal would leave, and a share of each neighbour that went before it. Otherwise the cheapest seams would all
/// lie in one band, and taking them would cut the picture or swallow a small subject whole.
/// </summary>
internal sealed class SeamRanking
{
    private const ushort None = ushort.MaxValue;
    private const int EdgeWeight = 2, InheritanceDivisor = 8;

    private readonly Workers workers;
    private readonly SeamOrder order;
    private readonly int length;
    private readonly ushort[][] columns;
    private readonly long[] totals;

    // Seam after seam, since a seam's neighbours stay the same for many lines.
    private readonly Cell[] cells;

    /// <param name="energy">Its rows are the lines along the axis, as are those of <paramref name="swaps"/>.</param>
    public SeamRanking(RasterView<Bgra> guide, Axis axis, Raster<ushort> energy, Raster<byte> swaps, Workers workers)
    {
        (this.workers, order, length) = (workers, new SeamOrder(guide.Size, axis), energy.Height);
        columns = [.. Enumerable.Range(0, energy.Width).Select(_ => new ushort[length])];
        totals = new long[energy.Width];
        cells = new Cell[energy.Width * length];
        Follow(new OrientedView<Bgra>(guide, axis), energy, swaps);
    }

    public SeamOrder Run(ProgressRange progress)
    {
        while (order.Remaining > 1)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            int cheapest = Array.IndexOf(totals, totals.Min());
            Remove(cheapest);
            order.Add(new Seam(columns[cheapest], Cost: 0));
            progress.Report((double)order.Count / totals.Length);
        }

        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(OrientedView<Bgra> guide, Raster<ushort> energy, Raster<byte> swaps)
    {
        var pixels = guide.Span;
        ushort[] seamAt = [.. Enumerable.Range(0, guide.Width).Select(x => (ushort)x)];
        for (int y = 0; y < length; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            for (int x = 0; x < seamAt.Length; x++)
            {
                columns[seamAt[x]][y] = (ushort)x;
                At(seamAt[x], y) = new(
                    Colors.PremultipliedBits(pixels[(x * guide.ColumnStep) + (y * guide.RowStep)]),
                    x > 0 ? seamAt[x - 1] : None,
                    x + 1 < seamAt.Length ? seamAt[x + 1] : None);
            }

            var energies = energy.Row(y);
            for (int x = 0; x < seamAt.Length; x++)
            {
                totals[seamAt[x]] += energies[x] + EdgeLeftBy(seamAt[x], y);
            }

            var swapsAt = swaps.Row(y);
            for (int x = 0; x + 1 < seamAt.Length; x++)
            {
                if (swapsAt[x] != 0)
                {
                    (seamAt[x], seamAt[x + 1]) = (seamAt[x + 1], seamAt[x]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remove(int seam)
    {
        long inherited = totals[seam] / InheritanceDivisor / length;
        totals[seam] = long.MaxValue;
        for (int y = 0; y < length; y++)
        {
            var (_, left, right) = At(seam, y);
            if (left != None)
            {
                Relink(left, y, At(left, y) with { Right = right });
                totals[left] += inherited;
            }

            if (right != None)
            {
                Relink(right, y, At(right, y) with { Left = left });
                totals[right] += inherited;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relink(int seam, int y, Cell cell)
    {
        int before = EdgeLeftBy(seam, y);
        At(seam, y) = cell;
        totals[seam] += EdgeLeftBy(seam, y) - before;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EdgeLeftBy(int seam, int y)
    {
        var (_, left, right) = At(seam, y);
        return EdgeWeight * CellCost.Distance(At(left == None ? seam : left, y).Color, At(right == None ? seam : right, y).Color);
    }

    private ref Cell At(int seam, int y) => ref cells[(seam * length) + y];

    /// <summary>A seam's pixel in one line, and the seams that are now beside it.</summary>
    private readonly record struct Cell(uint Color, ushort Left, ushort Right);
}
