using PdnSeam.Resizing;

namespace PdnSeam.Tests.Resizing;

public class ViewTests
{
    private static readonly Raster<Bgra> Step = Pictures.Draw(40, 30, (x, _) => Pictures.Grey(x < 20 ? 40 : 200));

    [Fact]
    public void The_energy_view_is_black_but_on_edges_and_protected_pixels()
    {
        var area = new Rectangle(3, 3, 4, 4);
        var view = new Resizer(Step, Resizes.Seams, Pictures.Mask(40, 30, area)).Draw(DiagnosticView.Energy, 30, null);

        Assert.Equal(
            Pictures.Mask(40, 30, area, new Rectangle(19, 0, 2, 30)).ToArray().Select(mark => mark != 0),
            view.ToArray().Select(pixel => pixel != Pictures.Grey(0)));
    }

    [Fact]
    public void The_subjects_view_dims_all_but_what_was_found_or_protected()
    {
        var image = Resizes.Landscape(300, 200).WithSubjects(new Rectangle(120, 70, 60, 60));

        var view = new Resizer(image, protect: Pictures.Mask(300, 200, new Rectangle(5, 5, 20, 20)))
            .Draw(DiagnosticView.Subjects, null, null);

        Assert.Equal(image[150, 100], view[150, 100]);
        Assert.InRange(view[280, 180].B, 0, image[280, 180].B / 3);
        Assert.True(view[10, 10].G > image[10, 10].G);
        Assert.Contains(new Bgra(0, 220, 255, 255), view.Row(100)[115..125].ToArray());
    }

    [Fact]
    public void The_cost_view_grows_along_the_seams_of_the_axis_that_changes()
    {
        var noise = Pictures.Noise(40, 30, seed: 1);
        var forWidth = new Resizer(noise, Resizes.Seams).Draw(DiagnosticView.Cost, 30, null);
        var forHeight = new Resizer(noise.Transposed(), Resizes.Seams).Draw(DiagnosticView.Cost, null, 30);

        Assert.All(Enumerable.Range(0, 40), x => Assert.True(Colors.Luma(forWidth[x, 29]) > Colors.Luma(forWidth[x, 2])));
        Assert.Equal(forWidth.ToArray(), forHeight.Transposed().ToArray());
    }

    [Fact]
    public void The_seams_view_paints_exactly_the_pixels_that_go()
    {
        var image = Pictures.Draw(50, 40, (x, y) => new Bgra((byte)(x * 5), (byte)(y * 6), (byte)(x * y % 7), 255));
        var resizer = new Resizer(image, Resizes.Seams);

        var view = resizer.Draw(DiagnosticView.Seams, 41, 33);
        var unpainted = view.ToArray().Zip(image.ToArray()).Where(pair => pair.First == pair.Second);

        Assert.Equal(resizer.Plan(41, 33).Apply(image).ToArray().ToHashSet(), unpainted.Select(pair => pair.First).ToHashSet());
    }
}
