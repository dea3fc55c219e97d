using ILGPU;

namespace PdnSeam.Compute.Gpu.Seams;

/// <summary>Finds the cheapest seam and traces it back, in a single group.</summary>
/// <remarks>
/// A walk up every row would wait for memory at each. Instead one lane hops from band to band, and then each lane
/// walks one band. If every path is blocked the path is still within the field, so that launches already queued do no harm.
/// </remarks>
/// <param name="costs">Receives the seam's cost, in its <paramref name="slot"/>.</param>
internal readonly struct TraceKernel(DeviceField field, ArrayView<int> costs, int slot) : IKernel
{
    public const int Steps = 20_000;

    public void Run(int group, int lane)
    {
        long best = long.MaxValue;
        for (int cell = lane; cell < field.Width; cell += Kernel.Lanes)
        {
            best = Math.Min(best, ((long)field.Totals[((field.Bands - 1) * field.Stride) + cell] << 32) + cell);
        }

        best = Kernel.Least(best, lane);
        if (lane == 0)
        {
            costs[slot] = (int)(best >> 32);
            HopFrom((int)best);
        }

        Group.Barrier();
        for (int band = lane; band < field.Bands; band += Kernel.Lanes)
        {
            Walk(band);
        }
    }

    private void HopFrom(int cell)
    {
        field.Path[field.Height - 1] = cell;
        for (int band = field.Bands - 1; band > 0; band--)
        {
            int above = field.LastRowOf(band - 1);
            cell = CellAt(field.Entries[(band * field.Stride) + cell], above);
            field.Path[above] = cell;
        }
    }

    private void Walk(int band)
    {
        int cell = field.Path[field.LastRowOf(band)];
        for (int y = field.LastRowOf(band); y > band * DeviceField.BandHeight; y--)
        {
            cell = CellAt(field.Rows[y].Start + cell + field.Steps[(y * field.Stride) + cell] - 1, y - 1);
            field.Path[y - 1] = cell;
        }
    }

    private int CellAt(int x, int y) => Math.Min(Math.Max(x - field.Rows[y].Start, 0), field.Width - 1);
}
