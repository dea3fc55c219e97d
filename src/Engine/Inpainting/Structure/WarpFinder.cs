using System.Numerics;
using System.Runtime.CompilerServices;
using static PdnSeam.Inpainting.FillTuning.Warps;

namespace PdnSeam.Inpainting.Structure;

/// <summary>
/// Registers the surroundings with themselves: finds the warps that lay some other part of the image on the rim of a hole.
/// </summary>
internal sealed class WarpFinder(HoleSite site, ShiftSearch near, ShiftSearch far, Workers workers)
{
    // So many of the best supported warps, and of the most useful, are composed, so many times over.
    private const int Composed = 4, CompositionRounds = 2;

    // A warp is of use to the tiles where it costs less than this. As a second opinion it counts this share.
    private const float UsefulCost = 0.8f, SecondOpinion = 0.1f;

    private readonly List<Candidate> candidates = [];

    private Vector2 Middle => site.Centers[site.Centers.Length / 2];

    public List<Candidate> Find()
    {
        var anchors = Anchors();
        var seeds = new Homography[anchors.Count][];
        workers.For(anchors.Count, int.MaxValue, (i, _) => seeds[i] = Seeds(anchors[i]));
        Add(anchors.Zip(seeds).SelectMany(pair => pair.Second.Select(warp => (warp, pair.First))), SeedRadius);

        // Horizons, shores and shelves run level, and may be too faint for any one window.
        float[] depths = [-2.2f, -1, -0.4f, 0.4f, 1, 2.2f];
        var level = Array.ConvertAll(depths, times => Homography.Shift(new(MathF.Floor(times * site.Depth), 0)));
        Add(level.Select(shift => (shift, Middle)), float.MaxValue);
        var unrefined = level.Where(shift => !IsRepeat(shift, Middle, Middle)).Select(shift => site.Judge(shift, Middle));
        candidates.AddRange([.. unrefined.OfType<Candidate>()]);
        for (int round = 0; round < CompositionRounds; round++)
        {
            Add([.. Compositions()], CompositionRadius);
        }

        return MostUseful(TileCosts.Labels - 1);
    }

    /// <summary>Blocks with contrast, spread round the rim: each next is about the farthest from those before.</summary>
    private List<Vector2> Anchors()
    {
        List<Vector2> anchors = [];
        float[] distances = [.. site.Rim.Select(_ => 3 * AnchorSpacing)];
        float Merit(int b) => distances[b] < AnchorSpacing || site.Rim[b].Variance < LeastAnchorVariance
            ? 0
            : distances[b] * MathF.Sqrt(MathF.Sqrt(site.Rim[b].Variance));
        while (anchors.Count < MostAnchors && Enumerable.Range(0, distances.Length).MaxBy(Merit) is var next && Merit(next) > 0)
        {
            anchors.Add(site.Rim[next].Center);
            for (int b = 0; b < distances.Length; b++)
            {
                distances[b] = Math.Min(distances[b], Homography.Distance(site.Rim[b].Center, anchors[^1]));
            }
        }

        return anchors;
    }

    private Homography[] Seeds(Vector2 anchor)
    {
        IEnumerable<Homography> Best(ShiftSearch search, int radius, bool mirrored, int count) => (
            from match in search.Find(anchor, radius, mirrored, most: 8 * count)
            let warp = mirrored ? Homography.Mirror(anchor, match.Place) : Homography.Shift(match.Place - anchor)
            orderby match.Difference - (CoverageBonus * site.Coverage(warp, anchor))
            select warp).Take(count);
        int reach = (int)(FarDepths * site.Depth) + 16;
        return [.. Best(near, NearReach, false, NearSeeds), .. Best(far, reach, false, FarSeeds),
            .. Best(far, reach, true, MirrorSeeds)];
    }

    /// <summary>
    /// If a pattern repeats by one warp it does so by its inverse, its powers and its products with others. Those reach further
    /// into the hole than any window that can be matched.
    /// </summary>
    private IEnumerable<(Homography, Vector2)> Compositions()
    {
        var useful = MostUseful(Composed);
        var best = candidates.OrderByDescending(candidate => candidate.Support).Take(Composed).Union(useful)
            .Where(candidate => candidate.Support > ComposedSupport).ToList();
        var powers =
            from parent in best
            let inverse = parent.Warp.Inverse()
            from warp in Powers(parent.Warp, parent.Anchor).Concat(Powers(inverse, parent.Anchor)).Prepend(inverse)
            select (warp, parent.Anchor);
        var products =
            from first in useful.Intersect(best)
            from second in best.Where(other => other != first).Take(2)
            from warp in (Homography[])[second.Warp, second.Warp.Inverse()]
            select (warp.After(first.Warp), first.Anchor);
        return powers.Concat(products);
    }

    /// <summary>The square, and higher powers of ever longer reach until they would span the hole twice.</summary>
    private IEnumerable<Homography> Powers(Homography step, Vector2 anchor)
    {
        float length = Homography.Distance(step.Apply(anchor), anchor), wanted = site.Depth / 2;
        var power = step;
        for (int n = 2; !step.IsMirror && n <= Orbit.MostHops / 2 && (n == 2 || n * length < 3.5f * site.Depth); n++)
        {
            power = power.After(step);
            if (n * length >= wanted)
            {
                wanted = 1.45f * n * length;
                yield return power;
            }
        }
    }

    private void Add(IEnumerable<(Homography Warp, Vector2 Anchor)> seeds, float radius)
    {
        // Batches let later seeds be dropped as repeats of what earlier ones became, in a way that threads do not change.
        foreach (var batch in seeds.Chunk(8))
        {
            var found = new Candidate?[batch.Length];
            workers.For(batch.Length, int.MaxValue, (i, _) =>
            {
                var (seed, anchor) = batch[i];
                bool isWorthTrying = seed.DistortionAt(anchor) < MostDistortion && !IsRepeat(seed, anchor, anchor);
                found[i] = isWorthTrying && site.Registration.Refine(seed, anchor, radius) is { } warp
                    ? site.Judge(warp, anchor)
                    : null;
            });
            foreach (var candidate in found.OfType<Candidate>().Where(other => !IsRepeat(other.Warp, other.Anchor, Middle)))
            {
                candidates.Add(candidate);
            }
        }
    }

    /// <summary>Whether a warp does at two places what a known one does, or next to nothing.</summary>
    private bool IsRepeat(Homography warp, Vector2 first, Vector2 second)
    {
        var (a, b) = (warp.Apply(first), warp.Apply(second));
        bool IsAlike(Homography other, float within) =>
            Homography.Distance(other.Apply(first), a) < within && Homography.Distance(other.Apply(second), b) < within;
        return IsAlike(Homography.Shift(default), 3) || candidates.Exists(other => IsAlike(other.Warp, 1));
    }

    /// <summary>The warps that together explain most of the hole, chosen greedily.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Candidate> MostUseful(int most)
    {
        float[] best = [.. site.Tiles.Select(_ => UsefulCost)];
        List<Candidate> chosen = [];
        while (chosen.Count < most && candidates.Except(chosen).MaxBy(Gain) is { } next && Gain(next) > 0.1f)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            chosen.Add(next);
            for (int t = 0; t < best.Length; t++)
            {
                best[t] = Math.Min(best[t], next.Costs[t]);
            }
        }

        return chosen;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        float Gain(Candidate candidate)
        {
            float gain = 0;
            for (int t = 0; t < best.Length; t++)
            {
                float cost = candidate.Costs[t];
                gain += cost < UsefulCost ? (cost < best[t] ? best[t] - cost : 0) + (SecondOpinion * (UsefulCost - cost)) : 0;
            }

            return gain;
        }
    }
}
