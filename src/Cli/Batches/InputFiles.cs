namespace PdnSeam.Cli.Batches;

/// <summary>The files that the arguments name. An argument that names nothing stays in, to fail in its turn.</summary>
/// <param name="MayBeSeveral">Whether the arguments could name several files, however many they do.</param>
internal sealed record InputFiles(IReadOnlyList<string> Paths, bool MayBeSeveral)
{
    // The default options skip hidden and system files, and match * and ? alone, with none of the DOS quirks.
    private static readonly EnumerationOptions Visible = new() { MatchCasing = MatchCasing.CaseInsensitive };

    // Windows hides these by attributes that a copy to another system loses.
    private static readonly string[] Litter = ["Thumbs.db", "desktop.ini"];

    public static InputFiles Find(string[] arguments)
    {
        // The parser takes whatever it does not know for one more input.
        if (arguments.FirstOrDefault(argument => argument is "" or ['-', ..] && !Path.Exists(argument)) is { } stray)
        {
            throw new UsageException(stray is "" ? "The name of an input is empty." : $"There is no flag {stray}.");
        }

        var paths = arguments.SelectMany(argument => Expand(argument).Order(StringComparer.Ordinal).DefaultIfEmpty(argument));
        bool mayBeSeveral = arguments is not [var only] || Directory.Exists(only) || IsWildcard(only);
        return new([.. paths.DistinctBy(Path.GetFullPath)], mayBeSeveral);
    }

    public static bool IsWildcard(string path) => path.AsSpan().ContainsAny('*', '?') && !Path.Exists(path);

    /// <summary>The visible files directly in a folder.</summary>
    public static IEnumerable<string> In(string folder) => Matches(folder, "*").Where(IsFile);

    private static IEnumerable<string> Expand(string argument) =>
        Directory.Exists(argument) ? In(argument) : Glob(argument).Where(IsFile);

    // A name that is not UTF-8 exists for no call but the listing. It stays in, to be named as failed.
    private static bool IsFile(string path) => File.Exists(path) || Failures.IsNotUtf8(path);

    private static IEnumerable<string> Glob(string pattern) => IsWildcard(pattern)
        ? Glob(Path.GetDirectoryName(pattern) ?? "").SelectMany(folder => Matches(folder, Path.GetFileName(pattern)))
        : [pattern];

    private static IEnumerable<string> Matches(string folder, string pattern) =>
        new DirectoryInfo(folder is "" ? "." : folder) is { Exists: true } directory
            ? directory.EnumerateFileSystemInfos(pattern, Visible)
                .Where(entry => !Litter.Contains(entry.Name, StringComparer.OrdinalIgnoreCase))
                .Select(entry => Path.Join(folder, entry.Name))
            : [];
}
