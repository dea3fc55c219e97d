using PdnSeam.PatchMatch;
using PdnSeam.PatchMatch.Exemplars;

namespace PdnSeam.Tests.PatchMatch;

[Trait("Category", "Oracle")]
public class ExemplarSearchTests
{
    [Theory, EveryDevice]
    public void It_finds_what_brute_force_finds(TestDevice device) => Assert.All([1, 2, 3, 4, 5, 7, 8, 9, 11, 16, 17], side =>
    {
        const int Width = 53, Height = 45;
        var random = new Random(side);
        ulong[] texels = [.. Enumerable.Range(0, (Width * Height) + Texel.Padding).Select(_ => (ulong)random.NextInt64())];
        var query = new ExemplarQuery { Left = 30, Top = 25, Width = side, Height = side, Floor = 50, Doubling = 200 };
        ulong[] mask =
            [.. Enumerable.Range(0, query.Pitch * side).Select(i => i % query.Pitch < side && random.Next(3) > 0 ? ~0UL : 0)];
        ulong[] patch = [.. mask.Select(known => known & (ulong)random.NextInt64())];

        // Each comes twice, so that there is a tie to break.
        int[] corners =
            [.. from y in Enumerable.Range(0, Height - side) from x in Enumerable.Range(0, Width - side) select Packed.Of(x, y)];
        ulong Source(int corner, int i) =>
            texels[((Packed.Y(corner) + (i / query.Pitch)) * Width) + Packed.X(corner) + (i % query.Pitch)];
        long Cost(int corner) => query.Cost(
            corner, Enumerable.Range(0, mask.Length).Where(i => mask[i] != 0)
                .Sum(i => Plain.Distance(patch[i], Source(corner, i))));

        using var search = device.Get().Fill.Open(texels, Width, Plain.Workers);
        Assert.Equal(
            Array.IndexOf(corners, corners.MinBy(Cost)), search.Best(query, patch, mask, (int[])[.. corners, .. corners]));
    });
}
