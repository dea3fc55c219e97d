using PdnSeam.EffectSupport.Host;
using PdnSeam.EffectSupport.Rendering;
using PdnSeam.Imaging;
using PdnSeam.Resizing;

namespace PdnSeam.SeamCarveEffect;

/// <summary>
/// Resizes the active layer's content. It keeps the guide, the resizer and the plan until a setting that they depend
/// on changes, so a new size only plans and applies, and a new anchor only applies.
/// </summary>
internal sealed class ResizeEditor(HostDocument document) : IEditor<ResizeSettings>
{
    private readonly LockedPixels<Bgra> layer = document.Lock(LayerId.Active, document.Canvas);
    private readonly GuideSource guides = new(document);
    private (Guide Guide, ResizeOptions Options, Resizer Resizer)? planner;
    private (Size? Target, ResizePlan Plan)? planned;

    private Rectangle Canvas => document.Canvas;

    public LayerEdit? Prepare(ResizeSettings settings, CancellationToken cancellation)
    {
        if (guides.Find(settings.Guide, layer.View, cancellation) is not { } guide)
        {
            return null;
        }

        var content = guide.Content;
        var target = TargetSize(settings, guide);
        if (settings.View is { } view)
        {
            var picture = guide.Clip?.Draw(guides.SourceOf(guide), settings.Options, view, target, cancellation)
                ?? ResizerFor(guide, settings.Options).Draw(view, target?.Width, target?.Height, null, cancellation);
            return Edit(content, (place, _) => picture.View.CopyTo(place));
        }

        if (content == Canvas && target == Canvas.Size && guide.Remove is null)
        {
            return null;
        }

        var plan = guide.Clip?.Plan(guides.SourceOf(guide), settings.Options, target, cancellation)
            ?? PlanFor(ResizerFor(guide, settings.Options), target, cancellation);
        var edit = Edit(
            settings.Mode == SizeMode.RemoveKeepingSize ? content : Place(plan.Size, settings.Anchor),
            (place, painting) => plan.ApplyInto(layer.View.Crop(content), place, painting));
        return edit with { Notices = plan.Notes };
    }

    public void Dispose()
    {
        // Our memory goes first. If it has run out, the host may need some to take its pixels back.
        (planner, planned) = (null, null);
        guides.Dispose();
        layer.Dispose();
    }

    /// <summary>Null is whatever size the removal leaves.</summary>
    private Size? TargetSize(ResizeSettings settings, Guide guide) => settings.Mode switch
    {
        SizeMode.FillCanvas => Canvas.Size,
        SizeMode.Custom => settings.CustomSize,
        SizeMode.AspectRatio => Resizer.FitAspect(guide.Content.Size, (double)settings.Aspect.Width / settings.Aspect.Height),
        _ when guide.Remove is null =>
            throw new ImpossibleJobException("Select what is to be removed first, or choose a remove layer on the Layers tab."),
        SizeMode.RemoveKeepingSize => guide.Content.Size,
        _ => null,
    };

    private Resizer ResizerFor(Guide guide, ResizeOptions options)
    {
        if (planner is not { } kept || !ReferenceEquals(kept.Guide, guide) || kept.Options != options)
        {
            (planner, planned) = (null, null);
            var resizer = new Resizer(guide.Pixels, options, guide.Protect, guide.Remove) { Importance = guide.Importance };
            planner = (guide, options, resizer);
        }

        return planner.Value.Resizer;
    }

    private ResizePlan PlanFor(Resizer resizer, Size? target, CancellationToken cancellation)
    {
        if (planned is null || planned.Value.Target != target)
        {
            planned = null;
            planned = (target, resizer.Plan(target?.Width, target?.Height, cancellation: cancellation));
        }

        return planned.Value.Plan;
    }

    private Rectangle Place(Size size, Anchor anchor)
    {
        var spare = Canvas.Size - size;
        var (row, column) = Math.DivRem((int)anchor, 3);
        return new(new Point(spare.Width * column / 2, spare.Height * row / 2), size);
    }

    /// <summary>Paints one place on the canvas, and makes the rest transparent.</summary>
    private LayerEdit Edit(Rectangle place, Painter paint) => new(Canvas, (canvas, cancellation) =>
    {
        for (int y = 0; y < canvas.Height; y++)
        {
            var row = canvas.Row(y);
            bool crosses = y >= place.Top && y < place.Bottom;
            row[..place.Left].Clear();
            row[(crosses ? place.Right : place.Left)..].Clear();
        }

        paint(canvas.Crop(place), cancellation);
        guides.NoteResult(canvas, cancellation);
    })
    {
        Cropped = new(place, paint),
    };
}
