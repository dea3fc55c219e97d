namespace PdnSeam;

/// <summary>A position in one <see cref="int"/>, 16 bits for each coordinate, which unpacks without a division.</summary>
internal static class Packed
{
    public static int Of(int x, int y) => (y << 16) | x;

    public static int X(int position) => position & 0xFFFF;

    public static int Y(int position) => (position >> 16) & 0xFFFF;
}
