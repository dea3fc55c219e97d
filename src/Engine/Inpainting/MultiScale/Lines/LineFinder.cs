using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.MultiScale.Lines;

/// <summary>
/// Finds straight edges that run into the hole: any that comes out on the other side, and level ones such as a horizon
/// even if they do not. An edge's score is its step, squared, over the noise and the unrest along it.
/// </summary>
internal static class LineFinder
{
    private const int MostEnds = 64, LeastLength = 8;
    private const float Noise = 60f;

    // For edges with two ends: the texels followed beyond each, and the share of the ends' mismatch that counts as unrest.
    private const int CrossingRun = 8;
    private const float MismatchShare = 0.25f;
    private const float LeastCrossingScore = 4f;

    // For level edges: the texels followed, the slopes tried, and how far toward the opposite rim they are carried.
    private const int HorizonRun = 16, Tilts = 5;
    private const float TiltSlope = 0.04f;
    private const float HorizonExtent = 0.6f;
    private const float LeastHorizonScore = 3f;

    /// <summary>The lines in the scene's pixels. None meets another.</summary>
    public static List<Line> Find(Level level, Workers workers)
    {
        var ends = Ends(level, workers);
        List<Line> kept = [];
        foreach (var (_, line) in Ranked(Crossings(level, ends)).Concat(Ranked(Horizons(level, ends))))
        {
            if (!kept.Exists(other => line.Meets(other, gap: 2)))
            {
                kept.Add(line);
            }
        }

        return kept.ConvertAll(line => line.Scaled(level.Scale));
    }

    private static IEnumerable<Scored> Ranked(IEnumerable<Scored> lines) => lines.OrderByDescending(line => line.Score);

    /// <summary>The points between known texels of the rim where the image changes most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Vector2> Ends(Level level, Workers workers)
    {
        // Each entry is a contrast above a direction and a position, so that plain sorting ranks them.
        List<long> steps = [];
        var near = level.NearHole(1);
        for (int y = near.Top; y < near.Bottom; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            for (int x = near.Left; x < near.Right; x++)
            {
                for (int down = 0; down < 2 && Texel.IsKnown(level.Read(x, y)); down++)
                {
                    ulong next = level.Read(x + 1 - down, y + down);
                    if (Texel.IsKnown(next) && (level.IsNearGuess(x, y, 1) || level.IsNearGuess(x + 1 - down, y + down, 1)))
                    {
                        long contrast = (long)(Shade.Of(level.Read(x, y)) - Shade.Of(next)).Square();
                        steps.Add((contrast << 33) | ((long)down << 32) | (uint)Packed.Of(x, y));
                    }
                }
            }
        }

        steps.Sort();
        List<Vector2> ends = [];
        for (int i = steps.Count - 1; i >= 0 && ends.Count < MostEnds; i--)
        {
            float down = ((steps[i] >> 32) & 1) / 2f;
            var place = new Vector2(Packed.X((int)steps[i]) + 0.5f - down, Packed.Y((int)steps[i]) + down);
            if (!ends.Exists(end => Math.Abs(end.X - place.X) + Math.Abs(end.Y - place.Y) < 2))
            {
                ends.Add(place);
            }
        }

        return ends;
    }

    private static IEnumerable<Scored> Crossings(Level level, List<Vector2> ends) =>
        from i in Enumerable.Range(0, ends.Count)
        from other in ends.Take(i)
        select new Line(ends[i], other) into line
        where SpansHole(level, line)
        select new Scored(CrossingScore(level, line), line) into scored
        where scored.Score > LeastCrossingScore
        select scored;

    private static IEnumerable<Scored> Horizons(Level level, List<Vector2> ends)
    {
        foreach (var start in ends)
        {
            for (int turn = 0; turn < 2 * ((2 * Tilts) + 1); turn++)
            {
                int tilt = (turn / 2) - Tilts, length = 2;
                var step = new Vector2(turn % 2 == 0 ? 1 : -1, tilt * TiltSlope);
                bool InImage() => start.X + (step.X * length) is var x && x > -1 && x < level.Width;
                while (InImage() && !IsKnown(level, start + (step * length)))
                {
                    length++;
                }

                // Between equals, the most level one wins.
                var line = new Line(start, start + (step * (length * (InImage() ? HorizonExtent : 1))));
                float score = length < LeastLength ? 0 : HorizonScore(level, line) * (1 - (0.04f * Math.Abs(tilt)));
                if (score > LeastHorizonScore)
                {
                    yield return new(score, line);
                }
            }
        }
    }

    private static bool IsKnown(Level level, Vector2 place) =>
        Texel.IsKnown(level.Read((int)(place.X + 0.5f), (int)(place.Y + 0.5f)));

    private static bool SpansHole(Level level, Line line)
    {
        for (int eighth = 2; eighth <= 6; eighth++)
        {
            if (IsKnown(level, line.Start + (line.Along * (line.Length * eighth / 8))))
            {
                return false;
            }
        }

        return line.Length >= LeastLength;
    }

    private static float CrossingScore(Level level, Line line)
    {
        var (startLeft, startRight) = Sides(level, line.Start, -line.Along, line.Across, CrossingRun);
        var (endLeft, endRight) = Sides(level, line.End, line.Along, line.Across, CrossingRun);
        float unrest = startLeft.Variance + startRight.Variance + endLeft.Variance + endRight.Variance
            + (MismatchShare * (startLeft.DistanceTo(endLeft) + startRight.DistanceTo(endRight)));
        return Track.Product(startLeft.Mean - startRight.Mean, endLeft.Mean - endRight.Mean) / (Noise + unrest);
    }

    private static float HorizonScore(Level level, Line line)
    {
        var (left, right) = Sides(level, line.Start, -line.Along, line.Across, HorizonRun);
        return left.DistanceTo(right) / (Noise + (2 * (left.Variance + right.Variance)));
    }

    /// <summary>The tracks on either side of an edge. If too little of them is known they are empty, and show no step.</summary>
    private static (Track Left, Track Right) Sides(Level level, Vector2 start, Vector2 step, Vector2 across, int steps)
    {
        Track left = Track.Follow(level, start - across, step, steps), right = Track.Follow(level, start + across, step, steps);
        return 2 * Math.Min(left.Count, right.Count) > steps ? (left, right) : default;
    }

    private sealed record Scored(float Score, Line Line);
}
