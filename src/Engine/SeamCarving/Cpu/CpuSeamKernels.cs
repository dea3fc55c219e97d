namespace PdnSeam.SeamCarving.Cpu;

/// <summary>Seam carving that, after each seam, redoes only what that seam changed.</summary>
internal sealed class CpuSeamKernels : ISeamKernels
{
    public void Carve(SeamField field, int count, Workers workers, Action<Seam> found)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(count, field.Width);
        using var grid = new CellGrid(field, workers);
        var totals = new RunningTotals(grid, field.Image.Width);
        var cut = new SeamCut(grid, field.Image);
        totals.ComputeAll(workers.Cancellation);
        for (int taken = 1; taken <= count && cut.TryTakeCheapest(out var seam); taken++)
        {
            found(seam);
            workers.Cancellation.ThrowIfCancellationRequested();
            if (taken < count)
            {
                totals.UpdateAfter(cut.NewCosts(), cut.Path);
            }
        }
    }
}
