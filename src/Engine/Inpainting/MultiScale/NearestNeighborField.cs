using System.Runtime.CompilerServices;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>A source for each patch of a field.</summary>
internal sealed class NearestNeighborField
{
    private const int Spares = 1024;

    // In squared levels for each texel: a source with less contrast than this counts as flat.
    private const int Flat = 200;

    /// <summary>Takes the offsets of a level half the size where they lead to a source, and random ones elsewhere.</summary>
    public NearestNeighborField(FieldLayout field, NearestNeighborField? coarser, uint seed, Workers workers)
    {
        var grid = field.Grid;
        (Field, Matches) = (field, new Match[grid.Columns * grid.Rows]);
        var spares = new Lazy<int[]>(() => field.Level.Sources.Sample(grid.Side, Spares));
        workers.For(field.Cells.Length, 8, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            foreach (int cell in field.Cells.AsSpan(start..end))
            {
                int left = grid.Left(Packed.X(cell)), top = grid.Top(Packed.Y(cell));
                var match = coarser?.Doubled(left, top, grid.Side) ?? default;
                if (!field.Level.Sources.Fits(left + match.X, top + match.Y, grid.Side))
                {
                    int spare = spares.Value[CounterRandom.Bits(seed, cell) % spares.Value.Length];
                    match = new(Packed.X(spare) - left, Packed.Y(spare) - top, 1);
                }

                Matches[(Packed.Y(cell) * grid.Columns) + Packed.X(cell)] = match;
            }
        });
    }

    public FieldLayout Field { get; }

    /// <inheritdoc cref="PatchField.Matches"/>
    public Match[] Matches { get; }

    /// <summary>The arrays as a device takes them. It changes the matches and the level's texels in place.</summary>
    public PatchField Flatten(byte[] offsetPenalties, byte[] penalties) => new(
        Field.Grid, Field.Level.Texels, Field.Level.Sources.LargestPatch, offsetPenalties, penalties, Field.Cells, Field.Confidence, Matches, Field.Pixels);

    /// <summary>Where a cell's patch and its source start among the level's texels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Target, int Source) Corners(int cell)
    {
        var grid = Field.Grid;
        var match = Matches[(Packed.Y(cell) * grid.Columns) + Packed.X(cell)];
        int target = (grid.Top(Packed.Y(cell)) * grid.Width) + grid.Left(Packed.X(cell));
        return (target, target + (match.Y * grid.Width) + match.X);
    }

    /// <summary>
    /// How badly the patches agree with their sources, once the level holds their vote. Each is measured against its
    /// source's contrast, or the blandest fill would always win.
    /// </summary>
    public long Energy(Workers workers)
    {
        long total = 0;
        workers.For(Field.Cells.Length, 256, (start, end) =>
        {
            long sum = 0;
            foreach (int cell in Field.Cells.AsSpan(start..end))
            {
                sum += Energy(cell);
            }

            Interlocked.Add(ref total, sum);
        });
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Energy(int cell)
    {
        var (grid, texels) = (Field.Grid, Field.Level.Texels);
        int corner = Corners(cell).Target, offset = Corners(cell).Source - corner;
        var center = Shade.Of(texels[corner + offset + (grid.Side / 2 * (grid.Width + 1))]);
        float distance = 0, contrast = 0;
        for (int y = 0, step = 1 + (grid.Side / 5); y < grid.Side; y += step)
        {
            for (int pixel = corner + (y * grid.Width), end = pixel + grid.Side; pixel < end; pixel += step)
            {
                var source = Shade.Of(texels[pixel + offset]);
                distance += (Shade.Of(texels[pixel]) - source).Square();
                contrast += Flat + (center - source).Square();
            }
        }

        float root = MathF.Sqrt(contrast);
        return (long)(1024 * distance / (root * MathF.Sqrt(root)));
    }

    /// <summary>The match of the patch whose centre is nearest to that of a patch on the level twice the size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Match Doubled(int left, int top, int side)
    {
        var grid = Field.Grid;
        int shift = side - (2 * grid.Side) + (2 << grid.Spacing);
        int column = Math.Clamp(((2 * left) + shift) >> (grid.Spacing + 2), 0, grid.Columns - 1);
        int row = Math.Clamp(((2 * top) + shift) >> (grid.Spacing + 2), 0, grid.Rows - 1);
        var match = Matches[(row * grid.Columns) + column];
        return new(2 * match.X, 2 * match.Y, match.Weight);
    }
}
