using System.IO.Compression;
using System.Text;
using PdnSeam.Cli.Files.Formats;

namespace PdnSeam.Cli.Tests;

/// <summary>Builds the parts of files that cameras and editors write, byte by byte and without the parsers under test.</summary>
internal static class Forge
{
    public const ushort Ascii = 2, Short = 3, Long = 4, Undefined = 7;

    public static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] BigEndian(long number, int length) =>
        [.. Enumerable.Range(0, length).Select(i => (byte)(number >> (8 * (length - 1 - i))))];

    public static Field Shorts(int tag, params int[] numbers) => new(tag, Short, [.. numbers.SelectMany(n => BigEndian(n, 2))]);

    public static Field Words(int tag, string text) => new(tag, Ascii, [.. Text(text), 0]);

    /// <summary>A field that holds the offset of each of these blocks.</summary>
    public static Field Offsets(int tag, params byte[][] blocks) => new(tag, Long, null, Blocks: blocks);

    public static Field Link(int tag, params Field[] directory) => new(tag, Long, null, directory);

    /// <summary>The fields of an uncompressed page with one strip for each plane.</summary>
    public static Field[] Page(Size size, int photometric, int bits, int samples, params byte[][] planes) =>
    [
        Shorts(256, size.Width), Shorts(257, size.Height), Shorts(258, [.. Enumerable.Repeat(bits, samples)]), Shorts(259, 1),
        Shorts(262, photometric), Offsets(273, planes), Shorts(277, samples), Shorts(278, size.Height),
        Shorts(279, [.. planes.Select(plane => plane.Length)]), Shorts(284, planes.Length > 1 ? 2 : 1),
    ];

    /// <summary>A big-endian TIFF or EXIF block. Of two fields with one tag, the later counts.</summary>
    public static byte[] Tiff(params Field[][] pages)
    {
        List<byte> file = [.. "MM\0*\0\0\0\0"u8];
        byte[] Place(byte[] bytes)
        {
            int offset = file.Count;
            file.AddRange([.. bytes, .. new byte[bytes.Length % 2]]);
            return BigEndian(offset, 4);
        }

        byte[] Entry(Field field)
        {
            byte[] value = field.Value
                ?? (field.Blocks is null ? Directory(field.Child, new byte[4]) : [.. field.Blocks.SelectMany(Place)]);
            int count = value.Length / field.Type switch { Short => 2, Long => 4, _ => 1 };
            byte[] slot = value.Length > 4 ? Place(value) : [.. value, .. new byte[4 - value.Length]];
            return [.. BigEndian(field.Tag, 2), .. BigEndian(field.Type, 2), .. BigEndian(count, 4), .. slot];
        }

        byte[] Directory(Field[] fields, byte[] next)
        {
            var sorted = Enumerable.Reverse(fields).DistinctBy(each => each.Tag).OrderBy(each => each.Tag);
            byte[] entries = [.. sorted.SelectMany(Entry)];
            return Place([.. BigEndian(entries.Length / 12, 2), .. entries, .. next]);
        }

        byte[] first = Enumerable.Reverse(pages).Aggregate(new byte[4], (next, page) => Directory(page, next));
        return [.. file[..4], .. first, .. file[8..]];
    }

    public static byte[] Segment(int marker, byte[] data) => [0xFF, (byte)marker, .. BigEndian(data.Length + 2, 2), .. data];

    public static byte[] ExifSegment(params Field[][] pages) => Segment(0xE1, [.. "Exif\0\0"u8, .. Tiff(pages)]);

    public static byte[] XmpSegment(byte[] packet) => Segment(0xE1, [.. "http://ns.adobe.com/xap/1.0/\0"u8, .. packet]);

    public static byte[] ExtendedXmpSegments(byte[] packet) =>
    [
        .. packet.Chunk(1000).SelectMany((part, index) => Segment(0xE1,
        [
            .. "http://ns.adobe.com/xmp/extension/\0"u8, .. Text(new('A', 32)),
            .. BigEndian(packet.Length, 4), .. BigEndian(1000 * index, 4), .. part,
        ])),
    ];

    /// <summary>A packet with these properties, in which every prefix that the tests use is declared.</summary>
    public static byte[] Xmp(string attributes = "", string elements = "") => Text($"""
        <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <rdf:Description rdf:about="" xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:dc="http://purl.org/dc/elements/1.1/"
          xmlns:img="http://ns.adobe.com/xap/1.0/g/img/" xmlns:GImage="http://ns.google.com/photos/1.0/image/"
          xmlns:GCamera="http://ns.google.com/photos/1.0/camera/" xmlns:hdrgm="http://ns.adobe.com/hdr-gain-map/1.0/"
          xmlns:tiff="http://ns.adobe.com/tiff/1.0/" xmlns:mwg="http://www.metadataworkinggroup.com/schemas/regions/"
          xmlns:other="urn:example" {attributes}>{elements}</rdf:Description></rdf:RDF></x:xmpmeta>
        """);

    public static byte[] Dataset(int number, byte[] data) => [0x1C, 2, (byte)number, .. BigEndian(data.Length, 2), .. data];

    public static byte[] Resource(int number, byte[] data) =>
        [.. "8BIM"u8, .. BigEndian(number, 2), 0, 0, .. BigEndian(data.Length, 4), .. data, .. new byte[data.Length % 2]];

    public static byte[] PhotoshopSegment(byte[] resources) => Segment(0xED, [.. "Photoshop 3.0\0"u8, .. resources]);

    public static PngChunk Chunk(string type, byte[] data) => new(type, data);

    public static PngChunk PackedText(string keyword, byte[] text) => Chunk("zTXt", [.. Text(keyword), 0, 0, .. Packed(text)]);

    public static byte[] Packed(byte[] data)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(data);
        }

        return packed.ToArray();
    }

    public static byte[] Encoded(Raster<Bgra> pixels, MagickFormat format)
    {
        using var image = pixels.ToMagick();
        image.Strip();
        return image.ToByteArray(format);
    }

    public static byte[] Jpeg(Raster<Bgra> pixels, byte[] segments) =>
        [0xFF, 0xD8, .. segments, .. Encoded(pixels, MagickFormat.Jpeg)[2..]];

    public static byte[] Png(Raster<Bgra> pixels, params PngChunk[] chunks)
    {
        var plain = PngChunks.Read(Encoded(pixels, MagickFormat.Png24));
        using var file = new MemoryStream();
        PngChunks.Write(file, [plain[0], .. chunks, .. plain.Where(chunk => chunk.Type is "IDAT" or "IEND")]);
        return file.ToArray();
    }

    public static byte[] Rgb(Raster<Bgra> pixels) =>
        [.. pixels.ToArray().SelectMany(pixel => new[] { pixel.R, pixel.G, pixel.B })];

    public static byte[] Mutated(byte[] bytes, Random random)
    {
        // Headers come first, and are where the lengths are.
        int at = random.Next(random.Next(2) == 0 ? bytes.Length : Math.Min(bytes.Length, 24));
        return random.Next(5) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[(at + 1)..]],
            2 => [.. bytes[..at], (byte)~bytes[at], .. bytes[at..]],
            3 => [.. bytes[..at], (byte)~bytes[at], .. bytes[(at + 1)..]],
            _ => [.. bytes[..at], (byte)(bytes[at] ^ (1 << random.Next(2))), .. bytes[(at + 1)..]],
        };
    }

    public sealed record Field(int Tag, ushort Type, byte[] Value, Field[] Child = null, byte[][] Blocks = null);
}
