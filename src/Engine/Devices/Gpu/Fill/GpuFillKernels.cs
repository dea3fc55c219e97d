using PdnSeam.PatchMatch;

namespace PdnSeam.Compute.Gpu.Fill;

internal sealed class GpuFillKernels(GpuQueue queue) : IFillKernels
{
    /// <summary>The work of comparing two texels.</summary>
    public const int StepsPerTexel = 64;

    public IPatchSolver Open(PatchField field, Workers workers) =>
        GpuJob.Open(queue, workers, job => new GpuPatchSolver(job, field));

    public IExemplarSearch Open(ulong[] texels, int width, Workers workers) =>
        GpuJob.Open(queue, workers, job => new GpuExemplarSearch(job, texels, width));
}
