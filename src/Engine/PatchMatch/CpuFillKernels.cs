namespace PdnSeam.PatchMatch;

internal sealed class CpuFillKernels : IFillKernels
{
    public IPatchSolver Open(PatchField field, Workers workers) => new CpuPatchSolver(field, workers);

    public IExemplarSearch Open(ulong[] texels, int width, Workers workers) => new CpuExemplarSearch(texels, width, workers);
}
