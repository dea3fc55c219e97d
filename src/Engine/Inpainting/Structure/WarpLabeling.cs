using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdnSeam.Imaging;
using static PdnSeam.Inpainting.Structure.TileCosts;

namespace PdnSeam.Inpainting.Structure;

/// <summary>
/// Gives each tile of a hole the label of least cost overall: a Markov random field, by min-sum belief propagation.
/// </summary>
internal static class WarpLabeling
{
    private const int Sweeps = 6, Sides = 4;

    /// <param name="tiles">In reading order.</param>
    /// <param name="handicaps">Added to each label's cost on every tile.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Solve(Point[] tiles, TileCosts costs, float[] handicaps, CancellationToken cancellation)
    {
        var numbers = tiles.Index().ToDictionary(tile => Packed.Of(tile.Item.X, tile.Item.Y), tile => tile.Index);

        // What each tile hears from each of its sides, in the order of Neighbors.Four.
        float[] messages = new float[tiles.Length * Sides * Labels];
        Span<float> Heard(int tile, int side) => messages.AsSpan(((Sides * tile) + side) * Labels, Labels);
        Span<float> belief = stackalloc float[costs.Count];
        int[] labels = new int[tiles.Length];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int n = 0; n < tiles.Length; n++)
            {
                int tile = sweep % 2 == 0 ? n : tiles.Length - 1 - n, best = 0;
                for (int label = 0, at = tile * Sides * Labels; label < belief.Length; label++, at++)
                {
                    belief[label] = costs.Of(tile)[label] + handicaps[label]
                        + messages[at] + messages[at + Labels] + messages[at + (2 * Labels)] + messages[at + (3 * Labels)];
                    best = belief[label] < belief[best] ? label : best;
                }

                // Messages go the way of the sweep: right and down, then left and up.
                labels[tile] = best;
                for (int side = 1 - (sweep % 2); side < Sides; side += 2)
                {
                    var (dx, dy) = Neighbors.Four[side];
                    if (numbers.TryGetValue(Packed.Of(tiles[tile].X + dx, tiles[tile].Y + dy), out int next))
                    {
                        Send(costs, tile, next, belief, belief[best], Heard(tile, side), Heard(next, side ^ 1));
                    }
                }
            }
        }

        return labels;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Send(
        TileCosts costs, int from, int to, ReadOnlySpan<float> belief, float least, ReadOnlySpan<float> echo, Span<float> message)
    {
        for (int half = 0; half < Labels; half += Vector256<float>.Count)
        {
            var cheapest = Vector256.Create(Impossible);
            for (int label = 0; label < belief.Length; label++)
            {
                cheapest = Vector256.Min(cheapest, Vector256.Create(belief[label] - echo[label] - least)
                    + Vector256.Create<float>(costs.Borders(from, label)[half..])
                    + Vector256.Create<float>(costs.Borders(to, label)[half..]));
            }

            cheapest.CopyTo(message[half..]);
        }
    }
}
