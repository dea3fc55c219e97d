using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.SeamCarving.Cpu;

namespace PdnSeam.SeamCarving;

/// <summary>
/// A coarse picture of what seams cost, from which corridors are chosen. It holds the true cell costs of a sample of
/// rows: shrinking the image instead would smooth away the grain that decides where fine seams are cheap.
/// </summary>
/// <remarks>It depends only on the seams found so far, whether it followed them or was built after them.</remarks>
internal sealed class CorridorSurvey
{
    /// <summary>The cells across a corridor, and the seams to take from it before the next is chosen.</summary>
    public const int CorridorWidth = 128, SeamsPerCorridor = 24;

    // A second corridor is carved alongside if it costs at most this percentage of the first.
    private const int MostCorridors = 2, Tolerance = 150;

    // The side of a coarse cell, and so the distance between sampled rows.
    private const int Pitch = 16;

    private readonly SeamImage image;
    private readonly SeamOrder order;
    private readonly Workers workers;
    private readonly int[][] samples;
    private readonly int[] coarse;
    private readonly sbyte[] steps;
    private int width;

    public CorridorSurvey(SeamImage image, SeamOrder order, Workers workers)
    {
        (this.image, this.order, this.workers, width) = (image, order, workers, order.Remaining);
        samples = new int[(image.Height + Pitch - 1) / Pitch][];
        coarse = new int[samples.Length * Columns];
        steps = new sbyte[coarse.Length];
        var field = new SeamField(image, order);
        workers.For(samples.Length, width, (first, end) =>
        {
            var rowCosts = new RowCosts(field);
            for (int i = first; i < end; i++)
            {
                samples[i] = rowCosts.Of(RowOf(i)).ToArray();
            }
        });
    }

    private int Columns => width / Pitch;

    /// <summary>
    /// Corridors round the cheapest coarse paths, the best first. They never touch, so each can be carved on a thread of
    /// its own as if the others were not there.
    /// </summary>
    public List<SeamField> Choose()
    {
        workers.For(samples.Length, width / 4, Pool);
        List<SeamField> corridors = [];
        for (long best = 0; corridors.Count < MostCorridors;)
        {
            var (path, cost) = CheapestPath();
            best = corridors.Count == 0 ? cost : best;
            var corridor = CorridorAround(path);
            if (cost * 100L > best * Tolerance || corridors.Exists(corridor.Overlaps))
            {
                break;
            }

            corridors.Add(corridor);
            Close(corridor);
        }

        return corridors;
    }

    /// <summary>Catches up with the seams that were just added to the order from one field.</summary>
    /// <param name="shift">How far the field has moved left since it was chosen, because of seams taken on that side.</param>
    public void Follow(SeamField carved, int shift)
    {
        // Seams change the cost of the cells beside them, so of a fence too, and where the corridor slants, of the cell beyond.
        // Their costs need the neighbours one further out.
        const int Changed = 1, Read = Changed + 1;
        int remaining = order.Remaining, taken = width - remaining, kept = carved.Width - taken;
        int wider = Math.Min(kept + (2 * Read), remaining);
        int Start(int y) => Math.Clamp(carved.Start(y) - shift - Read, 0, remaining - wider);
        var around = new SeamField(image, order, [.. Enumerable.Range(0, carved.Height).Select(Start)], wider);
        var rowCosts = new RowCosts(around);
        for (int i = 0; i < samples.Length; i++)
        {
            int y = RowOf(i), start = carved.Start(y) - shift;
            int first = Math.Max(start - Changed, 0), end = Math.Min(start + kept + Changed, remaining);
            var row = samples[i].AsSpan(0, width);
            row[(end + taken)..].CopyTo(row[end..]);
            rowCosts.Of(y).Slice(first - around.Start(y), end - first).CopyTo(row[first..]);
        }

        width = remaining;
    }

    private int RowOf(int sample) => Math.Min((sample * Pitch) + (Pitch / 2), image.Height - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pool(int firstSample, int endSample)
    {
        for (int i = firstSample; i < endSample; i++)
        {
            ReadOnlySpan<int> cells = samples[i];
            var sums = coarse.AsSpan(i * Columns, Columns);
            for (int x = 0; x < sums.Length; x++)
            {
                var sum = Vector<int>.Zero;
                for (int cell = 0; cell < Pitch; cell += Vector<int>.Count)
                {
                    sum += new Vector<int>(cells[((x * Pitch) + cell)..]) & new Vector<int>(CellCost.Blocked);
                }

                sums[x] = Vector.Sum(sum);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Path, int Cost) CheapestPath()
    {
        int columns = Columns;
        int[] above = new int[columns + 2], totals = new int[columns + 2];
        above[0] = above[^1] = totals[0] = totals[^1] = CellCost.Unreachable;
        for (int i = 0; i < samples.Length; i++)
        {
            ReadOnlySpan<int> costs = coarse.AsSpan(i * columns, columns);
            var rowSteps = steps.AsSpan(i * columns, columns);
            for (int x = 0; x < costs.Length; x++)
            {
                // Fine seams pay for running at a slant, in proportion to the contrast there.
                int slant = 1 + (2 * costs[x]);
                int step = CellCost.StepBack(0, above[x] + slant, above[x + 1], above[x + 2] + slant);
                rowSteps[x] = (sbyte)step;
                totals[x + 1] = above[x + 1 + step] + costs[x] + (step * step * slant);
            }

            (above, totals) = (totals, above);
        }

        int cost = above.Min();
        int[] path = new int[samples.Length];
        for (int i = path.Length - 1, x = Array.IndexOf(above, cost) - 1; i >= 0; x += steps[(i-- * columns) + x])
        {
            path[i] = x;
        }

        return (path, cost);
    }

    private SeamField CorridorAround(int[] path)
    {
        int[] starts = new int[image.Height];
        for (int y = 0; y < starts.Length; y++)
        {
            // The centre line runs straight from one sampled row to the next.
            int along = Math.Clamp(y - (Pitch / 2), 0, (path.Length - 1) * Pitch), i = along / Pitch;
            int centre = (path[i] * Pitch) + (Pitch / 2) + ((path[Math.Min(i + 1, path.Length - 1)] - path[i]) * (along % Pitch));
            starts[y] = Math.Clamp(centre - (CorridorWidth / 2), 0, width - CorridorWidth);
        }

        return new SeamField(image, order, starts, CorridorWidth);
    }

    /// <summary>Blocks the coarse cells round which another corridor would overlap this one.</summary>
    private void Close(SeamField corridor)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            int start = corridor.Start(RowOf(i)), reach = CorridorWidth / 2;
            int first = start < CorridorWidth ? 0 : (start - reach) / Pitch;
            int end = start + (2 * CorridorWidth) > width ? Columns : (start + CorridorWidth + reach + Pitch - 1) / Pitch;
            coarse.AsSpan((i * Columns) + first, end - first).Fill(Pitch * CellCost.Blocked);
        }
    }
}
