using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Resizing;

namespace PdnSeam.SeamCarving;

/// <summary>
/// What it costs a seam to take one pixel, in quarters of an 8-bit level, packed in 32 bits: 12 for the cost itself,
/// and 10 each for the surcharge on arriving from the upper left and from the upper right.
/// </summary>
internal static class CellCost
{
    /// <summary>The bias of a pixel that no seam may take.</summary>
    public const byte Wall = 255;

    /// <summary>The cost of one step of bias. The highest bias outweighs any forward energy.</summary>
    public const int BiasUnit = 12;

    /// <summary>The cell of a pixel that no seam may take, and the mask of a cell's own cost.</summary>
    public const int Blocked = 4095;

    /// <summary>The total of a cell that no seam can reach. The costliest real seam stays below a third of this.</summary>
    public const int Unreachable = (1 << 30) - 1;

    public const int MaxDistance = 1023, LeftShift = 12, RightShift = 22;

    /// <summary>In 256ths, beside the luma weights. The heaviest with which two channels' sum fits 16 bits is 180.</summary>
    public const int AlphaWeight = 128;

    public static int Own(int cell) => cell & Blocked;

    public static int FromLeft(int cell) => (cell >> LeftShift) & MaxDistance;

    public static int FromRight(int cell) => cell >>> RightShift;

    /// <summary>
    /// Between two <see cref="Colors.PremultipliedBits"/>. Differences are taken by channel and rounded up, so that any two
    /// unlike colours make an edge.
    /// </summary>
    public static int Distance(uint a, uint b)
    {
        int sum = (Colors.BlueWeight * Difference(a, b, 0)) + (Colors.GreenWeight * Difference(a, b, 8))
            + (Colors.RedWeight * Difference(a, b, 16)) + (AlphaWeight * Difference(a, b, 24));
        return Math.Min((sum + 63) >> 6, MaxDistance);
    }

    /// <summary>The cost of a cell, from the colours round it.</summary>
    public static int Of(Energies energy, uint centre, uint left, uint right, uint up, uint down, int bias, int gain)
    {
        int across = Distance(left, right), along = Distance(up, down);
        int e1 = Distance(centre, right) + Distance(centre, down);
        int own = bias * BiasUnit, surcharges = 0;
        if ((energy & Energies.Forward) != 0)
        {
            own += across;
            surcharges = (Distance(up, left) << LeftShift) | (Distance(up, right) << RightShift);
        }

        own += (energy & Energies.E1) != 0 ? e1 : 0;
        own += (energy & Energies.L1) != 0 ? (across + along + 1) >> 1 : 0;
        own += (energy & Energies.L2) != 0 ? (SquareRoot((across * across) + (along * along)) + 1) >> 1 : 0;
        own += (energy & Energies.Hog) != 0 ? ((e1 * gain) + 63) >> 6 : 0;
        return surcharges | (bias == Wall ? Blocked : Math.Min(own, Blocked - 1));
    }

    /// <summary>The cost of the cheapest seam down to a cell, given those of the three cells above it.</summary>
    public static int Total(int cell, int upperLeft, int up, int upperRight) => Own(cell) == Blocked
        ? Unreachable
        : Math.Min(Own(cell) + Math.Min(up, Math.Min(upperLeft + FromLeft(cell), upperRight + FromRight(cell))), Unreachable);

    /// <summary>Where that seam came from: -1, 0 or 1 positions to the right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StepBack(int cell, int upperLeft, int up, int upperRight)
    {
        // Sign bits rather than branches: a seam's turns are as good as random.
        int left = upperLeft + FromLeft(cell), right = upperRight + FromRight(cell);
        return (((right - up) & (right - left)) >>> 31) - (((left - up) & ~(right - left)) >>> 31);
    }

    private static int Difference(uint a, uint b, int shift) => Math.Abs((int)((a >> shift) & 255) - (int)((b >> shift) & 255));

    // Bit by bit, because a GPU's floating-point root need not round as the CPU's does.
    private static int SquareRoot(int value)
    {
        int root = 0;
        for (int bit = 1 << 10; bit > 0; bit >>= 1)
        {
            root += (root + bit) * (root + bit) <= value ? bit : 0;
        }

        return root;
    }
}
