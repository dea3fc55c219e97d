using PdnSeam.SeamCarving;

namespace PdnSeam.Compute.Gpu.Seams;

/// <summary>The energy. A lane finds one cell's cost: at first any, and after a removal one of those beside the seam.</summary>
internal readonly struct CostKernel(DeviceField field, int cellsPerRow) : IKernel
{
    public const int Steps = 400;

    /// <summary>A seam changes the neighbours of no cell outside a window of this width round it.</summary>
    public const int Window = 8;

    public void Run(int group, int lane)
    {
        int item = (group * Kernel.Lanes) + lane, y = item / cellsPerRow;
        if (y >= field.Height)
        {
            return;
        }

        int cell = item - (y * cellsPerRow);
        if (cellsPerRow < field.Width)
        {
            cell += Math.Min(Math.Max(field.Path[y] - (Window / 2), 0), field.Width - Window);
        }

        var row = field.Rows[y];
        var pixel = field.Pixels[(y * field.Stride) + cell];
        int x = row.Start + cell;
        int fence = (cell == 0 ? row.LeftFence : 0) | (cell == field.Width - 1 ? row.RightFence : 0);
        field.Costs[(y * field.Stride) + cell] = CellCost.Of(
            field.Energy,
            pixel.Color,
            ColorAt(x - 1, y),
            ColorAt(x + 1, y),
            ColorAt(x, Math.Max(y - 1, 0)),
            ColorAt(x, Math.Min(y + 1, field.Height - 1)),
            fence != 0 ? CellCost.Wall : pixel.Bias,
            pixel.Gain);
    }

    private uint ColorAt(int x, int y) =>
        field.Pixels[(y * field.Stride) + Math.Min(Math.Max(x - field.Rows[y].Start, 0), field.Width - 1)].Color;
}
