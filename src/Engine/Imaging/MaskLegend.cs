using System.Runtime.CompilerServices;

namespace PdnSeam.Imaging;

/// <summary>How a picture of a mask is to be read, as its own pixels tell: paint on a clear ground, or bright on dark.</summary>
internal readonly struct MaskLegend : IPixelTest
{
    private const int Levels = 256, Half = 128;

    // Values this low are a program's class numbers, of which each but 0 is a mark.
    private const int HighestLabel = 32;

    // A ground covers over a hundredth of a picture. In a coat of one colour, far less is a gap that was meant.
    private const int GroundOneIn = 100, GapOneIn = 10_000;

    private readonly int leastAlpha, leastValue;
    private readonly bool isOnBlack;

    public MaskLegend(RasterView<Bgra> picture)
    {
        var tones = Tones(picture);
        long Count(Func<Tone, bool> test) => tones.Where(test).Sum(tone => (long)tone.Count);
        long pixels = (long)picture.Width * picture.Height;

        // Half opaque is paint, and so is half as opaque as the faintest of marker pens.
        int peakAlpha = tones.Select(tone => tone.Alpha).DefaultIfEmpty().Max();
        int solid = leastAlpha = peakAlpha >= Half ? Half : Math.Max(1, (peakAlpha + 1) / 2);
        int[] values = [.. tones.Where(tone => tone.Alpha >= solid).Select(tone => tone.Value).DefaultIfEmpty()];
        int bright = leastValue = values.Max() <= HighestLabel ? 1 : (values.Max() + 1) / 2;

        long clear = Count(tone => tone.Alpha < solid);
        long black = Count(tone => tone.Alpha >= solid && tone.Value < Math.Min(bright, HighestLabel));
        bool isOneCoat = values.Min() == values.Max();
        isOnBlack = black > pixels / GroundOneIn;
        IsPaint = peakAlpha < Half
            || (isOneCoat ? clear > Math.Max(1, pixels / GapOneIn) : clear > pixels / GroundOneIn && clear >= black);
    }

    /// <summary>Whether the ground is clear, so that opacity counts and colour does not.</summary>
    public bool IsPaint { get; }

    public bool Marks(Bgra pixel) =>
        pixel.A >= leastAlpha && (IsPaint || (isOnBlack ? Value(pixel) >= leastValue : Colors.Luma(pixel) >= Half));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Value(Bgra pixel) => Math.Max(pixel.R, Math.Max(pixel.G, pixel.B));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Tone[] Tones(RasterView<Bgra> picture)
    {
        int[] counts = new int[Levels * Levels];
        for (int y = 0; y < picture.Height; y++)
        {
            foreach (var pixel in picture.Row(y))
            {
                counts[(pixel.A * Levels) + Value(pixel)]++;
            }
        }

        return [.. counts.Select((count, i) => new Tone(i / Levels, i % Levels, count)).Where(tone => tone.Count > 0)];
    }

    /// <summary>How many pixels have this opacity, and this value in their strongest channel.</summary>
    private readonly record struct Tone(int Alpha, int Value, int Count);
}
