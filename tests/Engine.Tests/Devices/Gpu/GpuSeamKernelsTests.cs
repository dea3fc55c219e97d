using PdnSeam.Compute;
using PdnSeam.Resizing;
using PdnSeam.SeamCarving;
using PdnSeam.Tests.SeamCarving;

namespace PdnSeam.Tests.Compute.Gpu;

[Trait("Category", "Gpu")]
public class GpuSeamKernelsTests
{
    [OpenCLFact]
    public void The_seams_and_their_costs_are_those_of_the_plain_algorithm() =>
        Assert.All(Enumerable.Range(0, 120), seed => SeamCases.AssertEqualsOracle(OpenCL.Device.Seams, seed));

    [OpenCLTheory]
    [InlineData(700, 700, 200)]
    [InlineData(257, 257, 129)]
    [InlineData(500, 130, 300)]
    [InlineData(200, 9, 64)]
    [InlineData(70, 66, 16_500)]
    public void Seams_cross_tiles_and_bands_as_on_the_CPU(int width, int corridor, int height)
    {
        // The corridor, and a cheap valley within it, run at the steepest slope, as far as a tile's margin reaches.
        int Bounce(int y, int range) => range == 0 ? 0 : Math.Abs((y % (2 * range)) - range);
        int[] starts = [.. Enumerable.Range(0, height).Select(y => Bounce(y, width - corridor))];
        var bias = Pictures.Draw(width, height, (x, y) => (byte)(x == Bounce(y + 60, width - 1) ? 0 : 200));
        var noise = Pictures.Noise(width, height, seed: width);
        var image = new SeamImage(noise, Axis.Width, Energies.Forward | Energies.L2, bias, null);
        var field = new SeamField(image, new SeamOrder(new(width, height), Axis.Width), starts, corridor);

        var expected = Carve(CpuDevice.Instance, field);

        Assert.NotEmpty(expected);
        Assert.Equal(expected, Carve(OpenCL.Device, field));
    }

    private static List<string> Carve(IComputeDevice device, SeamField field)
    {
        List<string> seams = [];
        int count = Math.Min(field.Height > 1000 ? 2 : 20, field.Width - 1);
        var workers = new Workers(threads: 0, CancellationToken.None);
        device.Seams.Carve(field, count, workers, seam => seams.Add($"{seam.Cost}: {string.Join(' ', seam.Columns)}"));
        return seams;
    }
}
