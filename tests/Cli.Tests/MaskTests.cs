using PdnSeam.Cli.Files;

namespace PdnSeam.Cli.Tests;

public class MaskTests : ToolTest
{
    private static readonly Bgra Black = Pictures.Grey(0), White = Pictures.Grey(255);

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
