using PdnSeam.EffectSupport;

namespace PdnSeam.Plugins.Tests;

public class MarginsTests
{
    [Fact]
    public void Visible_bounds_are_those_of_the_visible_pixels() => Assert.All(Enumerable.Range(0, 100), seed =>
    {
        var random = new Random(seed);
        var image = Pictures.Draw(
            random.Next(1, 10), random.Next(1, 10), (_, _) => Red with { A = (byte)(random.Next(12) == 0 ? 1 : 0) });
        Assert.Equal(image.BoundsOf(pixel => pixel.A > 0), Margins.VisibleBounds(image));
    });

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 8)]
    [InlineData(10, 0)]
    public void A_flat_margin_is_found_on_any_side_and_inside_a_transparent_one(int x, int y)
    {
        var image = Photo(40, 30).OnCanvas(new(50, 38), new(x, y), White).OnCanvas(new(60, 40), new(5, 1));
        Assert.Equal(new(5 + x, 1 + y, 40, 30), Margins.BoundsInsideFlatMargin(image));
    }

    [Fact]
    public void A_photo_has_no_flat_margin_and_a_flat_image_is_all_content()
    {
        Assert.False(Masks.FromMargin(Photo(), default).MarksAny());
        Assert.Equal(new(0, 0, 96, 64), Margins.BoundsInsideFlatMargin(Photo()));
        Assert.Equal(new(0, 0, 9, 7), Margins.BoundsInsideFlatMargin(Pictures.Flat(9, 7, White)));
    }

    [Fact]
    public void The_margin_of_a_rotated_photo_is_its_corners_and_bays_but_not_that_colour_inside_it()
    {
        static bool Outside(int x, int y) =>
            Math.Abs(x - 30) + Math.Abs(y - 30) > 34 || (x == 30 && y < 20) || (y == 19 && x is > 24 and < 30);
        var photo = Photo(61, 61).With(White, new Rectangle(25, 25, 10, 10));
        var margin = Masks.FromMargin(Pictures.Draw(61, 61, (x, y) => Outside(x, y) ? White : photo[x, y]), default);
        Assert.Equal(Pictures.Draw(61, 61, (x, y) => Outside(x, y) ? (byte)255 : (byte)0).ToArray(), margin.ToArray());
    }
}
