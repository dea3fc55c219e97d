using ILGPU;
using PdnSeam.PatchMatch;

namespace PdnSeam.Compute.Gpu.Fill;

/// <summary>A <see cref="PatchField"/> in device memory.</summary>
internal struct DevicePatches : IPatchMemory
{
    public PatchGrid Grid;
    public int CellCount, PixelCount;
    public ArrayView<ulong> Texels;
    public ArrayView<byte> LargestPatch, OffsetPenalties, SourcePenalties, Confidence;
    public ArrayView<Match> Matches;
    public ArrayView<int> Cells, Pixels;

    /// <summary>A search's new match for each of the cells, kept apart until all have read the old ones.</summary>
    public ArrayView<Match> Found;

    public readonly ulong TexelAt(int pixel) => Texels[pixel];

    public readonly int LargestPatchAt(int pixel) => LargestPatch[pixel];

    public readonly int OffsetPenaltyAt(int index) => OffsetPenalties[index];

    public readonly int SourcePenaltyAt(int pixel) => SourcePenalties.IntLength > 1 ? SourcePenalties[pixel] : 0;

    public readonly int ConfidenceAt(int cell) => Confidence[cell];

    public readonly Match MatchAt(int cell) => Matches[cell];

    public readonly int Distance(int target, int source, long limit)
    {
        int sum = 0;
        for (int y = 0; y < Grid.Side && sum <= limit; y++)
        {
            for (int x = 0; x < Grid.Side; x++)
            {
                int offset = (y * Grid.Width) + x;
                sum += Texel.WeightedDistance(Texels[target + offset], Texels[source + offset]);
            }
        }

        return sum;
    }
}

/// <summary>A lane searches for one cell.</summary>
internal readonly struct SearchKernel(DevicePatches patches, SearchPass pass) : IKernel
{
    public void Run(int group, int lane)
    {
        var memory = patches;
        int i = (group * Kernel.Lanes) + lane;
        if (i < memory.CellCount)
        {
            memory.Found[i] = PatchSteps.Search(ref memory, memory.Grid, pass, memory.Cells[i]);
        }
    }
}

/// <summary>A lane puts one cell's new match in its place.</summary>
internal readonly struct KeepKernel(DevicePatches patches) : IKernel
{
    public void Run(int group, int lane)
    {
        int i = (group * Kernel.Lanes) + lane;
        if (i < patches.CellCount)
        {
            int cell = patches.Cells[i];
            patches.Matches[(Packed.Y(cell) * patches.Grid.Columns) + Packed.X(cell)] = patches.Found[i];
        }
    }
}

/// <summary>A lane votes for one pixel. It reads only sources, which no lane writes.</summary>
internal readonly struct VoteKernel(DevicePatches patches) : IKernel
{
    public void Run(int group, int lane)
    {
        var memory = patches;
        int i = (group * Kernel.Lanes) + lane;
        if (i < memory.PixelCount)
        {
            int pixel = memory.Pixels[i], index = (Packed.Y(pixel) * memory.Grid.Width) + Packed.X(pixel);
            memory.Texels[index] = PatchSteps.Vote(ref memory, memory.Grid, pixel);
        }
    }
}
