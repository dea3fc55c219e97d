using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting;

/// <summary>What every stage of filling one scene needs at hand.</summary>
internal sealed record FillContext(FillOptions Options, IFillKernels Kernels, Workers Workers, ProgressRange Progress)
{
    public uint Seed => (uint)Options.Seed;
}
