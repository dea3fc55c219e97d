using ILGPU;
using PdnSeam.SeamCarving;

namespace PdnSeam.Compute.Gpu.Seams;

/// <summary>The cumulative cost, for one band of rows.</summary>
/// <remarks>
/// Each row needs the one above, and groups cannot wait for one another. So a group takes a tile of positions down
/// through the band in shared memory, with a margin on each side. What it does not know of its neighbours creeps in by
/// one position a row, and the margin is wide enough that this never reaches the tile.
/// </remarks>
/// <param name="firstPosition">Where the first tile begins.</param>
internal readonly struct TotalKernel(DeviceField field, int band, int firstPosition) : IKernel
{
    public const int Steps = 60 * DeviceField.BandHeight;

    public const int TileWidth = Kernel.Lanes - (2 * Margin);

    private const int Margin = DeviceField.BandHeight;

    public void Run(int group, int lane)
    {
        // Rows alternate between two halves, which saves a second barrier.
        var totals = SharedMemory.Allocate<int>(2 * Kernel.Lanes);
        var entries = SharedMemory.Allocate<int>(2 * Kernel.Lanes);
        int x = firstPosition + (group * TileWidth) + lane - Margin, top = band * DeviceField.BandHeight;
        int bottom = field.LastRowOf(band), left = Math.Max(lane - 1, 0), right = Math.Min(lane + 1, Kernel.Lanes - 1);
        bool inTile = (uint)(lane - Margin) < TileWidth;

        int total = band == 0 ? 0 : Fetch(field.Totals, band - 1, CellAt(x, top - 1), CellCost.Unreachable), entry = x;
        int cell = CellAt(x, top), cost = Fetch(field.Costs, top, cell, CellCost.Blocked);
        for (int y = top; y <= bottom; y++)
        {
            // The next cost is on its way from memory while this row is worked out.
            int below = Math.Min(y + 1, bottom), nextCell = CellAt(x, below);
            int nextCost = Fetch(field.Costs, below, nextCell, CellCost.Blocked);
            int half = (y & 1) * Kernel.Lanes;
            totals[half + lane] = total;
            entries[half + lane] = entry;
            Group.Barrier();

            int upperLeft = totals[half + left], upperRight = totals[half + right];
            int step = CellCost.StepBack(cost, upperLeft, total, upperRight);
            total = CellCost.Total(cost, upperLeft, total, upperRight);
            entry = entries[half + Math.Min(Math.Max(lane + step, left), right)];
            if (inTile && IsInField(cell))
            {
                field.Steps[(y * field.Stride) + cell] = (byte)(step + 1);
            }

            cell = nextCell;
            cost = nextCost;
        }

        if (inTile && IsInField(cell))
        {
            field.Totals[(band * field.Stride) + cell] = total;
            field.Entries[(band * field.Stride) + cell] = entry;
        }
    }

    private int CellAt(int x, int y) => x - field.Rows[y].Start;

    private bool IsInField(int cell) => (uint)cell < (uint)field.Width;

    private int Fetch(ArrayView<int> table, int row, int cell, int outside) =>
        IsInField(cell) ? table[(row * field.Stride) + cell] : outside;
}
