using ILGPU;

namespace PdnSeam.Compute.Gpu.Seams;

/// <summary>Takes the seam out. A group closes the gap in one row, in place, and notes the column that went.</summary>
/// <param name="columns">Receives a column for each row, in its <paramref name="slot"/>.</param>
internal readonly struct RemoveKernel(DeviceField field, ArrayView<ushort> columns, int slot) : IKernel
{
    /// <summary>The work of moving one cell.</summary>
    public const int Steps = 40;

    public void Run(int group, int lane)
    {
        int row = group * field.Stride, gap = row + field.Path[group], last = row + field.Width - 1;
        if (lane == 0)
        {
            columns[(slot * field.Height) + group] = field.Pixels[gap].Column;
        }

        for (int first = gap; first < last; first += Kernel.Lanes)
        {
            int from = Math.Min(first + lane + 1, last);
            var pixel = field.Pixels[from];
            int cost = field.Costs[from];
            Group.Barrier();
            if (first + lane < last)
            {
                field.Pixels[first + lane] = pixel;
                field.Costs[first + lane] = cost;
            }
        }
    }
}
