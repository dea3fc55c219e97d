using ILGPU;

namespace PdnSeam.Compute.Gpu.Seams;

/// <summary>Takes the latest seam out of a wide field. A group closes the gap in one row, in place.</summary>
internal readonly struct RemoveKernel(DeviceField field) : IKernel
{
    /// <summary>The work of moving one cell.</summary>
    public const int Steps = 20;

    public void Run(int group, int lane)
    {
        int gap = field.IndexOf(field.Path[group], group), last = field.IndexOf(field.Width - 1, group);
        for (int first = gap; first < last; first += Kernel.Lanes)
        {
            int from = Math.Min(first + lane + 1, last);
            var pixel = field.Pixels[from];
            int cost = field.Costs[from], total = field.Totals[from];
            Group.Barrier();
            if (first + lane < last)
            {
                field.Pixels[first + lane] = pixel;
                field.Costs[first + lane] = cost;
                field.Totals[first + lane] = total;
            }
        }
    }
}
