using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <summary>What has changed since the frame before, seen in thumbnails: things that move, or the whole scene.</summary>
internal sealed class Motion
{
    private const int Side = 96;

    // In thumbnail pixels: the fastest pan that is followed, and how far round a change the moving thing is taken to reach.
    private const int LongestPan = 8, Spread = 3;

    // Differences in the sum of the channels: what noise and compression stay below, and what counts in full.
    private const float Noise = 0.06f, FullChange = 0.2f;

    private const int HistogramBits = 2;

    private readonly Raster<float>[] channels;
    private readonly int[] histogram = new int[1 << (3 * HistogramBits)];

    /// <param name="before">Null for a first frame.</param>
    public Motion(RasterView<Bgra> frame, Motion? before, Workers workers)
    {
        var thumbnail = Thumbnails.Of(frame, Side, workers);
        channels = Planes.Opponents(thumbnail);
        foreach (var pixel in thumbnail.Select(Colors.Premultiply).Pixels)
        {
            const int Drop = 8 - HistogramBits;
            histogram[((((pixel.R >> Drop) << HistogramBits) | (pixel.G >> Drop)) << HistogramBits) | (pixel.B >> Drop)]++;
        }

        var change = Difference(before ?? this, Point.Empty, slack: 0);
        int half = change.Pixels.Length / 2;
        if (before is not null && change.Pixels.ToArray().Count(value => value > Noise) > half / 2)
        {
            // So much changes only if the camera moves. A pan is seldom whole pixels, and never the same all over.
            change = Pan(before.channels[0], channels[0]) is { IsEmpty: false } pan ? Difference(before, pan, slack: 1) : change;
            StartsShot = histogram.Zip(before.histogram, Math.Min).Sum() < half;
        }

        Moving = change.Select(value => Math.Clamp((value - Noise) / (FullChange - Noise), 0, 1))
            .Blurred(Spread).Select(share => Math.Min(1, Spread * share));
    }

    /// <summary>From 0 to 1, how surely each place shows something that moves against its background.</summary>
    public Raster<float> Moving { get; }

    /// <summary>Whether the frame has little in common with the one before, not even its colours.</summary>
    public bool StartsShot { get; }

    /// <summary>Where most of a frame lay in the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Point Pan(Raster<float> before, Raster<float> now)
    {
        int across = Math.Min(LongestPan, now.Width / 4), down = Math.Min(LongestPan, now.Height / 4);
        var (best, least) = (Point.Empty, float.MaxValue);
        for (int dy = -down; dy <= down; dy++)
        {
            for (int dx = -across; dx <= across; dx++)
            {
                float sum = 0;
                for (int y = down; y < now.Height - down && sum < least; y += 2)
                {
                    Span<float> row = now.Row(y), earlier = before.Row(y + dy);
                    for (int x = across; x < row.Length - across; x++)
                    {
                        sum += Math.Min(FullChange, Math.Abs(row[x] - earlier[x + dx]));
                    }
                }

                (best, least) = sum < least ? (new(dx, dy), sum) : (best, least);
            }
        }

        return best;
    }

    /// <summary>
    /// How far each pixel lies outside the values within some slack of its earlier place. What is new in view has 0.
    /// </summary>
    private Raster<float> Difference(Motion before, Point pan, int slack) => channels.Zip(before.channels, (now, earlier) =>
        Rasters.Generate(now.Size, (x, y) =>
        {
            float value = now[x, y], least = float.MaxValue, most = float.MinValue;
            (x, y) = (x + pan.X, y + pan.Y);
            for (int dy = -slack; dy <= slack; dy++)
            {
                for (int dx = -slack; dx <= slack; dx++)
                {
                    float near = earlier.At(x + dx, y + dy);
                    (least, most) = (Math.Min(least, near), Math.Max(most, near));
                }
            }

            return new Rectangle(default, now.Size).Contains(x, y) ? Math.Abs(value - Math.Clamp(value, least, most)) : 0;
        })).Sum();
}
