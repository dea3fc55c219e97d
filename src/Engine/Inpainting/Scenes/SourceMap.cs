using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Inpainting.Scenes;

/// <summary>Where patches of each size may be copied from.</summary>
internal sealed class SourceMap
{
    // No patch is larger, so there is no need to count further.
    private static int LargestSide => FillOptions.MaxPatchSize;

    private readonly int width, height;
    private readonly int[] patchesBySide = new int[LargestSide + 2];

    public SourceMap(Raster<Role> roles, Workers workers)
    {
        (width, height) = (roles.Width, roles.Height);
        LargestPatch = GC.AllocateUninitializedArray<byte>(width * height);
        ReadOnlySpan<byte> below = new byte[width];
        for (int y = height - 1; y >= 0; y--)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            var row = LargestPatch.AsSpan(y * width, width);
            Measure(roles.Row(y), below, row);
            below = row;
        }

        for (int side = LargestSide; side > 0; side--)
        {
            patchesBySide[side] += patchesBySide[side + 1];
        }
    }

    /// <summary>For each pixel, the side of the largest square of sources that has its top left corner there.</summary>
    public byte[] LargestPatch { get; }

    /// <summary>How many patches of this side there are.</summary>
    public int Count(int side) => patchesBySide[side];

    /// <summary>
    /// The wanted side, or less if that would leave too little choice. There must be at least one source pixel.
    /// </summary>
    public int FitSide(int wanted)
    {
        while (wanted > 1 && Count(wanted) <= Math.Min(Count(1) / 8, 4096))
        {
            wanted--;
        }

        return wanted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(int x, int y, int side) => (uint)x < (uint)width && (uint)y < (uint)height && LargestPatch[(y * width) + x] >= side;

    /// <summary>
    /// The <see cref="Packed"/> corners of up to <paramref name="most"/> patches, spread evenly among them all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Sample(int side, int most)
    {
        int[] corners = new int[Math.Min(most, Count(side))];
        for (int pixel = 0, taken = 0, credit = 0, all = Count(side); taken < corners.Length; pixel++)
        {
            if (LargestPatch[pixel] >= side && (credit += corners.Length) >= all)
            {
                credit -= all;
                corners[taken++] = Packed.Of(pixel % width, pixel / width);
            }
        }

        return corners;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(ReadOnlySpan<Role> roles, ReadOnlySpan<byte> below, Span<byte> room)
    {
        for (int x = room.Length - 1, run = 0, column = 0, diagonal = 0; x >= 0; x--, diagonal = column)
        {
            column = below[x];
            run = roles[x] == Role.Source ? run + 1 : 0;
            int side = Math.Min(Math.Min(run, LargestSide), Math.Min(column, diagonal) + 1);
            room[x] = (byte)side;
            patchesBySide[side]++;
        }
    }
}
