using PdnSeam.Imaging;
using PdnSeam.Resizing.Mapping;

namespace PdnSeam.Resizing.Planning;

/// <summary>
/// Decides how vertical and horizontal seams take turns. The optimal order is Avidan and Shamir's transport map,
/// T(r, c) = min(T(r - 1, c) + a horizontal step, T(r, c - 1) + a vertical step), solved on a thumbnail. A step is a
/// block of seams, because each change of axis costs a pass over the whole photo.
/// </summary>
internal static class CarvingOrder
{
    private const int ThumbnailSide = 160, MostBlocks = 4;

    // Charged for each seam that protection blocks: more than any seam of a thumbnail costs.
    private const long Shortfall = 1 << 24;

    /// <summary>Which axis to carve to which length, one after another.</summary>
    public static List<(Axis Axis, int Length)> Choose(Stage stage, Size target, PlanContext context)
    {
        if (context.Options.Order != AxisOrder.Optimal || stage.Size.Width == target.Width || stage.Size.Height == target.Height)
        {
            var first = context.Options.Order == AxisOrder.Height ? Axis.Height : Axis.Width;
            return [(first, target.Along(first)), (first.Other(), target.Across(first))];
        }

        var small = stage.Thumbnail(ThumbnailSide, context.Workers);
        int[] widths = Blocks(stage.Size.Width, target.Width), heights = Blocks(stage.Size.Height, target.Height);
        var turns = Solve(
            small, InThumbnail(widths, small.Size.Width), InThumbnail(heights, small.Size.Height), context.ForThumbnail());

        // Blocks that follow one another along one axis are a single run.
        List<(Axis Axis, int Length)> runs = [];
        for (int turn = 0, column = 0, row = 0; turn < turns.Length; turn++)
        {
            int length = turns[turn] == Axis.Width ? widths[++column] : heights[++row];
            if (turn + 1 == turns.Length || turns[turn + 1] != turns[turn])
            {
                runs.Add((turns[turn], length));
            }
        }

        return runs;
    }

    private static Axis[] Solve(Stage start, int[] widths, int[] heights, PlanContext context)
    {
        var routes = new Route[widths.Length];
        for (int row = 0; row < heights.Length; row++)
        {
            for (int column = 0; column < widths.Length; column++)
            {
                var byHeight = row > 0 ? routes[column].Then(Axis.Height, heights[row], context) : null;
                var byWidth = column > 0 ? routes[column - 1].Then(Axis.Width, widths[column], context) : null;
                routes[column] = byWidth?.Cost < byHeight?.Cost ? byWidth! : byHeight ?? byWidth ?? new Route(start, [], 0);
            }
        }

        return routes[^1].Turns;
    }

    // Enlarging is one block: split up, each part would double the same seams again.
    private static int[] Blocks(int from, int to)
    {
        int count = to > from ? 1 : Math.Min(MostBlocks, from - to);
        return [.. Enumerable.Range(0, count + 1).Select(i => from + ((to - from) * i / count))];
    }

    // Beyond doubling, more steps would not change which axis should go first.
    private static int[] InThumbnail(int[] lengths, int small) =>
        Array.ConvertAll(lengths, length => (int)Math.Clamp((long)length * small / lengths[0], 1, 2 * small));

    private sealed record Route(Stage Stage, Axis[] Turns, long Cost)
    {
        public Route Then(Axis axis, int length, PlanContext context)
        {
            var next = SeamResizing.Toward(Stage, axis, length, context, progress: default);
            long cost = SeamMap.CostOf(next.Steps[Stage.Steps.Length..]) + (Shortfall * Math.Abs(next.Size.Along(axis) - length));
            return new(next, [.. Turns, axis], Cost + cost);
        }
    }
}
