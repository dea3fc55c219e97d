using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdnSeam.Imaging;
using PdnSeam.Importance;
using PdnSeam.Resizing.Mapping;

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

    // A photo grows in its empty lines only if they are this share of it, as its thin border is no place for that. For
    // flat art, one run of the second share will do.
    private const double LeastShareToGrow = 0.1, LeastRunToGrow = 0.04;

    // Runs up to this share of the longest are spacing rather than room. They never grow, and shrink last.
    private const double Spacing = 0.25;

    // In levels a pixel: a gradient that was squeezed any steeper would show as an edge.
    private const int SteepestResult = 3;

    // A gap between words is narrower than these shares of the tallest line of text, of the picture and of its longest run.
    private const double GapInLine = 0.7, GapInPicture = 0.08, GapInLongest = 0.8;

    // A label between runs shorter than this share would drift off centre if each grew by its own length.
    private const double TightMargin = 0.15;

    private readonly Run[] runs, growing;
    private readonly int length;
    private readonly bool isFlatArt;

    private EmptyLines(Run[] runs, Axis axis, bool[] isKept, bool isFlatArt, Panel? panel)
    {
        (this.runs, growing, length, this.isFlatArt) = (runs, runs, isKept.Length, isFlatArt);
        if (panel is not null)
        {
            // A panel grows within its outline if it can, so that its margin and shadow stay as they are.
            int start = new Size(panel.Body.Location).Along(axis), end = start + panel.Body.Size.Along(axis);
            var inside = Array.FindAll(runs, run => run.Start >= start && run.End <= end);
            bool isTight = !HaveRoom(inside) || (inside.Length <= 2 && Longest(inside) < TightMargin * length);
            Slices = isTight ? panel.SlicesAlong(axis, isKept) : null;
            growing = HaveRoom(inside) ? inside : runs;
        }
    }

    /// <summary>The least length that dropping empty lines reaches.</summary>
    public int LeastLength => length - runs.Sum(run => run.Length - run.Least);

    public bool CanGrow => HaveRoom(growing);

    /// <summary>Where each line grows instead, if the picture is a panel whose label leaves too little empty.</summary>
    public Slices[]? Slices { get; }

    /// <summary>The empty columns, and the empty rows.</summary>
    /// <param name="isKept">For each axis, the positions that must stay however empty they are.</param>
    public static EmptyLines[] Find(RasterView<Bgra> image, Func<Axis, bool[]> isKept, Workers workers)
    {
        var columns = Runs(new(image, Axis.Width), isKept(Axis.Width), workers);
        var rows = Runs(new(image, Axis.Height), isKept(Axis.Height), workers);
        if (columns.Length > 1)
        {
            // What lies between empty rows is taken for lines of text.
            var heights = rows.Select(run => run.Start).Append(image.Height)
                .Zip(rows.Select(run => run.End).Prepend(0), (end, start) => end - start);
            double gap = Math.Min(
                Math.Min(GapInLine * heights.Max(), GapInPicture * image.Width), GapInLongest * Longest(columns));
            columns = Array.FindAll(columns, run => run.Length >= gap || run.Start == 0 || run.End == image.Width);
        }

        bool isFlatArt = Artwork.IsFlat(image);
        var panel = Panel.In(image, isFlatArt);
        EmptyLines Along(Axis axis, Run[] runs) => new(runs, axis, isKept(axis), isFlatArt, panel);
        return [Along(Axis.Width, columns), Along(Axis.Height, rows)];
    }

    /// <summary>For each position of a new length, from <see cref="LeastLength"/> up, the old one that it copies.</summary>
    public int[] Origins(int target)
    {
        var changing = target > length ? growing : runs;
        double longest = Longest(changing), spacing = Spacing * longest;
        double Change(Run run, double newLongest) => Math.Max(
            run.Least - run.Length,
            run.Length <= spacing || newLongest <= spacing
                ? Math.Min(0, newLongest - run.Length)
                : (run.Length - spacing) * (newLongest - longest) / (longest - spacing));
        double enough = Warp.Bisect(newLongest => length + changing.Sum(run => Change(run, newLongest)) >= target);

        List<int> origins = new(target);
        double changed = 0;
        int next = 0;
        foreach (var run in changing)
        {
            var (start, count, _) = run;
            origins.AddRange(Enumerable.Range(next, start - next));
            (changed, next) = (changed + Change(run, enough), start + count);
            int copies = (run == changing[^1] ? target - (length - next) : next + (int)Math.Round(changed)) - origins.Count;
            origins.AddRange(Enumerable.Range(0, copies).Select(i => start + Thumbnails.Centre(i, copies, count)));
        }

        return [.. origins, .. Enumerable.Range(next, length - next)];
    }

    /// <summary>In flat art a rule or a border resists nothing along itself, whatever the thumbnail makes of it.</summary>
    public Profile Slackened(Profile profile)
    {
        Position[] positions = [.. profile.Positions];
        double spacing = Spacing * Longest(growing);
        foreach (var run in growing.Where(run => isFlatArt && run.Length > spacing))
        {
            foreach (ref var position in positions.AsSpan(run.Start, run.Length))
            {
                position = position with { Resistance = Tuning.LeastResistance, Detail = 0 };
            }
        }

        return profile.With(positions);
    }

    private static int Longest(Run[] runs) => runs.Max(run => (int?)run.Length) ?? 0;

    private static Run[] Runs(OrientedView<Bgra> image, bool[] isKept, Workers workers)
    {
        // Bands from all over come first, so that a photo is soon found busy and its sky need not be read.
        int[] tops = [.. Enumerable.Range(0, (image.Height + Band - 1) / Band).OrderBy(i => i % 8).Select(i => i * Band)];
        bool[] busy = [.. isKept];
        workers.For(image.Width, image.Height / 16, (first, end) =>
        {
            foreach (int top in tops)
            {
                for (int x = first; x < end; x++)
                {
                    busy[x] = busy[x] || !IsSmooth(image, x, top, Math.Min(image.Height, top + Band));
                }
            }
        });

        List<Run> runs = [];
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
            var own = Channels(pixels[at]);
            Vector128<short> rise = own - Channels(pixels[at - back]), next = Channels(pixels[at + on]) - own;
            if (Vector128.GreaterThanAny(Vector128.Abs(rise), Vector128.Create((short)MostSlope))
                || Vector128.GreaterThanAny(Vector128.Abs(next - rise), Vector128.Create((short)MostNoise)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A soft shape is smooth too. So a run is split where it bows most, until its parts are straight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddStraight(OrientedView<Bgra> image, int start, int end, List<Run> runs)
    {
        if (end <= start)
        {
            return;
        }

        var pixels = image.Span;
        (int Bow, int X) worst = (MostBow * (end - 1 - start), -1);
        int rise = 0;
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
                    rise = Math.Max(rise, Math.Abs(Channel(last, shift) - Channel(first, shift)));
                    worst = bow > worst.Bow ? (bow, x) : worst;
                }
            }
        }

        if (worst.X < 0)
        {
            // A little of each run stays, so that things never come to touch.
            int least = Math.Max(2 + (image.Width / 100), rise / SteepestResult);
            runs.Add(new(start, end - start, Math.Min(end - start, least)));
            return;
        }

        AddStraight(image, start, worst.X, runs);
        AddStraight(image, worst.X + 1, end, runs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Channels(Bgra pixel) =>
        Vector128.WidenLower(Vector128.CreateScalar(Colors.PremultipliedBits(pixel)).AsByte()).AsInt16();

    private static int Channel(uint color, int shift) => (int)(color >> shift) & 255;

    private bool HaveRoom(Run[] some) => isFlatArt
        ? Longest(some) >= LeastRunToGrow * length || some.Sum(run => run.Length) >= LeastShareToGrow * length
        : some.Sum(run => run.Length - run.Least) >= LeastShareToGrow * length;

    /// <param name="Least">The length that it may shrink to.</param>
    private readonly record struct Run(int Start, int Length, int Least)
    {
        public int End => Start + Length;
    }
}
