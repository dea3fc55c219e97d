using ILGPU;
using PdnSeam.PatchMatch;
using PdnSeam.PatchMatch.Exemplars;

namespace PdnSeam.Compute.Gpu.Fill;

/// <summary>A known texel of the patch, and how far it lies from the patch's corner in the image's rows.</summary>
internal readonly record struct KnownTexel(ulong Texel, int Offset);

/// <summary>
/// A lane prices one candidate, and a group keeps its best. All lanes read the same known texel at once, and
/// neighbouring candidates read neighbouring memory.
/// </summary>
internal struct ExemplarKernel : IKernel
{
    public ExemplarQuery Query;
    public int Width, KnownCount, CandidateCount;
    public ArrayView<ulong> Texels;
    public ArrayView<KnownTexel> Known;
    public ArrayView<int> Candidates;

    /// <summary>For each group, its least cost times <see cref="Kernel.Lanes"/>, plus the first lane that has it.</summary>
    public ArrayView<long> Winners;

    public readonly void Run(int group, int lane)
    {
        // Spare lanes repeat the last candidate, and lose the tie.
        int candidate = Candidates[Math.Min((group * Kernel.Lanes) + lane, CandidateCount - 1)];
        int corner = (Packed.Y(candidate) * Width) + Packed.X(candidate), distance = 0;
        for (int i = 0; i < KnownCount; i++)
        {
            distance += Texel.Distance(Known[i].Texel, Texels[corner + Known[i].Offset]);
        }

        long winner = Kernel.Least((Query.Cost(candidate, distance) * Kernel.Lanes) + lane, lane);
        if (lane == 0)
        {
            Winners[group] = winner;
        }
    }
}
