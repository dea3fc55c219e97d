using PdnSeam.PatchMatch.Exemplars;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch;

internal sealed class CpuFillKernels : IFillKernels
{
    public IStepRunner Open(Workers workers) => new CpuStepRunner(workers);

    public IExemplarSearch Open(ulong[] texels, int width, Workers workers) => new CpuExemplarSearch(texels, width, workers);
}
