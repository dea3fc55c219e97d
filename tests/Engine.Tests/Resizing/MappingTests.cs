using PdnSeam.Resizing;
using PdnSeam.Resizing.Mapping;
using PdnSeam.Resizing.MultiSize;
using PdnSeam.SeamCarving;

namespace PdnSeam.Tests.Resizing;

[Trait("Category", "Oracle")]
public class MappingTests
{
    private static readonly Workers Workers = new(threads: 0, CancellationToken.None);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 33)]
    [InlineData(32, 8)]
    [InlineData(79, 5)]
    public void Transposing_swaps_rows_and_columns(int width, int height)
    {
        var image = Pictures.Noise(width, height, seed: 1, withAlpha: true);
        var turned = new Raster<Bgra>(height, width);
        Transposition.Copy(image, turned);
        Assert.Equal(image.Transposed().ToArray(), turned.ToArray());
    }

    [Theory]
    [InlineData(2, -1)]
    [InlineData(65, -64)]
    [InlineData(300, -9)]
    [InlineData(300, -140)]
    [InlineData(64, 63)]
    [InlineData(300, 5)]
    public void Seams_are_removed_or_followed_by_the_average_with_their_neighbour(int width, int change)
    {
        var image = Pictures.Noise(width, 37, seed: width, withAlpha: width % 2 == 0);
        var map = MultiSizeImage.Build(image, MultiSizeAxes.Width).WidthMap.Value.Clone();
        IEnumerable<Bgra> Expected(int x, int y) =>
            map[x, y] >= Math.Abs(change) ? [image[x, y]] :
            change < 0 ? [] : [image[x, y], Mean([image[x, y], image[Math.Min(x + 1, width - 1), y]], [1, 1])];
        var expected = Enumerable.Range(0, 37 * width).SelectMany(i => Expected(i % width, i / width));

        LineMap Along(Axis axis, Raster<ushort> ranks) => new SeamMap(SeamOrder.FromIndexMap(ranks, axis), change, Workers);
        Assert.Equal(expected, Run(Along(Axis.Width, map), image).ToArray());
        Assert.Equal(expected, Run(Along(Axis.Height, map.Transposed()), image.Transposed()).Transposed().ToArray());
    }

    [Theory]
    [InlineData(50, 17, false)]
    [InlineData(50, 123, false)]
    [InlineData(50, 31, true)]
    public void Resampling_is_a_Catmull_Rom_filter_weighted_by_alpha(int from, int to, bool withAlpha)
    {
        var image = Pictures.Noise(from, 3, seed: to, withAlpha);
        double step = (double)from / to;
        static double Kernel(double t) =>
            t >= 2 ? 0 : t < 1 ? 1 - (2.5 * t * t) + (1.5 * t * t * t) : 0.5 * (1 - t) * (2 - t) * (2 - t);

        var result = Run(Resampling.Uniform(Axis.Width, from, to), image);

        Assert.All(Enumerable.Range(0, to), x =>
        {
            double centre = ((x + 0.5) * step) - 0.5;
            double[] weights = [.. Enumerable.Range(0, from).Select(i => Kernel(Math.Abs(i - centre) / Math.Max(1, step)))];
            Bgra expected = Mean(image.Row(1).ToArray(), weights), actual = result[x, 1];
            int[] errors = [expected.B - actual.B, expected.G - actual.G, expected.R - actual.R, expected.A - actual.A];
            Assert.InRange(errors.Max(Math.Abs), 0, 1);
        });
    }

    [Theory]
    [InlineData(130)]
    [InlineData(211)]
    [InlineData(777)]
    public void Blending_in_blocks_gives_the_bytes_of_blending_by_rows(int length)
    {
        Raster<Bgra> opaque = Pictures.Noise(300, 9, seed: 1), clear = Pictures.Noise(300, 9, seed: 2, withAlpha: true);
        var image = Pictures.Draw(300, 9, (x, y) => x is > 140 and < 150 ? clear[x, y] : opaque[x, y]);
        var byRows = Run(Resampling.Uniform(Axis.Height, 300, length), image.Transposed());
        Assert.Equal(byRows.Transposed().ToArray(), Run(Resampling.Uniform(Axis.Width, 300, length), image).ToArray());
    }

    [Theory]
    [InlineData(3, 17, false)]
    [InlineData(70, 123, false)]
    [InlineData(70, 2, false)]
    [InlineData(70, 31, true)]
    public void Resampling_by_rows_and_fused_with_the_width_gives_the_same_bytes(int width, int height, bool withAlpha)
    {
        Raster<Bgra> opaque = Pictures.Noise(width, 50, seed: 1), clear = Pictures.Noise(width, 50, seed: 2, withAlpha);
        var image = Pictures.Draw(width, 50, (x, y) => x is > 20 and < 30 ? clear[x, y] : opaque[x, y]);
        var across = Resampling.Uniform(Axis.Width, width, 41);
        var expected = Run(across, Run(Resampling.Uniform(Axis.Width, 50, height), image.Transposed()).Transposed());

        var fused = new ResizePlan(image.Size, [Resampling.Uniform(Axis.Height, 50, height), across], new(), "cpu");

        Assert.Equal(expected.ToArray(), fused.Apply(image).ToArray());
    }

    [Fact]
    public void A_plan_keeps_within_strided_views()
    {
        var image = Resizes.Landscape(50, 40);
        var plan = new Resizer(image).Plan(37, 55);
        var junk = new Bgra(1, 2, 3, 4);
        Raster<Bgra> source = Pictures.Flat(61, 47, junk), destination = Pictures.Flat(45, 60, junk);
        Rectangle from = new(5, 3, 50, 40), to = new(2, 1, 37, 55);
        image.View.CopyTo(source.View.Crop(from));

        new Resizer(source.View.Crop(from)).Plan(37, 55).ApplyInto(source.View.Crop(from), destination.View.Crop(to));

        Assert.Equal(plan.Apply(image).ToArray(), destination.View.Crop(to).Clone().ToArray());
        Assert.Equal((45 * 60) - (37 * 55), destination.Pixels.Count(junk));
    }

    private static Raster<Bgra> Run(LineMap map, Raster<Bgra> image) =>
        new ResizePlan(image.Size, [map], new(), "cpu").Apply(image);

    private static Bgra Mean(Bgra[] pixels, double[] weights)
    {
        double Sum(Func<Bgra, int> channel) => pixels.Zip(weights, (pixel, weight) => weight * pixel.A * channel(pixel)).Sum();
        static byte Round(double value) => (byte)Math.Clamp(Math.Floor(value + 0.5), 0, 255);
        double alpha = Sum(_ => 1);
        byte opacity = Round(alpha / weights.Sum());
        byte Color(Func<Bgra, int> channel) => Round(Sum(channel) / alpha);
        return opacity == 0 ? default : new(Color(p => p.B), Color(p => p.G), Color(p => p.R), opacity);
    }
}
