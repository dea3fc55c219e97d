using PdnSeam.Imaging;
using PdnSeam.Resizing.Mapping;
using PdnSeam.SeamCarving;

namespace PdnSeam.Resizing.Planning;

/// <summary>
/// Takes seams through marked pixels until none is left. Unmarked pixels are dear, which draws seams to the marks. That
/// alone could miss a speck in a tall image, so each round also walls off all but the marks in the line that has most.
/// </summary>
internal sealed class ObjectRemoval
{
    private const byte Dear = CellCost.Wall - 1;

    private readonly Stage stage;
    private readonly RasterView<byte> marks;
    private readonly Job job;
    private readonly SeamOrder order;

    // How many marks are left in each line.
    private readonly int[] left;

    private ObjectRemoval(Stage stage, RasterView<byte> marks, Axis axis, int[] counts, Job job)
    {
        (this.stage, this.marks, this.job) = (stage, marks, job);
        order = new SeamOrder(stage.Size, axis);
        left = [.. counts];
    }

    /// <summary>Tries the axis that needs fewer seams first, and enters what is protected only if both are blocked.</summary>
    public static Stage Run(Stage stage, RasterView<byte> marks, Job job, ProgressRange progress)
    {
        bool[] manners = stage.HasProtection ? [true, false] : [true];
        var axes = Enum.GetValues<Axis>()
            .Select(axis => (Axis: axis, Counts: Masks.CountByLine(marks, axis, job.Workers)))
            .OrderBy(lines => lines.Counts.Max())
            .ToList();
        foreach (bool spareProtected in manners)
        {
            foreach (var (axis, counts) in axes)
            {
                var removal = new ObjectRemoval(stage, marks, axis, counts, job);
                if (removal.TryFindSeams(spareProtected, progress))
                {
                    return stage.Then(nameof(ObjectRemoval), () => new SeamMap(removal.order, -removal.order.Count, job.Workers));
                }
            }
        }

        throw new ImpossibleJobException("The marks to remove span the whole image, so nothing would be left. Mark less.");
    }

    private bool TryFindSeams(bool spareProtected, ProgressRange progress)
    {
        var axis = order.Axis;
        var bias = new Raster<byte>(stage.Size);
        bias.Pixels.Fill(spareProtected ? Dear : (byte)(Dear / 2));
        if (stage.Protect(job.Workers) is { } protect)
        {
            SeamPrices.Paint(bias, protect, spareProtected ? CellCost.Wall : Dear, job.Workers);
        }

        SeamPrices.Paint(bias, marks, 0, job.Workers);
        var image = SeamPrices.WithBias(stage, axis, bias, job);
        OrientedView<byte> prices = new(bias, axis), marked = new(marks, axis);
        int atFirst = left.Max();
        for (int most = atFirst; most > 0; most = left.Max())
        {
            if (most >= order.Remaining)
            {
                return false;
            }

            int gate = Array.IndexOf(left, most), before = order.Count;
            byte[] open = [.. Enumerable.Range(0, prices.Width).Select(x => prices[x, gate])];
            SetLine(prices, gate, x => marked[x, gate] == 0 ? CellCost.Wall : open[x]);
            order.IsBlocked = false;
            job.Search.Extend(order, image, before + most, SeamPrecision.Exact, progress.Part(0.9 - (0.9 * most / atFirst), 0.9));
            SetLine(prices, gate, x => open[x]);
            if (order.Count == before)
            {
                return false;
            }

            CountOff(order.Seams.Skip(before), marked);
        }

        return true;
    }

    private static void SetLine(OrientedView<byte> plane, int line, Func<int, byte> valueAt)
    {
        for (int x = 0; x < plane.Width; x++)
        {
            plane[x, line] = valueAt(x);
        }
    }

    private void CountOff(IEnumerable<Seam> seams, OrientedView<byte> marked)
    {
        foreach (var seam in seams)
        {
            job.Workers.Cancellation.ThrowIfCancellationRequested();
            for (int line = 0; line < left.Length; line++)
            {
                left[line] -= left[line] > 0 && marked[seam.Columns[line], line] != 0 ? 1 : 0;
            }
        }
    }
}
