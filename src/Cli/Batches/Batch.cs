using System.Collections.Concurrent;
using PdnSeam.Cli.Arguments;
using PdnSeam.Cli.Files;

namespace PdnSeam.Cli.Batches;

/// <summary>Does the same work for each input, several at once. One that fails is named, and the others go on.</summary>
internal sealed class Batch(IReadOnlyList<Route> routes, CommonSettings settings, Terminal terminal)
{
    private readonly Dictionary<string, Route> firstWriters =
        routes.DistinctBy(route => route.Output, OutputFile.SameName).ToDictionary(route => route.Output, OutputFile.SameName);

    private readonly Lock progressLock = new();
    private double done;
    private int failures;

    public ExitCode Run(string title, Action<Job> work, CancellationToken cancellation)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = settings.Jobs, CancellationToken = cancellation };
        var inOrder = Partitioner.Create(routes, EnumerablePartitionerOptions.NoBuffering);
        terminal.ShowProgress(
            routes.Count > 1 ? $"{title}: {routes.Count} images" : title,
            show => Parallel.ForEach(inOrder, options, route => Run(route, work, show, cancellation)));
        if (failures > 0 && routes.Count > 1)
        {
            terminal.Tell($"pdnseam: {routes.Count - failures} done, {failures} failed.");
        }

        return failures > 0 ? ExitCode.InputFailed : ExitCode.Done;
    }

    private void Run(Route route, Action<Job> work, Action<double> show, CancellationToken cancellation)
    {
        double counted = 0;
        void Advance(double share)
        {
            lock (progressLock)
            {
                done += Math.Max(0, share - counted);
                counted = Math.Max(counted, share);
                show(done / routes.Count);
            }
        }

        try
        {
            Check(route);
            work(new Job(route, settings, terminal, Advance, cancellation));
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            Interlocked.Increment(ref failures);
            terminal.Tell($"{route.Input}: error: {Failures.Explain(failure)}");
        }

        Advance(1);
    }

    private void Check(Route route)
    {
        if (!File.Exists(route.Input))
        {
            throw Failures.NotFound(
                route.Input,
                Directory.Exists(route.Input) ? "The folder holds no files." :
                InputFiles.IsWildcard(route.Input) ? "No file matches." : "There is no such file or folder.");
        }

        if (firstWriters[route.Output] is var first && first != route)
        {
            throw new IOException($"Its result would replace that of {first.Input}, as both are named {route.Output}.");
        }

        foreach (var file in route.Frames ?? [route])
        {
            OutputFile.Check(file.Output, settings.Overwrite);
        }
    }
}
