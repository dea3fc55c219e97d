using PdnSeam.Inpainting;
using static PdnSeam.Tests.Inpainting.Fills;

namespace PdnSeam.Tests.Inpainting;

public class HoleShapeTests
{
    private static readonly Bgra Sky = new(240, 225, 200, 255);

    [Theory, EachMethod]
    public void Flat_grey_stays_flat_at_every_edge_and_corner(FillMethod method)
    {
        var grey = Pictures.Flat(64, 64, Pictures.Grey(128));
        Rectangle[] holes =
        [
            new(0, 0, 16, 64), new(48, 0, 16, 64), new(0, 0, 64, 16), new(0, 48, 64, 16),
            new(0, 0, 16, 16), new(48, 0, 16, 16), new(0, 48, 16, 16), new(48, 48, 16, 16),
        ];
        Assert.All(holes, hole => AssertSame(grey, grey.Filled(grey.MaskOf(hole), method)));

        // With grain there is no exact repeat to continue, so the method itself must treat them alike.
        var photo = Grainy(64, 64, (_, _) => Pictures.Grey(128));
        Assert.All(
            holes, hole => AssertAllNear(Pictures.Grey(128), photo.Filled(photo.MaskOf(hole), method).ToArray(), levels: 18));
    }

    [Theory, EachMethod]
    public void A_hole_at_the_edge_of_a_bright_sky_becomes_sky(FillMethod method)
    {
        var photo = Grainy(160, 140, (_, y) => y < 100 ? Sky : Pictures.Grey(20));
        var hole = photo.MaskOf(new(0, 0, 40, 40), new(120, 20, 40, 30));
        AssertAllNear(Sky, photo.Filled(hole, method).Within(hole));
    }

    [Theory, EachMethod]
    public void Separate_holes_a_ring_and_a_thin_line_are_filled_in_one_run(FillMethod method)
    {
        var photo = Grainy(260, 160, (_, _) => Red);
        var hole = photo.MaskOf((x, y) =>
            ((x - 60) * (x - 60)) + ((y - 60) * (y - 60)) is > 400 and < 900
            || y == 140
            || (x % 50 < 6 && x > 120 && y % 40 < 5));
        AssertAllNear(Red, photo.Filled(hole, method).Within(hole));
    }

    [Theory, EachMethod]
    public void A_wire_across_a_wide_photo_is_filled_without_a_break(FillMethod method)
    {
        var photo = Grainy(1700, 200, (x, _) => Pictures.Grey(40 + (x / 10)));
        var hole = photo.MaskOf((x, y) => Math.Abs(y - 10 - (x / 10)) < 2);
        var filled = photo.Filled(hole, new FillOptions { Method = method, Grow = 1 });
        Assert.DoesNotContain(photo.ToArray().Zip(filled.ToArray()), pair => !pair.First.IsNear(pair.Second, 30));
    }

    [Theory, EachMethod]
    public void What_was_in_the_hole_has_no_say(FillMethod method)
    {
        var photo = Repository.Sample("face.jpg");
        var hole = photo.MaskOf(new Rectangle(250, 120, 40, 50));
        var expected = photo.Filled(hole, method);
        Inpainter.Fill(photo, hole, new() { Method = method }).ApplyTo(photo);
        AssertSame(expected, photo);
    }

    [Fact]
    public void An_empty_mask_leaves_the_image_as_it_is()
    {
        var photo = Pictures.Noise(20, 10, seed: 1);
        AssertSame(photo, photo.Filled(photo.MaskOf()));
    }

    [Theory, EachMethod]
    public void One_known_pixel_is_enough(FillMethod method)
    {
        var photo = Pictures.Noise(30, 20, seed: 2);
        AssertSame(Pictures.Flat(30, 20, photo[7, 5]), photo.Filled(photo.MaskOf((x, y) => (x, y) != (7, 5)), method));
    }

    [Theory, EachMethod]
    public void With_all_but_a_few_pixels_selected_they_are_repeated(FillMethod method)
    {
        var (photo, left) = (Pictures.Noise(900, 700, seed: 2), new Rectangle(300, 200, 5, 4));
        var filled = photo.Filled(photo.MaskOf((x, y) => !left.Contains(x, y)), method);
        Assert.Subset(photo.Within(photo.MaskOf(left)).ToHashSet(), filled.ToArray().ToHashSet());
    }

    [Fact]
    public void Scattered_marks_that_merge_when_grown_are_filled()
    {
        var photo = Grainy(1100, 120, (_, _) => Red);
        var dots = photo.MaskOf((x, y) => x < 1000 && x % 8 == 0 && y % 8 == 0);
        AssertAllNear(Red, photo.Filled(dots, new FillOptions { Grow = 8 }).ToArray(), levels: 40);
    }

    [Fact]
    public void Sample_marks_under_the_grown_hole_do_not_hide_those_further_off()
    {
        var photo = Grainy(900, 200, (_, _) => Red);
        var samples = photo.MaskOf(new(60, 60, 80, 80), new(800, 0, 100, 200));
        AssertAllNear(Red, photo.Filled(photo.MaskOf(new Rectangle(95, 95, 10, 10)), new() { Grow = 60 }, samples).ToArray(), 40);
    }

    [Theory, EachMethod]
    public void A_mesh_that_leaves_no_room_for_a_patch_is_filled_with_smaller_ones(FillMethod method)
    {
        var photo = Grainy(60, 60, (_, _) => Blue);
        var hole = photo.MaskOf((x, y) => x % 3 == 0 || y % 3 == 0);
        AssertAllNear(Blue, photo.Filled(hole, new FillOptions { Method = method, PatchSize = 99 }).Within(hole));
    }

    [Fact]
    public void An_edge_of_the_object_left_on_the_rim_does_not_tint_the_fill()
    {
        var area = new Rectangle(50, 50, 40, 40);
        var photo = Grainy(140, 140, (x, y) => Rectangle.Inflate(area, 2, 2).Contains(x, y) ? Red : Sky);
        AssertAllNear(Sky, photo.Filled(photo.MaskOf(area)).Within(photo.MaskOf(area)), levels: 16);
    }

    [Theory, EachMethod]
    public void Any_part_of_a_selection_marks_the_whole_pixel_so_no_halo_is_left(FillMethod method)
    {
        byte Cover(int x, int y) => (byte)Math.Clamp((200 - ((x - 40) * (x - 40)) - ((y - 40) * (y - 40))) * 3, 0, 255);
        var photo = Grainy(80, 80, (x, y) => Blue with { R = (byte)Math.Max(Blue.R, Cover(x, y)) });
        Inpainter.Fill(photo, Pictures.Draw(80, 80, Cover), new() { Method = method }).ApplyTo(photo);
        AssertAllNear(Blue, photo.ToArray());
    }
}
