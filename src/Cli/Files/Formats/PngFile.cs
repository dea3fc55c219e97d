using System.IO.Compression;
using System.Text;
using PdnSeam.Cli.Files.Descriptions;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PdnSeam.Cli.Files.Formats;

/// <summary>The ancillary chunks of a PNG file, which ImageMagick would drop or rewrite.</summary>
internal static class PngFile
{
    private const string XmpKeyword = "XML:com.adobe.xmp", ProfileKeyword = "Raw profile type ";

    /// <summary>Gathers the metadata, and returns the file to decode: without text, which can unpack to any size.</summary>
    public static byte[] Prepare(byte[] file, Metadata metadata)
    {
        List<byte[]> packets = [];
        List<Range> withheld = [];
        int end = PngChunks.Signature.Length, room = 2 * EmbeddedData.LongestText;
        foreach (var chunk in PngChunks.Scan(file))
        {
            end += chunk.LengthInFile;
            switch (chunk)
            {
                case { Type: "tEXt" or "zTXt" or "iTXt" }:
                    if (!ReadText(chunk, metadata, packets, ref room))
                    {
                        withheld.Add((end - chunk.LengthInFile)..end);
                    }

                    break;
                case { Type: "gAMA" or "cHRM" or "sRGB" or "cICP" or "mDCV" or "cLLI", IsIntact: true, Data.Length: <= 32 }:
                    metadata.PngColor.TryAdd(chunk.Type, chunk.Data.ToArray());
                    break;
                case { Type: "IEND" }:
                    metadata.Losses.AddTrailer(file.AsSpan(end));
                    break;
                case { Type: "eXIf", IsIntact: true }:
                    metadata.Exif ??= ExifBlock.Read(chunk.Data, metadata.Losses);
                    break;
                case { Type: "IHDR" or "PLTE" or "IDAT" or "tRNS" or "iCCP" or "pHYs" or "orNT" or "acTL" or "fcTL" or "fdAT" }:
                    // The decoder's business.
                    break;
                case { Type: "bKGD" or "tIME" or "sBIT" or "hIST" or "sPLT" or "iDOT" or "vpAg" or "caNv" or "seAM" }:
                    // Hints that are true of the old pixels only.
                    break;
                default:
                    metadata.Losses.Add(chunk.Type is "gmAP" or "gdAT" ? Losses.GainMap : $"the {chunk.Type} chunk");
                    break;
            }
        }

        metadata.Xmp = XmpPacket.Read(packets, metadata.Losses);
        return withheld is [] ? file : Without(withheld, file);
    }

    /// <summary>Whether these chunks say anything other than sRGB, which every viewer assumes.</summary>
    public static bool DiffersFromSrgb(IReadOnlyDictionary<string, byte[]> color)
    {
        bool Differs(string type, params int[] srgb) =>
            color.TryGetValue(type, out byte[]? data) && data.Length == 4 * srgb.Length
            && srgb.Where((value, i) => Math.Abs((long)ReadUInt32BigEndian(data.AsSpan(4 * i)) - value) > 500).Any();

        return color.TryGetValue("cICP", out byte[]? codes) ? codes is not [1, 13, ..] : !color.ContainsKey("sRGB")
            && (Differs("gAMA", 45455) || Differs("cHRM", 31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000));
    }

    /// <summary>Puts the input's chunks of colour and text into a file that ImageMagick wrote.</summary>
    public static ReadOnlyMemory<byte> Complete(ReadOnlyMemory<byte> png, Metadata source)
    {
        if (source.PngColor.Count + source.PngText.Count == 0)
        {
            return png;
        }

        var chunks = PngChunks.Read(png);
        bool hasProfile = chunks.Any(chunk => chunk.Type == "iCCP");
        var color = source.PngColor.Where(each => !hasProfile || each.Key != "sRGB")
            .Select(each => new PngChunk(each.Key, each.Value));
        var rest = chunks.Skip(1).Where(chunk => source.PngColor.Count == 0 || chunk.Type is not ("gAMA" or "sRGB"));
        using var file = new MemoryStream(png.Length + 1024);
        PngChunks.Write(file, [chunks[0], .. color, .. source.PngText.Select(text => text.Chunk), .. rest]);
        return file.GetBuffer().AsMemory(0, (int)file.Length);
    }

    /// <summary>Returns whether the decoder needs the chunk: older programs keep profiles as hexadecimal text.</summary>
    private static bool ReadText(PngChunk chunk, Metadata metadata, List<byte[]> packets, ref int room)
    {
        int keywordLength = chunk.Data.Span.IndexOf((byte)0);
        string keyword = keywordLength is > 0 and < 80 ? Encoding.Latin1.GetString(chunk.Data.Span[..keywordLength]) : "";
        var rest = chunk.Data.Span[(keywordLength + 1)..];
        if (keyword is "" || !chunk.IsIntact || Unpack(chunk.Type, rest, ref room) is not { } text)
        {
            metadata.Losses.Add(keyword == XmpKeyword ? "damaged or oversized XMP" : "damaged or oversized text");
        }
        else if (keyword == XmpKeyword)
        {
            packets.Add(text);
        }
        else if (keyword.StartsWith(ProfileKeyword, StringComparison.Ordinal))
        {
            return true;
        }
        else if (keyword.Split(':') is ["date" or "exif" or "png" or "icc" or "jpeg" or "tiff", _, ..])
        {
            // ImageMagick's echoes of another file's dates, layout and EXIF, maker notes and all.
        }
        else if (EmbeddedData.MayBeIn(text))
        {
            metadata.Losses.Add($"the text '{keyword}' (binary data)");
        }
        else
        {
            string value = (chunk.Type == "iTXt" ? Encoding.UTF8 : Encoding.Latin1).GetString(text);
            metadata.PngText.Add(new(keyword, value));
        }

        return false;
    }

    private static byte[]? Unpack(string type, ReadOnlySpan<byte> rest, ref int room)
    {
        // zTXt has a method. iTXt has a flag, a method, a language and a translated keyword.
        bool isPacked = type == "zTXt" || (type == "iTXt" && rest is [1, ..]);
        rest = rest[Math.Min(rest.Length, type switch { "zTXt" => 1, "iTXt" => 2, _ => 0 })..];
        for (int field = 0; type == "iTXt" && field < 2; field++)
        {
            rest = rest[(rest.IndexOf((byte)0) + 1)..];
        }

        try
        {
            using var stored = new MemoryStream(rest.ToArray());
            using Stream text = isPacked ? new ZLibStream(stored, CompressionMode.Decompress) : stored;
            using var all = new MemoryStream();
            byte[] buffer = new byte[4096];

            // Each chunk costs a little, which bounds their number too.
            room = Math.Max(0, room - 256);
            while (room > 0 && text.Read(buffer) is > 0 and var count)
            {
                all.Write(buffer, 0, count);
                room -= count;
            }

            return room > 0 ? all.ToArray() : null;
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            return null;
        }
    }

    private static byte[] Without(List<Range> parts, byte[] file)
    {
        using var rest = new MemoryStream(file.Length - parts.Sum(part => part.End.Value - part.Start.Value));
        Index from = 0;
        foreach (var part in parts.Append(^0..))
        {
            rest.Write(file.AsSpan(from..part.Start));
            from = part.End;
        }

        return rest.GetBuffer();
    }
}

/// <summary>A keyword and its text.</summary>
internal sealed record PngText(string Keyword, string Value)
{
    public bool IsComment => Keyword.Equals("comment", StringComparison.OrdinalIgnoreCase);

    /// <summary>Plain tEXt, which every reader knows, wherever its Latin-1 suffices.</summary>
    public PngChunk Chunk => Value.Any(letter => letter > byte.MaxValue)
        ? new("iTXt", (byte[])[.. Encoding.Latin1.GetBytes(Keyword), 0, 0, 0, 0, 0, .. Encoding.UTF8.GetBytes(Value)])
        : new("tEXt", Encoding.Latin1.GetBytes($"{Keyword}\0{Value}"));
}
