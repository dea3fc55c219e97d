using System.Runtime.CompilerServices;

namespace PdnSeam.Imaging;

/// <summary>Sums values over a sliding square without keeping a plane of them. A value may pack several fields.</summary>
internal static class BoxSums
{
    /// <summary>
    /// The box of a pixel starts <paramref name="lead"/> pixels above it and to its left. Beyond the edges all is 0.
    /// </summary>
    /// <param name="load">Writes the values of a row. It may be asked for one twice, and on any thread.</param>
    /// <param name="store">Takes the sums of a row.</param>
    public static void Scan(
        Size size, int box, int lead, Action<int, Span<ulong>> load, Action<int, Span<ulong>> store, Workers workers)
    {
        int band = 12 * box, width = size.Width;
        workers.For((size.Height + band - 1) / band, 4L * band * width, (start, end) =>
        {
            ulong[] recent = new ulong[box * width], columns = new ulong[width + box], row = new ulong[width];
            int top = start * band, bottom = Math.Min(size.Height, end * band);
            for (int entering = top - lead, y = top - box + 1; y < bottom; entering++, y++)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                if (entering >= 0 && entering < size.Height)
                {
                    load(entering, row);
                }
                else
                {
                    Array.Clear(row);
                }

                Replace(recent.AsSpan((entering + box) % box * width, width), row, columns.AsSpan(lead, width));
                if (y >= top)
                {
                    SumAcross(columns, box, row);
                    store(y, row);
                }
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Replace(Span<ulong> oldest, ReadOnlySpan<ulong> newest, Span<ulong> columns)
    {
        for (int x = 0; x < oldest.Length; x++)
        {
            columns[x] += newest[x] - oldest[x];
        }

        newest.CopyTo(oldest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumAcross(ReadOnlySpan<ulong> columns, int box, Span<ulong> sums)
    {
        ulong sum = 0;
        foreach (ulong column in columns[..box])
        {
            sum += column;
        }

        for (int x = 0; x < sums.Length; x++)
        {
            sums[x] = sum;
            sum += columns[x + box] - columns[x];
        }
    }
}
