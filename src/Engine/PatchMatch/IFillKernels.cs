using PdnSeam.PatchMatch.Exemplars;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch;

/// <summary>The hot loops of both fills.</summary>
internal interface IFillKernels
{
    /// <summary>Starts a multi-scale fill, whose buffers live until the runner is disposed.</summary>
    IStepRunner Open(Workers workers);

    /// <summary>Prepares to search texels that will not change, in rows of <paramref name="width"/>.</summary>
    IExemplarSearch Open(ulong[] texels, int width, Workers workers);
}
