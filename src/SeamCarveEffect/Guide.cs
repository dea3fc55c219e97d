using PdnSeam.EffectSupport;
using PdnSeam.EffectSupport.Host;
using PdnSeam.Imaging;

namespace PdnSeam.SeamCarveEffect;

/// <summary>All that a plan takes from a document. Layers that are resized by one guide get one mapping.</summary>
/// <param name="Content">The part of the canvas that is resized, on any layer. The pixels and marks have its size.</param>
internal sealed record Guide(Rectangle Content, RasterView<Bgra> Pixels, RasterView<byte>? Protect, RasterView<byte>? Remove)
{
    public RasterView<byte>? Importance { get; private init; }

    /// <summary>If the layers are frames, this plans in the place of the <see cref="Pixels"/>, which are then empty.</summary>
    public LayerClip? Clip { get; init; }

    /// <summary>Makes a guide that views <paramref name="picture"/>, or null if that is empty.</summary>
    public static Guide? Read(RasterView<Bgra> picture, GuideSettings settings, HostDocument document) =>
        ContentOf(picture, settings) is var content && content.HasArea()
            ? Of(content, picture.Crop(content), settings, document)
            : null;

    public static Rectangle ContentOf(RasterView<Bgra> picture, GuideSettings settings) =>
        settings.Margin == MarginKind.FlatColor ? Margins.BoundsInsideFlatMargin(picture) : Margins.VisibleBounds(picture);

    public static Guide Of(Rectangle content, RasterView<Bgra> pixels, GuideSettings settings, HostDocument document)
    {
        var protect = ReadMarks(document, content, settings.ProtectLayer, settings.Selection == SelectionRole.Protect);
        var remove = ReadMarks(document, content, settings.RemoveLayer, settings.Selection == SelectionRole.Remove);
        return new(content, pixels, protect, remove) { Importance = ReadLevels(document, content, settings.ImportanceLayer) };
    }

    private static RasterView<byte>? ReadLevels(HostDocument document, Rectangle content, LayerId layer)
    {
        if (layer == LayerId.None)
        {
            return null;
        }

        using var paint = document.Lock(layer, document.Canvas);
        return Masks.Levels(paint.View).View.Crop(content);
    }

    private static RasterView<byte>? ReadMarks(HostDocument document, Rectangle content, LayerId layer, bool withSelection)
    {
        var marks = withSelection && document.SelectionBounds is not null ? document.ReadSelection(content) : null;
        if (layer != LayerId.None)
        {
            marks ??= new(content.Size);
            marks.Add(document.ReadMarks(layer).View.Crop(content));
        }

        return marks is not null && marks.MarksAny() ? marks.View : null;
    }
}
