using PdnSeam.Imaging;

namespace PdnSeam.Importance;

/// <summary>What a thumbnail tells of a photo: where its subjects are, and its straight lines. Values run from 0 to 1.</summary>
internal sealed class ImportanceMap
{
    private const int Side = 192;

    public ImportanceMap(RasterView<Bgra> image, Workers workers)
    {
        var detailed = Thumbnails.Of(image, 2 * Side, workers);
        Thumbnail = Thumbnails.Of(detailed, Side, workers);
        var channels = Planes.Opponents(Thumbnail);
        Saliency = Importance.Saliency.Of(channels, workers);

        var barriers = new Raster<float>[channels.Length];
        workers.For(channels.Length + 1, int.MaxValue, (task, _) =>
        {
            if (task == 0)
            {
                Lines = StraightLines.Find(Array.ConvertAll(Planes.Opponents(detailed), channel => channel.Blurred(1)));
            }
            else
            {
                barriers[task - 1] = MinimumBarrier.Distance(channels[task - 1].Blurred(1));
            }
        });

        // The geometric mean asks for both: a bright horizon is salient but open, and a lawn may be enclosed but dull.
        var barrier = barriers.Sum().Blurred(4);
        Objects = barrier.Normalized(noise: 0.05f);
        Subjects = Rasters.Generate(Thumbnail.Size, (x, y) => MathF.Sqrt(barrier[x, y] * Saliency[x, y]) * Centrality(x, y))
            .Normalized(noise: 0.02f);
    }

    public Raster<Bgra> Thumbnail { get; }

    public Raster<float> Saliency { get; }

    /// <summary>Whatever stands apart from the background.</summary>
    public Raster<float> Objects { get; }

    /// <summary>The objects that draw the eye.</summary>
    public Raster<float> Subjects { get; }

    public List<StraightLine> Lines { get; private set; } = [];

    // Photographers keep subjects away from the frame, and a lost head is missed more than lost foreground.
    private float Centrality(int x, int y)
    {
        float across = (((2 * x) + 1f) / Thumbnail.Width) - 1, down = (((2 * y) + 1f) / Thumbnail.Height) - 0.85f;
        return Math.Max(0.1f, 1 - (0.45f * ((across * across) + (down * down))));
    }
}
