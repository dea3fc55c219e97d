using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting.Graphics;

/// <summary>
/// Finds letters, digits and icons, as small islands in one colour of the ground. A fill must neither copy nor complete them, as
/// the result would read as true.
/// </summary>
internal static class Writing
{
    // Writing comes in islands of at most this height and length, which fill this share of their bounds. A slanted line does not.
    private const int TallestWriting = 64, LongestWriting = 512;
    private const float LeastDensity = 0.15f;

    // An island has one colour along this share of its shore, within so many levels.
    private const float LeastShoreShare = 0.75f, ShoreTolerance = 24;

    // In levels: the faintest writing stands out by more.
    private const int LeastOutline = 2;

    // In levels from the ground: more than ringing reaches.
    private const int LeastInkContrast = 72;

    /// <summary>The scene as it would be with nothing written on it.</summary>
    /// <param name="noise">By how many levels neighbours of one flat colour differ.</param>
    public static Scene Erase(Scene scene, int noise, Workers workers)
    {
        var ground = Ground.Find(scene, tolerance: 1 + (4 * noise), workers);
        var detail = scene.Known.Except(ground);
        if (noise > 0)
        {
            // Ringing would join all lines of text into one island, so only strong ink and its soft edge count.
            detail = Ink(scene, detail, Flatness.Commonest(scene, ground.Places(1024))).Dilate(2).And(detail);
            ground = scene.Known.Except(detail);
        }

        // A photo within the scene is no island, and would be slow to trace.
        var mainland = detail.Erode(TallestWriting / 2).Dilate(TallestWriting).And(detail);
        var islands = detail.Except(mainland);
        var (blank, erased) = (scene.Image.Clone(), 0L);
        foreach (var island in islands.Components(Neighbors.Eight, workers.Cancellation).Where(HasShapeOfWriting))
        {
            if (ShoreColor(scene, ground, mainland, island) is { } color)
            {
                island.ForEach(place => blank[place.X, place.Y] = NearestGround(scene, ground, place, color));
                erased += island.Count;
            }
        }

        // Where most detail is connected, as in a maze, the few islands are part of the pattern too.
        return 4 * erased >= islands.Count() ? scene with { Image = blank } : scene;
    }

    private static BitRows Ink(Scene scene, BitRows detail, IEnumerable<KeyValuePair<Bgra, int>> common)
    {
        var (ink, grounds) = (new BitRows(scene.Width, scene.Height), common.Select(color => color.Key).ToList());
        foreach (var place in detail.Places())
        {
            var color = scene[place.X, place.Y];
            if (grounds.TrueForAll(ground => Colors.LargestDifference(ground, color) > LeastInkContrast))
            {
                ink.Set(place.X, place.Y);
            }
        }

        return ink;
    }

    private static bool HasShapeOfWriting(List<Point> island)
    {
        int width = 1 + island.Max(p => p.X) - island.Min(p => p.X), height = 1 + island.Max(p => p.Y) - island.Min(p => p.Y);
        return Math.Min(width, height) <= TallestWriting && Math.Max(width, height) <= LongestWriting
            && island.Count >= LeastDensity * width * height;
    }

    /// <summary>The colour of the ground round an island, or null unless that is nearly all one.</summary>
    private static Bgra? ShoreColor(Scene scene, BitRows ground, BitRows mainland, List<Point> island)
    {
        var shore = (
            from place in island
            from step in Neighbors.Four
            let next = place + new Size(step.X, step.Y)
            where ground[next.X, next.Y] || mainland[next.X, next.Y]
            select (Own: scene[place.X, place.Y], Color: scene[next.X, next.Y], IsGround: ground[next.X, next.Y])).ToList();

        // A strip of a gradient between the hole and the frame is too narrow to count as ground, but it has no outline.
        if (!shore.TrueForAll(edge => edge.IsGround)
            || !shore.Exists(edge => Colors.LargestDifference(edge.Own, edge.Color) > LeastOutline))
        {
            return null;
        }

        // What goes on into the ground in a colour of its own is a part of that, as a maze's short walls are.
        var usual = shore.Select(edge => edge.Color).OrderBy(Colors.Luma).ElementAt(shore.Count / 2);
        var others = shore.FindAll(edge => Colors.LargestDifference(edge.Color, usual) > ShoreTolerance);
        bool isOneColor = others.Count <= (1 - LeastShoreShare) * shore.Count;
        return isOneColor && !others.Exists(edge => edge.Own == edge.Color) ? usual : null;
    }

    /// <summary>The nearest ground above or below that is about the shore's colour, which keeps stripes and gradients.</summary>
    private static Bgra NearestGround(Scene scene, BitRows ground, Point place, Bgra shore)
    {
        for (int step = 2; step <= 2 * TallestWriting; step++)
        {
            int y = place.Y + (step % 2 == 0 ? step / 2 : -(step / 2));
            if (ground[place.X, y] && Colors.LargestDifference(scene[place.X, y], shore) <= ShoreTolerance)
            {
                return scene[place.X, y];
            }
        }

        return shore;
    }
}
