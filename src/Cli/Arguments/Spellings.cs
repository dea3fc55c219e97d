using System.CommandLine;

namespace PdnSeam.Cli.Arguments;

/// <summary>Rewrites what people type, but the parser would take for an input: <c>--width 75 %</c>, <c>--faces no</c>.</summary>
internal static class Spellings
{
    public static List<string> Normalize(string[] arguments, Command root)
    {
        var switches = FlagsOf(root).OfType<Option<bool>>().Select(flag => flag.Name).ToHashSet();
        List<string> words = [];
        foreach (string word in arguments)
        {
            if (word.Split('=', 2) is [var flag, var value] && switches.Contains(flag) && Truth(value) is { } joined)
            {
                words.AddRange([flag, joined]);
            }
            else if (words is [.., var last] && switches.Contains(last) && Truth(word) is { } truth && !Path.Exists(word))
            {
                words.Add(truth);
            }
            else if (word is "%" or "px" && words is [.., ['-', '-', ..], [>= '0' and <= '9', ..]] && !Path.Exists(word))
            {
                words[^1] += word;
            }
            else
            {
                words.Add(word);
            }
        }

        return words;
    }

    private static IEnumerable<Option> FlagsOf(Command command) =>
        command.Options.Concat(command.Subcommands.SelectMany(FlagsOf));

    private static string? Truth(string word) => word.ToLowerInvariant() switch
    {
        "yes" or "on" or "1" => bool.TrueString,
        "no" or "off" or "0" => bool.FalseString,
        _ => null,
    };
}
