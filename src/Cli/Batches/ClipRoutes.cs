using System.Text.RegularExpressions;
using PdnSeam.Cli.Files;
using PdnSeam.Cli.Files.Animations;

namespace PdnSeam.Cli.Batches;

/// <summary>The routes of inputs that are clips.</summary>
internal static partial class ClipRoutes
{
    /// <summary>
    /// Animations are a clip each. Still files are the frames of one, in the order of their names, and go into a folder or
    /// are joined into an animation.
    /// </summary>
    public static IReadOnlyList<Route> For(InputFiles inputs, string target)
    {
        if (inputs.Paths.Count == 1 || inputs.Paths.Any(IsAnimation))
        {
            return Routes.For(inputs, target);
        }

        // Padded numbers put frame9 before frame10.
        static string Padded(string path) => Number().Replace(path, number => number.Value.PadLeft(20, '0'));
        string[] files = [.. inputs.Paths.OrderBy(Padded, StringComparer.Ordinal)];
        var frames = Animation.CanBe(ImageFormat.OfName(target)) && !Directory.Exists(target)
            ? [.. files.Select(file => new Route(file, target))]
            : Routes.For(inputs with { Paths = files }, target);
        int outputs = frames.DistinctBy(frame => frame.Output, OutputFile.SameName).Count();
        return outputs == frames.Count || frames[0].Output == target
            ? [frames[0] with { Frames = frames }]
            : throw new UsageException($"-o {target}: Two frames have the same name, so one's result would replace the other's.");
    }

    private static bool IsAnimation(string path)
    {
        try
        {
            return Animation.Open(path) is not null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It will fail in its turn.
            return false;
        }
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
