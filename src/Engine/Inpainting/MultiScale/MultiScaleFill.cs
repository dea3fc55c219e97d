using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;
using static PdnSeam.Inpainting.FillTuning;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>Rebuilds a hole from coarse to fine, by turns matching patches and voting (Wexler et al. 2007).</summary>
internal sealed class MultiScaleFill
{
    private readonly FillContext job;
    private readonly Pyramid pyramid;
    private readonly OffsetPenalties offsetPenalties;

    private MultiScaleFill(Scene scene, FillContext job)
    {
        this.job = job;
        pyramid = new(scene, job.Options.PatchSize, job.Workers);
        offsetPenalties = new(scene.Depth, pyramid.Fields[^1].Level);
    }

    /// <summary>The colour of each pixel of the hole.</summary>
    public static Bgra[] Run(Scene scene, FillContext job)
    {
        Fringe.Hide(scene, job.Workers);
        return GradientBlend.Run(scene, new MultiScaleFill(scene, job).Solve(), job.Workers);
    }

    private Mosaic Solve()
    {
        int coarsest = pyramid.Fields.Length - 1, judged = Math.Max(0, coarsest + 1 - Pyramid.LayoutLevels);
        job.Progress.Report(0.2);
        var best = Layout(coarsest, judged);

        // A start one level finer sees thin things that the coarsest has lost, but its patches span less of the hole.
        if (coarsest - 1 > judged)
        {
            long energy = best.Energy(job.Workers);
            var rival = Layout(coarsest - 1, judged);
            best = rival.Energy(job.Workers) < energy ? rival : best;
        }

        for (int index = judged - 1; index >= 0; index--)
        {
            best = Solve(index, best, job.Seed);
            job.Progress.Report(0.3 + (0.4 / (1 << index)));
        }

        return new(best.Field.Grid, best.Matches);
    }

    /// <summary>Solves the levels from a first guess on one down to another, which is left holding the vote.</summary>
    private NearestNeighborField Layout(int first, int last)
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
    private NearestNeighborField Solve(int index, NearestNeighborField? coarser, uint seed)
    {
        var field = pyramid.Fields[index];
        var (level, area) = (field.Level, field.Grid.Side * field.Grid.Side);
        var matching = new NearestNeighborField(field, coarser, seed, job.Workers);
        bool settled = pyramid.Penalties[index] is null;
        byte[] penalties = pyramid.Penalties[index] is not { } own ? []
            : coarser is null ? own : SourcePenalties.WithReuse(own, matching, job.Workers);
        var pass = new SearchPass
        {
            Seed = CounterRandom.Bits(seed, index),
            OffsetReach = OffsetPenalties.Reach,
            OffsetScale = offsetPenalties.Scale(level),
            CoherencePenalty = CoherencePenalty,
            Floor = Floor * area,
            Tolerance = Tolerance * area,
        };

        using var solver = job.Kernels.Open(matching.Flatten(offsetPenalties.Table, penalties), job.Workers);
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
