using PdnSeam.EffectSupport;
using PdnSeam.EffectSupport.Host;
using PdnSeam.EffectSupport.Rendering;
using PdnSeam.Imaging;
using PdnSeam.Inpainting;

namespace PdnSeam.InpaintEffect;

/// <summary>Fills a hole in the active layer. It asks the host only for the pixels that the fill can reach.</summary>
internal sealed class FillEditor(HostDocument document) : IEditor<FillSettings>
{
    public LayerEdit? Prepare(FillSettings settings, CancellationToken cancellation)
    {
        var hole = Hole.Find(document, settings.Target, settings.Picture, cancellation);
        var (area, sampleMask) = FindSources(settings, hole.Bounds);
        using var picture = document.Lock(settings.Picture, area);
        if (!Margins.VisibleBounds(picture.View).HasArea())
        {
            throw new ImpossibleJobException(
                "There is nothing here to copy from. To fill onto an empty layer, sample All visible layers on the Source tab.");
        }

        var fill = Inpainter.Fill(picture.View, hole.Read(area), settings.Options, sampleMask, cancellation: cancellation);
        return new(area, (pixels, _) => Paint(fill, area, hole.ClipToSelection, pixels)) { Notices = fill.Notes };
    }

    public void Dispose()
    {
    }

    /// <summary>The area that the fill works in, and the pixels of it that may be copied.</summary>
    private (Rectangle Area, RasterView<byte>? SampleMask) FindSources(FillSettings settings, Rectangle hole)
    {
        Rectangle Reach(Rectangle bounds) => Inpainter.Reach(document.Canvas.Size, bounds, settings.Options);

        var marks = settings.MarksLayer == LayerId.None ? null : document.ReadMarks(settings.MarksLayer);
        if (marks is null || !marks.MarksAny())
        {
            return marks is not null && settings.Marks == MarksRole.SampleHere
                ? throw new ImpossibleJobException("Nothing is painted on the sampling layer that is chosen on the Source tab.")
                : (Reach(hole), null);
        }

        // What may be copied can lie far from the hole: on the marks, or just beyond them.
        var area = Reach(Rectangle.Union(hole, Masks.Bounds(marks)));
        if (settings.Marks == MarksRole.AvoidHere)
        {
            marks.Invert();
        }

        return (area, marks.View.Crop(area));
    }

    private void Paint(FillResult fill, Rectangle area, bool clipToSelection, RasterView<Bgra> pixels)
    {
        using var layer = document.Lock(LayerId.Active, area);
        var original = layer.View;
        original.CopyTo(pixels);
        fill.ApplyTo(pixels);
        if (!clipToSelection)
        {
            return;
        }

        var selection = document.ReadSelection(area);
        for (int y = 0; y < area.Height; y++)
        {
            Span<Bgra> before = original.Row(y), after = pixels.Row(y);
            var selected = selection.Row(y);
            for (int x = 0; x < after.Length; x++)
            {
                after[x] = selected[x] != 0 ? after[x] : before[x];
            }
        }
    }
}
