using static PdnSeam.Cli.Tests.Forge;

namespace PdnSeam.Cli.Tests;

public class RefusalTests : ToolTest
{
    private static readonly Field[] Thumbnail = Page(new(4, 3), 2, 8, 3, new byte[36]);
    private static readonly Field[] Sensor = Page(new(16, 12), 32803, 8, 1, new byte[192]);

    private static readonly Dictionary<string, byte[]> RawFiles = new()
    {
        ["DNG"] = Tiff([.. Thumbnail, new(0xC612, 1, [1, 4, 0, 0])]),
        ["NEF"] = Tiff([.. Thumbnail, Link(0x14A, Sensor)]),
        ["ARW"] = Tiff(Thumbnail, [.. Sensor, Shorts(262, 1), Shorts(259, 32767)]),
        ["3FR"] = Tiff([.. Thumbnail, Link(0x14A, [.. Sensor, Shorts(262, 1)])]),
        ["KDC"] = Tiff([.. Thumbnail, Link(0xFE00, Shorts(1, 1))]),
        ["EOS-1D"] = [.. Tiff([.. Thumbnail, Link(0x8769, new Field(0x927C, Undefined, new byte[20]))]), .. new byte[2 << 20]],
        ["CR2"] = Padded("II*\0\u0010\0\0\0CR\u0002\0"),
        ["CR3"] = Padded("\0\0\0\u0018ftypcrx "),
        ["CRW"] = Padded("II\u001A\0\0\0HEAPCCDR"),
        ["IIQ"] = Padded("II*\0\u0010\0\0\0IIIICwaR"),
        ["ORF"] = Padded("IIRO"),
        ["RW2"] = Padded("IIU\0"),
        ["RAF"] = Padded("FUJIFILMCCD-RAW"),
        ["MRW"] = Padded("\0MRM"),
        ["X3F"] = Padded("FOVb"),
    };

    public static TheoryData<string> RawNames => [.. RawFiles.Keys];

    [Theory]
    [MemberData(nameof(RawNames))]
    public void Camera_RAW_is_refused_by_its_content_and_never_replaced(string kind) =>
        AssertRefused("a.tif", RawFiles[kind], "camera RAW");

    [Theory]
    [InlineData("8BPS\0\u0001", "Photoshop document")]
    [InlineData("PDN3", "Paint.NET document")]
    [InlineData("gimp xcf file", "GIMP document")]
    public void A_layered_document_is_refused_by_name_and_never_replaced(string signature, string name) =>
        AssertRefused("a.png", Padded(signature), name);

    [Fact]
    public void A_RAW_file_of_an_unknown_layout_is_refused_by_its_extension()
    {
        Save("in/a.NEF", Tiff(Thumbnail));
        Save("in/b.raw", Padded("sensor"));
        Run("resize ./in -o ./out --width 2")
            .FailsSaying("a.NEF: error: This is a camera RAW", "b.raw: error: This is a camera RAW");
    }

    [Fact]
    public void A_TIFF_that_starts_with_its_thumbnail_is_read_in_full()
    {
        Save("in.tif", Tiff([.. Thumbnail, Shorts(254, 1)], Page(Photo.Size, 2, 8, 3, Rgb(Photo))));
        Run("resize ./in.tif -o ./out.png --width 100%").Succeeds();
        AssertPixels(Photo, "out.png");
    }

    private static byte[] Padded(string signature) => [.. Text(signature), .. new byte[100]];

    private void AssertRefused(string name, byte[] file, string phrase)
    {
        Save($"in/{name}", file);
        Save("photo.png", Photo);

        Run("resize ./in -o ./out --width 50%").FailsSaying(phrase, "does not read");
        Run("resize ./in -o ./in --width 50% --overwrite").FailsSaying(phrase);
        Run($"resize ./photo.png -o ./in/{name} --width 50% --overwrite").FailsSaying(phrase, "never replaces");

        Assert.Equal(file, Bytes($"in/{name}"));
    }
}
