using PdnSeam.Cli.Files.Descriptions;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PdnSeam.Cli.Files.Formats;

internal static class TgaFile
{
    private const int HeaderLength = 18, FooterLength = 26, AuthorAndComments = 41 + 324;

    /// <summary>TGA has no signature, so this asks for a known kind of image, a size and a known depth.</summary>
    public static bool HasHeader(ReadOnlySpan<byte> file) =>
        file is [_, 0 or 1, 2 or 3 or 10 or 11, ..] or [_, 1, 1 or 9, ..] && file.Length >= HeaderLength
        && ReadUInt16LittleEndian(file[12..]) > 0 && ReadUInt16LittleEndian(file[14..]) > 0
        && file[16] is 1 or 8 or 15 or 16 or 24 or 32;

    /// <summary>Names the text that is lost, and returns the file without its ID field, which ImageMagick misreads.</summary>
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

        return id.IsEmpty ? file : [0, .. file.AsSpan(1..HeaderLength), .. file.AsSpan(HeaderLength + id.Length)];
    }
}
