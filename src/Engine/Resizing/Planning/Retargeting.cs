using PdnSeam.Imaging;
using PdnSeam.Resizing.Mapping;
using PdnSeam.Resizing.Warping;

namespace PdnSeam.Resizing.Planning;

/// <summary>Reaches a size by every method but plain seams: a scale in proportion, and then a warp of each axis.</summary>
/// <param name="protectionYields">Whether what is protected is only faces that nobody asked to have protected.</param>
internal sealed class Retargeting(PlanContext context, bool protectionYields, ProgressRange progress)
{
    private const int TrialSide = 256;

    // The share of the locked columns that a trial must see to be trusted.
    private const double LeastSeen = 0.9;

    private ResizeMethod Method => context.Options.Method;

    /// <param name="original">The guide's size, which the stage no longer has if an object was removed.</param>
    public PlanStep[] Resize(Stage stage, Size original, Size target)
    {
        double scale = Proportion(stage, original, target);

        // Only halvings come first. They make a large reduction quick, and most moves of a slider leave them as they are.
        int halvings = 0;
        while (Method != ResizeMethod.Scale && scale * (2 << halvings) <= 1)
        {
            halvings++;
        }

        if (halvings > 0)
        {
            stage = stage.Scaled(new Size(Math.Max(1, stage.Size.Width >> halvings), Math.Max(1, stage.Size.Height >> halvings)));
            scale *= 1 << halvings;
        }

        int Unscaled(int length) => (int)Math.Clamp(Math.Round(length / scale), 1, Limits.MaxSide);
        var warped = new Size(Unscaled(target.Width), Unscaled(target.Height));
        double Change(Axis axis) => Math.Abs(((double)warped.Along(axis) / stage.Size.Along(axis)) - 1);
        var main = Change(Axis.Width) >= Change(Axis.Height) ? Axis.Width : Axis.Height;
        var carved = Method == ResizeMethod.Auto ? Carved(stage, main, warped.Along(main)) : stage;

        // Neither seams nor a warp moves a pixel to another line, so the other axis can be planned from before them.
        LineMap?[] maps = [Warped(stage, carved, main, warped, target), Warped(stage, stage, main.Other(), warped, target)];

        // Growing first saves a pass after seams, but from a long strip to a tall one it would pass through a vast square.
        if (target.Along(main) > 2 * carved.Size.Along(main) && target.Across(main) < carved.Size.Across(main))
        {
            Array.Reverse(maps);
        }

        return [.. carved.Steps, .. maps.OfType<LineMap>()];
    }

    /// <summary>The scale that both sides share. It is made smaller if only so does what is protected fit.</summary>
    private double Proportion(Stage stage, Size original, Size target)
    {
        bool oneSideStays = target.Width == original.Width || target.Height == original.Height;
        if (oneSideStays || (Method == ResizeMethod.Scale && !stage.HasProtection))
        {
            return 1;
        }

        double across = (double)target.Width / original.Width, down = (double)target.Height / original.Height;
        double least = Math.Min(across, down), most = Math.Max(across, down);
        double scale = Method switch
        {
            ResizeMethod.Crop when least > 1 => most,
            ResizeMethod.Crop or ResizeMethod.Warp => 1,
            _ => Math.Clamp(1, least, most),
        };
        double Fitting(Axis axis) => (double)target.Along(axis) / LockedCount(stage, axis);
        return Math.Min(scale, Math.Min(Fitting(Axis.Width), Fitting(Axis.Height)));
    }

    private Stage Carved(Stage stage, Axis axis, int length)
    {
        if (length == stage.Size.Along(axis))
        {
            return stage;
        }

        // Where whole columns cannot spare what is protected, seams may yet wind between its parts.
        int locked = LockedCount(stage, axis);
        bool warpWillDo = locked <= length && locked < stage.Size.Along(axis);
        if (!warpWillDo && (protectionYields || (length < stage.Size.Along(axis) && !SeamsCanGain(stage, axis))))
        {
            return stage;
        }

        int bySeams = warpWillDo ? SeamShare.Choose(stage, axis, length, context) : length;
        var carved = SeamResizing.Toward(stage, axis, bySeams, context, progress);

        // At full size they may yet gain nothing, or shift the parts apart until they no longer fit.
        int lockedAfter = LockedCount(carved, axis);
        return lockedAfter > length && lockedAfter >= locked ? stage : carved;
    }

    /// <summary>Tries on a thumbnail whether seams leave fewer columns than are locked. Round one subject they cannot.</summary>
    private bool SeamsCanGain(Stage stage, Axis axis)
    {
        var small = stage.Cached(nameof(SeamsCanGain), () => stage.Thumbnail(TrialSide, context.Workers));
        int locked = LockedCount(small, axis);

        // Thin marks slip between a thumbnail's samples, and then only the full size can tell.
        double expected = (double)LockedCount(stage, axis) * small.Size.Along(axis) / stage.Size.Along(axis);
        return locked < LeastSeen * expected
            || SeamResizing.Toward(small, axis, 1, context.ForThumbnail(), progress: default).Size.Along(axis) < locked;
    }

    private Resampling? Warped(Stage stage, Stage carved, Axis axis, Size warped, Size target)
    {
        int from = carved.Size.Along(axis), to = warped.Along(axis), length = target.Along(axis);
        if (from == to)
        {
            return from == length ? null : Resampling.Uniform(axis, from, length);
        }

        // Seams leave a remainder after several steps only if protection blocks them, and then importance has no say.
        bool[] locked = Locked(carved, axis);
        var seams = carved.Steps[stage.Steps.Length..];
        Profile Measure() =>
            Profile.Of(context.Stiffness(stage, axis), axis, (SeamMap?)seams.FirstOrDefault(), stage.Size, locked);
        var profile = Method == ResizeMethod.Scale || seams.Length > 1
            ? Profile.Even(locked)
            : carved.Cached((nameof(Profile), axis), Measure);
        var warp = new Warp(protectionYields && Method != ResizeMethod.Crop ? profile.Yielding() : profile, to);
        double[] scales = Method switch
        {
            ResizeMethod.Auto => warp.CroppedWhereCheaper(),
            ResizeMethod.Crop => warp.Cropped(),
            _ => warp.Whole(),
        };
        return new Resampling(axis, from, Footprints.Of(scales, to, length));
    }

    private int LockedCount(Stage stage, Axis axis) => Locked(stage, axis).AsSpan().Count(true);

    private bool[] Locked(Stage stage, Axis axis) => stage.Cached(
        (nameof(Locked), axis),
        () => stage.Protect(context.Workers) is { } marks
            ? Array.ConvertAll(Masks.CountByLine(marks, axis.Other(), context.Workers), count => count > 0)
            : new bool[stage.Size.Along(axis)]);
}
