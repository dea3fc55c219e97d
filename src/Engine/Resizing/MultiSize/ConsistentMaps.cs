using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.SeamCarving;

namespace PdnSeam.Resizing.MultiSize;

/// <summary>
/// Index maps for both axes in which each horizontal seam shares exactly one pixel with each vertical seam (Avidan and
/// Shamir 2007). Connected seams of the two kinds must cross, and can do so without sharing a pixel only on the two
/// diagonals of one 2x2 cell. So no cell serves the swaps of both kinds; and as the seams of a kind cover the image,
/// meeting each at least once is meeting each exactly once.
/// </summary>
internal static class ConsistentMaps
{
    public static (SeamOrder Width, SeamOrder Height) Build(RasterView<Bgra> guide, Workers workers, ProgressRange progress)
    {
        var energy = PixelEnergy.Of(guide, workers);
        var across = Swaps(energy, barred: new Raster<byte>(guide.Size), workers);
        var turnedEnergy = Turned(energy, workers);
        var down = Swaps(turnedEnergy, Turned(across, workers), workers);
        progress.Report(0.3);

        var orders = new SeamOrder[2];
        workers.For(orders.Length, int.MaxValue, (i, _) => orders[i] = i == 0
            ? new SeamRanking(guide, Axis.Width, energy, across, workers).Run(progress.Part(0.3, 1))
            : new SeamRanking(guide, Axis.Height, turnedEnergy, down, workers).Run(default));
        return (orders[0], orders[1]);
    }

    /// <summary>Whether two maps whose lines hold each number once have connected seams, and share no cell's diagonals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AreConsistent(RasterView<ushort> widthMap, RasterView<ushort> heightMap)
    {
        int right = widthMap.Width - 1, bottom = widthMap.Height - 1;
        for (int y = 0; y <= bottom; y++)
        {
            int before = Math.Max(y - 1, 0), after = Math.Min(y + 1, bottom);
            Span<ushort> vertical = widthMap.Row(y), verticalBelow = widthMap.Row(after);
            Span<ushort> horizontal = heightMap.Row(y), above = heightMap.Row(before), below = heightMap.Row(after);
            for (int x = 0; x <= right; x++)
            {
                int next = Math.Min(x + 1, right), v = vertical[x], h = horizontal[x];
                bool connected = (v == verticalBelow[x] || v == verticalBelow[next] || v == verticalBelow[Math.Max(x - 1, 0)])
                    && (h == horizontal[next] || h == below[next] || h == above[next]);
                if (!connected || (x < right && y < bottom && v == verticalBelow[next] && h == below[next]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Marks (x, y) where the seams in columns x and x + 1 swap places between rows y and y + 1.</summary>
    private static Raster<byte> Swaps(Raster<ushort> energy, Raster<byte> barred, Workers workers)
    {
        var swaps = new Raster<byte>(energy.Size);
        workers.For(energy.Height - 1, energy.Width, (top, bottom) =>
        {
            var matching = new NeighborMatching(energy.Width);
            for (int y = top; y < bottom; y++)
            {
                matching.Solve(energy.Row(y), energy.Row(y + 1), barred.Row(y), swaps.Row(y));
            }
        });
        return swaps;
    }

    private static Raster<T> Turned<T>(Raster<T> plane, Workers workers)
        where T : unmanaged
    {
        var turned = new Raster<T>(plane.Height, plane.Width);
        workers.For(turned.Height, turned.Width / 8, (first, end) =>
        {
            Span<T> target = turned.Pixels;
            for (int y = 0; y < plane.Height; y++)
            {
                var row = plane.Row(y);
                for (int x = first; x < end; x++)
                {
                    target[(x * plane.Height) + y] = row[x];
                }
            }
        });
        return turned;
    }
}
