using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting.Graphics;

/// <summary>
/// Fills a hole in a table, a form or a diagram with the ground and its rules, and nothing else: a row or a column that has one
/// colour on both sides of the hole has it in the hole too.
/// </summary>
internal sealed class RuleContinuation
{
    // In levels, before any noise: the two ends of a line agree within the first, and a step above the second is an edge.
    private const int EndTolerance = 2, LeastEdge = 8;

    // A line's end is the median of this many pixels.
    private const int EndPixels = 9;

    // In pixels: how far beyond the rim a line's end is sought, and how far a pixel without a line may lie from one with.
    private const int EndReach = 48, NearestReach = 6;

    // A band up to this thick is a rule, and lies over whatever crosses it.
    private const int ThickestRule = 6;

    // The ranks of lines, and what their bands add to those.
    private const int OneEnded = 1, Parted = 2, Joined = 5, EdgeBonus = 2, RuleBonus = 7;

    private readonly Scene scene;
    private readonly BitRows ground;
    private readonly Rectangle bounds;
    private readonly Workers workers;
    private readonly int noise, tolerance, leastEdge;
    private readonly Bgra[] commonColors;

    private RuleContinuation(Scene scene, int noise, Workers workers)
    {
        (this.scene, this.workers, bounds) = (scene, workers, scene.HoleBounds);
        (this.noise, tolerance, leastEdge) = (noise, EndTolerance + noise, LeastEdge + (8 * noise));
        ground = Ground.Find(scene, noise, workers).And(scene.Sources);
        commonColors = [.. Flatness.Commonest(scene, ground.Places(1024)).Select(color => color.Key)];
    }

    /// <summary>The colours of the hole, or null unless rows and columns explain all of its rim.</summary>
    /// <param name="noise">By how many levels neighbours of one flat colour differ.</param>
    public static Raster<Bgra>? Continue(Scene scene, int noise, Workers workers) =>
        new RuleContinuation(scene, noise, workers).Continue();

    private Raster<Bgra>? Continue()
    {
        Raster<Line> rows = new(bounds.Size), columns = new(bounds.Size);
        for (int round = 0; round < 2; round++)
        {
            Draw(rows, Axis.Width, columns);
            Draw(columns, Axis.Height, rows);
        }

        Draw(rows, Axis.Width, columns);
        RankBands(new(rows, Axis.Width));
        RankBands(new(columns, Axis.Height));
        var (colors, open) = (new Raster<Bgra>(bounds.Size), new BitRows(scene.Width, scene.Height));
        for (int y = 0; y < bounds.Height; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            for (int x = 0; x < bounds.Width; x++)
            {
                var best = rows[x, y].Rank >= columns[x, y].Rank ? rows[x, y] : columns[x, y];
                colors[x, y] = best.Color;
                if (best.Rank == 0 && scene.Hole[bounds.X + x, bounds.Y + y])
                {
                    open.Set(bounds.X + x, bounds.Y + y);
                }
            }
        }

        return TakeNearest(colors, open) && MeetsRim(colors) ? colors : null;
    }

    /// <summary>Gives each pixel of the hole what its row, or its column, would put there.</summary>
    /// <param name="crossing">The lines of the other axis, as far as they are known.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(Raster<Line> result, Axis axis, Raster<Line> crossing)
    {
        OrientedView<Line> lines = new(result, axis), others = new(crossing, axis);
        var step = Size.Empty.With(axis, 1);
        Point PlaceOf(int along, int across) => bounds.Location + new Size(across, across).With(axis, along);
        bool InHole(int along, int across) => PlaceOf(along, across) is var place && scene.Hole[place.X, place.Y];
        for (int across = 0; across < lines.Height; across++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            for (int start = 0, end; start < lines.Width; start = end + 1)
            {
                for (end = start; InHole(end, across);)
                {
                    end++;
                }

                if (end == start)
                {
                    continue;
                }

                var (first, last) = (End(PlaceOf(start, across), step * -1), End(PlaceOf(end - 1, across), step));
                var whole = Join(first, last);

                // Ends that differ each reach as far as the first edge that crosses the line.
                int firstEdge = start + 1, lastEdge = end - 1;
                while (firstEdge < end && Continues(others[firstEdge, across], others[start, across]))
                {
                    firstEdge++;
                }

                while (firstEdge < end && lastEdge > firstEdge
                    && Continues(others[lastEdge - 1, across], others[end - 1, across]))
                {
                    lastEdge--;
                }

                for (int along = start; along < end; along++)
                {
                    var color = along < firstEdge ? first.Color : along >= lastEdge ? last.Color : null;
                    lines[along, across] = whole.Rank > 0 || firstEdge == end || color is null ? whole : new(color.Value, Joined);
                }
            }
        }
    }

    /// <summary>
    /// A line with two ends ranks above one that leaves the image, and more so if no rule parts them from the hole.
    /// </summary>
    private Line Join(LineEnd first, LineEnd second) => (first, second) switch
    {
        // In a cell's narrow margin, one end may show no more than a sliver of what goes on at the other.
        ({ Sliver: { } a }, { Color: { } b, Sliver: null }) when Colors.LargestDifference(a, b) <= tolerance => new(b, Joined),
        ({ Color: { } a, Sliver: null }, { Sliver: { } b }) when Colors.LargestDifference(a, b) <= tolerance => new(a, Joined),
        ({ Color: { } a }, { Color: { } b }) when Colors.LargestDifference(a, b) <= tolerance =>
            new(a, (first.Sliver ?? second.Sliver) is null ? Joined : Parted),
        ({ Color: { } only }, { IsOpen: true }) => new(only, OneEnded),
        ({ IsOpen: true }, { Color: { } only }) => new(only, OneEnded),
        _ => default,
    };

    /// <summary>
    /// Raises the lines of a band that has an edge within the hole, as only they know of that edge, and those of a rule most.
    /// </summary>
    private void RankBands(OrientedView<Line> lines)
    {
        for (int along = 0, step = lines.RowStep; along < lines.Width; along++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            var all = lines.Span[(along * lines.ColumnStep)..];
            for (int start = 0, end; start < lines.Height; start = end)
            {
                var first = all[start * step];
                for (end = start + 1; end < lines.Height && Continues(all[end * step], first);)
                {
                    end++;
                }

                bool isAfter = start > 0 && all[(start - 1) * step].Rank > 0;
                bool isBefore = end < lines.Height && all[end * step].Rank > 0;
                int raise = isAfter && isBefore && end - start <= ThickestRule ? RuleBonus : isAfter || isBefore ? EdgeBonus : 0;
                for (int i = start; i < end && first.Rank > 0; i++)
                {
                    all[i * step] = all[i * step] with { Rank = all[i * step].Rank + raise };
                }
            }
        }
    }

    /// <summary>The first ground that goes on in a direction beyond the hole, which a rule across the way does not.</summary>
    private LineEnd End(Point place, Size step)
    {
        Bgra? first = null;
        for (int passed = 0; passed < EndReach; passed += scene.Known[place.X, place.Y] ? 1 : 0)
        {
            place += step;
            if ((uint)place.X >= (uint)scene.Width || (uint)place.Y >= (uint)scene.Height)
            {
                return new(first, IsOpen: passed == 0);
            }

            if (ground[place.X, place.Y] && AlikeFrom(place, step) is var run)
            {
                first ??= run[0];
                if (run.Length > ThickestRule)
                {
                    bool isBeyondRule = Colors.LargestDifference(first.Value, run[0]) > 3 * tolerance;
                    return new(WithoutRinging(run), Sliver: isBeyondRule ? first : null);
                }
            }
        }

        return new(first);
    }

    /// <summary>The median of some pixels of one flat colour, or the common colour that it nearly is.</summary>
    private Bgra WithoutRinging(Bgra[] run)
    {
        var median = run.OrderBy(Colors.Luma).ElementAt(run.Length / 2);
        return commonColors.FirstOrDefault(common => Colors.LargestDifference(common, median) <= noise + (noise / 2), median);
    }

    /// <summary>The ground among the next few pixels that has about the colour of the first.</summary>
    private Bgra[] AlikeFrom(Point place, Size step) =>
    [
        .. from next in Enumerable.Range(0, EndPixels).Select(i => place + (step * i))
           where ground[next.X, next.Y]
           let color = scene[next.X, next.Y]
           where Colors.LargestDifference(color, scene[place.X, place.Y]) <= tolerance
           select color,
    ];

    /// <summary>
    /// Gives the pixels that no line settles a neighbour's colour, from the outside in. False if any lies deep.
    /// </summary>
    private bool TakeNearest(Raster<Bgra> colors, BitRows open)
    {
        if (open.Erode(NearestReach).Count() > 0)
        {
            return false;
        }

        for (int round = 0; round < 2 * NearestReach && open.Count() > 0; round++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            var settled = scene.Hole.Except(open).Or(ground);
            foreach (var place in settled.Dilate(1).And(open).Places())
            {
                var (x, y) =
                    Neighbors.Eight.Select(step => (X: place.X + step.X, Y: place.Y + step.Y)).First(p => settled[p.X, p.Y]);
                colors[place.X - bounds.X, place.Y - bounds.Y] = ground[x, y] ? scene[x, y] : colors[x - bounds.X, y - bounds.Y];
                open.Toggle(place.X, place.Y);
            }
        }

        return open.Count() == 0;
    }

    /// <summary>
    /// Whether every edge that meets the rim does so squarely, and goes on in the fill. A slanted one needs patches.
    /// </summary>
    private bool MeetsRim(Raster<Bgra> colors)
    {
        Bgra? Filled(Point p) => scene.Hole[p.X, p.Y] ? colors[p.X - bounds.X, p.Y - bounds.Y] : null;
        Bgra? Known(Point p) => scene.Known[p.X, p.Y] ? scene[p.X, p.Y] : null;
        static int? Step(Bgra? from, Bgra? to) => from is { } a && to is { } b ? Colors.LargestDifference(a, b) : null;
        foreach (var place in scene.Hole.Dilate(1).And(scene.Known).Places())
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            foreach (var (dx, dy) in Neighbors.Four)
            {
                Size inward = new(dx, dy), sideways = new(Math.Abs(dy), Math.Abs(dx));

                // A rule may run along the rim on either side of it, so each side is tried at two depths.
                bool IsEven(Func<Point, Bgra?> colorAt, int depth) =>
                    place + (inward * depth) is var p && Step(colorAt(p), colorAt(p + sideways)) <= tolerance;
                if (Step(Known(place), Known(place + sideways)) > leastEdge
                    && Step(Filled(place + inward), Filled(place + inward + sideways)) is not null
                    && ((IsEven(Filled, 1)
                            && (IsEven(Filled, 1 + ThickestRule) || Filled(place + (inward * (1 + ThickestRule))) is null))
                        || (IsEven(Known, -3) && IsEven(Known, -3 - ThickestRule))))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool Continues(Line line, Line other) =>
        line.Rank > 0 == other.Rank > 0 && Colors.LargestDifference(line.Color, other.Color) <= tolerance;

    /// <param name="IsOpen">Whether the scene ends before anything is known.</param>
    /// <param name="Sliver">The colour next to the hole, if that is a rule or a margin too narrow to be the end.</param>
    private readonly record struct LineEnd(Bgra? Color, bool IsOpen = false, Bgra? Sliver = null);

    /// <param name="Rank">Where a row and a column disagree, the higher wins. 0 means that the line says nothing.</param>
    private readonly record struct Line(Bgra Color, int Rank);
}
