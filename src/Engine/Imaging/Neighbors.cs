namespace PdnSeam.Imaging;

/// <summary>The steps to the pixels next to one.</summary>
internal static class Neighbors
{
    public static readonly (int X, int Y)[] Four = [(-1, 0), (1, 0), (0, -1), (0, 1)];

    public static readonly (int X, int Y)[] Eight = [.. Four, (-1, -1), (1, -1), (-1, 1), (1, 1)];
}
