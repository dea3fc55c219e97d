using System.Numerics;
using PdnSeam.Resizing;
using PdnSeam.Resizing.Mapping;

namespace PdnSeam.Tests.Resizing.Methods;

public class FisheyeTests
{
    private static readonly ResizeOptions Fisheye = new() { Method = ResizeMethod.Fisheye };
    private static readonly Rectangle Subject = new(90, 70, 60, 60);

    [Theory]
    [InlineData(150, 200, true)]
    [InlineData(150, 200, false)]
    [InlineData(120, 100, true)]
    [InlineData(520, 200, true)]
    public void The_subject_keeps_its_bytes_while_there_is_room(int width, int height, bool isMarked)
    {
        var image = Resizes.Landscape(300, 200).WithSubjects(Subject);
        Assert.True(
            image.Resized(width, height, Fisheye, isMarked ? Pictures.Mask(300, 200, Subject) : null).Holds(image, Subject));
    }

    [Fact]
    public void In_a_thumbnail_the_subject_keeps_its_proportions_and_most_of_the_frame()
    {
        var image = Resizes.Landscape(300, 200).WithSubjects(Subject);
        var subject = image.Resized(60, 60, Fisheye, Pictures.Mask(300, 200, Subject)).BoundsOfRed();
        Assert.InRange(subject.Width, 39, 45);
        Assert.InRange(subject.Height - subject.Width, -1, 1);
    }

    [Fact]
    public void The_frame_maps_onto_the_frame_and_nothing_folds() => Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var random = new Random(seed);
        Size from = new(random.Next(1, 60), random.Next(1, 60)), to = new(random.Next(2, 90), random.Next(2, 90));
        var area = new Rectangle(random.Next(from.Width), random.Next(from.Height), random.Next(1, 50), random.Next(1, 50));
        var marks = Pictures.Mask(from.Width, from.Height, seed % 9 == 0 ? new(default, from) : area);
        var steps = new Resizer(new Raster<Bgra>(from), Fisheye, marks).Plan(to.Width, to.Height).Steps;
        if (steps is not [.., FisheyeWarp warp])
        {
            Assert.All(steps, step => Assert.IsType<Resampling>(step));
            return;
        }

        var source = steps[..^1].Aggregate(from, (size, step) => step.SizeAfter(size));
        var corners = Pictures.Draw(to.Width + 1, to.Height + 1, (x, y) => warp.Origin(new(x, y)));
        static float Cross(Vector2 a, Vector2 b) => (a.X * b.Y) - (a.Y * b.X);
        float[] footprints = Pictures.Draw(to.Width, to.Height, (x, y) =>
            Cross(corners[x + 1, y + 1] - corners[x, y], corners[x, y + 1] - corners[x + 1, y]) / 2).ToArray();
        Assert.True(footprints.Min() > 0);
        Assert.Equal(source.Width * source.Height, footprints.Sum(), tolerance: 0.1);
    });

    [Fact]
    public void Every_part_of_the_scene_shows()
    {
        var plan = new Resizer(Resizes.Landscape(300, 200), Fisheye, Pictures.Mask(300, 200, Subject)).Plan(110, 90);
        foreach (var spot in new Point[] { new(0, 0), new(298, 0), new(0, 198), new(298, 198), new(293, 99), new(120, 3) })
        {
            var image = Pictures.Draw(300, 200, (x, y) => Pictures.Grey(new Rectangle(spot, new(2, 2)).Contains(x, y) ? 255 : 0));
            Assert.InRange(plan.Apply(image).ToArray().Max(pixel => pixel.G), 5, 255);
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    public void Fine_stripes_turn_grey_where_they_are_squeezed(int across, int down)
    {
        var stripes = Pictures.Draw(300, 200, (x, y) => Pictures.Grey(((x * across) + (y * down)) % 2 * 255));
        var result = stripes.Resized(110, 90, Fisheye, Pictures.Mask(300, 200, Subject));
        var far = result.View.Crop(new(92, 80, 16, 8)).Clone().ToArray();
        Assert.All(far, pixel => Assert.InRange(pixel.G, 127 - 14, 128 + 14));
    }
}
