using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting;

/// <summary>What one filling of one scene needs at hand.</summary>
internal sealed record FillContext(uint Seed, IFillKernels Kernels, Workers Workers, ProgressRange Progress);
