namespace PdnSeam.Cli.Tests;

public class MetadataTests : ToolTest
{
    private static readonly byte[] Xmp =
        """<x:xmpmeta xmlns:x="adobe:ns:meta/"><caption>Espresso</caption></x:xmpmeta>"""u8.ToArray();

    [Theory]
    [InlineData("out.jpg")]
    [InlineData("out.png")]
    [InlineData("out.webp")]
    public void A_phone_photo_is_saved_upright_with_its_other_metadata(string name)
    {
        SavePhonePhoto();
        Run($"resize ./phone.jpg -o ./{name} --width 50%").Succeeds();

        using var result = Open(name);
        var exif = result.GetExifProfile();
        Assert.Equal((32u, 48u), (result.Width, result.Height));
        Assert.Equal(1, exif.GetValue(ExifTag.Orientation).Value);
        Assert.Equal("Phone 9", exif.GetValue(ExifTag.Model).Value);
        Assert.Equal("2026:05:01 10:00:00", exif.GetValue(ExifTag.DateTimeOriginal).Value);
        Assert.Equal(32u, (uint)exif.GetValue(ExifTag.PixelXDimension).Value);
        Assert.Equal(ColorProfiles.AdobeRGB1998.ToByteArray(), result.GetColorProfile().ToByteArray());
        Assert.Contains("Espresso", System.Text.Encoding.UTF8.GetString(result.GetXmpProfile().ToByteArray()));
    }

    [Fact]
    public void A_phone_photo_is_processed_as_displayed_and_so_is_its_mask()
    {
        SavePhonePhoto();
        Save("mask.png", Paint(SpotMask));
        Save("upright.png", Load("phone.jpg"), adjust: image => image.Rotate(90));

        Run("fill ./phone.jpg -o ./a.png --mask ./mask.png").Succeeds();
        Run("fill ./upright.png -o ./b.png --mask ./mask.png").Succeeds();

        AssertPixels(Load("b.png"), "a.png");
    }

    [Theory]
    [InlineData(MagickFormat.WebP)]
    [InlineData(MagickFormat.Png)]
    [InlineData(MagickFormat.Tiff)]
    public void Every_orientation_is_turned_upright(MagickFormat format) => Assert.All(Enumerable.Range(1, 8), orientation =>
    {
        Save("in", Photo, format, image =>
        {
            image.SetProfile(new ImageProfile("exif", [.. "Exif\0\0"u8, .. Forge.Tiff([Forge.Shorts(0x112, orientation)])]));
            (image.Orientation, image.Quality) = ((Orientation)orientation, 100);
        });

        Run("resize ./in -o ./out.png --width 100% --overwrite").Succeeds();

        var mirrored = Pictures.Draw(Photo.Width, Photo.Height, (x, y) => Photo[
            orientation is 2 or 3 or 7 or 8 ? Photo.Width - 1 - x : x,
            orientation is 3 or 4 or 6 or 7 ? Photo.Height - 1 - y : y]);
        AssertPixels(orientation > 4 ? mirrored.Transposed() : mirrored, "out.png");
    });

    [Theory]
    [InlineData(60, "2x2,1x1,1x1")]
    [InlineData(95, "2x2,1x1,1x1")]
    [InlineData(80, "1x1,1x1,1x1")]
    public void A_batch_of_JPEGs_gives_JPEGs_of_similar_quality_and_size(uint quality, string subsampling)
    {
        Save("in/a.jpg", Repository.Sample("face.jpg"), MagickFormat.Jpeg, image =>
        {
            image.Quality = quality;
            image.Settings.SetDefine("jpeg:sampling-factor", subsampling);
        });

        Run("resize ./in -o ./out --width 95% --method crop").Succeeds();

        using var result = Open("out/a.jpg");
        Assert.Equal((quality, subsampling), (result.Quality, result.GetAttribute("jpeg:sampling-factor")));
        Assert.InRange((double)Bytes("out/a.jpg").Length / Bytes("in/a.jpg").Length, 0.8, 1.2);
    }

    [Theory]
    [InlineData(false, 35, 60)]
    [InlineData(true, double.PositiveInfinity, double.PositiveInfinity)]
    public void A_WebP_stays_good_and_a_lossless_one_lossless(bool isLossless, double leastPsnr, double mostPsnr)
    {
        Save("in.webp", Photo, MagickFormat.WebP, image =>
            image.Settings.SetDefine("webp:lossless", isLossless ? "true" : "false"));
        Run("resize ./in.webp -o ./out.webp --width 100%").Succeeds();
        Assert.InRange(Measures.Psnr(Load("in.webp"), Load("out.webp")), leastPsnr, mostPsnr);
    }

    [Fact]
    public void The_quality_flag_overrides_the_inputs()
    {
        Save("in.jpg", Photo, MagickFormat.Jpeg);
        Run("resize ./in.jpg -o ./out.jpg --width 50 --quality 40").Succeeds();

        using var result = Open("out.jpg");
        Assert.Equal(40u, result.Quality);
    }

    private void SavePhonePhoto() => Save("phone.jpg", Photo, MagickFormat.Jpeg, image =>
    {
        var exif = new ExifProfile();
        exif.SetValue(ExifTag.Orientation, (ushort)Orientation.RightTop);
        exif.SetValue(ExifTag.Model, "Phone 9");
        exif.SetValue(ExifTag.DateTimeOriginal, "2026:05:01 10:00:00");
        exif.SetValue(ExifTag.PixelXDimension, new Number(image.Height));
        image.Rotate(-90);
        image.SetProfile(exif);
        image.SetProfile(ColorProfiles.AdobeRGB1998);
        image.SetProfile(new XmpProfile(Xmp));
        image.Orientation = Orientation.RightTop;
    });
}
