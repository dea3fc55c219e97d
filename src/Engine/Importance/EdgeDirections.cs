using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <summary>Finds the thin edges of a thumbnail, and which way each faces.</summary>
internal static class EdgeDirections
{
    private const float LeastGradient = 0.028f;

    /// <summary>Unit gradients of the channel that changes most; zero off the edges, and round the frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Raster<Vector2> Of(Raster<float>[] channels)
    {
        var directions = new Raster<Vector2>(channels[0].Size);
        var strongest = new Raster<float>(directions.Size);
        foreach (var channel in channels)
        {
            for (int y = 1; y < channel.Height - 1; y++)
            {
                Span<float> above = channel.Row(y - 1), row = channel.Row(y), below = channel.Row(y + 1), best = strongest.Row(y);
                for (int x = 1; x < row.Length - 1; x++)
                {
                    float falling = below[x + 1] - above[x - 1], rising = above[x + 1] - below[x - 1];
                    float dx = (falling + rising + (2 * (row[x + 1] - row[x - 1]))) / 4;
                    float dy = (falling - rising + (2 * (below[x] - above[x]))) / 4;
                    float length = MathF.Sqrt((dx * dx) + (dy * dy));
                    if (length > LeastGradient && length > best[x])
                    {
                        (best[x], directions[x, y]) = (length, new(dx / length, dy / length));
                    }
                }
            }
        }

        SuppressNonMaxima(directions, strongest);
        return directions;
    }

    /// <summary>Thins edges to where they are steepest, so that a soft edge is as thin a region as a sharp one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SuppressNonMaxima(Raster<Vector2> directions, Raster<float> steepness)
    {
        for (int y = 1; y < directions.Height - 1; y++)
        {
            var row = directions.Row(y);
            for (int x = 1; x < row.Length - 1; x++)
            {
                // The neighbour that the gradient points at most nearly.
                int dx = (int)(row[x].X * 1.99f), dy = (int)(row[x].Y * 1.99f);
                if (steepness[x, y] < 0.95f * Math.Max(steepness[x + dx, y + dy], steepness[x - dx, y - dy]))
                {
                    row[x] = default;
                }
            }
        }
    }
}
