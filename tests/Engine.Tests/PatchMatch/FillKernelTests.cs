using System.Numerics;
using PdnSeam.Inpainting.MultiScale;
using PdnSeam.Inpainting.Scenes;
using PdnSeam.PatchMatch;

namespace PdnSeam.Tests.PatchMatch;

[Trait("Category", "Oracle")]
public class FillKernelTests
{
    private static readonly Workers Workers = new(threads: 3, default);

    public static TheoryData<int> Sides => [1, 2, 3, 4, 5, 7, 8, 9, 11, 16, 17];

    [Theory, MemberData(nameof(Sides))]
    public void The_exemplar_search_finds_what_brute_force_finds(int side)
    {
        var (level, random) = (NoisyLevel(side), new Random(side));
        var query = new ExemplarQuery { Left = 30, Top = 25, Width = side, Height = side, Floor = 50, Doubling = 200 };
        ulong[] mask =
            [.. Enumerable.Range(0, query.Pitch * side).Select(i => i % query.Pitch < side && random.Next(3) > 0 ? ~0UL : 0)];
        ulong[] patch = [.. mask.Select(known => known & (ulong)random.NextInt64())];

        // Each comes twice, so that there is a tie to break.
        int[] corners = level.Sources.Sample(side, 5000), candidates = [.. corners, .. corners];
        long Cost(int corner) => query.Cost(corner, Enumerable.Range(0, mask.Length).Where(i => mask[i] != 0)
            .Sum(i => Distance(patch[i], level.At(corner + Packed.Of(i % query.Pitch, i / query.Pitch)))));

        using var search = new CpuFillKernels().Open(level.Texels, level.Width, Workers);
        Assert.Equal(Array.IndexOf(corners, corners.MinBy(Cost)), search.Best(query, patch, mask, candidates));
    }

    [Theory, MemberData(nameof(Sides))]
    public void The_patch_search_by_vectors_equals_one_by_plain_sums(int side)
    {
        var field = NoisyField(side);
        var pass = new SearchPass { Seed = 5, Jump = 2, Radius = 60, CoherencePenalty = 1, Floor = 10, Tolerance = 20_000 * side * side };
        using var solver = new CpuFillKernels().Open(field, Workers);
        solver.Vote();
        solver.Read();

        var plain = new PlainMemory(field);
        Match[] before = [.. field.Matches];
        Match[] expected = [.. field.Cells.Select(cell => PatchSteps.Search(ref plain, field.Grid, pass, cell))];
        solver.Search(pass);
        solver.Read();
        Assert.Equal(expected, field.Cells.Select(cell => field.Matches[IndexOf(field, cell)]));
        Assert.NotEqual(before, field.Matches);
    }

    [Theory, MemberData(nameof(Sides))]
    public void A_vote_is_the_weighted_mean_of_the_patches_over_a_pixel(int side)
    {
        var field = NoisyField(side);
        var grid = field.Grid;
        using var solver = new CpuFillKernels().Open(field, Workers);
        solver.Search(new() { Jump = 1, Tolerance = 20_000 * side * side });
        solver.Vote();
        solver.Read();

        foreach (int pixel in field.Pixels)
        {
            int x = Packed.X(pixel), y = Packed.Y(pixel);
            Match[] voters = [.. field.Cells
                .Where(cell => new Rectangle(grid.Left(Packed.X(cell)), grid.Top(Packed.Y(cell)), side, side).Contains(x, y))
                .Select(cell => field.Matches[IndexOf(field, cell)])];
            for (int shift = 0; shift < 64; shift += 8)
            {
                double Channel(Match by) => (byte)(field.Texels[((y + by.Y) * grid.Width) + x + by.X] >> shift);
                double mean = voters.Sum(match => Channel(match) * match.Weight) / voters.Sum(match => match.Weight);
                Assert.Equal(mean, Channel(default), tolerance: 1UL << shift == Texel.Guessed ? 1.51 : 0.51);
            }
        }
    }

    [Fact]
    public void The_membrane_comes_close_to_the_exact_ramp_between_two_heights()
    {
        var pixels = new PixelSet(new(3, 5, 99, 40), (_, marks) => marks.Fill(1), Workers);
        float[] anchors = [.. pixels.Positions.Select(position => Packed.X(position) is 3 or 101 ? 1f : 0)];
        var forces = pixels.Positions.Select(position => new Vector4(Packed.X(position) == 101 ? 50 : 0)).ToArray();
        var heights = PoissonSolver.Solve(pixels, anchors, forces, stiffness: 0, Workers);
        Assert.InRange(
            pixels.Positions.Zip(heights, (at, height) => Math.Abs(height.Y - ((Packed.X(at) - 2) / 2f))).Max(), 0, 1.5);
    }

    private static int Distance(ulong first, ulong second) => BitConverter.GetBytes(first)
        .Zip(BitConverter.GetBytes(second), (a, b) => Math.Min(Math.Abs(a - b), 127)).Sum(gap => gap * gap);

    private static int IndexOf(PatchField field, int cell) => (Packed.Y(cell) * field.Grid.Columns) + Packed.X(cell);

    /// <summary>The hole lies in a corner, where the grid's last cells are pulled back.</summary>
    private static Level NoisyLevel(int seed)
    {
        var bounds = new Rectangle(42, 36, 11, 9);
        var roles = Pictures.Draw(53, 45, (x, y) => bounds.Contains(x, y) ? Role.Hole : Role.Source);
        var photo = Pictures.Noise(53, 45, seed, withAlpha: true);
        return Level.Of(new(default, photo, roles, PixelSet.Of(roles, bounds, Workers), Workers), Workers);
    }

    private static PatchField NoisyField(int side)
    {
        var level = NoisyLevel(side);
        var layout = new FieldLayout(level, new(level.Width, level.Height, side, spacing: side / 6), Workers);
        return new NearestNeighborField(layout, null, 1, Workers).Flatten([3], SourcePenalties.Of(level, side, Workers));
    }

    private readonly struct PlainMemory(PatchField field) : IPatchMemory
    {
        public ulong TexelAt(int pixel) => field.Texels[pixel];

        public int LargestPatchAt(int pixel) => field.LargestPatch[pixel];

        public int OffsetPenaltyAt(int index) => field.OffsetPenalties[index];

        public int SourcePenaltyAt(int pixel) => field.SourcePenalties[pixel];

        public int ConfidenceAt(int cell) => field.Confidence[cell];

        public Match MatchAt(int cell) => field.Matches[cell];

        public int Distance(int target, int source, long limit)
        {
            int sum = 0;
            for (int i = 0, side = field.Grid.Side; i < side * side; i++)
            {
                int offset = (i / side * field.Grid.Width) + (i % side);
                ulong texel = TexelAt(target + offset);
                sum += FillKernelTests.Distance(texel, TexelAt(source + offset)) * (Texel.IsKnown(texel) ? Texel.KnownWeight : 1);
            }

            return sum;
        }
    }
}
