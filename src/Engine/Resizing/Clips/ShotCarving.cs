using PdnSeam.Imaging;
using PdnSeam.Importance;
using PdnSeam.Resizing.Mapping;
using PdnSeam.Resizing.Planning;
using PdnSeam.SeamCarving;
using PdnSeam.SeamCarving.Surfaces;

namespace PdnSeam.Resizing.Clips;

/// <summary>
/// Carves a shot in overlapping windows of frames. The first window decides the passes. Each later one starts with the last
/// frame that was given out, in which its surfaces are pinned, so they run on without a jump.
/// </summary>
/// <param name="removal">What takes out the marks to remove, from every frame alike.</param>
internal sealed class ShotCarving(Shot shot, ResizePlan removal, ResizeOptions options, Workers workers)
{
    // A window takes about 13 bytes for each pixel, and its graph about 1000 for each line.
    private const int MostFrames = 32, FewestFrames = 3, MostPixels = 1 << 25, MostLines = 1 << 17;

    // The bias on what moves or was painted, and on what is protected in frames that the window may not hold.
    private const int InterestBias = 60, ProtectedElsewhereBias = 120;

    private readonly PlanContext context = new(options, workers);
    private readonly List<Pass> passes = [];

    private readonly int windowLength = Math.Clamp(
        Math.Min(MostPixels / (shot.Size.Width * shot.Size.Height), MostLines / Math.Max(shot.Size.Width, shot.Size.Height)),
        FewestFrames,
        MostFrames);

    private bool entersProtection;

    public IEnumerable<ResizePlan> Plan(IEnumerable<ClipFrame> frames, Size target, ProgressRange progress)
    {
        List<Input> window = [];
        Motion? motion = null;
        int read = 0, given = 0;
        foreach (var frame in frames)
        {
            window.Add(Prepare(frame, motion = new(frame.Pixels, motion, workers)));
            if (++read < shot.Length && window.Count < windowLength)
            {
                continue;
            }

            // The last quarter only shows the surfaces what is coming.
            int first = given == 0 ? 0 : 1, end = window.Count - (read < shot.Length ? windowLength / 4 : 0);
            var part = progress.Part((double)given / shot.Length, (double)(given + end - first) / shot.Length);
            var stages = Carve(window, target, isFirst: given == 0, pinAt: end - 1, part);
            if (entersProtection || passes.Exists(pass => pass.IsBlocked && stages[0].HasProtection))
            {
                context.NoteSqueezedProtection();
            }

            var steps = Array.ConvertAll(stages[first..end], stage => stage.Scaled(target).Steps);
            string[] notes = [.. removal.Notes.Union(context.Notes)];
            window.RemoveRange(0, end - 1);
            given += steps.Length;
            foreach (var own in steps)
            {
                yield return new(shot.Size, own, options.Compute, removal.Device) { Notes = notes };
            }
        }
    }

    private Input Prepare(ClipFrame frame, Motion motion)
    {
        // Surfaces are slow, so those of a long shot must start where its later windows will want them.
        bool isLong = shot.Length > windowLength;
        var interest = Shot.InterestOf(frame, motion);
        interest = isLong ? interest.Zip(shot.Interest, (own, overall) => (own + overall) / 2) : interest;
        var bias = SeamCosts.Enlarged(interest.Select(value => value * InterestBias), shot.Size, workers);
        if (isLong && shot.Protect is { } anywhere)
        {
            SeamCosts.Paint(bias, anywhere, ProtectedElsewhereBias, workers);
        }

        return new(frame.Pixels, shot.ProtectionOf(frame), bias);
    }

    private Stage[] Carve(List<Input> window, Size target, bool isFirst, int pinAt, ProgressRange progress)
    {
        var stages = window.Select(input => removal.Steps.Aggregate(
            new Stage(input.Pixels, input.Protect), (stage, step) => stage.Then(step, () => step))).ToArray();
        int Distance(Size size) => Math.Abs(size.Width - target.Width) + Math.Abs(size.Height - target.Height);
        double total = Distance(removal.Size);
        for (int i = 0; (isFirst ? NextPass(stages[0].Size, target) : passes.ElementAtOrDefault(i)) is { } pass; i++)
        {
            double done = 1 - (Distance(stages[0].Size) / total);
            var images = stages.Zip(window, (stage, input) => Costs(stage, input.Bias, pass.Axis)).ToArray();
            var part = progress.Part(done, done + (Math.Abs(pass.Change) / total));
            var orders = FindSurfaces(images, stages[0].Size, pass, isFirst, pinAt, part);
            int change = Math.Sign(pass.Change) * orders[0].Count;
            if (isFirst)
            {
                passes.Add(pass with { Change = change, IsBlocked = change == 0 || change > pass.Change });
            }

            for (int t = 0; t < stages.Length && change != 0; t++)
            {
                stages[t] = stages[t].Then(pass, () => new SeamMap(orders[t], change, workers));
            }
        }

        return stages;
    }

    private Pass? NextPass(Size size, Size target)
    {
        Axis[] axes = options.Order == AxisOrder.Height ? [Axis.Height, Axis.Width] : [Axis.Width, Axis.Height];
        foreach (var axis in axes.Where(axis => !passes.Exists(pass => pass.Axis == axis && pass.IsBlocked)))
        {
            int change = Math.Min(target.Along(axis) - size.Along(axis), SeamResizing.LargestStep(size.Along(axis), options));
            if (change != 0)
            {
                return new(axis, change, new int[Math.Abs(change)][]);
            }
        }

        return null;
    }

    /// <summary>What seams pay in a still, and the clip's own bias.</summary>
    private SeamImage Costs(Stage stage, Raster<byte> original, Axis axis)
    {
        var bias = stage.Steps.Aggregate(original, (values, step) => step.Carry<byte>(values, workers));
        var still = SeamCosts.Of(stage, axis, context);
        if (still.Bias is { } own)
        {
            bias = bias.View.Clone();
            Span<byte> sums = bias.Pixels, more = own.Span;
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] = more[i] == CellCost.Wall ? CellCost.Wall : (byte)Math.Min(sums[i] + more[i], CellCost.Wall - 1);
            }
        }

        return SeamCosts.WithBias(stage, axis, bias, context);
    }

    /// <summary>
    /// Each frame's seams. Only the first window can stop at protection: the others must take as many as it did.
    /// </summary>
    private SeamOrder[] FindSurfaces(SeamImage[] images, Size size, Pass pass, bool isFirst, int pinAt, ProgressRange progress)
    {
        var search = new SurfaceSearch(images, workers);
        var orders = Array.ConvertAll(images, _ => new SeamOrder(size, pass.Axis));
        int count = Math.Abs(pass.Change), lines = size.Across(pass.Axis);
        for (int i = 0; i < count; i++)
        {
            var surface = search.Take(isFirst ? null : pass.Pins[i]);
            if (surface.EntersProtection && isFirst)
            {
                break;
            }

            entersProtection |= surface.EntersProtection;
            for (int t = 0; t < orders.Length; t++)
            {
                ushort[] columns = new ushort[lines];
                for (int y = 0; y < lines; y++)
                {
                    orders[t].Taken.ListClear(y, surface.Positions[(t * lines) + y], columns.AsSpan(y, 1));
                }

                orders[t].Add(new(columns, Cost: 0));
            }

            pass.Pins[i] = surface.Positions[(pinAt * lines)..((pinAt + 1) * lines)];
            progress.Report((i + 1.0) / count);
        }

        return orders;
    }

    private sealed record Input(RasterView<Bgra> Pixels, RasterView<byte>? Protect, Raster<byte> Bias);

    /// <summary>One round of seams along an axis.</summary>
    /// <param name="Change">How many pixels each line gains or, if negative, loses.</param>
    /// <param name="Pins">Where each surface lies in the last frame that was given out.</param>
    /// <param name="IsBlocked">Whether protection allows no further pass along this axis.</param>
    private sealed record Pass(Axis Axis, int Change, int[][] Pins, bool IsBlocked = false);
}
