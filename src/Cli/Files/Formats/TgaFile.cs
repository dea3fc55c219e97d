using ImageMagick;
using PdnSeam.Cli.Files.Descriptions;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PdnSeam.Cli.Files.Formats;

internal static class TgaFile
{
    private const int HeaderLength = 18, FooterLength = 26, AuthorAndComments = 41 + 324;
    private const int Kind = 2, Depth = 16, Descriptor = 17, AlphaBits = 0x0F;
    private const byte Mapped = 1, Color = 2, Grey = 3, RunLengths = 8;

    /// <summary>TGA has no signature, so this asks for a known kind of image, a size and a known depth.</summary>
    public static bool HasHeader(ReadOnlySpan<byte> file) =>
        file.Length >= HeaderLength && (file[1], file[Kind] & ~RunLengths) is (0 or 1, Color or Grey) or (1, Mapped)
        && ReadUInt16LittleEndian(file[12..]) > 0 && ReadUInt16LittleEndian(file[14..]) > 0
        && file[Depth] is 1 or 8 or 15 or 16 or 24 or 32;

    /// <summary>Where no alpha is declared, some programs pad with zeros, and others store alpha all the same.</summary>
    public static bool HasPaddingForAlpha(ReadOnlySpan<byte> file, MagickImage image) =>
        image.HasAlpha && (file[Descriptor] & AlphaBits) == 0 && image.Statistics(Channels.Alpha)
            .GetChannel(PixelChannel.Alpha)?.Maximum == 0;

    /// <summary>Names the text that is lost, and returns the file without what ImageMagick misreads.</summary>
    public static byte[] Prepare(byte[] file, Losses losses)
    {
        var id = file.AsSpan(HeaderLength, Math.Min(file[0], file.Length - HeaderLength));
        long extension = file.Length >= FooterLength && file.AsSpan().EndsWith("TRUEVISION-XFILE.\0"u8)
            ? ReadUInt32LittleEndian(file.AsSpan(^FooterLength))
            : 0;
        var text = extension > 0 && extension + 2 + AuthorAndComments <= file.Length
            ? file.AsSpan((int)extension + 2, AuthorAndComments)
            : [];
        if (id.ContainsAnyExcept("\0 "u8) || text.ContainsAnyExcept("\0 "u8))
        {
            losses.Add("the TGA's text");
        }

        file = id.IsEmpty ? file : [0, .. file.AsSpan(1..HeaderLength), .. file.AsSpan(HeaderLength + id.Length)];
        return file is [_, 0, Grey or Grey + RunLengths, ..] && file[Depth] == 16 ? GreyAndAlphaAsColor(file) : file;
    }

    private static byte[] GreyAndAlphaAsColor(byte[] file)
    {
        bool hasPackets = file[Kind] > RunLengths;
        List<byte> color = [.. file.AsSpan(..HeaderLength)];
        (color[Kind], color[Depth]) = ((byte)(hasPackets ? Color + RunLengths : Color), 32);
        for (int at = HeaderLength; at < file.Length;)
        {
            // A packet is one pixel that repeats, or up to 128 different ones.
            int pixels = !hasPackets ? int.MaxValue : file[at] >= 0x80 ? 1 : file[at] + 1;
            if (hasPackets)
            {
                color.Add(file[at++]);
            }

            for (; pixels > 0 && at < file.Length; pixels--, at += 2)
            {
                color.AddRange(at + 1 < file.Length ? [file[at], file[at], file[at], file[at + 1]] : []);
            }
        }

        return [.. color];
    }
}
