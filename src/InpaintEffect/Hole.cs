using PdnSeam.EffectSupport;
using PdnSeam.EffectSupport.Host;
using PdnSeam.Imaging;

namespace PdnSeam.InpaintEffect;

/// <summary>What is to be filled.</summary>
/// <param name="Bounds">Round the pixels that are to change.</param>
/// <param name="Read">Marks, in any area of the canvas, the pixels that are unknown.</param>
/// <param name="ClipToSelection">Whether some of those lie outside the selection: they stay, but are not copied.</param>
internal sealed record Hole(Rectangle Bounds, Func<Rectangle, RasterView<byte>> Read, bool ClipToSelection = false)
{
    public const string SelectFirst =
        "Select the object first. With nothing selected, only transparent areas or a margin can be filled.";

    /// <exception cref="ImpossibleJobException">There is nothing to fill.</exception>
    public static Hole Find(HostDocument document, FillTarget target, LayerId picture, CancellationToken cancellation)
    {
        if (target == FillTarget.Selection && document.SelectionBounds is { } selected)
        {
            return new(selected, area => document.ReadSelection(area));
        }

        using var pixels = document.Lock(picture, document.Canvas);
        var gaps = target == FillTarget.FlatMargin
            ? Masks.FromMargin(pixels.View, cancellation)
            : Masks.FromTransparency(pixels.View);
        var bounds = Masks.Bounds(gaps);
        if (document.SelectionBounds is { } limit)
        {
            var wanted = document.ReadSelection(limit);
            wanted.KeepWithin(gaps.View.Crop(limit));
            bounds = Masks.Bounds(wanted);
            bounds.Offset(limit.Location);
        }

        string where = document.SelectionBounds is null ? "" : " in the selection";
        return target switch
        {
            FillTarget.Selection when !bounds.HasArea() || gaps.MarksAll() => throw new ImpossibleJobException(SelectFirst),
            _ when bounds.HasArea() => new(bounds, gaps.View.Crop, ClipToSelection: document.SelectionBounds is not null),
            FillTarget.Transparent => throw new ImpossibleJobException(
                $"There is no transparent area{where}. To remove an object, select it and choose Fill: The selection."),
            _ => throw new ImpossibleJobException(
                $"There is no margin of one flat color{where}. To remove an object, select it and choose Fill: The selection."),
        };
    }
}
