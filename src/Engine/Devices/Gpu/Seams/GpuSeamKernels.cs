using System.Runtime.CompilerServices;
using PdnSeam.SeamCarving;

namespace PdnSeam.Compute.Gpu.Seams;

/// <summary>Carves on a GPU: the field goes there once, and only the seams come back.</summary>
internal sealed class GpuSeamKernels(GpuQueue queue) : ISeamKernels
{
    // Reading anything back drains the queue, so seams come back in batches.
    private const int SeamsPerRead = 16;

    private const int PixelsPerWrite = 1 << 20;

    public void Carve(SeamField field, int count, Workers workers, Action<Seam> found)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(count, field.Width);
        using var job = new GpuJob(queue, workers.Cancellation);
        var resident = Upload(job, field, workers);
        int[] costs = new int[SeamsPerRead];
        ushort[] columns = new ushort[SeamsPerRead * field.Height];
        var (costsThere, columnsThere) = (job.Allocate<int>(costs.Length), job.Allocate<ushort>(columns.Length));
        int stepsToRemove = RemoveKernel.Steps * Kernel.GroupsFor(field.Width);

        ComputeCosts(job, resident, resident.Width);
        for (int done = 0; done < count; done += SeamsPerRead)
        {
            int batch = Math.Min(SeamsPerRead, count - done);
            for (int slot = 0; slot < batch; slot++)
            {
                AddUp(job, resident, field);
                job.Run(new TraceKernel(resident, costsThere, slot), 1, TraceKernel.Steps);
                job.Run(new RemoveKernel(resident, columnsThere, slot), field.Height, stepsToRemove);
                resident.Width--;
                ComputeCosts(job, resident, Math.Min(CostKernel.Window, resident.Width));
            }

            job.Read(costsThere, costs.AsMemory(0, batch));
            job.Read(columnsThere, columns.AsMemory(0, batch * field.Height));
            for (int slot = 0; slot < batch; slot++)
            {
                if (costs[slot] == CellCost.Unreachable)
                {
                    return;
                }

                found(new Seam(columns.AsSpan(slot * field.Height, field.Height).ToArray(), costs[slot]));
            }
        }
    }

    private static void ComputeCosts(GpuJob job, DeviceField resident, int cellsPerRow) =>
        job.Run(new CostKernel(resident, cellsPerRow), Kernel.GroupsFor(cellsPerRow * resident.Height), CostKernel.Steps);

    private static void AddUp(GpuJob job, DeviceField resident, SeamField field)
    {
        for (int band = 0; band < resident.Bands; band++)
        {
            // The tiles must cover all the positions that a corridor wanders over within the band.
            int leftmost = int.MaxValue, rightmost = 0;
            for (int y = band * DeviceField.BandHeight; y <= resident.LastRowOf(band); y++)
            {
                (leftmost, rightmost) = (Math.Min(leftmost, field.Start(y)), Math.Max(rightmost, field.Start(y)));
            }

            int tiles = (rightmost - leftmost + resident.Width + TotalKernel.TileWidth - 1) / TotalKernel.TileWidth;
            job.Run(new TotalKernel(resident, band, leftmost), tiles, TotalKernel.Steps);
        }
    }

    private static DeviceField Upload(GpuJob job, SeamField field, Workers workers)
    {
        var (width, height) = (field.Width, field.Height);
        var rows = new FieldRow[height];
        for (int y = 0; y < height; y++)
        {
            rows[y] = new(field.Start(y), field.IsFencedLeft(y) ? 1 : 0, field.IsFencedRight(y) ? 1 : 0);
        }

        var resident = new DeviceField { Width = width, Height = height, Stride = width, Energy = field.Image.Energy };
        resident.Rows = job.Upload(rows);
        resident.Pixels = job.Allocate<FieldPixel>(width * height);
        resident.Costs = job.Allocate<int>(width * height);
        resident.Steps = job.Allocate<byte>(width * height);
        resident.Totals = job.Allocate<int>(width * resident.Bands);
        resident.Entries = job.Allocate<int>(width * resident.Bands);
        resident.Path = job.Allocate<int>(height);

        int rowsPerWrite = Math.Min(PixelsPerWrite / width, height);
        var staging = new FieldPixel[rowsPerWrite * width];
        for (int top = 0; top < height; top += rowsPerWrite)
        {
            int count = Math.Min(rowsPerWrite, height - top);
            workers.For(count, width, (start, end) => Gather(field, top + start, staging.AsSpan((start * width)..(end * width))));
            job.Write(resident.Pixels.SubView(top * width), staging.AsMemory(0, count * width));
        }

        return resident;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(SeamField field, int y, Span<FieldPixel> pixels)
    {
        ushort[] columns = new ushort[field.Width];
        uint[] colors = new uint[field.Width];
        var (bias, gain) = (field.Image.Bias, field.Image.Gain);
        for (; !pixels.IsEmpty; pixels = pixels[field.Width..], y++)
        {
            field.ReadColumns(y, columns);
            field.Image.ReadColors(y, columns, colors);
            for (int i = 0; i < columns.Length; i++)
            {
                pixels[i] = new(colors[i], columns[i], bias?[columns[i], y] ?? 0, gain?[columns[i], y] ?? 0);
            }
        }
    }
}
