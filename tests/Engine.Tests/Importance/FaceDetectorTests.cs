using PdnSeam.Importance;

namespace PdnSeam.Tests.Importance;

public class FaceDetectorTests
{
    private static readonly Raster<Bgra> Astronaut = Repository.Sample("face.jpg");

    // Where OpenCV finds the face with the same model.
    private static readonly Rectangle Face = new(125, 86, 73, 73);

    [Fact]
    public void It_finds_the_box_that_OpenCV_finds() => AssertNear(Face, Assert.Single(Find(Astronaut)));

    [Theory]
    [InlineData("coffee.jpg")]
    [InlineData("mountains.jpg")]
    public void It_finds_nothing_in_a_photo_without_people(string sample) => Assert.Empty(Find(Repository.Sample(sample)));

    [Fact]
    public void It_finds_faces_of_several_sizes_for_any_number_of_threads()
    {
        var group = Pictures.Draw(800, 512, (x, y) => x < 500 ? Astronaut[x / 2, y / 2] : Astronaut[x - 500, Math.Min(y, 255)]);

        var faces = Find(group);

        Assert.Collection(
            faces,
            small => AssertNear(Face with { X = Face.X + 500 }, small),
            large => AssertNear(new(2 * Face.X, 2 * Face.Y, 2 * Face.Width, 2 * Face.Height), large));
        Assert.Equal(faces, Find(group, threads: 5));
    }

    [Fact]
    public void A_face_hidden_under_alpha_0_is_not_found() =>
        Assert.Empty(Find(Pictures.Draw(Astronaut.Width, Astronaut.Height, (x, y) => Astronaut[x, y] with { A = 0 })));

    [Theory]
    [InlineData(1, 1)]
    [InlineData(44, 800)]
    [InlineData(45, 45)]
    [InlineData(801, 46)]
    public void Noise_of_an_awkward_size_has_no_face(int width, int height) =>
        Assert.Empty(Find(Pictures.Noise(width, height, seed: 1, withAlpha: true)));

    [Fact]
    public void It_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            FaceDetector.Find(Cascade.Frontal, Astronaut, new(new(), new(canceled: true))));

    [Theory]
    [Trait("Category", "Oracle")]
    [InlineData(1, 1)]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void The_scanner_passes_the_windows_that_plain_sums_pass(int enlargement, int step)
    {
        // The face is about a window wide here, and near the right edge, where a vector is partly empty.
        var picture = Pictures.Draw(127, 111, (x, y) => Astronaut[x * 8 / 5, y * 8 / 5]);
        var enlarged = Pictures.Draw(127 * enlargement, 111 * enlargement, (x, y) => picture[x / enlargement, y / enlargement]);
        var expected = (
            from y in Enumerable.Range(0, picture.Height - Cascade.Frontal.Window.Height + 1)
            from x in Enumerable.Range(0, picture.Width - Cascade.Frontal.Window.Width + 1)
            where x % step == 0 && y % step == 0 && Passes(picture, x, y)
            select new Point(x, y)).ToHashSet();

        var found = new WindowScanner(Cascade.Frontal, new(enlarged), enlargement * SummedLuma.Unit).Scan(step);

        Assert.NotEmpty(expected);
        Assert.Equal(expected, found.ToHashSet());
    }

    private static bool Passes(Raster<Bgra> picture, int x, int y) => Cascade.Frontal.Stages.All(stage => stage.Threshold <=
        stage.Stumps.Sum(stump => stump.Votes[Pattern(picture, stump.Cell with { X = x + stump.Cell.X, Y = y + stump.Cell.Y })]));

    private static int Pattern(Raster<Bgra> picture, Rectangle cell)
    {
        int Sum(int column, int row) => Enumerable.Range(0, cell.Width * cell.Height).Sum(i => Colors.Luma(
            picture[cell.X + (column * cell.Width) + (i % cell.Width), cell.Y + (row * cell.Height) + (i / cell.Width)]));

        int middle = Sum(1, 1);
        int[] clockwise = [Sum(0, 0), Sum(1, 0), Sum(2, 0), Sum(2, 1), Sum(2, 2), Sum(1, 2), Sum(0, 2), Sum(0, 1)];
        return clockwise.Aggregate(0, (pattern, sum) => (2 * pattern) + (sum >= middle ? 1 : 0));
    }

    private static Rectangle[] Find(Raster<Bgra> picture, int threads = 1) =>
        [.. FaceDetector.Find(Cascade.Frontal, picture, new(threads, default)).Where(face => face.Hits >= 4).Select(f => f.Box)];

    private static void AssertNear(Rectangle expected, Rectangle actual)
    {
        var common = Rectangle.Intersect(expected, actual);
        var both = Rectangle.Union(expected, actual);
        Assert.True(common.Width * common.Height >= 0.85 * both.Width * both.Height, $"{actual} is not near {expected}.");
    }
}
