using System.Runtime.CompilerServices;

namespace PdnSeam.Resizing.MultiSize;

/// <summary>
/// Links the pixels of one line, one to one, with their neighbours in the next at least total cost. A matching in which
/// nothing moves more than one place is a set of swaps of neighbours, so a linear dynamic program finds the optimum
/// that the Hungarian algorithm would.
/// </summary>
internal sealed class NeighborMatching(int length)
{
    // The most that swaps can save among the first i pixels.
    private readonly long[] saved = new long[length + 1];

    /// <summary>A link costs minus the product of the energies at its ends, which joins weak pixels to weak ones.</summary>
    /// <param name="barred">Not 0 at x where pixels x and x + 1 must not swap.</param>
    /// <param name="swaps">Gets 1 at x where pixels x and x + 1 swap, and 0 elsewhere.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<ushort> line, ReadOnlySpan<ushort> next, ReadOnlySpan<byte> barred, Span<byte> swaps)
    {
        for (int x = 1; x < length; x++)
        {
            long saving = barred[x - 1] == 0 ? (long)(line[x - 1] - line[x]) * (next[x] - next[x - 1]) : 0;
            saved[x + 1] = Math.Max(saved[x], saved[x - 1] + saving);
        }

        swaps.Clear();
        for (int end = length; end > 1; end--)
        {
            // On a tie, links stay straight.
            if (saved[end] > saved[end - 1])
            {
                swaps[--end - 1] = 1;
            }
        }
    }
}
