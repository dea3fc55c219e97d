using System.Text.RegularExpressions;
using PdnSeam.Cli.Files.Formats;
using static PdnSeam.Cli.Tests.Forge;

namespace PdnSeam.Cli.Tests;

/// <summary>Damaged input to each of our parsers, in a process whose memory and time are capped.</summary>
public class MutationTests : ToolTest
{
    private const int Rounds = 120;
    private const string Reasons = "damaged|not an image|empty|does not read|memory|not possible|no picture";

    private static readonly Raster<Bgra> Tiny = Photo.View.Crop(new(0, 0, 8, 6)).Clone();

    private static readonly byte[] Exif = Tiff(
        [Words(0x110, "Phone"), Shorts(0x112, 1), Link(0x8769, Shorts(0xA002, 8), Link(0xA005, Words(1, "R98")))],
        [Offsets(0x201, new byte[20])]);

    private static readonly byte[] Packet =
        Xmp("tiff:ImageWidth='8' hdrgm:Version='1'", "<dc:title><rdf:Alt><rdf:li>A</rdf:li></rdf:Alt></dc:title><img:image/>");

    private static readonly byte[] Resources =
        [.. Resource(2000, [1, 2, 3]), .. Resource(1028, [.. Dataset(120, Text("Caption")), .. Dataset(202, new byte[9])])];

    [Fact]
    public void Damaged_metadata_costs_at_most_a_note_and_never_the_picture()
    {
        var random = new Random(1);
        byte[] Damaged(byte[] bytes) => Mutated([.. Mutated(bytes, random), 0], random);
        byte[] profile = ColorProfiles.AdobeRGB1998.ToByteArray();
        PngChunk[] chunks =
        [
            PackedText("XML:com.adobe.xmp", Packet), Chunk("iTXt", Text("Title\0\0\0en\0Title\0Text")),
            Chunk("tEXt", Text("Author\0Owner")), Chunk("gAMA", BigEndian(50_000, 4)), Chunk("cICP", [9, 16, 0, 1]),
        ];
        for (int i = 0; i < Rounds; i++)
        {
            var chunk = chunks[i % chunks.Length];
            Save($"in/exif{i}.jpg", Jpeg(Tiny, Segment(0xE1, [.. "Exif\0\0"u8, .. Damaged(Exif)])));
            Save($"in/xmp{i}.jpg", Jpeg(Tiny, i % 2 == 0 ? XmpSegment(Damaged(Packet)) : ExtendedXmpSegments(Damaged(Packet))));
            Save($"in/iptc{i}.jpg", Jpeg(Tiny, PhotoshopSegment(Damaged(Resources))));
            Save($"in/icc{i}.jpg", Jpeg(Tiny, Segment(0xE2, [.. "ICC_PROFILE\0\u0001\u0001"u8, .. Damaged(profile)])));
            Save($"in/chunk{i}.png", Png(Tiny, chunk with { Data = Damaged(chunk.Data.ToArray()) }));
        }

        RunCapped("resize", "in", "-o", "out", "--width", "100%").SucceedsSaying("damaged EXIF", "damaged XMP");

        Assert.Equal(Files("in"), Files("out"));
        Assert.All(Files("out").Where(name => Path.GetExtension(name) == ".png"), name => AssertPixels(Tiny, $"out/{name}"));
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_in_plain_words()
    {
        MagickFormat[] formats =
        [
            MagickFormat.Pjpeg, MagickFormat.Gif, MagickFormat.Bmp, MagickFormat.Tga, MagickFormat.Ppm, MagickFormat.WebP,
            MagickFormat.Avif, MagickFormat.Tiff64,
        ];
        byte[][] files =
        [
            .. formats.Select(format => Encoded(Tiny, format)),
            Png(Tiny, Chunk("eXIf", Exif), PackedText("Title", Text("Text"))),
            Jpeg(Tiny, [.. Segment(0xE1, [.. "Exif\0\0"u8, .. Exif]), .. Segment(0xFE, Text("Comment"))]),
            Tiff([.. Page(Tiny.Size, 0, 8, 2, new byte[48], new byte[48]), Shorts(338, 2), Link(0x14A, Shorts(256, 4))]),
        ];
        var random = new Random(2);
        for (int i = 0; i < Rounds * files.Length / 2; i++)
        {
            Save($"in/{i}", Mutated(files[i % files.Length], random));
        }

        var outcome = RunCapped("resize", "in", "-o", "out", "--width", "4", "--height", "4", "--method", "scale");

        outcome.FailsSaying();
        Assert.All(Files("in").Except(Files("out")), name => Assert.Matches(
            $"{Regex.Escape(Path.Join("in", name))}: error: .*({Reasons})",
            outcome.Messages));
    }

    [Fact]
    public void Metadata_that_unpacks_or_nests_without_end_costs_a_note()
    {
        static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));
        var bomb = PackedText("Comment", new byte[7_000_000]);
        byte[] ring = Tiff([Link(0x8769, Shorts(0xA002, 8)), Words(0x110, "Phone")]);
        ring.AsSpan(4, 4).CopyTo(ring.AsSpan(^4));
        ring.AsSpan(4, 4).CopyTo(ring.AsSpan(^8));
        Save("in/bombs.png", Png(Tiny, [.. Enumerable.Repeat(bomb, 500)]));
        byte[] deep = Xmp(elements: Times(99_999, "<a>") + Times(99_999, "</a>"));
        Save("in/deep.png", Png(Tiny, PackedText("XML:com.adobe.xmp", deep)));
        Save("in/wide.png", Png(Tiny, PackedText("XML:com.adobe.xmp", Xmp(elements: Times(900_000, "<a/>")))));
        var list = PackedText("XML:com.adobe.xmp", Xmp(elements: $"<a>{Times(90_000, "<b/>")}</a>"));
        Save("in/lists.png", Png(Tiny, [.. Enumerable.Repeat(list, 22)]));
        Save("in/entities.jpg", Jpeg(Tiny, XmpSegment(Text("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"))));
        Save("in/ring.jpg", Jpeg(Tiny, Segment(0xE1, [.. "Exif\0\0"u8, .. ring])));

        RunCapped("resize", "in", "-o", "out", "--width", "100%").SucceedsSaying(
            "bombs.png: note", "deep.png: note", "wide.png: note", "lists.png: note", "entities.jpg: note");

        Assert.Equal(Files("in"), Files("out"));
    }
}
