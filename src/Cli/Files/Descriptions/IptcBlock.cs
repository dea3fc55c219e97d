using static System.Buffers.Binary.BinaryPrimitives;

namespace PdnSeam.Cli.Files.Descriptions;

/// <summary>IPTC datasets, and the Photoshop resources that wrap them.</summary>
internal static class IptcBlock
{
    private const byte Marker = 0x1C, ApplicationRecord = 2;
    private const byte RasterizedCaption = 125, PreviewFormat = 200, PreviewData = 202;
    private const int HeadLength = 5, ExtendedLength = 0x8000;
    private const int IptcResource = 1028, FirstPath = 2000, LastPath = 2997;

    /// <summary>The datasets that are text; null if there are none.</summary>
    public static byte[]? Read(ReadOnlySpan<byte> block, Losses losses)
    {
        using var safe = new MemoryStream();
        var rest = !block.StartsWith(Marker) && block.IndexOf("8BIM"u8) is >= 0 and var first
            ? ReadResources(block[first..], losses)
            : block;
        while (rest is [Marker, var record, var number, _, _, ..])
        {
            // A length of 32 KB or more follows in four bytes.
            int length = ReadUInt16BigEndian(rest[3..]), start = HeadLength;
            if (length >= ExtendedLength)
            {
                length = length == ExtendedLength + sizeof(int) && TryReadInt32BigEndian(rest[start..], out int all) ? all : -1;
                start += sizeof(int);
            }

            if (length < 0 || length > rest.Length - start)
            {
                break;
            }

            bool isPreview = record == ApplicationRecord && number is RasterizedCaption or (>= PreviewFormat and <= PreviewData);
            if (!isPreview && record <= ApplicationRecord && !EmbeddedData.MayBeIn(rest.Slice(start, length)))
            {
                safe.Write(rest[..(start + length)]);
            }
            else if (!isPreview)
            {
                losses.Add("binary IPTC fields");
            }

            rest = rest[(start + length)..];
        }

        if (rest.ContainsAnyExcept((byte)0))
        {
            losses.Add("damaged IPTC");
        }

        return safe.Length > 0 ? safe.ToArray() : null;
    }

    /// <summary>The IPTC among Photoshop's resources. The others are thumbnails, copies of EXIF and XMP, and settings.</summary>
    private static ReadOnlySpan<byte> ReadResources(ReadOnlySpan<byte> rest, Losses losses)
    {
        ReadOnlySpan<byte> iptc = [];
        while (rest is [_, _, _, _, _, _, var nameLength, ..])
        {
            // A signature, a number, a name and a length precede the data. The name and the data are padded to even lengths.
            int number = ReadUInt16BigEndian(rest[4..]), start = 6 + ((nameLength + 2) & ~1) + sizeof(int);
            long length = start <= rest.Length ? ReadUInt32BigEndian(rest[(start - sizeof(int))..]) : 0;
            if (length > rest.Length - start)
            {
                break;
            }

            if (number == IptcResource)
            {
                iptc = rest.Slice(start, (int)length);
            }
            else if (number is >= FirstPath and <= LastPath)
            {
                losses.Add("Photoshop's paths");
            }

            rest = rest[(int)Math.Min(rest.Length, start + length + (length % 2))..];
        }

        return iptc;
    }
}
