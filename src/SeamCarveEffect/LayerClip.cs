using System.Collections;
using PdnSeam.EffectSupport;
using PdnSeam.EffectSupport.Host;
using PdnSeam.Imaging;
using PdnSeam.Resizing;

namespace PdnSeam.SeamCarveEffect;

/// <summary>
/// A document's layers as the frames of a clip, from the bottom up, hidden ones too. It keeps every frame's plan and no
/// pixels, so once a layer has been resized it can serve the others, but cannot plan anything else.
/// </summary>
internal sealed class LayerClip
{
    private readonly Fingerprint[] originals;

    // The positions of the layers that are frames: all but those that hold marks.
    private readonly int[] frames;
    private volatile Planned? planned;

    private LayerClip(Fingerprint[] originals, int[] frames) => (this.originals, this.frames) = (originals, frames);

    /// <summary>A guide whose content is that of all frames together, or null if they are empty.</summary>
    public static Guide? ReadGuide(GuideSettings settings, HostDocument document, Fingerprint[] layers)
    {
        int[] frames = [.. Enumerable.Range(0, layers.Length).Where(i => !settings.HoldsMarks(document.Layers[i].Id))];
        Rectangle ContentOf(int frame)
        {
            using var layer = document.Lock(document.Layers[frame].Id, document.Canvas);
            return Guide.ContentOf(layer.View, settings);
        }

        var contents = frames.Select(ContentOf).Where(content => content.HasArea()).ToList();
        var guide = contents is [] ? null : Guide.Of(contents.Aggregate(Rectangle.Union), pixels: default, settings, document);
        return guide is null ? null : guide with { Clip = new(layers, frames) };
    }

    /// <summary>The active layer's plan.</summary>
    public ResizePlan Plan(Source source, ResizeOptions options, Size? target, CancellationToken cancellation)
    {
        if (planned is not { } kept || kept.Options with { Compute = options.Compute } != options || kept.Target != target)
        {
            var plans = Resizer(source, options).Plan(target?.Width, target?.Height, null, cancellation);
            planned = kept = new(options, target, [.. plans]);
        }

        return kept.Plans[ActiveFrame(source)];
    }

    public Raster<Bgra> Draw(
        Source source, ResizeOptions options, DiagnosticView view, Size? target, CancellationToken cancellation) =>
        Resizer(source, options).Draw(view, target?.Width, target?.Height, null, cancellation).ElementAt(ActiveFrame(source));

    private ClipResizer Resizer(Source source, ResizeOptions options) => source.Layers.SequenceEqual(originals)
        ? new(new Frames(source, frames), options)
        : throw new ImpossibleJobException(
            "Some frames have been resized with other settings. Use Repeat Effect on the rest, or undo those first.");

    /// <summary>A layer is known by its pixels if it has been moved. A layer of marks follows the frame below it.</summary>
    private int ActiveFrame(Source source)
    {
        int active = source.Document.ActiveIndex;
        var own = source.Layers[active];
        int original = originals.ElementAtOrDefault(active) == own ? active : Array.IndexOf(originals, own);
        return Math.Max(0, Array.FindLastIndex(frames, frame => frame <= original));
    }

    /// <summary>The document as it is in this run of the effect.</summary>
    public sealed record Source(HostDocument Document, Fingerprint[] Layers, Guide Guide);

    private sealed record Planned(ResizeOptions Options, Size? Target, ResizePlan[] Plans);

    private sealed class Frames(Source source, int[] layers) : IReadOnlyCollection<ClipFrame>
    {
        public int Count => layers.Length;

        public IEnumerator<ClipFrame> GetEnumerator() => layers.Select(Read).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        private ClipFrame Read(int layer)
        {
            var (document, _, guide) = source;
            using var pixels = document.Lock(document.Layers[layer].Id, guide.Content);
            return new(pixels.View.Clone()) { Protect = guide.Protect, Remove = guide.Remove, Importance = guide.Importance };
        }
    }
}
