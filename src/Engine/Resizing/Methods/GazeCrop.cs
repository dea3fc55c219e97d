using PdnSeam.Imaging;
using PdnSeam.Importance;
using PdnSeam.Resizing.Planning;

namespace PdnSeam.Resizing.Methods;

/// <summary>
/// Places a crop by rules (Santella et al. 2006): it holds what was looked at, its edges run through no region that
/// matters, and the subject keeps its place in the composition. The subjects that were found stand in for a missing gaze.
/// </summary>
internal sealed class GazeCrop
{
    private const int MostStarts = 96;

    // No other rule may cost a window more of the gaze than this leaves, as a share of the most that any holds.
    private const float LeastHeld = 0.9f;

    // What the rules weigh, beside losing all that matters: an edge that runs through subjects, other things or a head
    // all along, a subject that is not whole, and a subject that is half the window away from its place.
    private const float SubjectCut = 0.6f, ObjectCut = 0.5f, HeadCut = 4, Incomplete = 0.5f, Misplacing = 0.4f;

    // What a subject that nobody looked at counts, beside one that was.
    private const float Unseen = 0.3f;

    // Losing the top of a thing is worse than losing its foot.
    private const float TopEdge = 2.5f;

    // In thumbnail pixels, the air that things need round them.
    private const int Air = 4;

    private readonly ImportanceMap importance;

    // Summed-area tables: of the gaze itself, of each place's share of what matters, of that share times its two
    // coordinates, and of the cost of cutting there.
    private readonly Raster<float> looked, held, heldAcross, heldDown, cuts;
    private readonly float[] subjectWeights;
    private readonly PointF place;

    private GazeCrop(Stage stage, PlanContext context)
    {
        // A map would replace the subjects that are found, but those must not be cut through either.
        var gaze = stage.Painted(context.Workers);
        importance = gaze is null
            ? context.Importance(stage)
            : new(stage.Pixels(context.Workers), context.Workers, faces: context.Options.ProtectFaces != false);
        var size = importance.Thumbnail.Size;
        var seen = gaze is { } map
            ? Thumbnails.OfMask(map, size * 2).Select(level => level / 255f).Resized(size).Normalized(noise: 0.01f)
            : importance.Subjects.Select(Square);
        var weights = gaze is null ? seen : Spread(seen, importance);
        var objects = importance.Barrier.Normalized(noise: 0.1f);
        float total = weights.Pixels.ToArray().Sum() + 1e-3f;
        looked = Summed(seen);
        held = Summed(weights.Select(weight => weight / total));
        heldAcross = Summed(Rasters.Generate(size, (x, y) => weights[x, y] / total * (x + 0.5f)));
        heldDown = Summed(Rasters.Generate(size, (x, y) => weights[x, y] / total * (y + 0.5f)));
        cuts = Summed(Rasters.Generate(size, (x, y) =>
            (SubjectCut * Math.Max(weights[x, y], Unseen * importance.Subjects[x, y]))
            + (ObjectCut * objects[x, y]) + (HeadCut * importance.Essentials[x, y]))
            .Blurred(Air));
        subjectWeights = [.. importance.Regions.Select(subject => Within(held, subject.Bounds))];

        // A subject stays on its side of the middle, but no further out than a third.
        var centre = Centroid(new(default, size));
        static float WithinThirds(float share) => Math.Clamp(share, 1 / 3f, 2 / 3f);
        place = new(importance.MirrorLine is null ? WithinThirds(centre.X) : 0.5f, WithinThirds(centre.Y));
    }

    /// <summary>The best window that is as near to a size as the stage and what it protects allow.</summary>
    public static Rectangle Window(Stage stage, Size size, PlanContext context)
    {
        var required = stage.Protect(context.Workers) is { } marks ? Masks.Bounds(marks) : default;
        int Length(Axis axis) => Math.Clamp(size.Along(axis), required.Size.Along(axis), stage.Size.Along(axis));
        return Window(stage, new(Length(Axis.Width), Length(Axis.Height)), required, context);
    }

    /// <summary>The best window of a size, which is no larger than the stage.</summary>
    /// <param name="required">What it must hold, if anything. That must fit.</param>
    public static Rectangle Window(Stage stage, Size size, Rectangle required, PlanContext context)
    {
        var rules = stage.Cached(nameof(GazeCrop), () => new GazeCrop(stage, context));
        var thumbnail = rules.importance.Thumbnail.Size;
        float across = (float)thumbnail.Width / stage.Size.Width, down = (float)thumbnail.Height / stage.Size.Height;
        var corners =
            from y in Starts(stage.Size.Height, size.Height, required.Top, required.Bottom)
            from x in Starts(stage.Size.Width, size.Width, required.Left, required.Right)
            select new Point(x, y);
        RectangleF InThumbnail(Point at) => new(at.X * across, at.Y * down, size.Width * across, size.Height * down);
        float Gaze(Point corner) => Within(rules.looked, InThumbnail(corner));
        float most = corners.Max(Gaze), enough = Math.Min(most, LeastHeld * most);
        return new(corners.Where(corner => Gaze(corner) >= enough).MaxBy(corner => rules.Score(InThumbnail(corner))), size);
    }

    /// <summary>Evenly spread, the most central first, so that it wins a tie.</summary>
    private static IEnumerable<int> Starts(int whole, int length, int first, int end)
    {
        bool binds = end > first;
        int earliest = binds ? Math.Max(0, end - length) : 0, latest = Math.Min(binds ? first : whole, whole - length);
        int steps = Math.Min(latest - earliest, MostStarts);
        return Enumerable.Range(0, steps + 1).Select(i => earliest + (i * (latest - earliest) / Math.Max(1, steps)))
            .OrderBy(start => Math.Abs((2 * start) + length - whole));
    }

    /// <summary>
    /// Eyes rest on a few spots of a thing, and mean all of it. So each superpixel shares its gaze among those that it is
    /// joined to by a path without edges. What falls on a wide background is spread too thin to count.
    /// </summary>
    private static Raster<float> Spread(Raster<float> looked, ImportanceMap importance)
    {
        var graph = new RegionGraph(importance.Segments, Planes.Opponents(importance.Thumbnail));
        int[] areas = graph.Regions.Areas;
        var joined = graph.Geodesics.Select(path => Curves.Decay(100 * path * path));
        float[] gaze = graph.Regions.Mean(looked);
        float[] shares = graph.Each(i => gaze[i] * areas[i] / graph.Each(j => joined[j, i] * areas[j]).Sum());
        var spread = graph.Regions.Paint(graph.Each(i => graph.Each(j => joined[j, i] * shares[j]).Sum()));
        return spread.Normalized(noise: 0.05f).Select(Square).Zip(looked, Math.Max);
    }

    private static float Square(float value) => value * value;

    private static Raster<float> Summed(Raster<float> plane)
    {
        var sums = new Raster<float>(plane.Width + 1, plane.Height + 1);
        for (int y = 0; y < plane.Height; y++)
        {
            float inRow = 0;
            for (int x = 0; x < plane.Width; x++)
            {
                sums[x + 1, y + 1] = sums[x + 1, y] + (inRow += plane[x, y]);
            }
        }

        return sums;
    }

    private static float Within(Raster<float> sums, RectangleF area) =>
        sums.Between(area.Right, area.Bottom) - sums.Between(area.Left, area.Bottom)
        - sums.Between(area.Right, area.Top) + sums.Between(area.Left, area.Top);

    /// <summary>Of what matters in a window, as shares of the window. With nothing in it, that is the middle.</summary>
    private PointF Centroid(RectangleF window) => Within(held, window) is > 1e-3f and var mass
        ? new(
            ((Within(heldAcross, window) / mass) - window.X) / window.Width,
            ((Within(heldDown, window) / mass) - window.Y) / window.Height)
        : new(0.5f, 0.5f);

    /// <param name="window">In thumbnail pixels.</param>
    private float Score(RectangleF window)
    {
        // The picture's own frame cuts nothing that was not cut already.
        var frame = importance.Thumbnail.Size;
        static float Inward(float at, int length) => Math.Min(1, Math.Min(at, length - at) / Air);
        float Column(float x) => Inward(x, frame.Width) * Within(cuts, new(x - 0.5f, window.Y, 1, window.Height)) / window.Height;
        float Row(float y) => Inward(y, frame.Height) * Within(cuts, new(window.X, y - 0.5f, window.Width, 1)) / window.Width;
        float cut = Column(window.Left) + Column(window.Right) + (TopEdge * Row(window.Top)) + Row(window.Bottom);

        float incomplete = 0;
        foreach (var (subject, weight) in importance.Regions.Zip(subjectWeights))
        {
            var part = RectangleF.Intersect(subject.Bounds, window);
            float share = part.Width * part.Height / (subject.Bounds.Width * subject.Bounds.Height);
            incomplete += weight * MathF.Sqrt(Math.Max(0, 1 - share));
        }

        var centre = Centroid(window);
        float offAcross = 2 * (centre.X - place.X), offDown = 2 * (centre.Y - place.Y);
        return Within(held, window) - cut - (Incomplete * incomplete) - (Misplacing * (Square(offAcross) + Square(offDown)));
    }
}
