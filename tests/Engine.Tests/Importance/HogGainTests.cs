using PdnSeam.Importance;

namespace PdnSeam.Tests.Importance;

[Trait("Category", "Oracle")]
public class HogGainTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(23, 17)]
    public void The_gain_falls_with_the_largest_bin_of_an_11_by_11_histogram(int width, int height)
    {
        var random = new Random(1);
        var image = Pictures.Draw(width, height, (_, _) => Pictures.Grey(random.Next(30)));
        int At(int x, int y) => image[Math.Clamp(x, 0, width - 1), Math.Clamp(y, 0, height - 1)].G;
        int LargestBin(int centreX, int centreY) => (
            from y in Enumerable.Range(centreY - 5, 11).Where(y => y >= 0 && y < height)
            from x in Enumerable.Range(centreX - 5, 11).Where(x => x >= 0 && x < width)
            let dx = At(x + 1, y) - At(x - 1, y)
            let dy = At(x, y + 1) - At(x, y - 1)
            group Math.Abs(dx) + Math.Abs(dy) by (dx < 0, dy < 0, Math.Abs(dx) < Math.Abs(dy))).Max(bin => bin.Sum());

        Assert.Equal(
            Pictures.Draw(width, height, (x, y) => (byte)(255 * 484 / (484 + LargestBin(x, y)))).ToArray(),
            HogGain.Of(image, new Workers(threads: 0, default)).ToArray());
    }
}
