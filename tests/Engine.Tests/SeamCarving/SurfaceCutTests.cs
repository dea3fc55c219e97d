using PdnSeam.Resizing;
using PdnSeam.SeamCarving;
using PdnSeam.SeamCarving.Surfaces;

namespace PdnSeam.Tests.SeamCarving;

[Trait("Category", "Oracle")]
public class SurfaceCutTests
{
    private static readonly Workers Workers = new(1, default);

    [Theory]
    [InlineData(Energies.Forward)]
    [InlineData(Energies.E1)]
    [InlineData(Energies.Forward | Energies.L1 | Energies.L2 | Energies.Hog)]
    public void On_one_frame_the_cut_costs_what_the_dynamic_programs_seam_does(Energies energy)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            Raster<byte> Plane(Size size, Func<int> value) => Pictures.Draw(size.Width, size.Height, (_, _) => (byte)value());
            var pixels = Pictures.Noise(random.Next(2, 50), random.Next(2, 40), seed, withAlpha: seed % 3 == 0);
            var bias = Plane(pixels.Size, () => random.Next(12) == 0 ? CellCost.Wall : random.Next(20));
            var image = new SeamImage(pixels, (Axis)(seed % 2), energy, bias, Plane(pixels.Size, () => random.Next(128)));
            var volume = new FrameVolume([image], Workers);

            long cost = volume.CostOf(new SurfaceCut().Find(volume, pinned: null, default));

            Assert.Equal(DynamicProgram(image, pixels.Size), cost < VoxelCost.Wall ? cost : null);
        }
    }

    [Fact]
    public void On_one_frame_of_a_photo_the_banded_search_is_exact_too()
    {
        var photo = Repository.Sample("face.jpg");
        var image = new SeamImage(photo, Axis.Width, Energies.Forward, null, null);
        Assert.Equal(DynamicProgram(image, photo.Size), new SurfaceSearch([image], Workers).Take(null).Cost);
    }

    [Theory]
    [InlineData(5, 3, 3)]
    [InlineData(4, 2, 5)]
    [InlineData(7, 1, 6)]
    [InlineData(3, 5, 2)]
    public void On_a_tiny_clip_the_cut_is_the_cheapest_of_all_surfaces(int width, int height, int length)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var frames = Enumerable.Range(0, length).Select(t => Pictures.Noise(width, height, (100 * seed) + t)).ToArray();
            var volume = VolumeOf(frames);
            var all = AllSurfaces(width, height, length).Select(surface => (Surface: surface, Cost: PlainCost(frames, surface)))
                .ToList();
            int[] near = all[new Random(seed).Next(all.Count)].Surface, pins = near[..height];
            int Start(int line) => Math.Clamp(near[line] - 1, 0, width - 3);
            void AssertCheapest(int[] found, Func<int[], bool> isAllowed)
            {
                var allowed = all.Where(each => isAllowed(each.Surface)).ToList();
                Assert.Equal(allowed.Min(each => each.Cost), allowed.Single(each => each.Surface.SequenceEqual(found)).Cost);
                Assert.Equal(PlainCost(frames, found), volume.CostOf(found));
            }

            AssertCheapest(new SurfaceCut().Find(volume, null, default), _ => true);
            AssertCheapest(new SurfaceCut().Find(volume, pins, default), surface => surface.AsSpan().StartsWith(pins));
            AssertCheapest(
                new SurfaceCut().Find(volume, near, reach: 1, null, default),
                surface => surface.Index().All(at => at.Item - Start(at.Index) is >= 0 and <= 2));
            AssertCheapest(FixedSeam.Find(volume, Workers), surface => surface.AsSpan().StartsWith(surface.AsSpan(height)));
        }
    }

    [Fact]
    public void Coarse_to_fine_follows_a_quiet_lane_that_no_fixed_seam_can()
    {
        const int Length = 32, Lane = 8;
        var frames = Enumerable.Range(0, Length).Select(t => (Noise: Pictures.Noise(120, 40, t), Left: 30 + t))
            .Select(frame => Pictures.Draw(
                120, 40, (x, y) => x - frame.Left is >= 0 and < Lane ? Pictures.Grey(9) : frame.Noise[x, y]));
        var images = frames.Select(frame => new SeamImage(frame, Axis.Width, Energies.Forward, null, null)).ToArray();
        Assert.Equal(0, new SurfaceSearch(images, Workers).Take(null).Cost);
    }

    private static FrameVolume VolumeOf(Raster<Bgra>[] frames) =>
        new([.. frames.Select(frame => new SeamImage(frame, Axis.Width, Energies.Forward, null, null))], Workers);

    private static long? DynamicProgram(SeamImage image, Size size)
    {
        long? cost = null;
        new PlainSeamKernels().Carve(new(image, new(size, image.Axis)), 1, Workers, seam => cost = seam.Cost);
        return cost;
    }

    private static IEnumerable<int[]> AllSurfaces(int width, int height, int length) =>
        Enumerable.Range(0, height * length).Aggregate(
        (IEnumerable<int[]>)[[]],
        (starts, line) =>
            from start in starts
            from x in Enumerable.Range(0, width)
            where (line % height == 0 || Math.Abs(x - start[line - 1]) <= 1)
                && (line < height || Math.Abs(x - start[line - height]) <= 1)
            select (int[])[.. start, x]);

    /// <summary>
    /// Forward energy in each frame, and for each step in time the difference of the two pixels that change places.
    /// </summary>
    private static long PlainCost(Raster<Bgra>[] frames, int[] surface)
    {
        int height = frames[0].Height;
        return surface.Select((x, line) =>
        {
            var (t, y) = Math.DivRem(line, height);
            uint At(int column, int row) => Colors.PremultipliedBits(frames[t][Math.Clamp(column, 0, frames[t].Width - 1), row]);
            return (long)CellCost.Distance(At(x - 1, y), At(x + 1, y))
                + (y > 0 && surface[line - 1] != x ? CellCost.Distance(At(x, y - 1), At(surface[line - 1], y)) : 0)
                + (t > 0 ? CellCost.Distance(At(x, y), At(surface[line - height], y)) : 0);
        }).Sum();
    }
}
