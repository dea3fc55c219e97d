namespace PdnSeam.SeamCarving.Surfaces;

/// <summary>A seam through frames.</summary>
/// <param name="Positions">For each line, counting only the pixels that earlier surfaces have left.</param>
internal readonly record struct Surface(int[] Positions, long Cost)
{
    public bool EntersProtection => Cost >= (long)VoxelCost.Wall;
}

/// <summary>
/// Takes surfaces out of some frames, one after another. A small volume is cut whole, which is exact. A larger one is cut
/// in narrow bands: round the best fixed seam, and round a cut that is found coarse to fine.
/// </summary>
internal sealed class SurfaceSearch
{
    private const int LargestExactVolume = 1 << 13;

    // How far a band reaches to each side.
    private const int Reach = 2;

    // The search for a fixed seam surveys the whole volume, so in wide frames several surfaces share one and lie side by side.
    private const int SurveysInWidth = 512;

    // The coarse cut is dearer still. Each time that it saves less than this share, it waits twice as many surveys.
    private const double LeastSaving = 0.02;
    private const int LongestCoarseWait = 16;

    private readonly FrameVolume volume;
    private readonly List<HalvedVolume> pyramid = [];
    private readonly SurfaceCut cut = new();
    private readonly Workers workers;
    private readonly int surfacesPerSurvey;
    private int[] last = [];
    private int taken, nextCoarse, coarseWait = 1;

    public SurfaceSearch(IReadOnlyList<SeamImage> frames, Workers workers)
    {
        (volume, this.workers) = (new(frames, workers), workers);
        surfacesPerSurvey = 1 + (volume.Width / SurveysInWidth);
        for (CostVolume level = volume; (long)level.Width * level.Lines > LargestExactVolume && level.Width > 4 * Reach;)
        {
            pyramid.Add(new(level));
            level = pyramid[^1];
        }
    }

    /// <summary>Finds the next surface and takes it out.</summary>
    /// <param name="pinned">The positions that it must have in the first frame, if any.</param>
    public Surface Take(int[]? pinned)
    {
        var surface = pyramid.Count == 0 ? Costed(cut.Find(volume, pinned, workers.Cancellation)) : InBands(pinned);
        volume.Remove(last = surface.Positions, workers);
        taken++;
        return surface;
    }

    /// <summary>Bends a surface as little as it takes to start from the pins.</summary>
    private static int[] Pinned(int[] surface, int[]? pinned, CostVolume volume)
    {
        for (int line = 0; pinned is not null && line < surface.Length; line++)
        {
            var (frame, y) = Math.DivRem(line, volume.Height);
            surface[line] = Math.Clamp(surface[line], pinned[y] - frame, pinned[y] + frame);
        }

        return surface;
    }

    private Surface InBands(int[]? pinned)
    {
        bool goesBeside = pinned is null && taken % surfacesPerSurvey != 0;
        int[] Fixed() => pinned is null ? FixedSeam.Find(volume, workers) : FixedSeam.InEveryFrame(pinned, volume.Frames);
        var best = Refined(goesBeside ? Array.ConvertAll(last, x => Math.Min(x, volume.Width - 1)) : Fixed(), pinned);
        if (best.EntersProtection && goesBeside)
        {
            best = Refined(Fixed(), pinned);
        }

        if (best.EntersProtection || taken >= nextCoarse)
        {
            var coarse = Refined(Coarse(pinned), pinned);
            coarseWait = coarse.Cost < (1 - LeastSaving) * best.Cost ? 1 : Math.Min(2 * coarseWait, LongestCoarseWait);
            (best, nextCoarse) = (coarse.Cost < best.Cost ? coarse : best, taken + (surfacesPerSurvey * coarseWait));
        }

        return best;
    }

    private Surface Costed(int[] positions) => new(positions, volume.CostOf(positions));

    private Surface Refined(int[] near, int[]? pinned) => Costed(cut.Find(volume, near, Reach, pinned, workers.Cancellation));

    private int[] Coarse(int[]? pinned)
    {
        pyramid.ForEach(level => level.Update(workers));
        int[]? surface = null;
        for (int halvings = pyramid.Count; halvings > 0; halvings--)
        {
            var level = pyramid[halvings - 1];
            int[]? pins = pinned?.Where((_, y) => y % (1 << halvings) == 0).Select(x => x >> halvings).ToArray();
            surface = level.Enlarged(surface is null
                ? cut.Find(level, pins, workers.Cancellation)
                : cut.Find(level, Pinned(surface, pins, level), Reach, pins, workers.Cancellation));
        }

        return Pinned(surface!, pinned, volume);
    }
}
