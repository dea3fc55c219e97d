using ILGPU;
using PdnSeam.Resizing;
using PdnSeam.SeamCarving;

namespace PdnSeam.Compute.Gpu.Seams;

/// <summary>All that travels with a pixel as seams close up its row.</summary>
/// <param name="Column">Where it is in the uncarved image.</param>
internal readonly record struct FieldPixel(uint Color, ushort Column, byte Bias, byte Gain);

/// <summary>A row's first position, and whether its outermost cells are fences (not 0).</summary>
internal readonly record struct FieldRow(int Start, int LeftFence, int RightFence);

/// <summary>A <see cref="SeamField"/> that stays on the device from seam to seam. A cell is an index in its row.</summary>
internal struct DeviceField
{
    /// <summary>Totals are worked out for this many rows in one launch.</summary>
    public const int BandHeight = 64;

    public int Width, Height, Stride;
    public Energies Energy;
    public ArrayView<FieldRow> Rows;
    public ArrayView<FieldPixel> Pixels;

    /// <summary>The <see cref="CellCost"/> of each cell.</summary>
    public ArrayView<int> Costs;

    /// <summary>For each cell, <see cref="CellCost.StepBack"/> plus 1.</summary>
    public ArrayView<byte> Steps;

    /// <summary>For the last row of each band: a cell's total, and the position at which its seam left the band above.</summary>
    public ArrayView<int> Totals, Entries;

    /// <summary>The latest seam's cell in each row.</summary>
    public ArrayView<int> Path;

    public readonly int Bands => (Height + BandHeight - 1) / BandHeight;

    public readonly int LastRowOf(int band) => Math.Min((band + 1) * BandHeight, Height) - 1;
}
