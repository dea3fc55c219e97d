using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.PatchMatch;
using PdnSeam.PatchMatch.Exemplars;
using static PdnSeam.Inpainting.FillTuning.Exemplars;

namespace PdnSeam.Inpainting.Exemplar;

/// <summary>
/// Finds the source for a patch. It tries a lattice of sources round the patch and the sources that its filled
/// neighbours continue into, and then every source close to the best of those.
/// </summary>
/// <param name="thorough">Whether to try every source nearby. In a drawing, one that is a pixel off is plainly wrong.</param>
internal sealed class SourceFinder(
    Canvas canvas, int side, BitRows corners, int depth, bool thorough, IExemplarSearch search, uint seed)
{
    private readonly ulong[] patch = new ulong[(side + Texel.Padding) * side], mask = new ulong[(side + Texel.Padding) * side];
    private readonly List<Size> offsets = [];

    // For patches that have no source nearby.
    private readonly int[] distant = Array.ConvertAll(corners.Places(256), corner => Packed.Of(corner.X, corner.Y));
    private int[] candidates = new int[1024];
    private int count;

    /// <summary>The offset from a patch to its source.</summary>
    public Size Find(Rectangle target)
    {
        var query = Describe(target);
        int reach = (ReachPerDepth * depth) + (2 * side) + 8, step = (reach + LatticeReach - 1) / LatticeReach;
        uint roll = CounterRandom.Bits(seed, Packed.Of(target.X, target.Y));
        count = 0;
        foreach (var offset in offsets)
        {
            AddLattice(target.Location + offset, 1, 1);
        }

        var phase = new Size(CounterRandom.Within(roll, step / 2), CounterRandom.Within(roll >> 16, step / 2));
        AddLattice(target.Location + phase, reach / step, step);
        AddLattice(target.Location, thorough ? Math.Min(2 * reach, ThoroughReach) : 0, 1);
        Reserve(distant.Length);
        distant.CopyTo(candidates, count);
        count += distant.Length;

        var best = Best(query);
        count = 0;

        // First in the list, so that it wins a tie.
        AddLattice(best, 0, 1);
        AddLattice(best, thorough ? Math.Max(step, side) : Math.Min(step + 1, LatticeReach), 1);
        return (Size)Best(query) - (Size)target.Location;
    }

    private Point Best(ExemplarQuery query)
    {
        int best = candidates[search.Best(query, patch, mask, candidates.AsMemory(0, count))];
        return new(Packed.X(best), Packed.Y(best));
    }

    /// <summary>Gathers the patch's known texels, and the offsets by which its filled ones were copied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ExemplarQuery Describe(Rectangle target)
    {
        var query = new ExemplarQuery { Left = target.X, Top = target.Y, Width = target.Width, Height = target.Height };
        query.Doubling = depth + side;
        Array.Clear(patch);
        Array.Clear(mask);
        offsets.Clear();
        Size last = default;
        for (int y = target.Top; y < target.Bottom; y++)
        {
            for (int x = target.Left, i = (y - target.Top) * query.Pitch; x < target.Right; x++, i++)
            {
                if (canvas.OriginAt(x, y) is not Canvas.Unknown and int origin)
                {
                    (patch[i], mask[i]) = (canvas.TexelOf(origin), ulong.MaxValue);
                    query.Floor += FloorPerTexel;
                    var offset = new Size(Packed.X(origin) - x, Packed.Y(origin) - y);
                    if (offset != last && !offset.IsEmpty && !offsets.Contains(last = offset))
                    {
                        offsets.Add(offset);
                    }
                }
            }
        }

        return query;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLattice(Point center, int steps, int step)
    {
        Reserve(((2 * steps) + 1) * ((2 * steps) + 1));
        for (int y = center.Y - (steps * step); y <= center.Y + (steps * step); y += step)
        {
            for (int x = center.X - (steps * step); x <= center.X + (steps * step); x += step)
            {
                if (corners[x, y])
                {
                    candidates[count++] = Packed.Of(x, y);
                }
            }
        }
    }

    private void Reserve(int more)
    {
        if (count + more > candidates.Length)
        {
            Array.Resize(ref candidates, 2 * (count + more));
        }
    }
}
