using PdnSeam.PatchMatch.Steps;
using PdnSeam.Tests.PatchMatch;

namespace PdnSeam.Tests.Imaging;

[Trait("Category", "Oracle")]
public class BitMasksTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(63, 5)]
    [InlineData(64, 9)]
    [InlineData(131, 40)]
    public void Each_operation_equals_its_definition(int width, int height)
    {
        var random = new Random(width);
        var sparse = Plain.Bits(width, height, (_, _) => random.Next(150) == 0);
        var dense = sparse.Not();
        var area = Rectangle.FromLTRB(width / 2, height / 3, width - (width / 9), height);
        void AssertMarks(BitRows actual, Func<int, int, bool> marks) =>
            Assert.Equal(Plain.Bits(actual.Width, actual.Height, marks).Words.Memory.ToArray(), actual.Words.Memory.ToArray());
        static IEnumerable<(int X, int Y)> Square(int x, int y, int side) => Plain.Places(new(x, y, side, side));

        AssertMarks(dense, (x, y) => !sparse[x, y]);
        AssertMarks(sparse.Dilate(-2, 5), (x, y) => Square(x - 2, y - 2, 8).Any(p => sparse[p.X, p.Y]));
        AssertMarks(dense.Erode(2), (x, y) => !Square(x - 2, y - 2, 5).Any(p => sparse[p.X, p.Y]));
        AssertMarks(dense.Squares(5), (x, y) => Square(x, y, 5).All(p => dense[p.X, p.Y]));
        AssertMarks(sparse.HalveAny(), (x, y) => Square(2 * x, 2 * y, 2).Any(p => sparse[p.X, p.Y]));
        AssertMarks(dense.HalveAll(), (x, y) => Square(2 * x, 2 * y, 2).All(p => dense[p.X, p.Y]));
        AssertMarks(dense.Crop(area), (x, y) => dense[area.X + x, area.Y + y]);
        AssertMarks(dense.Within(area), (x, y) => dense[x, y] && area.Contains(x, y));
        Assert.Equal(
            Plain.Places(new(0, 0, width, height)).Where(p => sparse[p.X, p.Y]), sparse.Places().Select(p => (p.X, p.Y)));
        Assert.Equal(
            Plain.Places(area).Where(p => dense[p.X, p.Y]).Sum(p => Neighbors.Four.Count(way => sparse[p.X + way.X, p.Y + way.Y])),
            dense.Perimeter(area));
        Assert.Equal(Masks.Bounds(sparse.ToBytes()), sparse.Bounds());
    }

    [Fact]
    public void A_mask_on_a_device_gives_any_run_of_its_marks()
    {
        var random = new Random(1);
        var marks = Plain.Bits(130, 4, (_, y) => y > 0 && random.Next(2) == 0);
        using var runner = new CpuStepRunner(Plain.Workers);
        var mask = runner.Upload(marks);
        Assert.All(Plain.Places(new(-20, -1, 220, 6)), p => Assert.Equal(
            Enumerable.Range(0, 16).Sum(i => marks[p.X + i, p.Y] ? 1 << i : 0), mask.Run(default(CpuMemory), p.X, p.Y, 16)));
    }

    [Fact]
    public void Dilating_reaches_across_several_words() => Assert.Equal(
        new(50, 0, 301, 3), Plain.Bits(400, 3, (x, y) => (x, y) == (200, 1)).Dilate(150).Bounds());

    [Theory]
    [InlineData(3)]
    [InlineData(20)]
    [InlineData(170)]
    public void The_depth_of_a_square_is_about_half_its_side(int half) => Assert.InRange(
        Plain.Bits(400, 400, new Rectangle(9, 21, 2 * half, 2 * half).Contains).Depth(), 0.85 * half, 1.1 * half);
}
