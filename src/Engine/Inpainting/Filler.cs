using System.Collections.Concurrent;
using PdnSeam.Compute;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting;

/// <summary>
/// Fills one hole, as often as wanted. It keeps what it has worked out that does not depend on the seed, so that another fill
/// is quicker; a fill never depends on those before it, nor on a cancelled call. Calls may come from any thread.
/// </summary>
public sealed class Filler
{
    // A group of fewer pixels cannot keep the cores busy, let alone a GPU.
    private const int SmallHole = 10_000;

    private readonly Lock turn = new();
    private readonly FillRequest request;

    // Only a group's first piece is the same for every seed, as the later ones join up with its fill.
    private readonly ConcurrentDictionary<Piece[], SceneFill?> firstPieces = [];
    private Piece[][]? groups;

    /// <summary>Checks the job, and fills nothing yet. The images and masks must stay unchanged while this is in use.</summary>
    /// <param name="image">The image to copy from. What it holds inside the hole has no say.</param>
    /// <param name="hole">Marks the pixels to replace: any number of areas.</param>
    /// <param name="sampleMask">Marks the only pixels that may be copied. An automatic distance widens to find them.</param>
    /// <param name="avoidMask">Marks pixels that are neither copied nor continued into the hole.</param>
    /// <param name="source">
    /// An image of any size to copy from instead. The options and masks that limit sampling then idle.
    /// </param>
    /// <exception cref="ImpossibleJobException">A mask has another size, or an option is out of range.</exception>
    public Filler(
        RasterView<Bgra> image,
        RasterView<byte> hole,
        FillOptions? options = null,
        RasterView<byte>? sampleMask = null,
        RasterView<byte>? avoidMask = null,
        RasterView<Bgra>? source = null)
    {
        request = new(image, hole, options ?? new(), source is null ? sampleMask : null, avoidMask, source);
        request.Options.Check();
        Limits.CheckSameSize(image.Size, hole.Size, "mask");
        Limits.CheckSameSize(image.Size, sampleMask?.Size ?? image.Size, "sample mask");
        Limits.CheckSameSize(image.Size, avoidMask?.Size ?? image.Size, "avoid mask");
    }

    /// <summary>Works out a fill, and leaves the image as it is. An empty hole gives an empty result at once.</summary>
    /// <param name="seed">Takes the place of <see cref="FillOptions.Seed"/>.</param>
    /// <param name="progress">Receives the share of the work that is done, from 0 to 1.</param>
    /// <exception cref="ImpossibleJobException">Nothing is left to copy.</exception>
    public FillResult Fill(int seed, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Fill(seed, new ProgressRange(progress), cancellation);

    internal FillResult Fill(int seed, ProgressRange progress, CancellationToken cancellation)
    {
        var options = request.Options;
        var workers = new Workers(options.Compute.Threads, cancellation);
        lock (turn)
        {
            groups ??= [.. HoleGroup.Find(request.Hole, options.Grow, workers)
                .Select(group => Piece.Plan(group, request, workers))];
            if (groups.Length == 0)
            {
                progress.Report(1);
                return new(request.Image.Size, [], DeviceReport.Cpu);
            }

            var kind = options.Method == FillMethod.Exemplar ? WorkKind.ExemplarFill : WorkKind.MultiScaleFill;
            var workload = new Workload(kind, groups.SelectMany(group => group).MaxBy(piece => piece.Area)!.Window.Size);
            var (areas, device) = Devices.Run(
                options.Compute, workload, workers, device => FillAll(new((uint)seed, device.Fill, workers, progress)));
            return new(request.Image.Size, areas, device);
        }
    }

    private static long AreaOf(Piece[] group) => group.Sum(piece => piece.Area);

    /// <summary>No group sees another's fill, so their order does not matter, and small ones take a core each.</summary>
    private FilledArea[] FillAll(FillContext context)
    {
        var shares = context.Progress.Split([.. groups!.Select(AreaOf)]);
        var filled = new List<FilledArea>[groups!.Length];
        var isSmall = Enumerable.Range(0, groups.Length).ToLookup(i => groups.Length > 1 && AreaOf(groups[i]) < SmallHole);
        int[] small = [.. isSmall[true]];
        var alone = context with { Kernels = CpuDevice.Instance.Fill, Workers = new(threads: 1, context.Workers.Cancellation) };
        void Fill(int group, FillContext how) => filled[group] = FillGroup(groups[group], how with { Progress = shares[group] });

        context.Workers.For(small.Length, int.MaxValue, (i, _) => Fill(small[i], alone));
        foreach (int group in isSmall[false])
        {
            Fill(group, context);
        }

        return [.. filled.SelectMany(areas => areas)];
    }

    private List<FilledArea> FillGroup(Piece[] group, FillContext context)
    {
        List<FilledArea> filled = [];
        SceneFill? Prepare(Piece piece) => new SceneBuilder(request, context.Workers).Build(piece, filled) is { } scene
            ? new(scene with { GroupArea = AreaOf(group) }, request.Options, context.Workers)
            : null;

        foreach (var (piece, share) in group.Zip(context.Progress.Split([.. group.Select(piece => piece.Area)])))
        {
            bool isFirst = filled.Count == 0 && piece == group[0];
            if ((isFirst ? firstPieces.GetOrAdd(group, _ => Prepare(piece)) : Prepare(piece)) is { } fill)
            {
                filled.Add(fill.Run(context with { Progress = share }));
            }

            share.Report(1);
        }

        return filled;
    }
}
