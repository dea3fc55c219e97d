using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Warping;

/// <summary>
/// The runs of columns, or of rows, across which nothing happens but a gradient. Dropping or repeating some of them
/// changes the size and no other pixel, which is also what nine-slice scaling does to a button.
/// </summary>
internal sealed class EmptyLines
{
    // In levels: the most that a gradient climbs in a pixel, that dither and JPEG add to that, and that a run may bow.
    private const int MostSlope = 12, MostNoise = 4, MostBow = 8;

    // Lines are read this many at a time, which stays in cache on either axis. So many are sampled for a bow.
    private const int Band = 64;

    // A picture grows in its empty lines only if they are this share of it. A photo's thin border is no place for that.
    private const double LeastShareToGrow = 0.1;

    // Runs up to this share of the longest are spacing rather than room. They never grow, and shrink last.
    private const double Spacing = 1.0 / 3;

    // In the height of a line of text: a gap between words is narrower.
    private const double WordGap = 0.7;

    private readonly (int Start, int Length)[] runs;
    private readonly int length, shortest;

    private EmptyLines((int Start, int Length)[] runs, int length) =>
        (this.runs, this.length, shortest) = (runs, length, ShortestRun(length));

    /// <summary>The least length that dropping empty lines reaches.</summary>
    public int LeastLength => length - runs.Sum(run => run.Length - shortest);

    public bool CanGrow => runs.Sum(run => run.Length) >= LeastShareToGrow * length;

    /// <summary>The empty columns, and the empty rows.</summary>
    /// <param name="isKept">For each axis, the positions that must stay however empty they are.</param>
    public static EmptyLines[] Find(RasterView<Bgra> image, Func<Axis, bool[]> isKept, Workers workers)
    {
        var columns = Runs(new(image, Axis.Width), isKept(Axis.Width), workers);
        var rows = Runs(new(image, Axis.Height), isKept(Axis.Height), workers);
        if (columns.Length > 1 && rows.Length > 0)
        {
            // What lies between empty rows is taken for lines of text.
            int[] heights = [.. rows.Select(run => run.Start).Append(image.Height)
                .Zip(rows.Select(run => run.Start + run.Length).Prepend(0), (end, start) => end - start).Order()];
            double gap = Math.Min(WordGap * heights[^1], 0.8 * columns.Max(run => run.Length));
            columns = Array.FindAll(columns, run => run.Length >= gap || run.Start == 0 || run.Start + run.Length == image.Width);
        }

        return [new(columns, image.Width), new(rows, image.Height)];
    }

    /// <summary>For each position of a new length, from <see cref="LeastLength"/> up, the old one that it copies.</summary>
    public int[] Origins(int target)
    {
        double longest = runs.Max(run => run.Length), spacing = Math.Max(shortest, Spacing * longest);
        double Change(int run, double newLongest) => run <= spacing || newLongest <= spacing
            ? Math.Min(0, Math.Max(newLongest, shortest) - run)
            : (run - spacing) * (newLongest - longest) / (longest - spacing);
        double enough = Warp.Bisect(newLongest => length + runs.Sum(run => Change(run.Length, newLongest)) >= target);

        List<int> origins = new(target);
        double changed = 0;
        int next = 0;
        foreach (var (start, count) in runs)
        {
            origins.AddRange(Enumerable.Range(next, start - next));
            (changed, next) = (changed + Change(count, enough), start + count);
            int copies = (start == runs[^1].Start ? target - (length - next) : next + (int)Math.Round(changed)) - origins.Count;
            origins.AddRange(Enumerable.Range(0, copies).Select(i => start + Thumbnails.Centre(i, copies, count)));
        }

        return [.. origins, .. Enumerable.Range(next, length - next)];
    }

    // So much of each run stays, and so things never come to touch.
    private static int ShortestRun(int length) => 2 + (length / 100);

    private static (int Start, int Length)[] Runs(OrientedView<Bgra> image, bool[] isKept, Workers workers)
    {
        bool[] busy = [.. isKept];
        workers.For(image.Width, image.Height / 16, (first, end) =>
        {
            for (int top = 0; top < image.Height; top += Band)
            {
                for (int x = first; x < end; x++)
                {
                    busy[x] = busy[x] || !IsSmooth(image, x, top, Math.Min(image.Height, top + Band));
                }
            }
        });

        List<(int, int)> runs = [];
        for (int start = 0, end; start < busy.Length; start = end + 1)
        {
            end = Array.IndexOf(busy, true, start) is >= 0 and int next ? next : busy.Length;
            AddStraight(image, start, end, runs);
        }

        return [.. runs];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsSmooth(OrientedView<Bgra> image, int x, int top, int bottom)
    {
        var pixels = image.Span;
        int back = x > 0 ? image.ColumnStep : 0, on = x + 1 < image.Width ? image.ColumnStep : 0;
        for (int y = top, at = (x * image.ColumnStep) + (top * image.RowStep); y < bottom; y++, at += image.RowStep)
        {
            uint before = Colors.PremultipliedBits(pixels[at - back]), after = Colors.PremultipliedBits(pixels[at + on]);
            uint own = Colors.PremultipliedBits(pixels[at]);
            for (int shift = 0; shift < 32 && (before != own || after != own); shift += 8)
            {
                int rise = Channel(own, shift) - Channel(before, shift), next = Channel(after, shift) - Channel(own, shift);
                if (Math.Abs(rise) > MostSlope || Math.Abs(next - rise) > MostNoise)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>A soft shape is smooth too. So a run is split where it bows most, until its parts are straight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddStraight(OrientedView<Bgra> image, int start, int end, List<(int, int)> runs)
    {
        if (end - start <= ShortestRun(image.Width))
        {
            return;
        }

        var pixels = image.Span;
        (int Bow, int X) worst = (MostBow * (end - 1 - start), -1);
        for (int sample = 0; sample < Band; sample++)
        {
            var line = pixels[(Thumbnails.Centre(sample, Band, image.Height) * image.RowStep)..];
            uint first = Colors.PremultipliedBits(line[start * image.ColumnStep]);
            uint last = Colors.PremultipliedBits(line[(end - 1) * image.ColumnStep]);
            for (int x = start; x < end; x += 1 + ((end - start) / Band))
            {
                uint own = Colors.PremultipliedBits(line[x * image.ColumnStep]);
                for (int shift = 0; shift < 32; shift += 8)
                {
                    int chord = (Channel(first, shift) * (end - 1 - x)) + (Channel(last, shift) * (x - start));
                    int bow = Math.Abs((Channel(own, shift) * (end - 1 - start)) - chord);
                    worst = bow > worst.Bow ? (bow, x) : worst;
                }
            }
        }

        if (worst.X < 0)
        {
            runs.Add((start, end - start));
            return;
        }

        AddStraight(image, start, worst.X, runs);
        AddStraight(image, worst.X + 1, end, runs);
    }

    private static int Channel(uint color, int shift) => (int)(color >> shift) & 255;
}
