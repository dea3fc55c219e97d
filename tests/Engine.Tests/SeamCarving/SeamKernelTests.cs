using PdnSeam.Resizing;
using PdnSeam.SeamCarving;

namespace PdnSeam.Tests.SeamCarving;

[Trait("Category", "Oracle")]
public class SeamKernelTests
{
    [Theory, EveryDevice]
    public void The_seams_and_their_costs_are_those_of_the_plain_algorithm(TestDevice device) =>
        Assert.All(Enumerable.Range(0, 200), seed => SeamCases.AssertEqualsOracle(device.Get().Seams, seed));

    [Theory]
    [EveryDevice(700, 700, 100, 8)]
    [EveryDevice(257, 257, 33, 40)]
    [EveryDevice(256, 256, 32, 40)]
    [EveryDevice(400, 300, 130, 8)]
    [EveryDevice(500, 130, 200, 8)]
    [EveryDevice(200, 9, 64, 8)]
    [EveryDevice(14, 10, 16_500, 2)]
    public void Seams_at_the_steepest_slope_are_the_plain_ones(TestDevice device, int width, int corridor, int height, int count)
    {
        // The corridor and a cheap valley both move by a position in every row, which is as far as a change can spread.
        int Bounce(int y, int range) => range == 0 ? 0 : Math.Abs((y % (2 * range)) - range);
        int[] starts = [.. Enumerable.Range(0, height).Select(y => Bounce(y, width - corridor))];
        var bias = Pictures.Draw(width, height, (x, y) => (byte)(x == Bounce(y + 60, width - 1) ? 0 : 200));
        var noise = Pictures.Noise(width, height, seed: width);
        var image = new SeamImage(noise, Axis.Width, Energies.Forward | Energies.L2, bias, null);
        var field = new SeamField(image, new SeamOrder(new(width, height), Axis.Width), starts, corridor);

        Assert.NotEqual(0, SeamCases.AssertEqualsOracle(device.Get().Seams, field, count));
    }

    [Theory, EveryDevice]
    public void A_photos_seams_are_the_plain_ones(TestDevice device)
    {
        var photo = Repository.Sample("coffee.jpg").View.Crop(new(100, 100, 300, 140));
        var image = new SeamImage(photo, Axis.Width, Energies.Forward, bias: null, gain: null);

        Assert.Equal(20, SeamCases.AssertEqualsOracle(device.Get().Seams, new(image, new(photo.Size, Axis.Width)), 20));
    }
}
