namespace PdnSeam.Tests.Imaging;

public class MarginsTests
{
    private static readonly Bgra White = Pictures.Grey(255);

    [Fact]
    public void Visible_bounds_are_those_of_the_visible_pixels() => Assert.All(Enumerable.Range(0, 100), seed =>
    {
        var random = new Random(seed);
        var image = Pictures.Draw(
            random.Next(1, 10), random.Next(1, 10), (_, _) => White with { A = (byte)(random.Next(12) == 0 ? 1 : 0) });
        Assert.Equal(image.BoundsOf(pixel => pixel.A > 0), Margins.VisibleBounds(image));
    });

    [Theory]
    [InlineData(5, 1)]
    [InlineData(8, 9)]
    [InlineData(15, 1)]
    public void A_flat_margin_is_found_on_any_side_and_inside_a_transparent_one(int left, int top)
    {
        Rectangle visible = new(5, 1, 50, 38), content = new(left, top, 40, 30);
        var photo = Photo(60, 40);
        var image =
            Pictures.Draw(60, 40, (x, y) => content.Contains(x, y) ? photo[x, y] : visible.Contains(x, y) ? White : default);
        Assert.Equal(content, Margins.BoundsInsideFlatMargin(image));
    }

    [Fact]
    public void A_photo_has_no_flat_margin_and_a_flat_image_is_all_content()
    {
        Assert.True(Masks.Bounds(Masks.FromMargin(Photo(96, 64))).IsEmpty);
        Assert.Equal(new(0, 0, 96, 64), Margins.BoundsInsideFlatMargin(Photo(96, 64)));
        Assert.Equal(new(0, 0, 9, 7), Margins.BoundsInsideFlatMargin(Pictures.Flat(9, 7, White)));
    }

    [Fact]
    public void The_margin_of_a_rotated_photo_is_its_corners_and_bays_but_not_that_colour_inside_it()
    {
        static bool Outside(int x, int y) =>
            Math.Abs(x - 30) + Math.Abs(y - 30) > 34 || (x == 30 && y < 20) || (y == 19 && x is > 24 and < 30);

        var (photo, island) = (Photo(61, 61), new Rectangle(25, 25, 10, 10));
        var margin =
            Masks.FromMargin(Pictures.Draw(61, 61, (x, y) => Outside(x, y) || island.Contains(x, y) ? White : photo[x, y]));
        Assert.Equal(Pictures.Draw(61, 61, (x, y) => Outside(x, y) ? (byte)255 : (byte)0).ToArray(), margin.ToArray());
    }

    /// <summary>No pixel of it is pure white.</summary>
    private static Raster<Bgra> Photo(int width, int height)
    {
        var coffee = Repository.Sample("coffee.jpg");
        return Pictures.Draw(
            width, height, (x, y) => coffee[4 * x, 4 * y] with { G = Math.Min(coffee[4 * x, 4 * y].G, (byte)254) });
    }
}
