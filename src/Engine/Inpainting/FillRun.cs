using PdnSeam.Compute;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Exemplar;
using PdnSeam.Inpainting.MultiScale;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting;

/// <summary>Fills every group of holes on one device. No group sees another's fill, so their order does not matter.</summary>
/// <param name="plans">The pieces of each group.</param>
internal sealed class FillRun(FillRequest request, List<Piece[]> plans, IComputeDevice device, IProgress<double>? progress)
{
    private const int SmallHole = 10_000;

    private readonly Dictionary<Piece[], ProgressRange> shares =
        plans.Zip(new ProgressRange(progress).Split([.. plans.Select(AreaOf)])).ToDictionary();

    public FilledArea[] FillAll(Workers workers)
    {
        // A small hole cannot keep the cores busy, so several take one each. A GPU takes them in turn.
        var isSmall = plans.ToLookup(plan => plans.Count > 1 && device is CpuDevice && AreaOf(plan) < SmallHole);
        Piece[][] small = [.. isSmall[true]];
        var filled = new List<FilledArea>[small.Length];
        var alone = new Workers(threads: 1, workers.Cancellation);
        workers.For(small.Length, int.MaxValue, (index, _) => filled[index] = FillGroup(small[index], alone));
        return [.. filled.Concat(isSmall[false].Select(plan => FillGroup(plan, workers))).SelectMany(group => group)];
    }

    private static long AreaOf(Piece[] plan) => plan.Sum(piece => piece.Area);

    private static Bgra[] Fill(Scene scene, FillContext job)
    {
        if (ExactRepeat.Continue(scene, job.Workers) is { } origins)
        {
            return scene.Copy(origins, job.Workers);
        }

        return job.Options.Method == FillMethod.Exemplar || scene.HasFewColors
            ? scene.Copy(ExemplarFill.Run(scene, job), job.Workers)
            : MultiScaleFill.Run(scene, job);
    }

    private List<FilledArea> FillGroup(Piece[] plan, Workers workers)
    {
        List<FilledArea> filled = [];
        foreach (var (piece, share) in plan.Zip(shares[plan].Split([.. plan.Select(piece => piece.Area)])))
        {
            var job = new FillContext(request.Options, device.Fill, workers, share);
            if (new SceneBuilder(request, workers).Build(piece, filled) is { } scene)
            {
                filled.Add(new(scene.Origin, scene.Hole.Positions, Fill(scene, job)));
            }

            job.Progress.Report(1);
        }

        return filled;
    }
}
