using PdnSeam.Imaging;
using PdnSeam.Resizing.Mapping;
using PdnSeam.Resizing.Warping;
using static PdnSeam.Resizing.Tuning;

namespace PdnSeam.Resizing.Planning;

/// <summary>
/// The automatic mix: an axis-aligned warp (after Panozzo, Weber and Sorkine 2012) that may also crop. One zoom scales
/// both axes, and so the subjects, in proportion. Each axis makes up its difference in its empty lines, and then by a
/// <see cref="Warp"/>. The zoom is the one at which the two are under equal pressure.
/// </summary>
internal sealed class AutoResizing
{
    private readonly Stage stage;
    private readonly PlanContext context;

    // At any one zoom, the tight side has less room than the loose one: it shrinks if either does.
    private readonly Side tight, loose;

    private AutoResizing(Stage stage, Size target, PlanContext context)
    {
        (this.stage, this.context) = (stage, context);
        Side across = new(this, Axis.Width, target.Width), down = new(this, Axis.Height, target.Height);
        (tight, loose) = across.MostFreeZoom <= down.MostFreeZoom ? (across, down) : (down, across);
    }

    public static PlanStep[] Resize(Stage stage, Size target, PlanContext context, ProgressRange progress)
    {
        stage = Sliced(WoundRoundProtection(stage, target, context, progress), target, context);
        return [.. stage.Steps, .. new AutoResizing(stage, target, context).Steps()];
    }

    /// <summary>Grows a tight panel beside its label: to the target, or to its proportions if it must also zoom out.</summary>
    private static Stage Sliced(Stage stage, Size target, PlanContext context)
    {
        // From a long strip to a tall one, the way would lead through a vast square.
        const int MostExcess = 4;
        long mostPixels = MostExcess * Math.Max((long)stage.Size.Width * stage.Size.Height, (long)target.Width * target.Height);

        // The longer side goes first, which leaves the other's slices more room to bend in.
        Axis[] axes = [.. Enum.GetValues<Axis>().OrderByDescending(axis => stage.Size.Along(axis))];
        double zoom = Math.Min(1, axes.Min(axis => (double)target.Along(axis) / context.EmptyLines(stage, axis).LeastLength));
        foreach (var axis in axes)
        {
            int from = stage.Size.Along(axis), to = (int)Math.Min(Math.Ceiling(target.Along(axis) / zoom), Limits.MaxSide);
            if (to > from && (long)to * stage.Size.Across(axis) <= Math.Min(mostPixels, Limits.MaxPixels)
                && context.EmptyLines(stage, axis).Slices is { } slices)
            {
                stage = stage.Then((nameof(Sliced), axis, to), () => new Slicing(axis, from, to, slices));
            }
        }

        return stage;
    }

    /// <summary>Where whole columns cannot spare what is protected, seams may yet wind between its parts.</summary>
    private static Stage WoundRoundProtection(Stage stage, Size target, PlanContext context, ProgressRange progress)
    {
        var axis = target.Width == stage.Size.Width ? Axis.Height : Axis.Width;
        int from = stage.Size.Along(axis), to = target.Along(axis), locked = context.LockedCount(stage, axis);
        if (to == from || target.Across(axis) != stage.Size.Across(axis) || (locked <= to && locked < from)
            || (to < from && !SeamsCanGain(stage, axis, context)))
        {
            return stage;
        }

        // At full size they may yet gain nothing, or shift the parts apart until they no longer fit.
        var carved = SeamResizing.Toward(stage, axis, to, context, progress);
        int lockedAfter = context.LockedCount(carved, axis);
        return lockedAfter > to && lockedAfter >= locked ? stage : carved;
    }

    /// <summary>Tries on a thumbnail whether seams leave fewer columns than are locked. Round one subject they cannot.</summary>
    private static bool SeamsCanGain(Stage stage, Axis axis, PlanContext context)
    {
        const int TrialSide = 256;
        var small = stage.Cached(nameof(SeamsCanGain), () => stage.Thumbnail(TrialSide, context.Workers));
        int locked = context.LockedCount(small, axis);

        // Thin marks slip between a thumbnail's samples, and then only the full size can tell.
        double expected = (double)context.LockedCount(stage, axis) * small.Size.Along(axis) / stage.Size.Along(axis);
        return locked < 0.9 * expected
            || SeamResizing.Toward(small, axis, 1, context.ForThumbnail(), progress: default).Size.Along(axis) < locked;
    }

    private PlanStep[] Steps()
    {
        // The zooms between which neither side has to warp, if there are such, or else between which they share the work.
        double low = tight.MostFreeZoom, high = loose.LeastFreeZoom;

        // Detail is put no further out of shape than by plain scaling.
        double strain = Math.Max(1e-9, (high / low) - 1), growing = Math.Clamp((high - 1) / strain, 0, 1);
        double mostSqueeze = 1 + (strain * ((growing * SqueezeWhenGrowing) + ((1 - growing) * SqueezeWhenShrinking)));
        double mostStretch = (1 + strain) / (1 + (strain * SqueezeWhenGrowing));
        double zoom = high <= low
            ? Math.Clamp(1, Math.Max(high, tight.LeastFreeZoom), low)
            : Zoom(low, high, mostSqueeze, mostStretch);
        return Retargeting.InOrder(tight.Maps(zoom, mostSqueeze), loose.Maps(zoom, mostStretch), stage.Size);
    }

    private double Zoom(double low, double high, double mostSqueeze, double mostStretch)
    {
        if (stage.HasProtection)
        {
            // What is protected keeps its size if it can, and else its proportions.
            double fits = Math.Min(high, (double)tight.Target / tight.Profile.LockedCount);
            double fills = loose.Profile.LockedCount == loose.Profile.Length ? high : low;
            return Math.Clamp(1, Math.Min(fits, fills), Math.Max(fits, fills));
        }

        Warp squeeze = new(tight.Profile, shrinks: true, crops: true, mostSqueeze);
        Warp stretch = new(loose.Profile, shrinks: false, crops: false, mostStretch);
        double Balanced(double sparedTight, double sparedLoose)
        {
            double TightZoom(double pressure) => tight.Target / squeeze.LengthAt(pressure - sparedTight);
            double LooseZoom(double pressure) => loose.Target / stretch.LengthAt(pressure - sparedLoose);
            return LooseZoom(Warp.Bisect(pressure => TightZoom(pressure) >= LooseZoom(pressure)));
        }

        // Zooming has a cost of its own, so that subjects keep their very pixels while little else suffers for that.
        double zoomedIn = high > 1 ? Balanced(ZoomInPressure, 0) : 0;
        double zoomedOut = low < 1 ? Balanced(0, ZoomOutPressure) : high;
        return Math.Clamp(Math.Max(zoomedIn, Math.Min(1, zoomedOut)), low, high);
    }

    /// <summary>One axis. Its length at a zoom is the one that the zoom scales to the target.</summary>
    private sealed class Side(AutoResizing plan, Axis axis, int target)
    {
        private readonly EmptyLines empty = plan.context.EmptyLines(plan.stage, axis);
        private readonly int from = plan.stage.Size.Along(axis);
        private Profile? profile;

        public int Target => target;

        public double MostFreeZoom => (double)target / empty.LeastLength;

        public double LeastFreeZoom => (double)target / GreatestLength;

        /// <summary>The profile once the empty lines have given all they can.</summary>
        public Profile Profile => profile ??= ProfileAt(this == plan.tight ? empty.LeastLength : GreatestLength);

        // Empty lines grow for free only as far as was asked, or a photo would shrink under a vast sky rather than be cropped.
        private int GreatestLength => empty.CanGrow ? Math.Max(from, target) : from;

        public Resampling[] Maps(double zoom, double limit)
        {
            int length = LengthAt(zoom), lossless = Math.Clamp(length, empty.LeastLength, GreatestLength);
            Resampling[] copying = lossless == from ? [] : [Resampling.Copying(axis, from, empty.Origins(lossless))];
            if (length == lossless)
            {
                return length == target ? copying : [.. copying, Resampling.Uniform(axis, length, target)];
            }

            if (Warp.Squeezes(Profile, length))
            {
                plan.context.NoteSqueezedProtection();
            }

            double[] scales = new Warp(Profile, length < lossless, crops: true, limit).Scales(length);
            return [.. copying, new(axis, lossless, Footprints.Of(scales, length, target))];
        }

        private int LengthAt(double zoom) => (int)Math.Clamp(Math.Round(target / zoom), 1, int.MaxValue);

        private Profile ProfileAt(int length)
        {
            var whole = plan.context.Profile(plan.stage, axis);
            whole = this == plan.loose && empty.CanGrow ? empty.Slackened(whole) : whole;
            return length == from ? whole : whole.Select(empty.Origins(length));
        }
    }
}
