using System.Runtime.CompilerServices;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>A sample of the colours round the hole.</summary>
internal sealed class RimPalette
{
    private const int MostColors = 128;

    private readonly (int Blue, int Green, int Red)[] colors;

    // By the top five bits of each channel: the distance plus one, or 0 until it is asked for.
    private readonly int[] distances = new int[1 << 15];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RimPalette(Level level, Workers workers)
    {
        List<int> rim = [];
        var near = level.NearHole(Fringe.Width + 2);
        for (int y = near.Top; y < near.Bottom; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            for (int x = near.Left; x < near.Right; x++)
            {
                if (Texel.IsKnown(level.Read(x, y)) && level.IsNearGuess(x, y, 2))
                {
                    rim.Add(Bin((uint)level.Read(x, y)));
                }
            }
        }

        colors = new (int, int, int)[Math.Min(rim.Count, MostColors)];
        for (int i = 0; i < colors.Length; i++)
        {
            colors[i] = Split(rim[(int)((long)i * rim.Count / colors.Length)]);
        }
    }

    /// <summary>The squared distance to the nearest of the colours, roughly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DistanceTo(uint color)
    {
        ref int distance = ref distances[Bin(color)];
        return (distance == 0 ? distance = 1 + Search(Bin(color)) : distance) - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bin(uint color) => (int)(((color >> 3) & 0x1F) | ((color >> 6) & 0x3E0) | ((color >> 9) & 0x7C00));

    private static (int Blue, int Green, int Red) Split(int bin) => (bin & 0x1F, (bin >> 5) & 0x1F, bin >> 10);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int bin)
    {
        var (blue, green, red) = Split(bin);
        int least = colors.Length == 0 ? 0 : int.MaxValue;
        foreach (var (b, g, r) in colors)
        {
            least = Math.Min(least, ((b - blue) * (b - blue)) + ((g - green) * (g - green)) + ((r - red) * (r - red)));
        }

        return least * 8 * 8;
    }
}
