using System.Text;
using PdnSeam.Cli.Files.Descriptions;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PdnSeam.Cli.Files.Formats;

/// <summary>The boxes of a HEIC or AVIF file: each has a length, a type and its content.</summary>
internal static class HeifFile
{
    private const int HeadLength = 8;

    public static bool HasBrand(ReadOnlySpan<byte> file, params string[] brands)
    {
        if (file.Length < HeadLength || !file[4..].StartsWith("ftyp"u8))
        {
            return false;
        }

        var box = file[..Math.Clamp(ReadInt32BigEndian(file), 0, Math.Min(file.Length, ImageFormat.SignatureLength))];
        return Encoding.ASCII.GetString(box).Chunk(4).Any(brand => brands.Contains(new string(brand)));
    }

    public static bool HasAlpha(ReadOnlySpan<byte> head) =>
        head.IndexOf("auxid:1"u8) >= 0 || head.IndexOf("auxiliary:alpha"u8) >= 0;

    /// <summary>Names what the decoder passes over.</summary>
    public static void Inspect(ReadOnlySpan<byte> file, Losses losses)
    {
        for (var rest = file; rest.Length >= 2 * HeadLength;)
        {
            // A length of 1 is followed by the real one, and 0 means all that is left.
            long length = ReadUInt32BigEndian(rest) is var brief && brief == 1 ? ReadInt64BigEndian(rest[HeadLength..]) : brief;
            var box = length >= HeadLength && length < rest.Length ? rest[..(int)length] : rest;
            if (box[4..].StartsWith("meta"u8))
            {
                InspectItems(Encoding.Latin1.GetString(box[..Math.Min(box.Length, EmbeddedData.LongestText)]), losses);
            }
            else if (Encoding.ASCII.GetString(box[4..HeadLength]) is "mpvd" or "moov"
                || (box[4..].StartsWith("sefd"u8) && box.IndexOf("MotionPhoto"u8) >= 0))
            {
                losses.Add(Losses.Video);
            }

            rest = rest[box.Length..];
        }
    }

    private static void InspectItems(string meta, Losses losses)
    {
        (string Sign, string Loss)[] kinds =
        [
            ("aux:hdrgainmap", Losses.GainMap), ("\0\0tmap", Losses.GainMap),
            ("auxid:2", Losses.DepthMap), ("auxiliary:depth", Losses.DepthMap), ("matte\0", "portrait mattes"),
        ];
        foreach (var (_, loss) in kinds.Where(kind => meta.Contains(kind.Sign, StringComparison.Ordinal)))
        {
            losses.Add(loss);
        }
    }
}
