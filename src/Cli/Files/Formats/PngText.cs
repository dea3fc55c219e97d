using System.Text;

namespace PdnSeam.Cli.Files.Formats;

/// <summary>A PNG's keyword and its text.</summary>
/// <param name="Language">A tag and the translated keyword, with a NUL between them; null for plain Latin-1 text.</param>
internal sealed record PngText(string Keyword, string Value, string? Language)
{
    public bool IsComment => Keyword.Equals("comment", StringComparison.OrdinalIgnoreCase);

    public PngChunk Chunk => Language is null
        ? new("tEXt", Encoding.Latin1.GetBytes($"{Keyword}\0{Value}"))
        : new("iTXt", (byte[])[.. Encoding.Latin1.GetBytes(Keyword), .. Encoding.UTF8.GetBytes($"\0\0\0{Language}\0{Value}")]);
}
