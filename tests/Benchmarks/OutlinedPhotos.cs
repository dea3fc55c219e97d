using System.CommandLine;

namespace PdnSeam.Benchmarks;

/// <summary>A folder of photos, each with a mask of its subjects.</summary>
internal static class OutlinedPhotos
{
    private const string MaskEnding = ".mask.png";

    public static Argument<DirectoryInfo> Argument() =>
        new Argument<DirectoryInfo>("FOLDER") { Description = $"Holds NAME.jpg and NAME{MaskEnding}." }.AcceptExistingOnly();

    /// <summary>Works on all photos in parallel. The results are in the order of their names.</summary>
    public static T[] Select<T>(DirectoryInfo folder, Func<Raster<Bgra>, Raster<byte>, int, T> work) =>
    [
        .. Directory.GetFiles(folder.FullName, $"*{MaskEnding}").Order(StringComparer.Ordinal).AsParallel().AsOrdered()
            .Select((mask, i) => work(
                Repository.ReadImage($"{mask[..^MaskEnding.Length]}.jpg"), Masks.FromPaint(Repository.ReadImage(mask)), i)),
    ];
}
