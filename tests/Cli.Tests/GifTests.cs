namespace PdnSeam.Cli.Tests;

public class GifTests : ToolTest
{
    [Theory]
    [InlineData(256, false)]
    [InlineData(255, true)]
    [InlineData(200, false)]
    public void No_pixel_outside_the_hole_changes(int colors, bool withClearPixel)
    {
        var palette = Pictures.Noise(colors, 1, seed: 1).ToArray();
        var picture = Pictures.Draw(
            64, 48, (x, y) => withClearPixel && x + y == 9 ? default : palette[((x * x) + (7 * y)) % colors]);
        Save("in.gif", picture, MagickFormat.Gif, Quantize);
        Save("mask.png", Paint(SpotMask));

        Run("fill ./in.gif -o ./out.gif --mask ./mask.png").Succeeds();

        var (before, after) = (Visible("in.gif"), Visible("out.gif"));
        Assert.Equal(palette.Length + (withClearPixel ? 1 : 0), before.Distinct().Count());
        var changed = Enumerable.Range(0, before.Length).Where(i => before[i] != after[i]);
        Assert.All(changed, i => Assert.NotEqual(0, SpotMask.Pixels[i]));
        Assert.NotEqual(before, after);
    }

    [Fact]
    public void The_canvas_counts_and_not_the_first_frames_box_even_with_a_full_palette()
    {
        var frame = Pictures.Noise(16, 16, seed: 1);
        Save("in.gif", frame, MagickFormat.Gif, image =>
        {
            Quantize(image);
            image.Page = new MagickGeometry(5, 3, 40, 30);
        });

        Run("resize ./in.gif -o ./out.gif --width 100%").Succeeds();
        Run("resize ./out.gif -o ./out.png --width 100%").Succeeds();

        var box = new Rectangle(5, 3, 16, 16);
        var canvas = Pictures.Draw(40, 30, (x, y) => box.Contains(x, y) ? frame[x - 5, y - 3] : default);
        Assert.Equal(canvas.ToArray(), Visible("out.png"));
    }

    private static void Quantize(MagickImage image) =>
        image.Quantize(new QuantizeSettings { Colors = 256, DitherMethod = DitherMethod.No });

    private Bgra[] Visible(string name) => [.. Load(name).ToArray().Select(pixel => pixel.A == 0 ? default : pixel)];
}
