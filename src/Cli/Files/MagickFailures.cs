using System.Text.RegularExpressions;
using ImageMagick;

namespace PdnSeam.Cli.Files;

internal static partial class MagickFailures
{
    /// <summary>The message in words, without the empty file name and the place in ImageMagick's source that follow it.</summary>
    public static string Reason(this MagickException failure)
    {
        string reason = failure.Message.Split([" `", " '", " @ "], 2, StringSplitOptions.None)[0].TrimEnd('.', ' ');
        reason = reason.ReplaceLineEndings("");
        return reason.Contains(' ') ? reason : StartOfAWord().Replace(reason, " ").ToLowerInvariant();
    }

    /// <summary>Running out of the memory that it is allowed, ImageMagick blames its pixel cache.</summary>
    public static bool IsAboutMemory(this MagickException failure) =>
        failure is MagickResourceLimitErrorException or MagickCacheErrorException;

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex StartOfAWord();
}
