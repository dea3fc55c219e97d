using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;
using static PdnSeam.Inpainting.FillTuning;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>
/// Joins the mosaic's pieces to each other and to the rim by their gradients (Perez et al. 2003). Where pieces overlap,
/// their gradients are mixed and then restored to their former strength, so that a join neither shows as a step nor blurs.
/// </summary>
internal sealed class GradientBlend
{
    private readonly Scene scene;
    private readonly Mosaic mosaic;
    private readonly int[] origins;
    private readonly Bgra[] colors;
    private readonly float[] anchors;
    private readonly Vector4[] forces;
    private readonly float stiffnessUnit;

    private GradientBlend(Scene scene, Mosaic mosaic, Workers workers)
    {
        (this.scene, this.mosaic) = (scene, mosaic);
        stiffnessUnit = 1 / ((scene.Depth + 16f) * (scene.Depth + 16f));
        origins = mosaic.Origins(scene.Hole, workers);
        colors = scene.Copy(origins, workers);
        (anchors, forces) = (new float[colors.Length], new Vector4[colors.Length]);
    }

    public static Bgra[] Run(Scene scene, Mosaic mosaic, Workers workers)
    {
        var blend = new GradientBlend(scene, mosaic, workers);
        var bounds = scene.Hole.Bounds;

        // A row pushes on the row below, so rows take turns.
        for (int parity = 0; parity < 2; parity++)
        {
            workers.For((bounds.Height + 1 - parity) / 2, 32L * scene.Hole.Count / bounds.Height, (start, end) =>
            {
                for (int pair = start; pair < end; pair++)
                {
                    blend.AddForces(bounds.Top + (2 * pair) + parity);
                }
            });
        }

        float stiffness = Math.Max(LeastStiffness, SmoothStiffness * blend.stiffnessUnit);
        var shifts = PoissonSolver.Solve(scene.Hole, blend.anchors, blend.forces, stiffness, workers);
        workers.For(shifts.Count, 4, (start, end) => Shift(blend.colors.AsSpan(start..end), shifts.AsSpan(start..end)));
        return blend.colors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Shift(Span<Bgra> colors, ReadOnlySpan<Vector4> shifts)
    {
        for (int i = 0; i < colors.Length; i++)
        {
            colors[i] = Tones.Shift(colors[i], shifts[i]);
        }
    }

    /// <summary>A step in colour means nothing where alpha changes too, or hides it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Comparable(Bgra first, Bgra second) => first.A == second.A && first.A != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Strength(Vector4 step) => Math.Abs(step.X + step.Y + step.Y + step.Z);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddForces(int y)
    {
        var hole = scene.Hole;
        var known = new KnownPixels(scene);
        Span<Match> room = stackalloc Match[Mosaic.MostClaims];
        for (int i = hole.RowStart(y), end = hole.RowStart(y + 1); i < end; i++)
        {
            int x = Packed.X(hole.Positions[i]);
            float roughness = Channels.Largest(Tones.Of(colors[i]) - Tones.Of(colors[Math.Min(i + 1, end - 1)]));
            anchors[i] += RoughStiffness * stiffnessUnit * roughness * roughness;
            var claims = mosaic.ClaimsOn(x, y, room);
            foreach (var (dx, dy) in Neighbors.Four)
            {
                int other = hole.IndexOf(x + dx, y + dy);
                if (other >= 0 && (other < i || (claims.Length == 1 && origins[other] == origins[i] + (dy << 16) + dx)))
                {
                    continue;
                }

                var beside = other >= 0 ? colors[other] : known[x + dx, y + dy];
                Vector4? excess = Comparable(colors[i], beside)
                    ? Tones.Of(beside) - Tones.Of(colors[i]) - WantedStep(known, claims, x, y, dx, dy)
                    : null;
                if (other < 0 && ExcessBeyondRim(known, i, dx, dy) is { } beyond
                    && (excess is not { } atRim
                        || Channels.Largest(atRim) > (RemnantFactor * Channels.Largest(beyond)) + RemnantLevels))
                {
                    excess = beyond;
                }

                if (excess is { } force)
                {
                    force *= MaxStep / Math.Max(MaxStep, Channels.Largest(force));
                    forces[i] += force;
                    if (other >= 0)
                    {
                        forces[other] -= force;
                    }
                    else
                    {
                        anchors[i]++;
                    }
                }
            }
        }
    }

    /// <summary>How the image just beyond any fringe differs from what a pixel's piece would have put there.</summary>
    private Vector4? ExcessBeyondRim(in KnownPixels known, int i, int dx, int dy)
    {
        int position = scene.Hole.Positions[i], across = (Fringe.Width + 1) * dx, down = (Fringe.Width + 1) * dy;
        var real = known[Packed.X(position) + across, Packed.Y(position) + down];
        var copied = known[Packed.X(origins[i]) + across, Packed.Y(origins[i]) + down];
        return Comparable(real, copied) && real.A == colors[i].A ? Tones.Of(real) - Tones.Of(copied) : null;
    }

    /// <summary>The step to a neighbour that the pieces over a pixel have in the mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 WantedStep(in KnownPixels known, ReadOnlySpan<Match> claims, int x, int y, int dx, int dy)
    {
        var sum = Vector4.Zero;
        float total = 0, energy = 0;
        foreach (var claim in claims)
        {
            Bgra from = known[x + claim.X, y + claim.Y], to = known[x + claim.X + dx, y + claim.Y + dy];
            if (Comparable(from, to))
            {
                var step = Tones.Of(to) - Tones.Of(from);
                sum += step * claim.Weight;
                energy += Strength(step) * Strength(step) * claim.Weight;
                total += claim.Weight;
            }
        }

        float gain = (MathF.Sqrt(energy * total) + total) / (Strength(sum) + total);
        return total == 0 ? sum : sum * (Math.Min(MostGain, gain) / total);
    }
}
