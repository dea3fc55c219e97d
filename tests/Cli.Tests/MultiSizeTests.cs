using System.IO.Compression;
using System.Text.RegularExpressions;
using PdnSeam.Cli.Files.Formats;
using PdnSeam.Cli.MultiSize;
using PdnSeam.Resizing.MultiSize;
using static PdnSeam.Cli.Tests.Forge;

namespace PdnSeam.Cli.Tests;

public class MultiSizeTests : ToolTest
{
    private const int HeaderLength = 42;

    private static readonly string Stored = Repository.PathOf("tests", "Cli.Tests", "Stored");

    // These files, made from samples/coffee.jpg, are a promise: never build or render them again.
    [Theory]
    [InlineData("both", 40, 30)]
    [InlineData("both", 96, 72)]
    [InlineData("both", 80, 20)]
    [InlineData("height", 64, 30)]
    [InlineData("height", 64, 72)]
    public void A_file_of_version_1_always_renders_the_same(string axis, int width, int height)
    {
        Save("in.png", File.ReadAllBytes(Path.Join(Stored, $"version-1.{axis}.png")));
        Run($"multisize render ./in.png -o ./out.png --width {width} --height {height}").Succeeds();
        AssertPixels(Repository.ReadImage(Path.Join(Stored, $"version-1.{axis}.{width}x{height}.png")), "out.png");
    }

    [Theory]
    [InlineData("width")]
    [InlineData("height")]
    public void One_axis_renders_the_file_that_exact_seams_give(string axis)
    {
        Save("in.png", Pictures.Noise(50, 40, seed: 1, withAlpha: true));
        Run($"multisize build ./in.png -o ./multi.png --axis {axis}").Succeeds();
        foreach (string length in new[] { "1", "62.5%", "100%", "150%", "260%" })
        {
            Run($"multisize render ./multi.png -o ./a.png --{axis} {length} --overwrite").Succeeds();
            Run($"resize ./in.png -o ./b.png --{axis} {length} --method seams --precision exact --overwrite").Succeeds();
            Assert.Equal(Bytes("b.png"), Bytes("a.png"));
        }
    }

    [Fact]
    public void A_side_without_a_map_is_carved_with_a_note()
    {
        Build("width");
        Run("multisize render ./multi.png -o ./out.png --height 30").SucceedsSaying("no map");
        Assert.Equal(new Size(64, 30), Load("out.png").Size);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 5)]
    [InlineData(64, 33)]
    [InlineData(2100, 1900)]
    public void The_file_is_a_plain_PNG_of_the_photo_and_gives_back_its_maps(int width, int height)
    {
        var photo = Pictures.Noise(width, height, seed: 2);
        var built = MultiSizeImage.Build(photo, MultiSizeAxes.Both);
        using var png = photo.ToMagick();
        using (var file = File.Create(PathOf("multi.png")))
        {
            MultiSizeFile.Write(file, png.ToByteArray(MagickFormat.Png), photo, built, default);
        }

        var (_, read) = MultiSizeFile.Read(Bytes("multi.png"), _ => Load("multi.png"), new(), default);

        Assert.True(built.WidthMap.Value.Clone().Pixels.SequenceEqual(read.WidthMap.Value.Clone().Pixels));
        Assert.True(built.HeightMap.Value.Clone().Pixels.SequenceEqual(read.HeightMap.Value.Clone().Pixels));
        Assert.Equal(width > 1000, PngChunks.Read(Bytes("multi.png")).Count(IsOurs) > 1);
    }

    [Fact]
    public void A_batch_builds_PNG_files()
    {
        Save("in/a.jpg", Photo, MagickFormat.Jpeg, image => image.Grayscale());
        Run("multisize build ./in -o ./out").Succeeds();
        Run("multisize render ./out -o ./small --width 20").Succeeds();
        Run("multisize build ./in/a.jpg -o ./out.jpg").IsWrongUsageSaying("is a PNG");
        Assert.Equal(["a.png"], Files("small"));
    }

    [Fact]
    public void Other_files_are_refused_by_their_kind()
    {
        var chunks = Build("both");
        var edited = Photo.View.Clone();
        edited[5, 5] = edited[5, 5] with { R = (byte)(edited[5, 5].R ^ 1) };
        Save("edited.png", edited);
        Save("cropped.png", Photo.View.Crop(Spot).Clone());
        IEnumerable<PngChunk> Grafted(string name) =>
            [.. PngChunks.Read(Bytes(name)).SkipLast(1), .. chunks.Where(IsOurs), chunks[^1]];

        Save("in/edited", Grafted("edited.png"));
        Save("in/cropped", Grafted("cropped.png"));
        Save("in/newer", WithPayload(chunks, payload => [0, 2, .. payload[2..]]));
        Save("in/cut", Bytes("multi.png")[..^40]);
        Save("in/plain", Photo);
        Save("in/jpeg", Photo, MagickFormat.Jpeg);

        Run("multisize render ./in -o ./out --width 20").FailsSaying(
            "edited: error: The picture was edited",
            "cropped: error: The picture was edited",
            "newer: error: The multi-size file is of version 2",
            "cut: error: The multi-size file is damaged",
            "plain: error: This PNG carries no index maps",
            "jpeg: error: This is not a multi-size file");
    }

    [Fact]
    public void A_missing_checksum_or_bytes_after_it_are_damage_and_bytes_after_the_PNG_are_not()
    {
        var chunks = Build("width");
        Save("in/short", WithPayload(chunks, payload => payload[..^1]));
        Save("in/none", WithPayload(chunks, payload => payload[..^4]));
        Save("in/long", WithPayload(chunks, payload => [.. payload, 0]));
        Save("in/twice", WithPayload(chunks, payload => [.. payload, .. payload[^4..]]));
        Save("trailer.png", [.. Bytes("multi.png"), 1, 2, 3]);

        Run("multisize render ./in -o ./out --width 20")
            .FailsSaying([.. Files("in").Select(name => $"{name}: error: The multi-size file is damaged")]);
        Run("multisize render ./trailer.png -o ./out.png --width 20").Succeeds();
        Run("resize ./multi.png -o ./plain.png --width 20").SucceedsSaying("the multi-size file's seams");
    }

    [Theory]
    [InlineData("height")]
    [InlineData("both")]
    public void A_mutated_file_is_refused_clearly_under_a_memory_cap_or_else_is_sound(string axis)
    {
        byte[] file = File.ReadAllBytes(Path.Join(Stored, $"version-1.{axis}.png"));
        var chunks = PngChunks.Read(file).ToList();
        Save("multi.png", file);
        var random = new Random(axis.Length);
        for (int i = 0; i < 100; i++)
        {
            int victim = random.Next(chunks.Count - 1);
            Save($"in/raw{i}.png", Mutated(file, random));
            Save($"in/crc{i}.png", chunks.Select((chunk, at) =>
                at == victim ? chunk with { Data = Mutated(chunk.Data.ToArray(), random) } : chunk));
            Save($"in/head{i}.png", WithPayload(chunks, payload =>
                [.. Mutated(payload[..HeaderLength], random), .. payload[HeaderLength..]]));
            Save($"in/maps{i}.png", WithMaps(chunks, maps => Mutated(maps, random)));
        }

        Save("in/bomb.png", WithMaps(chunks, maps => [.. maps, .. new byte[200_000_000]]));
        Run("multisize render ./multi.png -o ./sound.png --height 30").Succeeds();

        var outcome = RunCapped("multisize", "render", "in", "-o", "out", "--height", "30");

        outcome.FailsSaying("bomb.png: error: The multi-size file is damaged");
        string[] done = Directory.Exists(PathOf("out")) ? Files("out") : [];
        Assert.All(Files("in").Except(done), name => Assert.Matches(
            $"{Regex.Escape(name)}: error: .*(damaged|edited|version|no index maps|not an image|empty)", outcome.Messages));

        // With every checksum repaired, changed paths can be other valid seams. Any other change must be harmless or refused.
        Assert.DoesNotContain(done, name => name.StartsWith("raw", StringComparison.Ordinal));
        Assert.All(done, name => Assert.Equal(new Size(64, 30), Load($"out/{name}").Size));
        Assert.All(
            done.Where(name => !name.StartsWith("maps", StringComparison.Ordinal)),
            name => AssertPixels(Load("sound.png"), $"out/{name}"));
    }

    private static bool IsOurs(PngChunk chunk) => chunk.Type == MultiSizeFile.ChunkType;

    private static IEnumerable<PngChunk> WithPayload(List<PngChunk> chunks, Func<byte[], byte[]> change) =>
        chunks.Select(chunk => IsOurs(chunk) ? chunk with { Data = change(chunk.Data.ToArray()) } : chunk);

    private static IEnumerable<PngChunk> WithMaps(List<PngChunk> png, Func<byte[], byte[]> change) => WithPayload(png, payload =>
    {
        using MemoryStream maps = new(), packed = new();
        using (var unpacker = new ZLibStream(new MemoryStream(payload[HeaderLength..]), CompressionMode.Decompress))
        using (var packer = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            unpacker.CopyTo(maps);
            packer.Write(change(maps.ToArray()));
        }

        return [.. payload[..HeaderLength], .. packed.ToArray()];
    });

    private List<PngChunk> Build(string axis)
    {
        Save("photo.png", Photo);
        Run($"multisize build ./photo.png -o ./multi.png --axis {axis}").Succeeds();
        return [.. PngChunks.Read(Bytes("multi.png"))];
    }
}
