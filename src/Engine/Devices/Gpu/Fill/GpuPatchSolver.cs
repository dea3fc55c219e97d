using System.Numerics;
using PdnSeam.PatchMatch;

namespace PdnSeam.Compute.Gpu.Fill;

/// <summary>Keeps a level on the GPU through all its searches and votes.</summary>
internal sealed class GpuPatchSolver(GpuJob job, PatchField field) : IPatchSolver
{
    private readonly DevicePatches patches = new()
    {
        Grid = field.Grid,
        CellCount = field.Cells.Length,
        PixelCount = field.Pixels.Length,
        Texels = job.Upload(field.Texels),
        LargestPatch = job.Upload(field.LargestPatch),
        OffsetPenalties = job.Upload(field.OffsetPenalties),
        Confidence = job.Upload(field.Confidence),
        SourcePenalties = job.Upload(field.SourcePenalties),
        Matches = job.Upload(field.Matches),
        Cells = job.Upload(field.Cells),
        Pixels = job.Upload(field.Pixels),
        Found = job.Allocate<Match>(field.Cells.Length),
    };

    public void Search(SearchPass pass)
    {
        long tries = 6 + BitOperations.Log2((uint)pass.Radius);
        int groups = Kernel.GroupsFor(patches.CellCount), side = patches.Grid.Side;
        job.Run(new SearchKernel(patches, pass), groups, tries * side * side * GpuFillKernels.StepsPerTexel);
        job.Run(new KeepKernel(patches), groups, GpuFillKernels.StepsPerTexel);
    }

    public void Vote()
    {
        long patchesAcross = (patches.Grid.Side >> patches.Grid.Spacing) + 2;
        long steps = patchesAcross * patchesAcross * GpuFillKernels.StepsPerTexel;
        job.Run(new VoteKernel(patches), Kernel.GroupsFor(patches.PixelCount), steps);
    }

    public void Read()
    {
        job.Read<ulong>(patches.Texels, field.Texels);
        job.Read<Match>(patches.Matches, field.Matches);
    }

    public void Dispose() => job.Dispose();
}
