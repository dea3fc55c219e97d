using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>Rebuilds a hole from coarse to fine, by turns matching patches and voting (Wexler et al. 2007).</summary>
internal sealed class MultiScaleFill
{
    // A level gets as many rounds as the budget pays for, in texels compared, within these limits.
    private const int LeastRounds = 2;
    private const int MostRounds = 8;
    private const int RoundBudget = 1_500_000;

    // A field of more cells is so far below the layout that one round does.
    private const int HugeField = 40_000;

    // How far a source may move on a level that only adjusts them.
    private const int SettledRadius = 4;

    // For the fields of SearchPass. The last two are for each texel of a patch.
    private const int SeamToll = 2;
    private const int Floor = 300;
    private const int Tolerance = 5000;

    private readonly FillJob job;
    private readonly Pyramid pyramid;
    private readonly OffsetTolls tolls;

    private MultiScaleFill(Scene scene, FillJob job)
    {
        this.job = job;
        pyramid = new(scene, job.Options.PatchSize, job.Workers);
        tolls = new(scene.Depth, pyramid.Fields[^1].Level);
    }

    /// <summary>The colour of each pixel of the hole.</summary>
    public static Bgra[] Run(Scene scene, FillJob job)
    {
        Fringe.Hide(scene, job.Workers);
        return SeamBlend.Run(scene, new MultiScaleFill(scene, job).Solve(), job.Workers);
    }

    private Mosaic Solve()
    {
        int coarsest = pyramid.Fields.Length - 1, judged = Math.Max(0, coarsest + 1 - Pyramid.LayoutLevels);
        job.Progress.Report(0.2);
        var best = Layout(coarsest, judged);

        // A start one level finer sees thin things that the coarsest has lost, but its patches span less of the hole.
        if (coarsest - 1 > judged)
        {
            long discord = best.Discord(job.Workers);
            var rival = Layout(coarsest - 1, judged);
            best = rival.Discord(job.Workers) < discord ? rival : best;
        }

        for (int index = judged - 1; index >= 0; index--)
        {
            best = Solve(index, best, job.Seed);
            job.Progress.Report(0.3 + (0.4 / (1 << index)));
        }

        return new(best.Field.Grid, best.Matches);
    }

    /// <summary>Solves the levels from a first guess on one down to another, which is left holding the vote.</summary>
    private Matching Layout(int first, int last)
    {
        pyramid.Sketch(first, job.Workers);
        uint seed = CounterRandom.Bits(job.Seed, pyramid.Fields.Length - 1 - first);
        var matching = Solve(first, null, seed);
        for (int index = first - 1; index >= last; index--)
        {
            matching = Solve(index, matching, seed);
        }

        return matching;
    }

    /// <param name="coarser">The solution of the level above, or null to start from the texels as they are.</param>
    private Matching Solve(int index, Matching? coarser, uint seed)
    {
        var field = pyramid.Fields[index];
        var (level, area) = (field.Level, field.Grid.Side * field.Grid.Side);
        var matching = new Matching(field, coarser, seed, job.Workers);
        bool settled = pyramid.Dues[index] is null;
        byte[] dues = pyramid.Dues[index] is not { } own ? new byte[level.Width * level.Height]
            : coarser is null ? own : SourceDues.WithWear(own, matching, job.Workers);
        var pass = new SearchPass
        {
            Seed = CounterRandom.Bits(seed, index),
            TollReach = OffsetTolls.Reach,
            TollScale = tolls.Scale(level),
            SeamToll = SeamToll,
            Floor = Floor * area,
            Tolerance = Tolerance * area,
        };

        using var solver = job.Kernels.Open(matching.Flatten(tolls.Table, dues), job.Workers);
        void Search(params ReadOnlySpan<int> jumps)
        {
            foreach (int jump in jumps)
            {
                // Radii fall by quarters, so every other search starts from half as far.
                (pass.Seed, pass.Jump) = (pass.Seed + 1, jump);
                pass.Radius = (settled ? SettledRadius : Math.Max(level.Width, level.Height)) >> (jump & 1);
                solver.Search(pass);
            }
        }

        if (coarser is null)
        {
            Search(1, 8, 4, 2, 1);
        }

        long cells = field.Cells.Length;
        long rounds = Math.Clamp(RoundBudget / (cells * area), cells > HugeField ? 1 : LeastRounds, MostRounds);
        for (int round = 0; round < rounds; round++)
        {
            solver.Vote();
            Search(2, 1);
        }

        if (!settled)
        {
            solver.Vote();
        }

        solver.Read();
        return matching;
    }
}
