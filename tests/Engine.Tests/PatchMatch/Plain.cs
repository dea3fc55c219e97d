namespace PdnSeam.Tests.PatchMatch;

/// <summary>The obvious forms of what the fill's kernels do.</summary>
internal static class Plain
{
    public static Workers Workers { get; } = new(threads: 3, default);

    public static int Distance(ulong first, ulong second)
    {
        int sum = 0;
        for (int shift = 0; shift < 64; shift += 8)
        {
            int gap = Math.Min(Math.Abs((byte)(first >> shift) - (byte)(second >> shift)), 127);
            sum += gap * gap;
        }

        return sum;
    }

    public static BitRows Bits(int width, int height, Func<int, int, bool> marks) =>
        BitMasks.Of(Pictures.Draw(width, height, (x, y) => (byte)(marks(x, y) ? 1 : 0)), Workers);

    public static IEnumerable<(int X, int Y)> Places(Rectangle area) =>
        from y in Enumerable.Range(area.Y, area.Height) from x in Enumerable.Range(area.X, area.Width) select (x, y);
}
