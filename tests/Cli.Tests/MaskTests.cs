using PdnSeam.Cli.Files;

namespace PdnSeam.Cli.Tests;

public class MaskTests : ToolTest
{
    private static readonly Bgra Black = Pictures.Grey(0), White = Pictures.Grey(255), Red = new(0, 0, 255, 255);

    // The pixel at a place, given whether that is marked.
    private static readonly Dictionary<string, Func<bool, int, int, Bgra>> Kinds = new()
    {
        ["a stray clear pixel"] = (marked, x, y) => x + y == 0 ? default : marked ? White : Black,
        ["a clear border"] = (marked, x, _) => x < 8 ? White with { A = 0 } : marked ? White : Black,
        ["red on black"] = (marked, _, _) => marked ? Red : Black,
        ["dark blue on black"] = (marked, _, _) => marked ? new(128, 0, 0, 255) : Black,
        ["two colours on black"] = (marked, x, _) => !marked ? Black : x % 2 == 0 ? Red : White,
        ["0 and 1"] = (marked, _, _) => Pictures.Grey(marked ? 1 : 0),
        ["several labels"] = (marked, x, _) => Pictures.Grey(marked ? 1 + (x % 5) : 0),
        ["white on dark grey"] = (marked, _, _) => marked ? White : Pictures.Grey(90),
        ["black paint"] = (marked, _, _) => marked ? Black : default,
        ["black and white paint"] = (marked, x, _) => !marked ? default : x % 2 == 0 ? Black : White,
        ["faint paint"] = (marked, _, _) => marked ? Red with { A = 80 } : default,
    };

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(KindNames))]
    public void A_mask_marks_the_area_that_was_meant(string kind)
    {
        var picture = Pictures.Draw(Photo.Width, Photo.Height, (x, y) => Kinds[kind](SpotMask[x, y] > 0, x, y));
        Assert.Equal(SpotMask.ToArray(), MaskPicture.Read(Forge.Encoded(picture, MagickFormat.Png32)).ToArray());
    }

    [Fact]
    public void Labels_in_a_16_bit_PNG_are_found()
    {
        byte[] rows = [.. SpotMask.ToArray().Chunk(Photo.Width)
            .SelectMany(row => row.SelectMany(mark => Forge.BigEndian(mark / 255, 2)).Prepend((byte)0))];
        byte[] header = [.. Forge.BigEndian(Photo.Width, 4), .. Forge.BigEndian(Photo.Height, 4), 16, 0, 0, 0, 0];
        Save("mask.png", [Forge.Chunk("IHDR", header), Forge.Chunk("IDAT", Forge.Packed(rows)), Forge.Chunk("IEND", [])]);

        Assert.Equal(SpotMask.ToArray(), MaskPicture.Read(Bytes("mask.png")).ToArray());
    }

    [Fact]
    public void A_stray_clear_pixel_in_an_empty_mask_marks_nothing()
    {
        Save("in.png", Photo);
        Save("mask.png", Pictures.Draw(Photo.Width, Photo.Height, (x, y) => x + y == 0 ? default : Black));
        Run("fill ./in.png -o ./out.png --mask ./mask.png").SucceedsSaying("marks nothing");
        AssertPixels(Photo, "out.png");
    }

    [Fact]
    public void A_mask_that_marks_most_of_the_image_gets_a_note_with_its_share()
    {
        Save("in.png", Photo);
        Save("mask.png", Pictures.Draw(Photo.Width, Photo.Height, (x, _) => x < 16 ? Black : White));
        Run("fill ./in.png -o ./out.png --mask ./mask.png").SucceedsSaying("marks 75% of the image");
    }
}
