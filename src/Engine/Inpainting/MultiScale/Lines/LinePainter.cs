using System.Runtime.CompilerServices;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.MultiScale.Lines;

/// <summary>Draws an edge into the hole as if it were known. Patches see too little of a long one to keep it straight.</summary>
internal static class LinePainter
{
    // In texels: half the band that is drawn, and how much of the edge beyond each end it is made from.
    private const float HalfWidth = 1.5f;
    private const int Run = 4;

    /// <summary>Fades the edge's cross-section at the start into that at the end, if it has one there.</summary>
    /// <param name="line">In the scene's pixels.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Draw(Line line, Level level, Workers workers)
    {
        line = line.Scaled(1f / level.Scale);
        var area = Rectangle.Intersect(level.HoleBounds, Rectangle.Inflate(line.Bounds, 2, 2));
        List<(int Pixel, ulong Texel)> band = [];
        for (int y = area.Top; y < area.Bottom; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            for (int x = area.Left; x < area.Right; x++)
            {
                var (along, across) = line.Locate(new(x, y));
                if (Math.Abs(across) <= HalfWidth && along >= 0 && along <= line.Length && !Texel.IsKnown(level.Read(x, y))
                    && Track.Follow(level, line.Start + (line.Across * across), -line.Along, Run) is { Count: > 0 } first)
                {
                    var second = Track.Follow(level, line.End + (line.Across * across), line.Along, Run);
                    var shade = Shade.Mix(first.Mean, second.Mean, second.Count > 0 ? along / line.Length : 0);
                    band.Add((Packed.Of(x, y), shade.ToTexel()));
                }
            }
        }

        band.ForEach(drawn => level.At(drawn.Pixel) = drawn.Texel & ~Texel.Guessed);
    }
}
