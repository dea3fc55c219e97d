using PaintDotNet.Effects;
using PaintDotNet.Imaging;
using PaintDotNet.Rendering;
using PdnSeam.Imaging;

namespace PdnSeam.EffectSupport.Host;

/// <summary>The document that an effect runs on, in the engine's types. It does not change while the effect lives.</summary>
public sealed class HostDocument : IDisposable
{
    private const int Flattened = -1;

    private readonly IEffectEnvironment environment;
    private readonly List<(LayerId Id, string Title)> layers = [];
    private readonly Dictionary<int, IEffectInputBitmap<ColorBgra32>> bitmaps = [];
    private readonly Lazy<Rectangle?> selectionBounds;

    internal HostDocument(IEffectEnvironment environment)
    {
        this.environment = environment;
        Canvas = new(0, 0, environment.Document.Size.Width, environment.Document.Size.Height);
        selectionBounds = new(FindSelectionBounds, LazyThreadSafetyMode.PublicationOnly);
        var seen = new Dictionary<string, int>();
        foreach (var layer in environment.Document.Layers)
        {
            int ordinal = seen[layer.Name] = seen.GetValueOrDefault(layer.Name) + 1;
            layers.Add((LayerId.Named(layer.Name, ordinal), ordinal == 1 ? layer.Name : $"{layer.Name} ({ordinal})"));
        }
    }

    public Rectangle Canvas { get; }

    /// <summary>Every layer, hidden ones too, from the bottom up.</summary>
    public IReadOnlyList<(LayerId Id, string Title)> Layers => layers;

    public int ActiveIndex => environment.SourceLayerIndex;

    /// <summary>
    /// Whether the selection reaches all four edges, as none at all, Select All and most inverted ones do.
    /// A dialog can know no more of it than this.
    /// </summary>
    public bool SelectionSpansCanvas => RenderBounds == Canvas;

    /// <summary>Null if nothing, or everything, is selected. For editors only: the host throws until rendering starts.</summary>
    public Rectangle? SelectionBounds => selectionBounds.Value;

    private Rectangle RenderBounds => Rectangle.Intersect(FromHost(environment.Selection.RenderBounds), Canvas);

    /// <summary>Views a part of a layer, or of the flattened document.</summary>
    public LockedPixels<Bgra> Lock(LayerId layer, Rectangle area) => new(BitmapOf(layer).Lock(ToHost(area)));

    /// <summary>Reads a layer as a picture of a mask, of the canvas's size.</summary>
    public Raster<byte> ReadMarks(LayerId layer)
    {
        using var paint = Lock(layer, Canvas);
        return Masks.FromPaint(paint.View);
    }

    /// <summary>Marks the pixels of an area that the selection covers, even in part. With no selection, it marks none.</summary>
    public Raster<byte> ReadSelection(Rectangle area)
    {
        var marks = new Raster<byte>(area.Size);
        if (SelectionBounds is not { } bounds)
        {
            return marks;
        }

        // The host does not promise a mask of the canvas's size. One of just the selection's size can only lie there.
        IEffectInputBitmap<ColorAlpha8> mask = environment.Selection.MaskBitmap;
        var size = new Size(mask.Size.Width, mask.Size.Height);
        var extent = new Rectangle(size == bounds.Size ? bounds.Location : Point.Empty, size);
        var part = Rectangle.Intersect(Rectangle.Intersect(area, bounds), extent);
        if (part.HasArea())
        {
            using var coverage = new LockedPixels<byte>(mask.Lock(ToHost(part.Within(extent))));
            coverage.View.CopyTo(marks.View.Crop(part.Within(area)));
        }

        return marks;
    }

    public void Dispose()
    {
        lock (bitmaps)
        {
            foreach (var bitmap in bitmaps.Values)
            {
                bitmap.Dispose();
            }

            bitmaps.Clear();
        }
    }

    internal static Rectangle FromHost(RectInt32 area) => new(area.X, area.Y, area.Width, area.Height);

    private static RectInt32 ToHost(Rectangle area) => new(area.X, area.Y, area.Width, area.Height);

    /// <summary>One is kept for each source, as the first lock on each new bitmap may render its whole source.</summary>
    private IEffectInputBitmap<ColorBgra32> BitmapOf(LayerId layer)
    {
        int index = layer == LayerId.AllVisible ? Flattened
            : layer == LayerId.Active ? ActiveIndex
            : layers.Index().First(known => known.Item.Id == layer).Index;
        lock (bitmaps)
        {
            return bitmaps.GetValueOrDefault(index) ?? (bitmaps[index] = index == Flattened
                ? environment.Document.GetBitmapBgra32()
                : environment.Document.Layers[index].GetBitmapBgra32());
        }
    }

    /// <summary>The host reports no selection as Select All, so the two mean the same.</summary>
    private Rectangle? FindSelectionBounds()
    {
        long selected = environment.Selection.RenderScans.Sum(scan => (long)scan.Width * scan.Height);
        bool everything = SelectionSpansCanvas && selected >= (long)Canvas.Width * Canvas.Height;
        return everything || !RenderBounds.HasArea() ? null : RenderBounds;
    }
}
