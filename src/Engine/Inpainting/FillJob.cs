using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting;

/// <summary>What every stage of filling one scene needs at hand.</summary>
internal sealed record FillJob(FillOptions Options, IFillKernels Kernels, Workers Workers, IProgress<double> Progress)
{
    public uint Seed => (uint)Options.Seed;
}
