using System.Runtime.InteropServices;
using PdnSeam.Imaging;
using PdnSeam.PatchMatch;
using PdnSeam.Resizing;
using PdnSeam.SeamCarving;

namespace PdnSeam.Compute.Choice;

/// <summary>Work for the kernels on a made-up picture, by which a GPU is checked against the CPU and timed.</summary>
internal sealed class SampleJob(Workload workload)
{
    private const int PatchSide = 7;

    private readonly Raster<Bgra> picture = Paint(workload.Size);

    /// <summary>Small jobs that between them run every kernel. Seams are sought in a wide field and a narrow.</summary>
    public static SampleJob[] Smallest() =>
    [
        new(new(WorkKind.Seams, new(300, 70))),
        new(new(WorkKind.Seams, new(40, 40))),
        new(new(WorkKind.ExemplarFill, new(48, 40))),
        new(new(WorkKind.MultiScaleFill, new(48, 40))),
    ];

    /// <summary>Returns the result as bytes.</summary>
    public byte[] Run(IComputeDevice device, int threads = 0, CancellationToken cancellation = default)
    {
        var workers = new Workers(threads, cancellation);
        return workload.Kind switch
        {
            WorkKind.Seams => Carve(device, workers),
            WorkKind.ExemplarFill => FindExemplar(device, workers),
            _ => MatchPatches(device, workers),
        };
    }

    private static int[] Positions(Rectangle area) =>
        [.. Enumerable.Range(0, area.Width * area.Height)
            .Select(i => Packed.Of(area.X + (i % area.Width), area.Y + (i / area.Width)))];

    // Grain on blotches of two sizes: like a photo, it has edges and never repeats.
    private static Raster<Bgra> Paint(Size size)
    {
        var picture = new Raster<Bgra>(size);
        for (int y = 0; y < size.Height; y++)
        {
            var row = MemoryMarshal.Cast<Bgra, uint>(picture.Row(y));
            for (int x = 0; x < row.Length; x++)
            {
                uint Blotch(int scale) => CounterRandom.Bits((uint)scale, Packed.Of(x / scale, y / scale));
                row[x] = 0xFF000000 + (Blotch(23) & 0x9F9F9F) + (Blotch(5) & 0x3F3F3F) + (Blotch(1) & 0x0F0F0F);
            }
        }

        return picture;
    }

    private byte[] Carve(IComputeDevice device, Workers workers)
    {
        // As many seams as a corridor gives, and more where the field is a whole image.
        int count = Math.Clamp(picture.Width / 32, 16, 64);
        var image = new SeamImage(picture, Axis.Width, Energies.Forward, bias: null, gain: null);
        List<byte> result = [];
        device.Seams.Carve(
            new SeamField(image, new SeamOrder(picture.Size, Axis.Width)),
            count,
            workers,
            seam => result.AddRange(MemoryMarshal.AsBytes(seam.Columns.AsSpan())));
        return [.. result];
    }

    /// <summary>Searches for a patch in the middle among all those in the picture's upper half.</summary>
    private byte[] FindExemplar(IComputeDevice device, Workers workers)
    {
        ulong[] texels = Texels();
        var query = new ExemplarQuery { Left = picture.Width / 2, Top = picture.Height / 2, Doubling = picture.Width };
        (query.Width, query.Height) = (PatchSide, PatchSide);
        ulong[] mask = [.. Enumerable.Range(0, query.Pitch * PatchSide).Select(i => i % query.Pitch < PatchSide ? ~0UL : 0)];
        ulong[] patch = [.. mask.Select((known, i) => known & texels[((query.Top + (i / query.Pitch)) * picture.Width) + i])];
        int[] candidates = Positions(new(0, 0, picture.Width - PatchSide, (picture.Height / 2) - PatchSide));
        using var search = device.Fill.Open(texels, picture.Width, workers);
        return BitConverter.GetBytes(search.Best(query, patch, mask, candidates));
    }

    /// <summary>Rebuilds the picture's lower right quarter from its upper half.</summary>
    private byte[] MatchPatches(IComputeDevice device, Workers workers)
    {
        var grid = new PatchGrid(picture.Width, picture.Height, PatchSide, spacing: 1);
        var hole = Rectangle.FromLTRB(grid.Width / 2, (grid.Height / 2) + PatchSide, grid.Width, grid.Height);
        int[] cells = Positions(Rectangle.FromLTRB(grid.First(hole.Left), grid.First(hole.Top), grid.Columns, grid.Rows));
        var matches = new Match[grid.Columns * grid.Rows];
        foreach (int cell in cells)
        {
            matches[(Packed.Y(cell) * grid.Columns) + Packed.X(cell)] = new(0, -grid.Top(Packed.Y(cell)), 1);
        }

        var largestPatches = Rasters.Generate(
            picture.Size, (x, y) => (byte)Math.Clamp(Math.Min(grid.Width - x, (grid.Height / 2) - y), 0, PatchSide));
        byte[] confidences = [.. matches.Select(_ => byte.MaxValue)];
        var field = new PatchField(
            grid, Texels(), [.. largestPatches.Pixels], [0], new byte[picture.Pixels.Length], cells, confidences, matches,
            Positions(hole));
        using var solver = device.Fill.Open(field, workers);
        for (uint round = 0; round < 4; round++)
        {
            solver.Search(new() { Seed = round, Jump = 1, Radius = grid.Width, Tolerance = 100_000 });
            solver.Vote();
        }

        solver.Read();
        return MemoryMarshal.AsBytes(field.Texels.AsSpan()).ToArray();
    }

    private ulong[] Texels() =>
        [.. picture.Select(pixel => (ulong)Colors.PremultipliedBits(pixel)).Pixels, .. new ulong[Texel.Padding]];
}
