using PdnSeam.Imaging;
using PdnSeam.Importance;
using PdnSeam.Resizing.Mapping;
using PdnSeam.Resizing.Methods;
using PdnSeam.Resizing.Warping;

namespace PdnSeam.Resizing.Planning;

/// <summary>Reaches a size by a plain warp, crop or scale: a scale in proportion, and then a map of each axis.</summary>
internal sealed class Retargeting(PlanContext context)
{
    private ResizeMethod Method => context.Options.Method;

    /// <summary>The maps of two axes, in the order that is quicker to apply.</summary>
    public static PlanStep[] InOrder(Resampling[] one, Resampling[] other, Size source)
    {
        var (across, down) = one.Any(map => map.Axis == Axis.Width) || other.Any(map => map.Axis == Axis.Height)
            ? (one, other)
            : (other, one);

        // Height first makes one pass of both, but from a long strip to a tall one it would pass through a vast square.
        bool vast = down is [.., var last] && last.Length > 2 * source.Height
            && across is [.., var map] && map.Length < source.Width;
        return vast ? [.. across, .. down] : [.. down, .. across];
    }

    /// <param name="original">The guide's size, which the stage no longer has if an object was removed.</param>
    public PlanStep[] Resize(Stage stage, Size original, Size target)
    {
        var before = stage.Steps;
        stage = Method == ResizeMethod.Crop ? WithHeadsThatFit(stage, original, target) : stage;
        var warped = Unscaled(target, Proportion(stage, original, target));
        var window = Method == ResizeMethod.Crop ? GazeCrop.Window(stage, warped, context) : default;
        Resampling[] Maps(Axis axis) => Warped(stage, axis, warped.Along(axis), target.Along(axis), window);
        return [.. before, .. InOrder(Maps(Axis.Width), Maps(Axis.Height), stage.Size)];
    }

    private static Size Unscaled(Size size, double scale)
    {
        int Side(int length) => (int)Math.Clamp(Math.Round(length / scale), 1, Limits.MaxSide);
        return new(Side(size.Width), Side(size.Height));
    }

    /// <summary>Left on automatic and without a map, a crop protects heads only if one window can hold them all.</summary>
    private Stage WithHeadsThatFit(Stage stage, Size original, Size target)
    {
        var workers = context.Workers;
        if (context.Options.ProtectFaces is not null || stage.Painted(workers) is not null)
        {
            return stage;
        }

        var guarded = stage.Cached(
            nameof(Heads),
            () => new Stage(stage.Pixels(workers), Heads.Protect(stage.Protect(workers), stage.Pixels(workers), null, workers)));
        var window = Unscaled(target, Proportion(stage, original, target));
        bool Fits(Axis axis) => context.Locked(guarded, axis) is var locked
            && Array.LastIndexOf(locked, true) - Array.IndexOf(locked, true) < window.Along(axis)
            && !Warp.Squeezes(Profile.Even(locked), window.Along(axis));
        return Fits(Axis.Width) && Fits(Axis.Height) ? guarded : stage;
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
        double Fitting(Axis axis) => (double)target.Along(axis) / context.LockedCount(stage, axis);
        return Math.Min(scale, Math.Min(Fitting(Axis.Width), Fitting(Axis.Height)));
    }

    /// <summary>Warps an axis to one length, and scales that evenly to another.</summary>
    private Resampling[] Warped(Stage stage, Axis axis, int warped, int length, Rectangle window)
    {
        int from = stage.Size.Along(axis);
        if (from == warped)
        {
            return from == length ? [] : [Resampling.Uniform(axis, from, length)];
        }

        var profile = Method == ResizeMethod.Warp ? context.Profile(stage, axis) : Profile.Even(context.Locked(stage, axis));
        if (Warp.Squeezes(profile, warped))
        {
            context.NoteSqueezedProtection();
        }

        double[] scales = Method == ResizeMethod.Crop
            ? Warp.Cropped(context.Locked(stage, axis), axis == Axis.Width ? window.X : window.Y, window.Size.Along(axis), warped)
            : new Warp(profile, warped < from, crops: false).Scales(warped);
        return [new(axis, from, Footprints.Of(scales, warped, length))];
    }
}
