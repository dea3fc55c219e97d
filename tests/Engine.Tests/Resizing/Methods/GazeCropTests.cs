using PdnSeam.Resizing;

namespace PdnSeam.Tests.Resizing.Methods;

public class GazeCropTests
{
    [Theory]
    [InlineData(50, 50)]
    [InlineData(350, 190)]
    [InlineData(200, 120)]
    public void Of_like_things_the_crop_holds_the_one_that_was_looked_at(int x, int y)
    {
        Rectangle[] things = [new(30, 30, 40, 40), new(330, 170, 40, 40), new(180, 100, 40, 40)];
        var window = Window(things, new(140, 110), new Point(x, y));
        Assert.True(window.Contains(things.Single(thing => thing.Contains(x, y))));
    }

    [Theory]
    [InlineData(110)]
    [InlineData(225)]
    public void A_glance_at_one_end_of_a_thing_keeps_all_of_it(int x)
    {
        var thing = new Rectangle(100, 90, 135, 50);
        Assert.True(Window([thing], new(160, 240), new Point(x, 115)).Contains(thing));
    }

    [Theory]
    [InlineData(240)]
    [InlineData(255)]
    [InlineData(270)]
    public void A_thing_beside_the_subject_is_whole_or_absent(int left)
    {
        Rectangle subject = new(180, 100, 40, 40), other = new(left, 60, 36, 120);
        var window = Window([subject, other], new(160, 240), new Point(200, 120));
        Assert.True(window.Contains(subject));
        Assert.True(window.Contains(other) || !window.IntersectsWith(other), $"{window}");
    }

    [Theory]
    [InlineData(100, 1 / 3.0, true)]
    [InlineData(200, 0.5, true)]
    [InlineData(300, 2 / 3.0, true)]
    [InlineData(100, 1 / 3.0, false)]
    public void The_subject_stays_on_its_side_but_within_the_thirds(int x, double place, bool isLookedAt)
    {
        var window = Window([new(x - 20, 100, 40, 40)], new(180, 240), isLookedAt ? new Point(x, 120) : null);
        Assert.Equal(place, (x - window.X) / 180.0, tolerance: 0.07);
    }

    [Fact]
    public void The_gaze_outranks_a_face_that_was_not_looked_at()
    {
        var photo = Repository.Sample("face.jpg");
        var shuttle = new Rectangle(320, 120, 30, 40);
        var resizer = new Resizer(photo, new() { Method = ResizeMethod.Crop }) { Importance = Pictures.Mask(384, 256, shuttle) };
        Assert.True(resizer.Plan(130, null).Apply(photo).Holds(photo, shuttle));
    }

    [Fact]
    public void What_was_looked_at_is_held_even_if_every_edge_must_cut_a_subject()
    {
        var photo = Repository.Sample("coffee.jpg");
        var spoon = new Rectangle(340, 260, 32, 32);
        var resizer = new Resizer(photo, new() { Method = ResizeMethod.Crop }) { Importance = Pictures.Mask(600, 400, spoon) };
        Assert.True(resizer.Plan(160, 140).Apply(photo).Holds(photo, Rectangle.Inflate(spoon, -4, -4)));
    }

    /// <summary>The part of a 400x240 picture that a crop shows, after checking that it shows nothing else.</summary>
    private static Rectangle Window(Rectangle[] things, Size size, Point? fixation)
    {
        var grain = Pictures.Noise(400, 240, seed: 1);
        var image = Pictures.Draw(400, 240, (x, y) => things.Any(thing => thing.Contains(x, y))
            ? new(30, 40, 230, 255)
            : Pictures.Grey(120 + (grain[x, y].G / 40)));
        var gaze = Pictures.Draw(400, 240, (x, y) =>
            fixation is { } at ? (byte)Math.Max(0, 255 - (18 * double.Hypot(x - at.X, y - at.Y))) : default);
        var plan = new Resizer(image, new() { Method = ResizeMethod.Crop }) { Importance = gaze }.Plan(size.Width, size.Height);

        var corner = plan.Apply(Pictures.Draw(400, 240, (x, y) => new Bgra((byte)x, (byte)(x >> 8), (byte)y, 255)))[0, 0];
        var window = new Rectangle(new(corner.B + (corner.G << 8), corner.R), size);
        Assert.Equal(image.View.Crop(window).Clone().ToArray(), plan.Apply(image).ToArray());
        return window;
    }
}
