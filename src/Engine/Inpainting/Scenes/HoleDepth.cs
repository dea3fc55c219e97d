using System.Runtime.CompilerServices;

namespace PdnSeam.Inpainting.Scenes;

/// <summary>Measures how deep a hole is, by a chamfer distance transform. The image's edge is no rim.</summary>
internal static class HoleDepth
{
    private const int Straight = 3, Diagonal = 4, Far = 1 << 20;

    public static int Measure(PixelSet hole, Size image, Workers workers)
    {
        // The first entry stands for all pixels outside the hole.
        int[] distances = new int[hole.Count + 1];
        for (int y = hole.Bounds.Top; y < hole.Bounds.Bottom; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            Sweep(hole, image, distances, y, direction: 1);
        }

        for (int y = hole.Bounds.Bottom - 1; y >= hole.Bounds.Top; y--)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            Sweep(hole, image, distances, y, direction: -1);
        }

        return Math.Min(distances.Max() / Straight, Math.Max(image.Width, image.Height));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(PixelSet hole, Size image, int[] distances, int y, int direction)
    {
        int start = hole.RowStart(y), end = hole.RowStart(y + 1), behind = y - direction;
        for (int i = direction > 0 ? start : end - 1; i >= start && i < end; i += direction)
        {
            int x = Packed.X(hole.Positions[i]);
            int straight = Math.Min(At(x - direction, y), At(x, behind)) + Straight;
            int diagonal = Math.Min(At(x - 1, behind), At(x + 1, behind)) + Diagonal;
            distances[i + 1] = Math.Min(direction > 0 ? Far : distances[i + 1], Math.Min(straight, diagonal));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        int At(int column, int row) =>
            (uint)column < (uint)image.Width && (uint)row < (uint)image.Height ? distances[hole.IndexOf(column, row) + 1] : Far;
    }
}
