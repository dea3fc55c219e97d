using PdnSeam.Cli.Files.Formats;

namespace PdnSeam.Cli.Tests;

public class FormatTests : ToolTest
{
    private static readonly Dictionary<string, (MagickFormat Format, Action<MagickImage> Adjust)> Kinds = new()
    {
        ["grey"] = (MagickFormat.Png, image => image.Grayscale()),
        ["grey JPEG"] = (MagickFormat.Jpeg, image => image.Grayscale()),
        ["grey with alpha"] = (MagickFormat.Png, MakeGreyAndTranslucent),
        ["palette"] = (MagickFormat.Png8, null),
        ["1-bit"] = (MagickFormat.Png, image => image.ColorType = ColorType.Bilevel),
        ["interlaced"] = (MagickFormat.Png, image => image.Settings.Interlace = Interlace.Png),
        ["progressive"] = (MagickFormat.Pjpeg, null),
        ["BMP"] = (MagickFormat.Bmp, null),
        ["GIF"] = (MagickFormat.Gif, null),
        ["TIFF"] = (MagickFormat.Tiff, null),
        ["BigTIFF"] = (MagickFormat.Tiff64, null),
        ["WebP"] = (MagickFormat.WebP, null),
        ["PGM"] = (MagickFormat.Pgm, null),
    };

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(KindNames))]
    public void Every_kind_of_file_gives_the_result_of_its_pixels_in_a_plain_PNG(string kind)
    {
        Save("odd", Photo, Kinds[kind].Format, Kinds[kind].Adjust);
        Save("plain.png", Load("odd"), MagickFormat.Png32);

        Run("resize ./odd -o ./a.png --width 70%").Succeeds();
        Run("resize ./plain.png -o ./b.png --width 70%").Succeeds();

        AssertPixels(Load("b.png"), "a.png");
    }

    [Theory]
    [InlineData("out.png", true)]
    [InlineData("out.tif", true)]
    [InlineData("out.bmp", true)]
    [InlineData("out.webp", false)]
    [InlineData("out.ppm", false)]
    public void Lossless_formats_hold_the_exact_pixels(string name, bool withAlpha)
    {
        var pixels = Pictures.Noise(71, 65, seed: 1, withAlpha);
        Save("in.png", pixels);
        Run($"resize ./in.png -o ./{name} --width 100% --method seams").Succeeds();
        Assert.Equal(Visible(pixels), Visible(Load(name)));

        static IEnumerable<Bgra> Visible(Raster<Bgra> image) => image.ToArray().Select(pixel => pixel.A == 0 ? default : pixel);
    }

    [Fact]
    public void Grey_stays_grey()
    {
        Save("in.png", Photo, adjust: image => image.Grayscale());
        Run("resize ./in.png -o ./out.png --width 100%").Succeeds();

        using var result = Open("out.png");
        Assert.Equal(ColorSpace.Gray, result.ColorSpace);
        AssertPixels(Load("in.png"), "out.png");
    }

    [Theory]
    [InlineData(MagickFormat.Png48)]
    [InlineData(MagickFormat.Tiff)]
    public void Sixteen_bits_are_converted_with_a_note(MagickFormat format)
    {
        Save("in", Photo, format, image => image.Depth = 16);
        Run("resize ./in -o ./out.png --width 100%").SucceedsSaying("16-bit");
        AssertPixels(Photo, "out.png");
    }

    [Theory]
    [InlineData(MagickFormat.Jpeg, true)]
    [InlineData(MagickFormat.Jpeg, false)]
    [InlineData(MagickFormat.Tiff, false)]
    public void CMYK_is_converted_with_a_note(MagickFormat format, bool withProfile)
    {
        Save("in", Photo, format, image =>
        {
            if (withProfile)
            {
                image.TransformColorSpace(ColorProfiles.SRGB, ColorProfiles.USWebCoatedSWOP);
            }

            image.ColorSpace = ColorSpace.CMYK;
        });

        Run("resize ./in -o ./out.png --width 100%").SucceedsSaying("CMYK");

        using var result = Open("out.png");
        Assert.NotEqual(ColorSpace.CMYK, result.GetColorProfile()?.ColorSpace);
        Assert.InRange(Measures.Psnr(Photo, Load("out.png")), 20, double.PositiveInfinity);
    }

    [Theory]
    [InlineData(MagickFormat.Gif)]
    [InlineData(MagickFormat.Tiff)]
    [InlineData(MagickFormat.WebP)]
    public void Of_several_frames_the_first_is_used_with_a_note(MagickFormat format)
    {
        var first = Pictures.Flat(20, 10, Pictures.Grey(255));
        using var frames = new MagickImageCollection([first.ToMagick(), Pictures.Flat(20, 10, Pictures.Grey(0)).ToMagick()]);
        frames[0].AnimationDelay = frames[1].AnimationDelay = 10;
        Save("in", frames.ToByteArray(format));

        Run("resize ./in -o ./out.png --width 100%").SucceedsSaying("several frames");

        AssertPixels(first, "out.png");
    }

    [Fact]
    public void An_animated_PNG_gets_the_note_too()
    {
        using var image = Photo.ToMagick();
        var chunks = PngChunks.Read(image.ToByteArray(MagickFormat.Png)).ToList();
        chunks.Insert(1, new PngChunk("acTL", new byte[] { 0, 0, 0, 2, 0, 0, 0, 0 }));
        Save("in.png", chunks);

        Run("resize ./in.png -o ./out.png --width 100%").SucceedsSaying("several frames");
    }

    [Fact]
    public void Files_are_read_by_content_and_written_by_extension()
    {
        Save("jpeg.png", Photo, MagickFormat.Jpeg);
        Run("resize ./jpeg.png -o ./A.PNG --width 50").Succeeds();
        Run("resize ./A.PNG -o ./B.JPG --width 40").Succeeds();

        using MagickImage first = Open("A.PNG"), second = Open("B.JPG");
        Assert.Equal((MagickFormat.Png, MagickFormat.Jpeg), (first.Format, second.Format));
    }

    [Fact]
    public void A_format_that_is_a_script_is_not_read()
    {
        Save("in.png", """<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>"""u8.ToArray());
        Run("resize ./in.png -o ./out.png --width 5").FailsSaying("not an image");
    }

    [Fact]
    public void Transparency_written_to_JPEG_is_flattened_on_white_with_a_note()
    {
        Save("in.png", Pictures.Draw(32, 16, (x, _) => new Bgra(0, 0, 0, x < 16 ? (byte)0 : (byte)128)));
        Run("resize ./in.png -o ./out.jpg --width 100%").SucceedsSaying("flattened on white");

        var result = Load("out.jpg");
        Assert.Equal(Pictures.Grey(255), result[2, 8]);
        Assert.InRange(result[29, 8].G, 125, 129);
    }

    [Theory]
    [InlineData("JPEG")]
    [InlineData("1-bit")]
    [InlineData("paint")]
    public void A_mask_marks_the_same_area_however_it_was_saved(string kind)
    {
        Save("in.png", Photo);
        Save("plain.png", Paint(SpotMask));
        var darkPaint = Pictures.Draw(
            Photo.Width, Photo.Height, (x, y) => SpotMask[x, y] > 0 ? new Bgra(90, 0, 0, 200) : new(255, 255, 255, 0));
        Save(
            "odd",
            kind == "paint" ? darkPaint : Paint(SpotMask),
            kind == "JPEG" ? MagickFormat.Jpeg : MagickFormat.Png,
            kind == "1-bit" ? Kinds[kind].Adjust : null);

        Run("fill ./in.png -o ./a.png --mask ./odd").Succeeds();
        Run("fill ./in.png -o ./b.png --mask ./plain.png").Succeeds();

        AssertPixels(Load("b.png"), "a.png");
        Assert.NotEqual(Photo.ToArray(), Load("a.png").ToArray());
    }

    private static void MakeGreyAndTranslucent(MagickImage image)
    {
        image.Grayscale();
        image.HasAlpha = true;
        image.Evaluate(Channels.Alpha, EvaluateOperator.Set, 150);
    }
}
