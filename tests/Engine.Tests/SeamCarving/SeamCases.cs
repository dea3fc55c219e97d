using PdnSeam.Resizing;
using PdnSeam.SeamCarving;

namespace PdnSeam.Tests.SeamCarving;

/// <summary>Seeded jobs for any device: awkward sizes, ties, alpha, walls, earlier seams and corridors.</summary>
internal static class SeamCases
{
    private static readonly Workers Workers = new(threads: 0, CancellationToken.None);

    public static void AssertEqualsOracle(ISeamKernels kernels, int seed)
    {
        var (field, count) = Generate(seed);
        AssertEqualsOracle(kernels, field, count);
    }

    /// <summary>Fails at the first difference, and returns the number of seams.</summary>
    public static int AssertEqualsOracle(ISeamKernels kernels, SeamField field, int count)
    {
        List<Seam> expected = [], actual = [];
        new PlainSeamKernels().Carve(field, count, Workers, expected.Add);
        kernels.Carve(field, count, Workers, actual.Add);

        foreach (var (i, (plain, seam)) in expected.Zip(actual).Index())
        {
            int y = plain.Columns.AsSpan().CommonPrefixLength(seam.Columns);
            if (y < field.Height)
            {
                Assert.Fail($"Seam {i} takes column {seam.Columns[y]} of row {y}, not {plain.Columns[y]}.");
            }

            Assert.True(plain.Cost == seam.Cost, $"Seam {i} costs {seam.Cost}, not {plain.Cost}.");
        }

        Assert.Equal(expected.Count, actual.Count);
        return actual.Count;
    }

    private static (SeamField Field, int Count) Generate(int seed)
    {
        var random = new Random(seed);
        bool wide = seed % 4 == 0;
        int length = wide ? random.Next(120, 300) : random.Next(2, 40), lines = random.Next(1, wide ? 7 : 30);
        var axis = (Axis)random.Next(2);
        var size = new Size(lines, lines).With(axis, length);
        var pixels = (seed % 3) switch
        {
            0 => Pictures.Noise(size.Width, size.Height, seed),
            1 => Pictures.Noise(size.Width, size.Height, seed, withAlpha: true),
            _ => Pictures.Draw(size.Width, size.Height, (_, _) => Pictures.Grey(random.Next(8) / 7)),
        };
        var bias = Pictures.Draw(size.Width, size.Height, (_, _) => random.Next(12) == 0 ? CellCost.Wall : (byte)random.Next(40));
        var gain = Pictures.Draw(size.Width, size.Height, (_, _) => (byte)random.Next(256));
        var energy = random.Next(2) == 0 ? Energies.Forward : (Energies)random.Next(1, 32);
        var image = new SeamImage(pixels, axis, energy, random.Next(3) == 0 ? bias : null, gain);

        var earlier = new SeamOrder(size, axis);
        new PlainSeamKernels().Carve(new SeamField(image, earlier), random.Next(Math.Min(4, length - 1)), Workers, earlier.Add);
        int width = random.Next(2) == 0 ? earlier.Remaining : random.Next(2, earlier.Remaining + 1);
        int[] starts = new int[lines];
        for (int y = 0, start = random.Next(length); y < lines; y++)
        {
            starts[y] = start = Math.Clamp(start + random.Next(-1, 2), 0, earlier.Remaining - width);
        }

        return (new SeamField(image, earlier, starts, width), random.Next(2) == 0 ? width - 1 : random.Next(width));
    }
}
