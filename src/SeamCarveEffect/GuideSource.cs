using PdnSeam.EffectSupport.Host;
using PdnSeam.Imaging;

namespace PdnSeam.SeamCarveEffect;

/// <summary>Finds the guide for a document: in the document itself, or in memory while its layers are resized in turn.</summary>
internal sealed class GuideSource(HostDocument document) : IDisposable
{
    private Fingerprint[]? layers;
    private (GuideSettings Settings, Guide? Guide)? current;
    private SharedGuide? shared;

    /// <summary>Null if the layer is its own guide, and empty. Equal settings give the same object.</summary>
    /// <param name="activeLayer">It must outlive the guide, which may view it.</param>
    public Guide? Find(GuideSettings settings, RasterView<Bgra> activeLayer, CancellationToken cancellation)
    {
        if (current?.Settings != settings)
        {
            (current, shared) = (null, null);
            shared = settings.PlanFrom == LayerId.Active ? null : FindShared(settings, cancellation);
            current = (settings, shared?.Guide ?? Guide.Read(activeLayer, settings, document));
        }

        return current.Value.Guide;
    }

    /// <summary>Where a guide that has been found reads its frames.</summary>
    public LayerClip.Source SourceOf(Guide guide) => new(document, layers!, guide);

    /// <summary>Notes what the active layer becomes if the user accepts this render.</summary>
    public void NoteResult(RasterView<Bgra> canvas, CancellationToken cancellation)
    {
        shared?.AddResult(Fingerprint.Of(canvas, cancellation));
        Remember();
    }

    /// <summary>Restarts the guide's time in memory, however long the dialog has stood open.</summary>
    public void Dispose()
    {
        Remember();
        (current, shared) = (null, null);
    }

    private void Remember()
    {
        if (shared is { HasResults: true } && layers is { Length: > 1 })
        {
            GuideMemory.OfThisProcess.Keep(shared, layers);
        }
    }

    private SharedGuide FindShared(GuideSettings settings, CancellationToken cancellation)
    {
        layers ??= [.. document.Layers.Select(layer => FingerprintOf(layer.Id, cancellation))];
        if (GuideMemory.OfThisProcess.Recall(settings, layers, document.ActiveIndex) is { } recalled)
        {
            return recalled;
        }

        var guide = settings.PlanFrom == LayerId.Frames ? LayerClip.ReadGuide(settings, document, layers) : Copy(settings);
        return guide is not null
            ? new(settings, guide, layers)
            : throw new ImpossibleJobException("There is nothing to plan from: what is chosen on the Layers tab is empty.");
    }

    private Guide? Copy(GuideSettings settings)
    {
        using var picture = document.Lock(settings.PlanFrom, document.Canvas);
        return Guide.Read(picture.View, settings, document) is { } guide ? guide with { Pixels = guide.Pixels.Clone() } : null;
    }

    private Fingerprint FingerprintOf(LayerId layer, CancellationToken cancellation)
    {
        using var pixels = document.Lock(layer, document.Canvas);
        return Fingerprint.Of(pixels.View, cancellation);
    }
}
