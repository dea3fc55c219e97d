using PdnSeam.Resizing;

namespace PdnSeam.Tests.Resizing.Methods;

public class CutoutTests
{
    private static readonly ResizeOptions Cutout = new() { Method = ResizeMethod.Cutout };
    private static readonly Rectangle[] Areas = [new(40, 30, 60, 60), new(510, 200, 50, 50), new(280, 120, 40, 40)];
    private static readonly Bgra[] Colors = [new(0, 0, 255, 255), new(0, 255, 255, 255), new(255, 0, 255, 255)];

    [Theory]
    [InlineData(150, 75, true)]
    [InlineData(150, 75, false)]
    [InlineData(100, 100, true)]
    [InlineData(300, 300, true)]
    public void Subjects_far_apart_stay_large_round_and_in_their_order(int width, int height, bool areMarked)
    {
        var result = Discs((_, _) => Pictures.Grey(90)).Resized(width, height, Cutout, areMarked ? Marks(slack: 0) : null);

        var boxes = Array.ConvertAll(Colors, color => result.BoundsOf(pixel => Apart(pixel, color) < 80));
        Assert.All(boxes, box => Assert.InRange(box.Width - box.Height, -1, 1));
        Assert.All(boxes.Zip(Areas), pair => Assert.InRange(pair.First.Width, 1.5 * pair.Second.Width * width / 600, 61));
        Assert.True(boxes[0].Right <= boxes[2].Left || boxes[0].Bottom <= boxes[2].Top);
        Assert.True(boxes[2].Right <= boxes[1].Left || boxes[2].Bottom <= boxes[1].Top);
    }

    [Fact]
    public void Unmarked_subjects_near_the_frame_of_a_photo_are_kept_beside_one_in_the_middle()
    {
        var result = Resizes.MeadowWithBalls().Resized(160, 120, Cutout);

        // Plain scaling would leave each about 140 pixels, and its own size is 1,520.
        Assert.All(Resizes.Balls, ball => Assert.InRange(result.ToArray().Count(p => Apart(p, ball.Color) < 12), 400, 1520));
    }

    [Fact]
    public void The_subjects_view_shows_all_that_a_cut_out_lifts()
    {
        var photo = Resizes.MeadowWithBalls();

        var view = new Resizer(photo, Cutout).Draw(DiagnosticView.Subjects, null, null);

        Assert.All(Resizes.Balls, ball => Assert.Equal(ball.Color, view[ball.Area.X + 22, ball.Area.Y + 22]));
    }

    [Fact]
    public void The_less_important_subject_shrinks_more()
    {
        Rectangle left = new(20, 60, 80, 80), right = new(500, 60, 80, 80);
        var image = Pictures.Draw(
            600, 200, (x, y) => left.Contains(x, y) ? Colors[0] : right.Contains(x, y) ? Colors[1] : Pictures.Grey(90));
        var resizer =
            new Resizer(image, Cutout, Pictures.Mask(600, 200, left, right)) { Importance = Pictures.Mask(600, 200, right) };

        var result = resizer.Plan(100, 100).Apply(image);

        Assert.True(result.BoundsOf(pixel => pixel == Colors[1]).Width > result.BoundsOf(pixel => pixel == Colors[0]).Width + 5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(12)]
    public void No_halo_shows_on_a_graded_ground_though_the_marks_are_loose(int slack)
    {
        static Bgra Ground(int x, int y) => new((byte)(60 + (y / 3)), (byte)(60 + (x / 6)), 70, 255);
        var result = Discs(Ground).Resized(240, 120, Cutout, Marks(slack));

        // A pasted subject covers its own hole here, so what is left is the scaled ground.
        var expected = Pictures.Draw(600, 300, Ground).Resized(240, 120, new() { Method = ResizeMethod.Scale });
        bool NearSubject(int x, int y) => Enumerable.Range(0, 25).Any(
            i => result[Math.Clamp(x + (i % 5) - 2, 0, 239), Math.Clamp(y + (i / 5) - 2, 0, 119)].R > 120);
        var errors = Pictures.Draw(240, 120, (x, y) => NearSubject(x, y) ? 0 : Apart(result[x, y], expected[x, y]));
        Assert.InRange(errors.ToArray().Max(), 0, 6);
    }

    [Fact]
    public void Nothing_is_left_where_a_subject_was()
    {
        var ground = Pictures.Grey(90);
        var result = Discs((_, _) => ground).Resized(1500, null, Cutout, Marks(slack: 0));
        int Count(Raster<Bgra> image) => image.ToArray().Count(pixel => pixel != ground);
        Assert.Equal(Count(Discs((_, _) => ground)), Count(result));
    }

    [Fact]
    public void A_crop_is_made_if_it_holds_all_subjects()
    {
        var image = Resizes.Landscape(600, 300);
        var result = image.Resized(330, 200, Cutout, Pictures.Mask(600, 300, Areas[0], Areas[2]));
        Assert.True(image.Holds(result, new(default, result.Size)) && result.Holds(image, Rectangle.Union(Areas[0], Areas[2])));
    }

    [Fact]
    public void Another_layer_moves_with_the_subjects()
    {
        var image = Discs((_, _) => Pictures.Grey(90));
        var dots = Pictures.Draw(600, 300, (x, y) => Rectangle.Inflate(Areas[1], -20, -20).Contains(x, y) ? Colors[2] : default);
        var plan = new Resizer(image, Cutout, Marks(slack: 0)).Plan(240, 120);

        var disc = plan.Apply(image).BoundsOf(pixel => pixel == Colors[1]);

        Assert.Equal(Rectangle.Inflate(disc, -20, -20), plan.Apply(dots).BoundsOf(pixel => pixel.A > 0));
    }

    [Fact]
    public void A_subject_that_leaves_no_background_gets_the_automatic_mix_and_a_note()
    {
        var image = Resizes.Landscape(200, 100);
        var plan = new Resizer(image, Cutout, Pictures.Mask(200, 100, new Rectangle(10, 5, 180, 90))).Plan(90, null);
        Assert.Contains(plan.Notes, note => note.Contains("too large to be cut out"));
    }

    private static int Apart(Bgra a, Bgra b) => Math.Max(Math.Abs(a.R - b.R), Math.Max(Math.Abs(a.G - b.G), Math.Abs(a.B - b.B)));

    private static int DiscAt(int x, int y, int slack) => Array.FindIndex(Areas, area =>
        double.Hypot(x + 0.5 - area.X - (area.Width / 2), y + 0.5 - area.Y - (area.Height / 2)) < (area.Width / 2) + slack);

    private static Raster<Bgra> Discs(Func<int, int, Bgra> ground) =>
        Pictures.Draw(600, 300, (x, y) => DiscAt(x, y, slack: 0) is >= 0 and var disc ? Colors[disc] : ground(x, y));

    private static Raster<byte> Marks(int slack) =>
        Pictures.Draw(600, 300, (x, y) => DiscAt(x, y, slack) >= 0 ? (byte)255 : (byte)0);
}
