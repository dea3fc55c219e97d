using System.Runtime.CompilerServices;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Fields;

/// <summary>
/// Gives a cell its first match: the doubled offset of the nearest cell on the coarser level if that leads to a source, or
/// else a source at random, nearby if there is one.
/// </summary>
internal struct InheritStep : IStep
{
    // Confidence grows from this to 255 with the square of the share of a patch that is known, so that the rim leads.
    private const int LeastConfidence = 2;

    // A random source is first sought within this many patches.
    private const int NearbyPatches = 3;

    public PatchGrid Grid, CoarserGrid;
    public Buffer2D<ulong> Texels;
    public Mask2D Sources;

    /// <summary>One row of <see cref="Packed"/> corners of sources.</summary>
    public Buffer2D<int> Spares;

    /// <summary>The coarser matches are empty on the coarsest level.</summary>
    public Buffer2D<Match> CoarserMatches, Matches;

    public uint Seed;

    [MethodImpl(Step.Inline)]
    public readonly void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        int left = Grid.Left(x), top = Grid.Top(y), shift = Grid.Side - (2 * CoarserGrid.Side) + (2 << CoarserGrid.Spacing);
        int column = Step.Clamp(((2 * left) + shift) >> (CoarserGrid.Spacing + 2), CoarserMatches.Left, CoarserMatches.Right - 1);
        int row = Step.Clamp(((2 * top) + shift) >> (CoarserGrid.Spacing + 2), CoarserMatches.Top, CoarserMatches.Bottom - 1);
        var coarser = CoarserMatches.Contains(column, row) ? memory.Read(CoarserMatches, column, row) : default;
        int across = 2 * coarser.X, down = 2 * coarser.Y, weight = coarser.Weight;
        uint bits = CounterRandom.Bits(Seed, Packed.Of(x, y));
        int furthest = NearbyPatches * Grid.Side;
        for (int radius = Grid.Side; radius <= furthest && !Sources.Contains(memory, left + across, top + down); radius++)
        {
            bits = CounterRandom.Bits(bits, radius);
            (across, down, weight) = (CounterRandom.Within(bits, radius), CounterRandom.Within(bits >> 16, radius), 1);
        }

        if (!Sources.Contains(memory, left + across, top + down))
        {
            int spare = memory.Read(Spares, (int)(bits >> 8) % Spares.Right, 0);
            (across, down, weight) = (Packed.X(spare) - left, Packed.Y(spare) - top, 1);
        }

        int known = 0, all = 0, stride = (Grid.Side + 5) / 6;
        for (int v = 0; v < Grid.Side; v += stride)
        {
            for (int u = 0; u < Grid.Side; u += stride, all++)
            {
                known += Texel.IsKnown(memory.Read(Texels, left + u, top + v)) ? 1 : 0;
            }
        }

        int confidence = LeastConfidence + ((255 - LeastConfidence) * known * known / (all * all));
        memory.Write(Matches, x, y, new Match(across, down, weight, confidence));
    }
}
