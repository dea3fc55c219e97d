using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting.Graphics;

/// <summary>How much of a hole's surroundings is free of grain, which tells screenshots and flat art from photos.</summary>
/// <param name="Exact">The share of the pixels that equal their neighbours.</param>
/// <param name="Graded">The share that are within one level of them, as on a gradient.</param>
/// <param name="Loose">The share that are within <see cref="Ringing"/>.</param>
/// <param name="Common">The share that have one of the three commonest colours.</param>
internal readonly record struct Flatness(float Exact, float Graded, float Loose, float Common)
{
    /// <summary>The levels by which lossy compression roughens flat colour, but for right beside an edge.</summary>
    public const int Ringing = 5;

    private const int Radius = 48, Probes = 1024;

    public bool IsGraphic => (Noise == 0 && Graded > 0.55f) || (Common > 0.22f && Loose > 0.35f);

    public bool HasPlainGround => Common > 0.5f;

    /// <summary>Whether nearly all is one flat colour or another.</summary>
    public bool IsCrisp => Exact > 0.75f;

    /// <summary>By how many levels neighbours of one flat colour differ.</summary>
    public int Noise => Loose - Graded > 0.15f * (1 - Graded) ? Ringing : 0;

    /// <summary>The three commonest colours at some places, with their counts.</summary>
    public static IEnumerable<KeyValuePair<Bgra, int>> Commonest(Scene scene, Point[] places) =>
        places.CountBy(place => scene[place.X, place.Y]).OrderByDescending(color => color.Value).Take(3);

    public static Flatness Round(Scene scene)
    {
        scene = scene.Near(Radius + 1);
        var places = scene.Hole.Dilate(Radius).And(scene.Known.Squares(2)).Places(Probes);
        int[] steps = Array.ConvertAll(places, place =>
        {
            Bgra own = scene[place.X, place.Y];
            int across = Colors.LargestDifference(own, scene[place.X + 1, place.Y]);
            return Math.Max(across, Colors.LargestDifference(own, scene[place.X, place.Y + 1]));
        });
        float Share(int most) => (float)steps.Count(step => step <= most) / Math.Max(1, steps.Length);
        int common = Commonest(scene, places).Sum(color => color.Value);
        return new(Share(0), Share(1), Share(Ringing), (float)common / Math.Max(1, places.Length));
    }
}
