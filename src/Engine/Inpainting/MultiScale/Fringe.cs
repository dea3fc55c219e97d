using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch.Blending;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>
/// A tight selection leaves the object's soft edge on the rim. Those pixels stay as they are, but the fill must neither
/// copy them nor take its colour from them.
/// </summary>
internal static class Fringe
{
    private const int Width = GradientBlend.FarthestRim - 1, Probes = 2048;

    // There is a fringe if the rim differs from what lies beyond by this factor, and these levels, more than is usual there.
    private const float LeastFactor = 1.5f, LeastLevels = 2f;

    /// <summary>The scene with its fringe unknown, if it has one.</summary>
    public static Scene Ignore(Scene scene) =>
        Exists(scene.Near(1 + (2 * (Width + 1)))) ? scene.Ignoring(scene.Hole.Dilate(Width)) : scene;

    private static bool Exists(Scene scene)
    {
        long atRim = 0, beyond = 0, count = 0;
        foreach (var rim in scene.Hole.Dilate(1).And(scene.Known).Places(Probes))
        {
            foreach (var (dx, dy) in Neighbors.Four)
            {
                Bgra At(int steps) => (rim.X + (steps * dx), rim.Y + (steps * dy)) is var (x, y) && scene.Known[x, y]
                    ? scene.Image.Row(y)[x]
                    : default;
                if (scene.Hole[rim.X - dx, rim.Y - dy]
                    && (At(0), At(Width + 1), At(2 * (Width + 1))) is ({ A: > 0 } first, { A: > 0 } second, { A: > 0 } third))
                {
                    atRim += Colors.LargestDifference(first, second);
                    beyond += Colors.LargestDifference(second, third);
                    count++;
                }
            }
        }

        return atRim > (LeastFactor * beyond) + (LeastLevels * count);
    }
}
